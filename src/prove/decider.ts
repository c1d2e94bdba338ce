// What words and circuits have in common: the questions, and how their answers make an outcome.
import type { Holds } from '../core/single-instances.js';
import type { Notify } from '../formats/task.js';
import { BudgetError } from '../kernel/budget-error.js';
import type { Options } from '../options/options.js';
import { BeyondError } from '../words/terms/terms.js';
import type { Budget } from './budget.js';
import type { Outcome } from './result.js';

export interface Decider {
  /** The outcome at one width. A refutation, here and below, has been replayed. */
  at(width: number): Outcome;
  /** The refutation at the least width that fails, if any does. */
  refute(): Outcome | undefined;
  holds(): Holds;
  /** The least number of cycles for which the assumptions allow no run, if there is one. */
  vacuous?(): number | undefined;
}

/** Undefined if `question` is too hard. The verdict stands all the same. */
export function besides<Answer>(budget: Budget, question: () => Answer): Answer | undefined {
  try {
    return question();
  } catch (error) {
    if (error instanceof BudgetError) budget.spent = error;
    else if (!(error instanceof BeyondError)) throw error;
    return undefined;
  }
}

export function decide(
  decider: Decider,
  budget: Budget,
  { width, widths }: Pick<Options, 'width' | 'widths'>,
  notify: Notify,
): Outcome {
  const outcome = width === undefined ? (decider.refute() ?? { verdict: 'proved' }) : decider.at(width);
  const isProved = outcome.verdict === 'proved';
  if (isProved && decider.vacuous) {
    const found = besides(budget, () => ({ vacuous: decider.vacuous?.() }));
    if (!found) notify('whether the assumptions allow runs of every length is not known within the budget');
    else if (found.vacuous !== undefined) Object.assign(outcome, found);
  }
  if (!widths) return outcome;
  const holds =
    !isProved || width !== undefined ? besides(budget, () => decider.holds()) : { prefix: '', cycle: '1' };
  return Object.assign(outcome, holds && { holds });
}
