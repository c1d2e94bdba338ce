// Claims with many comparisons and choices, and the case split that takes them.
import { deepStrictEqual, strictEqual } from 'node:assert';
import fc from 'fast-check';
import { expressionTask } from '../../src/formats/pairs/claim.js';
import { prove } from '../../src/index.js';
import { evaluate } from '../../src/words/evaluation/evaluate.js';
import { Skeleton } from '../../src/words/terms/skeleton.js';
import { skipIfSpent } from './budget.js';
import { expressions, textOf, valueOf } from './claims.js';

const NAMES =
  'umin umax smin smax select add eq ne ult ule ugt slt sge msb both either implies iff choose negation'.split(
    ' ',
  );
const { bools } = expressions(2, NAMES, ['x', 'y', 'z']);
const claims = fc
  .array(bools, { minLength: 2, maxLength: 5 })
  .map((parts) => parts.reduce((a, b) => ['either', a, b]));

const inputsAt = (width) =>
  Array.from({ length: 8 ** width }, (_, i) => ({
    x: i % 2 ** width,
    y: (i >> width) % 2 ** width,
    z: i >> (2 * width),
  }));

/** The claim fails on just the inputs that one of its open cases has. */
export const casesCoverTheFailures = fc.property(claims, (tree) => {
  const skeleton = new Skeleton(expressionTask(textOf(tree)).load().claim);
  const cases = [];
  for (let steps = 0; !skeleton.isDone; steps++) {
    fc.pre(steps < 500);
    const left = skeleton.next();
    if (left) cases.push(left);
  }
  for (const inputs of inputsAt(2)) {
    const words = new Map(Object.entries(inputs).map(([name, value]) => [name, BigInt(value)]));
    strictEqual(
      cases.every(({ terms, root }) => evaluate(terms, 2, words)[root] === 1n),
      valueOf(tree, 2, inputs),
    );
  }
});

export const manyComparisonsAgree = fc.property(claims, (tree) => {
  const result = prove(textOf(tree), { timeout: 0.5 });
  skipIfSpent([result], {});
  const least = [1, 2, 3].find((width) => !inputsAt(width).every((inputs) => valueOf(tree, width, inputs)));
  deepStrictEqual([result.reason, result.width <= 3 ? result.width : undefined], [undefined, least]);
});
