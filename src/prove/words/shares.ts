// Nothing tells in advance which method suits a claim. So they take turns, each from the start and with
// ever more steps, which costs a small factor over the best one.
import { LimitError } from '../../basics/limits.js';
import { BudgetError } from '../../kernel/budget-error.js';
import { BeyondError } from '../../words/terms/terms.js';

/** What a method gives when it has no answer yet, and when it will never have one. */
export const NOT_YET = Symbol('not yet');
export const GIVEN_UP = Symbol('given up');

/** It does about `steps` of the kernel's steps, or as much other work. */
export type Method<Answer> = (steps: number) => Answer | typeof NOT_YET | typeof GIVEN_UP;

export const FIRST_SHARE = 16_000;
export const GROWTH = 4;

/** One method that gives each of these a turn. If they all stop, it throws what stopped the last. */
export function anyOf<Answer>(methods: readonly Method<Answer>[]): Method<Answer> {
  const left = new Set(methods);
  let failure: unknown;
  return (steps) => {
    for (const method of left) {
      try {
        const answer = method(steps);
        if (answer === GIVEN_UP) left.delete(method);
        else if (answer !== NOT_YET) return answer;
      } catch (error) {
        if (error instanceof BudgetError && error.resource === 'share') continue;
        const isOwn =
          error instanceof BudgetError
            ? error.resource === 'memory'
            : error instanceof BeyondError || error instanceof LimitError;
        if (!isOwn) throw error;
        left.delete(method);
        failure = error;
      }
    }
    if (left.size === 0) throw failure;
    return NOT_YET;
  };
}

export function inShares<Answer>(methods: readonly Method<Answer>[]): Answer {
  const method = anyOf(methods);
  for (let steps = FIRST_SHARE; ; steps *= GROWTH) {
    const answer = method(steps);
    if (answer !== NOT_YET && answer !== GIVEN_UP) return answer;
  }
}
