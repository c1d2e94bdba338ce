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

/** Whether an error ends one method, and leaves the others their chance. */
function isOwn(error: unknown): boolean {
  return error instanceof BudgetError
    ? error.resource === 'memory'
    : error instanceof BeyondError || error instanceof LimitError;
}

/** One turn of a method. `onFailure` hears of an error that makes it give up. */
export function attempt<Answer>(
  turn: () => Answer,
  onFailure?: (error: unknown) => void,
): Answer | typeof NOT_YET | typeof GIVEN_UP {
  try {
    return turn();
  } catch (error) {
    if (error instanceof BudgetError && error.resource === 'share') return NOT_YET;
    if (!isOwn(error)) throw error;
    onFailure?.(error);
    return GIVEN_UP;
  }
}

/** One method that gives each of these a turn. If they all stop, it throws the error that stopped the last, if one did. */
export function anyOf<Answer>(methods: readonly Method<Answer>[]): Method<Answer> {
  const left = new Set(methods);
  let failure: unknown;
  const remember = (error: unknown): void => void (failure = error);
  return (steps) => {
    for (const method of left) {
      const answer = attempt(() => method(steps), remember);
      if (answer === GIVEN_UP) left.delete(method);
      else if (answer !== NOT_YET) return answer;
    }
    if (left.size === 0 && failure) throw failure;
    return left.size === 0 ? GIVEN_UP : NOT_YET;
  };
}

/** One method that looks for what any of these finds. They take turns, so that a hard one hides no easy find. */
export function eachOf<Found>(
  starts: readonly (() => Method<Found | undefined>)[],
): Method<Found | undefined> {
  const left = new Map(starts.map((start) => [start, undefined as Method<Found | undefined> | undefined]));
  return (steps) => {
    for (const [start, started] of left) {
      const method = started ?? start();
      const answer = method(steps);
      if (answer === NOT_YET) left.set(start, method);
      else if (answer === undefined) left.delete(start);
      else return answer;
    }
    return left.size === 0 ? undefined : NOT_YET;
  };
}

export function inShares<Answer>(method: Method<Answer>): Answer {
  for (let steps = FIRST_SHARE; ; steps *= GROWTH) {
    const answer = method(steps);
    if (answer === GIVEN_UP) throw new BeyondError('no method takes this claim');
    if (answer !== NOT_YET) return answer;
  }
}
