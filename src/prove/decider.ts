// What words and circuits have in common: the questions, and how their answers make an outcome.
import type { Holds } from '../core/single-instances.js';
import { BudgetError } from '../kernel/budget-error.js';
import { BeyondError } from '../words/terms.js';
import type { Budget } from './budget.js';
import type { Outcome } from './result.js';

export interface Decider {
  /** A replayed refutation at `width`, or without one at the least width that fails. Undefined if there is none. */
  refute(width: number | undefined): Outcome | undefined;
  holds(): Holds;
}

export function decide(decider: Decider, budget: Budget, width: number | undefined, widths = false): Outcome {
  const refutation = decider.refute(width);
  const outcome = refutation ?? { verdict: 'proved', ...(width !== undefined && { width }) };
  if (!widths) return outcome;
  try {
    return Object.assign(outcome, {
      holds: refutation || width !== undefined ? decider.holds() : { prefix: '', cycle: '1' },
    });
  } catch (error) {
    // The verdict stands, though the widths are not known.
    if (error instanceof BudgetError) budget.spent = error;
    else if (!(error instanceof BeyondError)) throw error;
    return outcome;
  }
}
