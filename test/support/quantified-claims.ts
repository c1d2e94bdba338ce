// Random claims with quantifiers. Nearly any such claim fails at width 1, or holds whatever its quantifiers are, so
// many are drawn around laws and near misses, and brute force picks among them.
import { randomFrom } from '../judges/random.js';
import { EVERY_OPERATION, INPUTS, LINEAR_OPERATIONS, OPERATIONS } from './claims.js';
import {
  alwaysHolds,
  DUAL,
  freeNames,
  isBoolName,
  isLinear,
  isQuantifier,
  leastFailingWidth,
  mapChildren,
  nodesOf,
  quantifiedText,
  reachOf,
  shiftsByWords,
  substituted,
  truthOf,
  variable,
} from './quantified-trees.js';

/** In scope at one place, so that brute force at 4 bits has a million cases at most. */
const MOST_WORDS = 5;

const operationsOf = (names, sort) =>
  names.filter((name) => OPERATIONS[name][0] === sort && OPERATIONS[name][1].includes('w'));
const twice = (text) => `${text} ${text}`.split(' ');
const BEYOND = EVERY_OPERATION.filter((name) => !LINEAR_OPERATIONS.includes(name));

const LINEAR_WORDS = [
  ...operationsOf(LINEAR_OPERATIONS, 'w'),
  ...twice('add add sub mul and and or xor shl lshr'),
];
const LINEAR_ATOMS = [...operationsOf(LINEAR_OPERATIONS, 'b'), ...twice('eq eq eq eq ne ult ule')];
const BEYOND_WORDS = [
  ...operationsOf(BEYOND, 'w'),
  ...twice('product product udiv urem shlBy lshrBy ashrBy'),
];
const LINEAR = { words: LINEAR_WORDS, atoms: LINEAR_ATOMS };
const NON_LINEAR = {
  words: [...LINEAR_WORDS, ...BEYOND_WORDS],
  atoms: [...LINEAR_ATOMS, ...operationsOf(BEYOND, 'b')],
};

const constant = (value) => ['constant', value];
const not = (a) => ['negation', a];

/** The first four reach every word. The rest do so only up to some width. */
const COVERS = [
  (z, t) => ['add', z, t],
  (z, t) => ['xor', t, z],
  (z) => ['mul', 3, z],
  (z) => ['xor', z, ['lshr', z, 1]],
  (z, t, k) => ['and', z, constant(2 ** k - 1)],
  (z, t, k) => ['or', z, constant(2 ** k)],
  (z, t, k) => ['or', z, ['shl', t, k]],
  (z, t, k) => ['umin', z, constant(2 ** k)],
  (z, t, k) => ['xor', z, ['and', z, ['lshr', t, k]]],
];

/** One claim, of any verdict. A scope is a list of names, the innermost last. */
function drawn({ below, pick }, { words, atoms }) {
  const unused = { w: [...'zuvwabcdefgh'], b: ['p', 'q', 'p2', 'q2'] };
  const wordsIn = (scope) => scope.filter((name) => !isBoolName(name));
  const kind = () => pick(['exists', 'exists', 'forall']);

  function leaf(scope) {
    if (wordsIn(scope).length > 0 && below(4) > 0) return variable(pick(wordsIn(scope)));
    return below(8) === 0
      ? pick([['smallest'], ['largest']])
      : constant(pick([0, 0, 1, 1, -1, -2, 2, 3, 4, 5, 7, 8, 12, 15, 16]));
  }

  /** One of its words reads `name`. */
  function applied(operation, depth, scope, name) {
    const sorts = [...OPERATIONS[operation][1]];
    const reader = pick(sorts.flatMap((sort, i) => ('wv'.includes(sort) ? i : [])));
    const operands = sorts.map((sort, i) => {
      if (sort === 'k') return pick([1, 1, 1, 2, 2, 3, 4]);
      if (sort === 'c') return pick([2, 3, 3, 4, 5, 6, 7, -3]);
      if (sort === 'b') return condition(scope);
      if (i === reader && name) return word(depth, scope, name);
      return sort === 'v' ? variable(pick(wordsIn(scope))) : word(below(depth + 1), scope);
    });
    return [operation, ...operands];
  }

  function word(depth, scope, name) {
    if (depth === 0 || wordsIn(scope).length === 0) return name ? variable(name) : leaf(scope);
    return applied(pick(words), depth - 1, scope, name);
  }

  const atom = (scope, name, depth = pick([0, 1, 1, 1, 2])) => applied(pick(atoms), depth, scope, name);

  const onWidth = () =>
    pick([
      ['narrow', 1 + below(5)],
      ['exactly', 2 + below(4)],
      ['remainder', 1 + below(3), 1],
    ]);

  function condition(scope) {
    const flags = scope.filter(isBoolName);
    if (flags.length > 0 && below(2) === 0) return variable(pick(flags));
    return wordsIn(scope).length === 0 || below(8) === 0
      ? onWidth()
      : atom(scope, pick(wordsIn(scope)), below(2));
  }

  function joined(a, b, scope) {
    const [left, right] = below(2) === 0 ? [a, b] : [b, a];
    if (below(10) === 0) return ['choose', left, right, condition(scope)];
    return [pick(['both', 'both', 'either', 'either', 'implies', 'implies', 'iff']), left, right];
  }

  /** `inner`, or a bool without quantifiers, joined with what it takes to read each of `names`. */
  function reading(names, scope, inner) {
    let body = inner ?? (below(3) === 0 ? condition(scope) : undefined);
    for (const name of names) {
      if (body && freeNames(body).includes(name)) continue;
      const part = isBoolName(name) ? variable(name) : atom(scope, name);
      body = body ? joined(body, part, scope) : part;
    }
    return body;
  }

  /** A quantified bool in some place within another. */
  function placed(inner, scope) {
    const place = below(8);
    if (place < 3) return inner;
    if (place === 3) return not(inner);
    if (place > 4) return joined(inner, condition(scope), scope);
    const choice = ['select', inner, word(below(2), scope), word(below(2), scope)];
    return [pick(['eq', 'ne', 'ule', 'slt']), choice, leaf(scope)];
  }

  /** A body over `names`, with `levels` of quantifiers within it, of which the first is `next`. */
  function bodyOver(names, outer, levels, next) {
    const scope = [...outer, ...names];
    return reading(names, scope, levels > 0 ? placed(nest(scope, levels, next), scope) : undefined);
  }

  function nest(scope, levels, quantifier = kind()) {
    const room = MOST_WORDS - wordsIn(scope).length - (levels - 1);
    const names = room > 0 ? unused.w.splice(0, room > 1 && below(4) === 0 ? 2 : 1) : [];
    if (names.length === 0 || below(7) === 0) names.splice(below(2), 0, ...unused.b.splice(0, 1));
    return [quantifier, names, bodyOver(names, scope, levels - 1, DUAL[quantifier])];
  }

  const inputs = INPUTS.slice(0, pick([0, 1, 1, 1, 2, 2, 2]));
  const levels = pick([1, 1, 2, 2, 2, 3, 3, 3, 4, 4]);
  const z = unused.w.shift();
  const quantifier = kind();
  const body = (inner = Math.min(levels - 1, 2)) => bodyOver([z], inputs, inner, DUAL[quantifier]);
  const bits = pick([2, 2, 3, 3, 4, 5]);
  const cover = () => pick(COVERS)(variable(z), leaf(inputs), bits);

  const SHAPES = {
    any: () => placed(nest(inputs, levels), inputs),
    guarded: () => [pick(['implies', 'either']), condition(inputs), nest(inputs, levels)],
    condition: () => ['iff', nest(inputs, levels), condition(inputs)],
    related: () => [pick(['implies', 'iff']), nest(inputs, Math.min(levels, 3)), nest(inputs, 1)],
    equation() {
      const side = word(1 + below(2), [...inputs, z], z);
      const solved = ['eq', side, substituted(side, z, word(below(2), inputs))];
      const small = ['ule', variable(z), constant(2 ** bits - 1)];
      return ['exists', [z], below(2) === 0 ? solved : ['both', small, solved]];
    },
    renamed() {
      const plain = body();
      return ['iff', [quantifier, [z], plain], [quantifier, [z], substituted(plain, z, cover())]];
    },
    instance() {
      const plain = body();
      const [all, one] = [[quantifier, [z], plain], substituted(plain, z, word(below(2), inputs))];
      return (quantifier === 'forall') === below(3) > 0 ? ['implies', all, one] : ['implies', one, all];
    },
    swapped() {
      const u = unused.w.shift();
      const plain = bodyOver([z, u], inputs, Number(levels > 2), kind());
      const uniform = ['exists', [z], ['forall', [u], plain]];
      const each = ['forall', [u], ['exists', [z], below(2) ? plain : substituted(plain, z, cover())]];
      return [pick(['implies', 'iff']), uniform, each];
    },
  };
  return SHAPES[pick([...Object.keys(SHAPES), ...twice('any any guarded condition'), 'renamed'])]();
}

/** Gives some bound words the name of an outer one that their body does not read. */
function shadowing(tree, scope, random) {
  if (!isQuantifier(tree)) return mapChildren(tree, (child) => shadowing(child, scope, random));
  let [, names, body] = tree;
  const taken = nodesOf(tree).flatMap((node) => (isQuantifier(node) ? node[1] : freeNames(node)));
  const spare = scope.filter((name) => !taken.includes(name) && !isBoolName(name));
  if (spare.length > 0 && !isBoolName(names[0]) && random.below(2) === 0) {
    const name = random.pick(spare);
    [names, body] = [names.with(0, name), substituted(body, names[0], variable(name))];
  }
  return [tree[0], names, shadowing(body, [...scope, ...names], random)];
}

const unquantified = (tree) => (isQuantifier(tree) ? unquantified(tree[2]) : mapChildren(tree, unquantified));

/** Whether, for some values of all other names, the body changes with each variable. */
function readsItsVariables([, names, body], { below }) {
  const matrix = unquantified(body);
  const all = freeNames(matrix);
  const any = (name, width) => below(isBoolName(name) ? 2 : 2 ** width);
  return names.every((name) => {
    const changes = ['both', ['exists', [name], matrix], ['exists', [name], not(matrix)]];
    return [2, 2, 3, 3, 3, 3, 4, 4].some((width) =>
      truthOf(changes, width, Object.fromEntries(all.map((each) => [each, any(each, width)]))),
    );
  });
}

/** Whether the claim would say something else at a small width, with the other quantifier in the place of `node`. */
function turnsOn(claim, node) {
  const swapped = (tree) => (tree === node ? node.with(0, DUAL[node[0]]) : mapChildren(tree, swapped));
  return [1, 2, 3].some((width) => !alwaysHolds(['iff', claim, swapped(claim)], width));
}

/** Of 100 claims that first fail at that width, so many are kept. */
const KEPT = { 1: 2, 2: 20, 3: 50, 4: 80, 5: 100, never: 15 };

/** Three in four are linear, unless `linear` says which. */
export function quantifiedClaim(seed, linear = seed % 4 > 0) {
  const random = randomFrom(seed);
  for (;;) {
    const tree = drawn(random, linear ? LINEAR : NON_LINEAR);
    if (isLinear(tree) !== linear || !shiftsByWords(tree)) continue;
    const chance = random.below(100);
    const early = leastFailingWidth(tree, 3);
    if (early && chance >= KEPT[early]) continue;
    const quantifiers = nodesOf(tree).filter(isQuantifier);
    if (!quantifiers.every((node) => readsItsVariables(node, random))) continue;
    if (!quantifiers.some((node) => turnsOn(tree, node))) continue;
    if (chance < KEPT[early ?? leastFailingWidth(tree, Math.min(5, reachOf(tree))) ?? 'never'])
      return shadowing(tree, INPUTS, random);
  }
}

export const lifOf = (trees) =>
  `input ${INPUTS.join(', ')}\n${trees.map((tree) => `prove ${quantifiedText(tree)}\n`).join('')}`;
