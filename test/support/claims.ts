// Random claims over the whole language, as trees, with a meaning of their own: plain numbers at
// small widths, and none of the product's code.
import fc from 'fast-check';

const signed = (value, width) => (value >= 2 ** (width - 1) ? value - 2 ** width : value);
const overflows = (value, width) => value >= 2 ** (width - 1) || value < -(2 ** (width - 1));
const infix = (operator) => (a, b) => `(${a} ${operator} ${b})`;
const call =
  (name) =>
  (...operands) =>
    `${name}(${operands.join(', ')})`;

const quotient = (a, b) => (b === 0 ? (a < 0 ? 1 : -1) : Math.trunc(a / b));
const digits = (n, a) => a.toString(2).padStart(n, '0');

/** For each operation: its sort, its operands (w word, v word with an input, b bool, k small count, c constant), its text and its value. */
const LINEAR = {
  not: ['w', 'w', (a) => `~${a}`, (n, a) => ~a],
  neg: ['w', 'w', (a) => `(-${a})`, (n, a) => -a],
  and: ['w', 'ww', infix('&'), (n, a, b) => a & b],
  or: ['w', 'ww', infix('|'), (n, a, b) => a | b],
  xor: ['w', 'ww', infix('^'), (n, a, b) => a ^ b],
  add: ['w', 'ww', infix('+'), (n, a, b) => a + b],
  sub: ['w', 'ww', infix('-'), (n, a, b) => a - b],
  mul: ['w', 'cw', infix('*'), (n, c, a) => c * a],
  shl: ['w', 'wk', infix('<<'), (n, a, k) => a << k],
  lshr: ['w', 'wk', infix('>>'), (n, a, k) => a >> k],
  ashr: ['w', 'wk', call('ashr'), (n, a, k) => signed(a, n) >> k],
  shlTop: ['w', 'w', (a) => `(${a} << width - 1)`, (n, a) => a << (n - 1)],
  lshrTop: ['w', 'w', (a) => `(${a} >> width - 1)`, (n, a) => a >> (n - 1)],
  ashrTop: ['w', 'w', (a) => `ashr(${a}, width - 1)`, (n, a) => signed(a, n) >> (n - 1)],
  select: ['w', 'bww', (c, a, b) => `(${c} ? ${a} : ${b})`, (n, c, a, b) => (c ? a : b)],
  abs: ['w', 'w', call('abs'), (n, a) => Math.abs(signed(a, n))],
  umin: ['w', 'ww', call('umin'), (n, a, b) => Math.min(a, b)],
  umax: ['w', 'ww', call('umax'), (n, a, b) => Math.max(a, b)],
  smin: ['w', 'ww', call('smin'), (n, a, b) => Math.min(signed(a, n), signed(b, n))],
  smax: ['w', 'ww', call('smax'), (n, a, b) => Math.max(signed(a, n), signed(b, n))],
  eq: ['b', 'ww', infix('=='), (n, a, b) => a === b],
  ne: ['b', 'ww', infix('!='), (n, a, b) => a !== b],
  ult: ['b', 'ww', infix('<'), (n, a, b) => a < b],
  ule: ['b', 'ww', infix('<='), (n, a, b) => a <= b],
  ugt: ['b', 'ww', infix('>'), (n, a, b) => a > b],
  uge: ['b', 'ww', infix('>='), (n, a, b) => a >= b],
  slt: ['b', 'ww', call('slt'), (n, a, b) => signed(a, n) < signed(b, n)],
  sle: ['b', 'ww', call('sle'), (n, a, b) => signed(a, n) <= signed(b, n)],
  sgt: ['b', 'ww', call('sgt'), (n, a, b) => signed(a, n) > signed(b, n)],
  sge: ['b', 'ww', call('sge'), (n, a, b) => signed(a, n) >= signed(b, n)],
  uaddo: ['b', 'ww', call('uaddo'), (n, a, b) => a + b >= 2 ** n],
  usubo: ['b', 'ww', call('usubo'), (n, a, b) => a - b < 0],
  saddo: ['b', 'ww', call('saddo'), (n, a, b) => overflows(signed(a, n) + signed(b, n), n)],
  ssubo: ['b', 'ww', call('ssubo'), (n, a, b) => overflows(signed(a, n) - signed(b, n), n)],
  msb: ['b', 'w', call('msb'), (n, a) => signed(a, n) < 0],
  lsb: ['b', 'w', call('lsb'), (n, a) => a % 2 === 1],
  negation: ['b', 'b', (a) => `!${a}`, (n, a) => !a],
  both: ['b', 'bb', infix('&&'), (n, a, b) => a && b],
  either: ['b', 'bb', infix('||'), (n, a, b) => a || b],
  implies: ['b', 'bb', infix('=>'), (n, a, b) => !a || b],
  iff: ['b', 'bb', infix('<=>'), (n, a, b) => a === b],
  choose: ['b', 'bbb', (c, a, b) => `(${c} ? ${a} : ${b})`, (n, c, a, b) => (c ? a : b)],
  narrow: ['b', 'k', (k) => `(width <= ${k})`, (n, k) => n <= k],
  exactly: ['b', 'k', (k) => `(${k} == width)`, (n, k) => n === k],
  remainder: ['b', 'kk', (k, r) => `(width % ${k + 1} >= ${r})`, (n, k, r) => n % (k + 1) >= r],
  input: ['w', '', (name) => name],
  constant: ['w', '', (value) => `(${value})`, (n, value) => value],
  smallest: ['w', '', () => 'SMIN', (n) => 2 ** (n - 1)],
  largest: ['w', '', () => 'SMAX', (n) => 2 ** (n - 1) - 1],
};

const NON_LINEAR = {
  product: ['w', 'ww', infix('*'), (n, a, b) => Math.imul(a, b)],
  cube: ['w', 'w', (a) => `((${a}) ** 3)`, (n, a) => Math.imul(a, Math.imul(a, a))],
  udiv: ['w', 'ww', infix('/'), (n, a, b) => quotient(a, b)],
  urem: ['w', 'ww', infix('%'), (n, a, b) => (b === 0 ? a : a % b)],
  sdiv: ['w', 'ww', call('sdiv'), (n, a, b) => quotient(signed(a, n), signed(b, n))],
  srem: ['w', 'ww', call('srem'), (n, a, b) => (b === 0 ? a : signed(a, n) % signed(b, n))],
  // An input's name keeps the amount a word, where literals alone would be a true integer.
  shlBy: ['w', 'wv', infix('<<'), (n, a, b) => (b < n ? a << b : 0)],
  lshrBy: ['w', 'wv', infix('>>'), (n, a, b) => (b < n ? a >> b : 0)],
  ashrBy: ['w', 'wv', call('ashr'), (n, a, b) => signed(a, n) >> Math.min(b, n)],
  rotl: ['w', 'ww', call('rotl'), (n, a, b) => (a << (b % n)) | (a >> (n - (b % n)))],
  rotr: ['w', 'ww', call('rotr'), (n, a, b) => (a >> (b % n)) | (a << (n - (b % n)))],
  popcount: ['w', 'w', call('popcount'), (n, a) => digits(n, a).replaceAll('0', '').length],
  clz: ['w', 'w', call('clz'), (n, a) => `${digits(n, a)}1`.indexOf('1')],
  umulo: ['b', 'ww', call('umulo'), (n, a, b) => a * b >= 2 ** n],
  smulo: ['b', 'ww', call('smulo'), (n, a, b) => overflows(signed(a, n) * signed(b, n), n)],
  ctz: ['w', 'w', call('ctz'), (n, a) => (a === 0 ? n : Math.log2(a & -a))],
};

export const OPERATIONS = { ...LINEAR, ...NON_LINEAR };
export const LINEAR_OPERATIONS = Object.keys(LINEAR);
export const EVERY_OPERATION = Object.keys(OPERATIONS);

export const INPUTS = ['x', 'y'];

const constants = fc.integer({ min: -9, max: 21 });

/** Arbitrary words and bools of the operations in `names`. */
export function expressions(depth, names = LINEAR_OPERATIONS, inputs = INPUTS) {
  const leaves = fc.oneof(
    { weight: 12, arbitrary: fc.constantFrom(...inputs).map((name) => ['input', name]) },
    { weight: 3, arbitrary: constants.map((value) => ['constant', value]) },
    { weight: Number(names.includes('smallest')), arbitrary: fc.constantFrom(['smallest'], ['largest']) },
  );
  const level = { w: leaves, k: fc.integer({ min: 0, max: 5 }), c: constants };
  const ofSort = (sort) =>
    names
      .filter((name) => OPERATIONS[name][0] === sort && OPERATIONS[name][1] !== '')
      .filter((name) => [...OPERATIONS[name][1]].every((operand) => operand in level))
      .map((name) =>
        fc.tuple(fc.constant(name), ...[...OPERATIONS[name][1]].map((operand) => level[operand])),
      );
  for (let i = 0; i < depth; i++) {
    const input = fc.constantFrom(...inputs).map((name) => ['input', name]);
    level.v = fc.oneof(input, fc.tuple(fc.constantFrom('add', 'and', 'xor'), input, level.w));
    const [words, bools] = [ofSort('w'), ofSort('b')];
    level.w = fc.oneof({ weight: 1, arbitrary: leaves }, { weight: 4, arbitrary: fc.oneof(...words) });
    if (bools.length > 0) level.b = fc.oneof(...bools);
  }
  return { words: level.w, bools: level.b };
}

export function textOf(tree) {
  return Array.isArray(tree) ? OPERATIONS[tree[0]][2](...tree.slice(1).map(textOf)) : tree;
}

export function valueOf(tree, width, inputs) {
  if (!Array.isArray(tree)) return tree;
  if (tree[0] === 'input') return inputs[tree[1]];
  const [sort, , , meaning] = OPERATIONS[tree[0]];
  const value = meaning(width, ...tree.slice(1).map((operand) => valueOf(operand, width, inputs)));
  return sort === 'w' ? value & (2 ** width - 1) : value;
}

/** `namesAt` gives the value of each name that the claim reads, from those of the inputs. */
export function holdsAt(tree, width, namesAt = (inputs) => inputs) {
  for (let x = 0; x < 2 ** width; x++) {
    for (let y = 0; y < 2 ** width; y++) if (!valueOf(tree, width, namesAt({ x, y }))) return false;
  }
  return true;
}

/** Identities that keep a word's value and change its form, so that many claims are true, and for no shallow reason. */
const DISGUISES = [
  (a, b) => ['sub', ['add', a, b], b],
  (a, b) => ['add', ['and', a, b], ['and', a, ['not', b]]],
  (a, b) => ['xor', ['umin', a, b], ['xor', ['umax', a, b], b]],
  (a) => ['or', ['shl', ['lshr', a, 2], 2], ['and', a, ['constant', 3]]],
  (a) => ['select', ['msb', a], ['neg', ['abs', a]], ['abs', a]],
  // These two are wrong, but only from some width on.
  (a) => ['and', a, ['constant', 15]],
  (a, b) => ['add', a, ['mul', 8, b]],
];

export function claims(depth, names) {
  const { words, bools } = expressions(depth, names);
  const small = expressions(1, names).words;
  const disguised = fc
    .tuple(words, small, fc.constantFrom(...DISGUISES))
    .map(([a, b, disguise]) => ['eq', a, disguise(a, b)]);
  return fc.oneof(
    bools,
    disguised,
    fc.tuple(bools, bools).map(([a, b]) => ['either', a, b]),
    fc.tuple(bools, bools).map(([a, b]) => ['negation', ['both', a, b]]),
  );
}

/** It first fails at a width of about 10^12, so no budget is enough. */
export const HARD_CLAIM = 'width % 9973 != 0 || width % 9967 != 0 || width % 9949 != 0';

/** It is true, since squares are 0 or 1 modulo 4 and 0, 1 or 4 modulo 8, and so on up. No lemma says so. */
export const OPEN_CLAIM = '(x * x & (x & -x) * (x & -x) * 6) == 0';
