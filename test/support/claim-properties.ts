// What must be true of every random claim. The tests run these briefly, and the fuzzer at length.
import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import fc from 'fast-check';
import { expressionTask } from '../../src/formats/pairs/claim.js';
import { prove } from '../../src/index.js';
import { ENGINES } from '../../src/kernel/engines.js';
import { evaluate } from '../../src/words/evaluation/evaluate.js';
import { proveQuickly, skipIfSpent } from './budget.js';
import { claims, expressions, holdsAt, INPUTS, textOf, valueOf } from './claims.js';

const WIDTHS = [1, 2, 3, 4, 5];

export const markAt = ({ prefix, cycle }, width) =>
  width <= prefix.length ? prefix[width - 1] : cycle[(width - 1 - prefix.length) % cycle.length];

function checkCounterexample(tree, { width, counterexample }) {
  if (width > 20) return;
  const inputs = { x: Number(counterexample.x ?? 0), y: Number(counterexample.y ?? 0) };
  strictEqual(valueOf(tree, width, inputs), false);
}

/** Verdict, least width, `holds` and single widths, on every engine, against exhaustive evaluation. */
export const agreesWithEvaluation = (depth) =>
  fc.property(claims(depth), fc.constantFrom(...WIDTHS), (tree, width) => {
    const expected = WIDTHS.map((each) => (holdsAt(tree, each) ? '1' : '0')).join('');
    const results = ENGINES.map((engine) => ({ ...prove(textOf(tree), { engine, widths: true }), ms: 0 }));
    skipIfSpent(results, { widths: true });
    const [result] = results;
    for (const other of results) deepStrictEqual(other, result);
    ok(result.holds, result.reason);
    strictEqual(WIDTHS.map((each) => markAt(result.holds, each)).join(''), expected);
    const leastFailing = (result.holds.prefix + result.holds.cycle).indexOf('0') + 1;
    deepStrictEqual(
      [result.verdict, result.width],
      leastFailing === 0 ? ['proved', undefined] : ['refuted', leastFailing],
    );
    if (result.verdict === 'refuted') checkCounterexample(tree, result);

    const single = prove(textOf(tree), { width });
    deepStrictEqual(
      [single.verdict, single.width],
      [expected[width - 1] === '1' ? 'proved' : 'refuted', width],
    );
    if (single.verdict === 'refuted') checkCounterexample(tree, single);
  });

/** A guess that could go two ways would refute the first claim. One that could go no way would prove the second. */
export function checkValue(word, value, width, { x, y }, { definitions = 'input x, y\n', ...options } = {}) {
  const given = `width == ${width} && x == ${x} && y == ${y}`;
  const text = `${definitions}prove ${given} => ${word} == ${value}\nprove !(${given} && ${word} == ${value})`;
  const [only, exists] = proveQuickly(text, options);
  deepStrictEqual(
    [only.reason ?? only.verdict, exists.verdict, exists.width],
    ['proved', 'refuted', width],
    text,
  );
}

export const takesExactlyItsValue = (depth) =>
  fc.property(
    expressions(depth).words,
    fc.integer({ min: 1, max: 9 }),
    fc.nat(511),
    fc.nat(511),
    (tree, width, x, y) =>
      checkValue(textOf(tree), valueOf(tree, width, { x: x % 2 ** width, y: y % 2 ** width }), width, {
        x,
        y,
      }),
  );

const wideWords = fc.noBias(fc.bigInt({ min: -(2n ** 70n), max: 2n ** 70n }));

/** Beyond exhaustive evaluation, with constants of any size, the plain evaluator gives the value. */
export const takesItsValueWhenWide = fc.property(
  expressions(2, undefined, [...INPUTS, ...INPUTS, 'j', 'k']).words,
  fc.integer({ min: 10, max: 80 }),
  fc.record({ x: wideWords, y: wideWords, j: wideWords, k: wideWords }),
  fc.boolean(),
  (tree, width, values, alone) => {
    const word = textOf(tree).replace(/\b[jk]\b/g, (name) => `(${values[name]})`);
    const { claim } = expressionTask(`${word} == 0`).load();
    const value = evaluate(claim.terms, width, new Map(Object.entries(values)))[claim.terms[claim.root].a];
    checkValue(word, value, width, values, { width: alone ? width : undefined });
  },
);
