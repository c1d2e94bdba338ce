// What must be true of claims that are not linear. A false proof of a random claim would mostly be hidden by a small
// width that refutes it first, so the parts are tested alone, and the whole on claims that hold at small widths.
import { deepStrictEqual, notStrictEqual, ok, strictEqual } from 'node:assert';
import fc from 'fast-check';
import { expressionTask } from '../../src/formats/pairs/claim.js';
import { prove } from '../../src/index.js';
import { ENGINES } from '../../src/kernel/engines.js';
import { Budget } from '../../src/prove/budget.js';
import { evaluate } from '../../src/words/evaluation/evaluate.js';
import { NormalForm } from '../../src/words/normal-form/normal-form.js';
import { randomFrom } from '../judges/random.js';
import { withinBudget } from './budget.js';
import { claims, EVERY_OPERATION, holdsAt, OPERATIONS, textOf, valueOf } from './claims.js';

const POLYNOMIAL =
  'not neg and or xor add sub mul product product product cube shlBy shlBy lshrBy select eq ult'.split(' ');
const BY_CONSTANTS = 'udiv urem sdiv umulo smulo popcount lsb msb add shlBy ashrBy select smallest'.split(
  ' ',
);

/** Each term of the claim and its normal term have the same values. */
export const normalFormKeepsValues = fc.property(
  fc.oneof(claims(3, EVERY_OPERATION), claims(4, POLYNOMIAL), claims(2, BY_CONSTANTS)),
  fc.record({ least: fc.integer({ min: 1, max: 8 }), isFixed: fc.boolean() }),
  fc.constantFrom(...ENGINES),
  fc.nat(),
  (tree, scope, engine, seed) => {
    const { claim } = expressionTask(textOf(tree)).load();
    const form = new NormalForm(new Budget({ engine }, performance.now()).workspace(), claim, scope);
    const normal = withinBudget(() => claim.terms.map((_, index) => form.of(index)));
    // Lemmas bring normal terms back, and the applications are what they speak of.
    const again = withinBudget(() => normal.map((term) => form.of(term)));
    const applications = withinBudget(() => form.applications());
    const made = applications.map(({ operation, a, b }) => form.table.make(operation, a, b));
    const { below, word } = randomFrom(seed);
    for (let i = 0; i < 12; i++) {
      const width = scope.least + (scope.isFixed ? 0 : below(3) * below(4));
      const [x, y] = [word(width), word(width)];
      const values = evaluate(form.table.terms, width, new Map(Object.entries({ x, y })));
      const of = (terms) => terms.map((term) => values[term]);
      strictEqual(values[normal[claim.root]] === 1n, valueOf(tree, width, { x: Number(x), y: Number(y) }));
      deepStrictEqual([of(normal), of(again)], Array(2).fill(values.slice(0, normal.length)));
      deepStrictEqual(of(applications.map(({ result }) => result)), of(made));
    }
  },
);

const WIDE = [8, 9, 11, 14];

/** Sets a result against all inputs up to `most` bits, and against samples of wider ones. */
function checkResult(tree, result, most, { word }) {
  const text = textOf(tree);
  notStrictEqual(result.verdict, 'error', `${text}: ${result.reason}`);
  const holdsUpTo = { proved: Infinity, refuted: result.width - 1, unknown: result.holdsUpTo ?? 0 }[
    result.verdict
  ];
  for (let width = 1; width <= Math.min(most, holdsUpTo); width++)
    ok(holdsAt(tree, width), `${text} fails at ${width}`);
  for (const width of WIDE.filter((each) => each <= holdsUpTo))
    for (let i = 0; i < 100; i++)
      ok(
        valueOf(tree, width, { x: Number(word(width)), y: Number(word(width)) }),
        `${text} fails at ${width}`,
      );
  if (result.verdict !== 'refuted' || result.width > 14) return;
  const { x = 0, y = 0 } = result.counterexample;
  strictEqual(valueOf(tree, result.width, { x: Number(x), y: Number(y) }), false, text);
}

const LEAVES = [
  ['input', 'x'],
  ['input', 'y'],
  ['constant', 0],
  ['constant', 1],
  ['constant', -1],
  ['constant', 2],
  ['smallest'],
];
const isOnWords = (name) => /^(?:w|ww|wv)$/.test(OPERATIONS[name][1]);

/**
 * Claims that two different expressions are equal, which they are at `width` bits. Most are true, and for a reason,
 * and the rest fail where only a proof can get it wrong.
 */
export function lookalikes({ below, pick }, count, width = 4) {
  const some = Array.from({ length: 7 }, () => pick(EVERY_OPERATION.filter(isOnWords)));
  const names = [
    ...some,
    'eq',
    ...Array.from({ length: 3 }, () => pick(['product', 'udiv', 'urem', 'shlBy', 'lshrBy'])),
  ];
  const [words, bools] = ['w', 'b'].map((sort) => names.filter((name) => OPERATIONS[name][0] === sort));
  const hasInput = (tree) => /\b[xy]\b/.test(textOf(tree));
  function make(name, depth) {
    const operands = [...OPERATIONS[name][1]].map((sort) => {
      const word =
        depth > 0 && below(3) > 0
          ? make(pick(words), depth - 1)
          : pick(below(3) ? LEAVES.slice(0, 2) : LEAVES);
      return sort === 'v' && !hasInput(word) ? pick(LEAVES.slice(0, 2)) : word;
    });
    return [name, ...operands];
  }
  const seen = new Map();
  const found = new Map();
  for (let tries = 0; found.size < count && tries < 40 * count; tries++) {
    const tree = make(pick(below(4) ? words : bools), 1 + below(2));
    const values = Array.from({ length: 4 ** width }, (_, i) =>
      valueOf(tree, width, { x: i >> width, y: i % 2 ** width }),
    ).join();
    const other = seen.get(values);
    if (!other || below(2)) seen.set(values, tree);
    if (!other || textOf(other) === textOf(tree)) continue;
    const claim = [OPERATIONS[tree[0]][0] === 'w' ? 'eq' : 'iff', tree, other];
    found.set(textOf(claim), below(2) ? claim : ['either', ['narrow', width - 1], claim]);
  }
  return [...found.values()];
}

/** Gives the verdicts. */
export function checkLookalikes(seed, count, options = {}) {
  const random = randomFrom(seed);
  return lookalikes(random, count, 3 + (seed & 1)).map((tree) => {
    const result = prove(textOf(tree), { timeout: 0.1, engine: random.pick(ENGINES), ...options });
    checkResult(tree, result, 6, random);
    return result.verdict;
  });
}

export const lookalikesAgree = fc.property(
  fc.noShrink(fc.noBias(fc.nat())),
  (seed) => void checkLookalikes(seed, 20),
);

export const nonLinearClaimsAgree = fc.property(claims(3, EVERY_OPERATION), fc.nat(), (tree, seed) =>
  checkResult(tree, prove(textOf(tree), { timeout: 0.1 }), 5, randomFrom(seed)),
);
