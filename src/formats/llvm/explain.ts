// A counterexample in LLVM's own words: the rule that is broken, and what each instruction gives.
import { evaluate } from '../../words/evaluation/evaluate.js';
import { bitsOf, type Sizes } from '../../words/terms/widths.js';
import { quote } from '../source.js';
import type { Executed, Explanation } from '../task.js';
import { newPromise } from './calls.js';
import type { Given, GivenLane } from './given.js';
import type { Lowered } from './lower.js';
import type { Setting } from './setting.js';
import type { Scalar } from './values.js';

const UNDEFINED = 'the target has undefined behaviour where the source has none';

export function explain(
  setting: Setting,
  given: Given,
  [before, after]: readonly Lowered[],
  inputs: ReadonlyMap<string, bigint>,
  sizes: Sizes,
): Explanation {
  const { terms } = setting.table;
  const values = evaluate(terms, sizes, inputs);
  const holds = (bool: number): boolean => values[bool] !== 0n;
  const bitsAt = (term: number): number => bitsOf(terms[term].width, sizes);
  const shown = (text: string, { term, poison }: Scalar): Executed => ({
    text,
    bits: bitsAt(term),
    value: holds(poison) ? 'poison' : values[term],
  });

  function executed({ code, steps }: Lowered): Executed[] {
    const rows: Executed[] = [];
    for (const [i, { instruction, reached, isUndefined, value }] of steps.entries()) {
      if (!holds(reached) || (instruction?.opcode === 'donothing' && !holds(isUndefined))) continue;
      const text = instruction
        ? setting.spell(code, instruction.at, instruction.end, sizes).replace(/\s+/g, ' ')
        : `the argument ${code.parameters[i].name}`;
      if (holds(isUndefined)) return [...rows, { text, bits: 0, value: 'undefined behaviour' }];
      const { lanes = [], type } = value ?? {};
      // An argument is worth a row only where its range makes poison of it.
      if (!instruction && lanes.every(({ poison }, j) => holds(poison) === holds(given.args[i][j].poison)))
        continue;
      if (type?.kind === 'integer') rows.push(shown(text, lanes[0]));
      else
        rows.push(
          { text, bits: 0 },
          ...lanes.map((lane, j) => shown(`  ${type?.kind === 'vector' ? 'lane' : 'field'} ${j}`, lane)),
        );
    }
    return rows;
  }

  function difference(source: readonly Scalar[], target: readonly Scalar[]): string | undefined {
    const owed = source.flatMap((lane, i) => (holds(lane.poison) ? [] : [[lane, target[i]]]));
    if (owed.some(([, other]) => holds(other.poison))) return 'poison where the source does not';
    return owed.some(([own, other]) => values[own.term] !== values[other.term])
      ? 'another value than the source'
      : undefined;
  }

  function cause(): string {
    const [owed, made] = [before, after].map(({ calls }) => calls.filter(({ isMade }) => holds(isMade)));
    for (const [i, call] of owed.entries()) {
      const [name, other] = [quote(call.callee.name), made.at(i)];
      if (!other && holds(after.isUndefined))
        return `the target has undefined behaviour before the source's call of ${name}`;
      if (other?.callee.name !== call.callee.name)
        return `the target does not make the source's call of ${name}`;
      if (other.callee.kind !== call.callee.kind)
        return `the target calls ${name} with other types or conventions`;
      const [promise, passed] = [newPromise(call, other), difference(call.args, other.args)];
      if (promise)
        return `the target promises ${quote(promise)} for the call of ${name}, and the source does not`;
      if (passed) return `the target passes ${name} ${passed}`;
    }
    if (made.length > owed.length)
      return `the target calls ${quote(made[owed.length].callee.name)} where the source does not`;
    return holds(after.isUndefined)
      ? UNDEFINED
      : `the target gives ${difference(before.result, after.result)}`;
  }

  const args = given.args.flat();
  const isUndef = (lane: GivenLane): boolean => holds(lane.isUndef) && !holds(lane.poison);
  const undef = args.filter(isUndef).map(({ name }) => name);
  const blamed = [
    ...undef.map(quote),
    ...[...given.results.values()]
      .flat()
      .filter(isUndef)
      .map(({ name }) => `the ${name}`),
  ];
  const remedy = ` when ${blamed.join(' and ')} ${blamed.length > 1 ? 'are' : 'is'} undef; rule that out with \`noundef\`, \`freeze\` or --no-undef`;
  return {
    cause: cause() + (blamed.length > 0 ? remedy : ''),
    counterexample: Object.fromEntries(
      args.flatMap(({ name, term, poison, isUndef }) =>
        holds(poison) || holds(isUndef) ? [] : [[name, values[term]]],
      ),
    ),
    poison: args.filter(({ poison }) => holds(poison)).map(({ name }) => name),
    undef,
    bits: Object.fromEntries(args.map(({ name, term }) => [name, bitsAt(term)])),
    execution: { source: executed(before), target: executed(after) },
  };
}
