// A design without registers, for all the values of a stretch at once.
import { wordsIn } from '../../families/machine.js';
import type { Posed } from '../../families/recurrences.js';
import { BeyondError } from '../../words/terms/terms.js';
import { type Method, NOT_YET } from '../schedule.js';
import { leastValue, type Witness } from './claims.js';
import type { Question } from './question.js';
import type { Linear } from './spans.js';
import { noteProof, replays } from './sweep.js';

function onesOf({ machine }: Linear, witness: Witness): Set<string> {
  return new Set(
    [...machine.inputs].flatMap(([name, row]) =>
      witness.digitsOf(row).flatMap((isOne, bit) => (isOne ? `${name}[${bit}]` : [])),
    ),
  );
}

/** With no free bits but the inputs, a counterexample must be one of the design. */
function excuseOf({ machine }: Linear, { free }: Posed, value: number): Error {
  const inputs = new Set(
    wordsIn(
      machine,
      [...machine.inputs.values()].flat().map(({ bit }) => bit),
    ),
  );
  const others = [...free].filter((word) => !inputs.has(word));
  const loose = others.find(({ equations }) => equations.some(({ isLoose }) => isLoose));
  if (others.length === 0) return new Error(`a counterexample of the induction at ${value} did not replay`);
  return new BeyondError(
    loose ? `${loose.what} is not linear` : `the induction takes ${others[0].what} for any value`,
  );
}

export function byOneInduction(question: Question, span: Linear): Method<true> {
  const { progress, budget } = question;
  const { stretch, machine, goal } = span;
  const posed = machine.recurrences.posed(goal);
  let open:
    { readonly from: number; readonly to: number; readonly search: Method<Witness | undefined> } | undefined;
  let start = stretch.from;
  return (steps) => {
    for (const end = budget.work + steps; budget.work < end; open = undefined) {
      const last = Math.min(stretch.to, progress.limit);
      if (start > last) return true;
      const { from, to, search } = (open ??= {
        from: start,
        to: last,
        search: leastValue(posed, start, last, budget),
      });
      const witness = search(steps);
      if (typeof witness === 'symbol') return witness;
      noteProof(question, from, witness ? witness.value - 1 : to);
      if (!witness) return true;
      const { value } = witness;
      const isKnown = (progress.statusOf(value) ?? 'holds') !== 'holds';
      if (
        !isKnown &&
        !replays(question, value, [onesOf(span, witness)]) &&
        progress.statusOf(value) !== 'error'
      )
        throw excuseOf(span, posed, value);
      start = value + 1;
    }
    return NOT_YET;
  };
}
