// A counterexample in LLVM's own words: the rule that is broken, and what each instruction gives.
import { evaluate } from '../../words/evaluation/evaluate.js';
import type { Term } from '../../words/terms/terms.js';
import { bitsOf, type Sizes } from '../../words/terms/widths.js';
import type { Executed, Explanation } from '../task.js';
import type { Lowered } from './lower.js';
import type { Scalar } from './operations.js';
import type { LlvmFunction } from './syntax.js';

/** The text between two offsets of a function. */
export type Spelling = (code: LlvmFunction, start: number, end: number) => string;

type Side = readonly [LlvmFunction, Lowered];

export function explain(
  terms: readonly Term[],
  sizes: Sizes,
  inputs: ReadonlyMap<string, bigint>,
  args: readonly Scalar[],
  spelling: Spelling,
  source: Side,
  target: Side,
): Explanation {
  const values = evaluate(terms, sizes, inputs);
  const holds = (bool: number): boolean => values[bool] !== 0n;
  const bitsAt = (term: number): number => bitsOf(terms[term].width, sizes);
  const shown = (text: string, { term, poison }: Scalar): Executed => ({
    text,
    bits: bitsAt(term),
    value: holds(poison) ? 'poison' : values[term],
  });

  function executed([code, { events }]: Side): Executed[] {
    const rows: Executed[] = [];
    for (const [i, { instruction, reached, isUndefined, value }] of events.entries()) {
      if (!holds(reached)) continue;
      const text = instruction
        ? spelling(code, instruction.at, instruction.end).replace(/\s+/g, ' ')
        : `the argument ${code.parameters[i].name}`;
      if (holds(isUndefined)) return [...rows, { text, bits: 0, value: 'undefined behaviour' }];
      const { fields = [] } = value ?? {};
      // An argument is worth a row only where its range makes poison of it.
      if (!instruction && holds(fields[0].poison) === holds(args[i].poison)) continue;
      if (fields.length !== 1) rows.push({ text, bits: 0 });
      rows.push(...fields.map((field, j) => shown(fields.length === 1 ? text : `  field ${j}`, field)));
    }
    return rows;
  }

  const [before, after] = [source[1], target[1]];
  const isMorePoisonous = before.result.some(
    ({ poison }, i) => !holds(poison) && holds(after.result[i].poison),
  );
  const named = (some: readonly Scalar[]): [string, number][] =>
    some.map(({ term }) => [terms[term].name, term]);
  return {
    cause: holds(after.isUndefined)
      ? 'the target has undefined behaviour where the source has none'
      : isMorePoisonous
        ? 'the target gives poison where the source does not'
        : 'the target gives another value than the source',
    counterexample: Object.fromEntries(
      named(args.filter(({ poison }) => !holds(poison))).map(([name, term]) => [name, values[term]]),
    ),
    poison: named(args.filter(({ poison }) => holds(poison))).map(([name]) => name),
    bits: Object.fromEntries(named(args).map(([name, term]) => [name, bitsAt(term)])),
    execution: { source: executed(source), target: executed(target) },
  };
}
