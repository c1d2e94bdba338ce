// A claim about one cycle, for all the values of a stretch at once.
import { inputWords, type Machine } from '../../families/machine.js';
import type { Posed } from '../../families/recurrences.js';
import { BeyondError } from '../../words/terms/terms.js';
import { failingValue, type Strategy, type Witness } from './claims.js';
import type { Question } from './question.js';
import type { Linear } from './spans.js';
import { noteProof, replays } from './sweep.js';

/** A counterexample that may be false of the design is not worth a larger circuit, unless nothing else is left. */
const MOST_DOUBTFUL = 64;

/** The places of the ports' bits that are 1. */
export function onesOf(inputs: Machine['inputs'], witness: Witness): Set<string> {
  return new Set(
    [...inputs].flatMap(([name, row]) =>
      witness.digitsOf(row).flatMap((isOne, bit) => (isOne ? `${name}[${bit}]` : [])),
    ),
  );
}

/** Why a counterexample may be false of the design. With no free bits but the inputs, it cannot be. */
function doubtOf(machine: Machine, { free }: Posed): string | undefined {
  const inputs = inputWords(machine);
  const others = [...free].filter((word) => !inputs.has(word));
  const loose = others.find(({ equations }) => equations.some(({ isLoose }) => isLoose));
  return loose
    ? `${loose.what} is not linear`
    : others.length > 0
      ? `the induction takes ${others[0].what} for any value`
      : undefined;
}

export function* byOneInduction(question: Question, { stretch, machine, goal }: Linear): Strategy {
  const { progress, budget } = question;
  const posed = machine.recurrences.posed(goal);
  const doubt = doubtOf(machine, posed);
  for (let from = stretch.from; from <= Math.min(stretch.to, progress.limit);) {
    const to = Math.min(stretch.to, progress.limit);
    const witness = yield failingValue(posed, [from, to], 'least', budget);
    noteProof(question, { from, to: witness ? witness.value - 1 : to, obligations: [posed] });
    if (!witness) return;
    const { value } = witness;
    if (doubt && value > MOST_DOUBTFUL && progress.next() !== value) throw new BeyondError(doubt);
    const isExplained = (): boolean => (progress.statusOf(value) ?? 'holds') !== 'holds';
    if (!isExplained() && !replays(question, value, [onesOf(machine.inputs, witness)]) && !isExplained())
      throw doubt
        ? new BeyondError(doubt)
        : new Error(`a counterexample at ${progress.every.name}=${value} did not replay`);
    from = value + 1;
  }
}
