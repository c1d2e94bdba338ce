// Decides widths 1, 2, 3, … one by one. That finds the least width that fails, and lets a proof start above them.
import type { Inputs } from '../../words/evaluation/samples.js';
import type { SizeRange } from '../../words/terms/sizes.js';
import type { Claim } from '../../words/terms/terms.js';
import type { Sizes } from '../../words/terms/widths.js';
import type { Budget } from '../budget.js';
import { type Method, NOT_YET } from '../schedule.js';
import { methodAtSizes } from './methods.js';

export interface Counterexample {
  readonly sizes: Sizes;
  readonly inputs: Inputs;
}

const STEPS_PER_SIZES = 200;

/** Decides all the sizes whose greatest is `greatest`. */
export function byEachOfSizes(
  claim: Claim,
  range: SizeRange,
  greatest: number,
  budget: Budget,
  hasLemmas = true,
): Method<Counterexample | undefined> {
  const all = range.withGreatest(greatest);
  let open: { readonly sizes: Sizes; readonly method: Method<Inputs | undefined> } | undefined;
  return (steps) => {
    for (const end = budget.work + steps; budget.work < end;) {
      if (!open) {
        const { done, value: sizes } = all.next();
        if (done) return undefined;
        budget.spend(range.widths.length);
        if (!range.allows(sizes)) continue;
        budget.spend(STEPS_PER_SIZES + 8 * claim.terms.length);
        open = { sizes, method: methodAtSizes(claim, sizes, budget, hasLemmas) };
      }
      const inputs = open.method(steps);
      if (typeof inputs === 'symbol') return NOT_YET;
      if (inputs) return { sizes: open.sizes, inputs };
      open = undefined;
    }
    return NOT_YET;
  };
}
