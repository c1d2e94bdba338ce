// The methods for a claim at fixed widths. Each gives inputs on which it is false, or undefined if it holds.
import { evaluate } from '../../words/evaluation/evaluate.js';
import { type Inputs, Samples, simplified } from '../../words/evaluation/samples.js';
import { type Case, casesOf } from '../../words/terms/cases.js';
import type { Claim } from '../../words/terms/terms.js';
import { bitsOf, type Sizes } from '../../words/terms/widths.js';
import type { Budget } from '../budget.js';
import { GIVEN_UP, GROWTH, type Method, NOT_YET } from '../schedule.js';

export type FixedMethod = Method<Inputs | undefined>;

/** A claim at fixed widths. */
export interface Fixed {
  readonly claim: Claim;
  readonly sizes: Sizes;
  readonly budget: Budget;
}

/** What other work costs, in the kernel's steps. */
export const STEPS_PER_GATE = 4;
export const STEPS_PER_TERM = 25;
/** In a search for witnesses. An evaluation is far quicker than the proof that it may spare, so it counts for less. */
export const STEPS_PER_RUN_TERM = STEPS_PER_TERM / 8;
const MOST_SAMPLES = 5000;
/** Each case that is decided is progress, so a turn goes on for as long as so many could take. */
const CASES_PER_TURN = 128;

/**
 * A search outside the kernel, which yields now and then, as a method. It gives false if there is no failure, and
 * undefined if it cannot tell, which is also what it gives after an error has ended it.
 */
export function stepwise(budget: Budget, search: Iterator<void, Inputs | false | undefined>): FixedMethod {
  return (steps) => {
    for (const end = budget.work + steps; budget.work < end; budget.poll()) {
      const next = search.next();
      if (next.done) return next.value === false ? undefined : (next.value ?? GIVEN_UP);
    }
    return NOT_YET;
  };
}

/** For a claim that is stronger than the one in question, so that its failures say nothing. */
export function onlyProving(method: FixedMethod): FixedMethod {
  return (steps) => {
    const failure = method(steps);
    return failure instanceof Map ? GIVEN_UP : failure;
  };
}

export function onlyInputsOf({ terms, inputs }: Claim, found: Inputs): Inputs {
  return new Map(inputs.map((input) => [terms[input].name, found.get(terms[input].name) ?? 0n]));
}

/** Its first turn is a short one, so that the later rows soon get theirs. */
export function briefAtFirst(method: FixedMethod): FixedMethod {
  let turns = 0;
  return (steps) => method(turns++ === 0 ? steps / GROWTH : steps);
}

export function bySampling(claim: Claim, sizes: Sizes, budget: Budget): FixedMethod {
  let samples: Samples | undefined;
  let tried = 0;
  return (steps) => {
    const bits = claim.terms.reduce((total, { width }) => total + bitsOf(width, sizes), 0);
    budget.afford(bits / 8);
    const cost = STEPS_PER_TERM * (claim.terms.length + bits / 256);
    for (let left = steps; (left -= cost) > 0; tried++) {
      const inputs = (samples ??= new Samples(claim, sizes)).next();
      if (evaluate(claim.terms, sizes, inputs, budget.poll)[claim.root] === 0n)
        return simplified(claim, sizes, inputs, budget.poll);
      budget.spend(cost);
    }
    return tried < MOST_SAMPLES ? NOT_YET : GIVEN_UP;
  };
}

/** A case that is decided stays so. */
export function byCases(
  { claim, sizes, budget }: Fixed,
  methodFor: (claim: Claim) => FixedMethod,
): FixedMethod {
  let cases: Iterator<Case> | undefined;
  let open: { readonly given: Case['given']; readonly method: FixedMethod } | undefined;
  return (steps) => {
    if (!(cases ??= casesOf(claim, sizes))) return GIVEN_UP;
    for (const end = budget.work + CASES_PER_TURN * steps; budget.work < end;) {
      if (!open) {
        const next = cases.next();
        if (next.done) return undefined;
        open = { given: next.value.given, method: methodFor(next.value.claim) };
      }
      const answer = open.method(steps);
      if (answer instanceof Map && open.given) answer.set(...open.given);
      if (answer !== undefined) return answer;
      open = undefined;
    }
    return NOT_YET;
  };
}
