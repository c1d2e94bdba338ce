// Work on one kernel that can go on after a spent share, so long as nothing else has touched that kernel.
import { BudgetError } from '../kernel/budget-error.js';
import type { Kernel } from '../kernel/kernel.js';

/** It yields the error of each spent share, and goes on when it is given a new one. */
export type Pausable<Answer> = Generator<BudgetError, Answer, void>;

/** For `work` that may be called again after it was cut short. */
export function* retried<Answer>(work: () => Answer): Pausable<Answer> {
  for (;;) {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof BudgetError && error.resource === 'share')) throw error;
      yield error;
    }
  }
}

/** A place to stop, after work that was only charged. */
export function pause(kernel: Kernel): Pausable<void> {
  return retried(() => kernel.spend(0));
}

/** For `work` that must not stop half way, such as sifting. Its steps still count against the share. */
export function unbroken<Answer>(kernel: Kernel, work: () => Answer): Answer {
  const limit = kernel.shareLimit();
  kernel.limitShare(Infinity);
  try {
    return work();
  } finally {
    kernel.limitShare(limit - kernel.work());
  }
}

/** Runs to the answer, or throws at the next spent share. */
export function proceed<Answer>(work: Pausable<Answer>): Answer {
  const next = work.next();
  if (next.done) return next.value;
  throw next.value;
}
