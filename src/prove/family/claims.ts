// The least value of a stretch at which a bit of a family can be 1, by the paper's induction.
import type { Posed } from '../../families/recurrences.js';
import { BeyondError } from '../../words/terms/terms.js';
import type { Budget } from '../budget.js';
import { type Method, NOT_YET } from '../schedule.js';
import { byInduction, FAMILY_INDUCTIONS } from '../words/induction.js';
import { methodAtSizes } from '../words/methods.js';

export type Witness = ReturnType<Posed['read']>;

/** A bound costs the search as many levels, so one above the first of these is used only if the claim needs it. */
const [CHEAP_BOUND, MOST_BOUND] = [2, 100_000];
/** Who wants any failure has other things to try, and past this bound takes one at another value for one. */
const MOST_BOUND_FOR_ANY = 128;

/** Undefined if there is none from `from` to `to`. The claim may be false of other values, where it means nothing. */
export function byInductions(
  posed: Posed,
  [from, to]: readonly [number, number],
  wanted: 'least' | 'any',
  budget: Budget,
): Method<Witness | undefined> {
  let [low, high] = [Math.min(from, CHEAP_BOUND), Infinity];
  let least: Witness | undefined;
  let search: ReturnType<typeof byInduction> | undefined;
  return (steps) => {
    while (low <= high && from <= to) {
      const failure = (search ??= byInduction(posed.claim(low, high), budget, FAMILY_INDUCTIONS))(steps);
      if (typeof failure === 'symbol') return failure;
      if (!failure) break;
      search = undefined;
      const witness = posed.read(failure.inputs);
      if (
        wanted === 'any' &&
        (witness.value < from ? from : witness.value > to ? to : 0) > MOST_BOUND_FOR_ANY
      )
        return witness;
      // The words may be wider than the value needs, so the least width need not have the least value.
      if (witness.value < from) low = from;
      else if (witness.value > to) high = to;
      else if (wanted === 'any') return witness;
      else [least, low, high] = [witness, from, witness.value - 1];
      if (low > MOST_BOUND) throw new BeyondError(`the induction does not count as far as ${low}`);
    }
    return least;
  };
}

/** The same, by the quickest way. */
export const failingValue: typeof byInductions = (posed, [from, to], wanted, budget) => {
  if (posed.onlyWidth === undefined || from > to) return byInductions(posed, [from, to], wanted, budget);
  const method = methodAtSizes(posed.claim(0, Infinity), posed.onlyWidth, budget);
  return (steps) => {
    const inputs = method(steps);
    return typeof inputs === 'object' ? { ...posed.read(inputs), value: from } : inputs;
  };
};

/** A method that is written as the searches that it waits for, one after another. */
export type Strategy<Result = void> = Generator<Method<Witness | undefined>, Result, Witness | undefined>;

export function inSequence(strategy: Strategy, budget: Budget): Method<true> {
  let step: ReturnType<Strategy['next']> | undefined;
  return (steps) => {
    step ??= strategy.next();
    for (const end = budget.work + steps; !step.done;) {
      const answer = budget.work < end ? step.value(steps) : NOT_YET;
      if (typeof answer === 'symbol') return answer;
      step = strategy.next(answer);
    }
    return true;
  };
}
