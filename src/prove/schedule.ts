// Nothing tells in advance which method suits a problem. So the rows of a table take turns, in rounds of
// ever more steps, which costs a small factor over the best one.
import { LimitError } from '../basics/limits.js';
import { BudgetError } from '../kernel/budget-error.js';
import { BeyondError } from '../words/terms/terms.js';

/** What a method gives when it has no answer yet, and when it will never have one. */
export const NOT_YET = Symbol('not yet');
export const GIVEN_UP = Symbol('given up');

/**
 * A call is a turn of about `steps` of the kernel's steps, or as much other work. It keeps its work for the next.
 * To throw a spent share is to say `NOT_YET`.
 */
export type Method<Answer> = (steps: number) => Answer | typeof NOT_YET | typeof GIVEN_UP;

/** A row is over once its method has given up, or if it does not apply. */
export interface Row<Problem, Answer> {
  readonly name: string;
  /** Asked when its first turn is due, so a row that is never reached costs nothing. Without it, it always does. */
  readonly applies?: (problem: Problem) => boolean;
  /** Its turn, as a multiple of the round's steps. */
  readonly share: number | ((problem: Problem) => number);
  /** It sits out the rounds of fewer steps. */
  readonly from?: number | ((problem: Problem) => number);
  /** It waits until these rows are all over. */
  readonly after?: readonly string[];
  /** It is over once these rows all are. */
  readonly until?: readonly string[];
  /** An error that ends it ends the other rows too. */
  readonly isNeeded?: boolean;
  readonly start: (problem: Problem) => Method<Answer>;
}

/** In the order of the turns within a round. The first answer of any row is the table's. */
export type Table<Problem, Answer> = readonly Row<Problem, Answer>[];

export const FIRST_SHARE = 16_000;
export const GROWTH = 4;
const LONG_ROUND = FIRST_SHARE * GROWTH ** 3;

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

/**
 * The table as one method, whose turn is a round. So a row may be a table itself.
 * However late it starts, its own rounds start at `firstSteps`, so that an easy problem stays quick.
 * Once all rows are over, it throws the last error that ended one, if any did.
 */
export function schedule<Problem, Answer>(
  table: Table<Problem, Answer>,
  problem: Problem,
  firstSteps = FIRST_SHARE,
): Method<Answer> {
  const methods: (Method<Answer> | typeof GIVEN_UP | undefined)[] = [];
  let left = table.length;
  let failure: unknown;
  function isOver(name: string): boolean {
    const place = table.findIndex((row) => row.name === name);
    if (place < 0) throw new Error(`the table has no row '${name}'`);
    return methods[place] === GIVEN_UP;
  }
  function turn(place: number, steps: number): ReturnType<Method<Answer>> {
    const { applies, share, from = 0, after, until, start } = table[place];
    if (until?.every(isOver)) return GIVEN_UP;
    if (steps < (typeof from === 'number' ? from : from(problem)) || (after && !after.every(isOver)))
      return NOT_YET;
    const method = (methods[place] ??= !applies || applies(problem) ? start(problem) : GIVEN_UP);
    return method === GIVEN_UP
      ? method
      : method(steps * (typeof share === 'number' ? share : share(problem)));
  }
  const round: Method<Answer> = (steps) => {
    for (let place = 0; place < table.length; place++) {
      if (methods[place] === GIVEN_UP) continue;
      const answer = attempt(
        () => turn(place, steps),
        (error) => {
          if (table[place].isNeeded) throw error;
          failure = error;
        },
      );
      if (answer === NOT_YET) continue;
      if (answer !== GIVEN_UP) return answer;
      methods[place] = GIVEN_UP;
      left--;
    }
    if (left === 0 && failure) throw failure;
    return left === 0 ? GIVEN_UP : NOT_YET;
  };
  let next = firstSteps;
  return (steps) => {
    for (; next * GROWTH <= steps; next *= GROWTH) {
      const answer = round(next);
      if (answer !== NOT_YET) return answer;
    }
    next = Infinity;
    return round(steps);
  };
}

/** For a table whose rows all pause. Its long rounds come in parts, so that a timeout finds the last rows served too. */
export function evenly<Answer>(method: Method<Answer>): Method<Answer> {
  return (steps) => {
    const parts = steps < LONG_ROUND ? 1 : GROWTH;
    for (let part = 0; part < parts; part++) {
      const answer = method(steps / parts);
      if (answer !== NOT_YET) return answer;
    }
    return NOT_YET;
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

function rethrow(error: unknown): never {
  throw error;
}

/** Gives a method ever longer turns, up to its answer. */
export function inShares<Answer>(method: Method<Answer>): Answer {
  for (let steps = FIRST_SHARE; ; steps *= GROWTH) {
    const answer = attempt(() => method(steps), rethrow);
    if (answer === GIVEN_UP) throw new BeyondError('no method takes this claim');
    if (answer !== NOT_YET) return answer;
  }
}
