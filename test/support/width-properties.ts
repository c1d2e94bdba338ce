// What must be true of claims with two widths.
import { notStrictEqual, ok, strictEqual } from 'node:assert';
import fc from 'fast-check';
import { lifTasks } from '../../src/formats/lif/file.js';
import { proveAll } from '../../src/index.js';
import { evaluate } from '../../src/words/evaluation/evaluate.js';
import { atOneFixedWidth, atOneWidth } from '../../src/words/terms/one-width.js';
import { randomFrom } from '../judges/random.js';
import { EVERY_OPERATION, expressions, OPERATIONS, textOf, valueOf } from './claims.js';

/** Literals take the width of `input`, so that none is left to the claim as a whole. */
function sized(tree, input) {
  if (!Array.isArray(tree) || tree[0] === 'input') return tree;
  if (OPERATIONS[tree[0]][1] === '') return ['or', tree, ['xor', ['input', input], ['input', input]]];
  return [tree[0], ...tree.slice(1).map((operand) => sized(operand, input))];
}

const part = (depth, sort, inputs) =>
  expressions(depth, EVERY_OPERATION, inputs)[sort].map((tree) => sized(tree, inputs[0]));

/** A claim on x, of the common width, and y, of a second one. Each side may read a word of the other through a cast. */
const twoWidths = fc
  .record({
    wide: part(2, 'bools', ['x', 'up']),
    narrow: part(2, 'bools', ['y', 'down']),
    raised: part(1, 'words', ['y']),
    lowered: part(1, 'words', ['x']),
    cast: fc.constantFrom('zext', 'sext', undefined),
    second: fc.constantFrom('m', 'm', 3),
    join: fc.constantFrom('either', 'iff', 'implies'),
  })
  .filter(({ second, narrow, raised }) => second === 'm' || !/width/.test(textOf(narrow) + textOf(raised)))
  .map(({ wide, narrow, raised, lowered, cast, second, join }) => {
    const atSecond = (tree) => textOf(tree).replaceAll('width', second);
    const lets = cast
      ? [`${cast}(${atSecond(raised)}, width)`, `trunc(${textOf(lowered)}, ${second})`]
      : ['x', 'y'];
    const claim = OPERATIONS[join][2](textOf(wide), atSecond(narrow));
    const holds = (n, m, x, y) => {
      const value = valueOf(raised, m, { y });
      const up = cast === 'sext' && value >> (m - 1) ? value + 2 ** n - 2 ** m : value;
      const names = cast ? { x, y, up, down: valueOf(lowered, n, { x }) % 2 ** m } : { x, y, up: x, down: y };
      return OPERATIONS[join][3](n, valueOf(wide, n, names), valueOf(narrow, m, names));
    };
    return {
      text: `input x\ninput y : ${second}\nlet up = ${lets[0]}\nlet down = ${lets[1]}\nprove x == x && y == y && up == up && ${claim}`,
      allows: (n, m) => (second === 'm' || m === second) && (!cast || m <= n),
      greatest: (n, m) => (second === 'm' ? Math.max(n, m) : n),
      holds,
    };
  });

const SIZES = [1, 2, 3, 4].flatMap((n) => [1, 2, 3, 4].map((m) => [n, m]));

export const twoWidthsAgree = fc.property(twoWidths, ({ text, allows, greatest, holds }) => {
  const [result] = proveAll(text, { format: 'lif', timeout: 0.1 });
  notStrictEqual(result.verdict, 'error', result.reason);
  const holdsUpTo = { proved: Infinity, refuted: result.width - 1, unknown: result.holdsUpTo ?? 0 }[
    result.verdict
  ];
  for (const [n, m] of SIZES.filter((sizes) => allows(...sizes) && greatest(...sizes) <= holdsUpTo))
    for (let i = 0; i < 2 ** (n + m); i++) ok(holds(n, m, i >> m, i % 2 ** m), `it fails at ${n} and ${m}`);
  if (result.verdict !== 'refuted' || result.width > 14) return;
  const { width: n, m = 3 } = result.sizes;
  ok(allows(n, m));
  strictEqual(greatest(n, m), result.width);
  strictEqual(holds(n, m, Number(result.counterexample.x), Number(result.counterexample.y)), false);
});

/** With the masks of some sizes for its inputs, and anything above a narrow word, the claim of one width has the same value. */
export const oneWidthKeepsValues = fc.property(twoWidths, fc.nat(), ({ text, allows, holds }, seed) => {
  const { claim } = lifTasks(text, () => undefined)[0].load();
  const masked = atOneWidth(claim).claim;
  const { below, word } = randomFrom(seed);
  for (let i = 0; i < 20; i++) {
    const [n, m] = [1 + below(7), below(2) ? 3 : 1 + below(7)];
    if (!allows(n, m)) continue;
    const bits = Math.max(n, m);
    const inputs = new Map(Object.entries({ x: word(bits), y: word(bits) }));
    const expected = holds(n, m, Number(inputs.get('x')) % 2 ** n, Number(inputs.get('y')) % 2 ** m);
    const sizes = new Map(Object.entries({ width: n, m }));
    for (const [name, size] of sizes)
      inputs.set(`|mask ${name}`, BigInt(2 ** size - 1)).set(`|top ${name}`, BigInt(2 ** (size - 1)));
    const isOpen = masked.terms.some(({ name }) => name.startsWith('|remainder'));
    for (const { terms, root } of [atOneFixedWidth(claim, sizes).claim, ...(isOpen ? [] : [masked])])
      strictEqual(evaluate(terms, bits, inputs)[root] === 1n, expected, `at ${n} and ${m}`);
  }
});
