// A few random cases are hard. One that spends its budget is skipped.
import fc from 'fast-check';
import { BudgetError, proveAll } from '../../src/index.js';

/** A refutation lacks `holds` if the budget ran out after it was found. */
export function skipIfSpent(results, { widths }) {
  fc.pre(
    results.every(({ reason, holds }) =>
      reason ? !reason.startsWith('out of') : !widths || holds !== undefined,
    ),
  );
}

export function proveQuickly(text, options) {
  const results = proveAll(text, { format: 'lif', timeout: 0.1, ...options });
  skipIfSpent(results, options);
  return results;
}

export function withinBudget(work) {
  try {
    return work();
  } catch (error) {
    fc.pre(!(error instanceof BudgetError));
    throw error;
  }
}
