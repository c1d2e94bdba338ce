import { LimitError, pastLimit } from '../basics/limits.js';

/** In the order of the kernel's own numbers for them. */
const RESOURCES = ['time', 'memory', 'turn', 'share'] as const;

type Resource = (typeof RESOURCES)[number];

/** The time or the memory that was allowed is spent. */
export class BudgetError extends Error {
  override readonly name = 'BudgetError';

  constructor(readonly resource: Resource) {
    super(`out of ${resource}`);
  }
}

export function giveUp(resource: number): never {
  if (resource === RESOURCES.length) throw new LimitError(pastLimit('constantBits'));
  throw new BudgetError(RESOURCES[resource]);
}
