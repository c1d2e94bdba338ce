// The two directions of search fail on different claims, and nothing tells which in advance. So
// they take turns with growing budgets, which costs a small factor over the better one.
import { BudgetError } from '../kernel/budget-error.js';
import type { Kernel } from '../kernel/kernel.js';

export interface Contender<Answer> {
  /** Runs to the answer. It is called again after each spent turn. */
  run(): Answer;
  /** How many levels it has. */
  depth(): number;
  /** Lets go of its nodes, once it has run out of memory. */
  drop(): void;
}

const FIRST_TURN = 30_000;
/** What a search gets that finished no level in its last turn, when the other did. */
const STUCK_SHARE = 1 / 4;

/** After turns of this length, the order is to blame often enough to give sifting a share. */
const FIRST_SIFT = 200_000;
const SIFT_SHARE = 2;

function endsOneSearch(error: unknown): error is BudgetError {
  return error instanceof BudgetError && (error.resource === 'turn' || error.resource === 'memory');
}

/** Undefined if `work` needs more steps, or more memory. */
export function within<Answer>(kernel: Kernel, steps: number, work: () => Answer): Answer | undefined {
  kernel.limitTurn(steps);
  try {
    return work();
  } catch (error) {
    if (!endsOneSearch(error)) throw error;
    return undefined;
  } finally {
    kernel.limitTurn(Infinity);
  }
}

export function inTurns<Answer>(kernel: Kernel, contenders: readonly Contender<Answer>[]): Answer {
  let left = contenders;
  let advancing: readonly Contender<Answer>[] = [];
  for (let steps = FIRST_TURN; ; steps *= 2) {
    const depths = new Map(
      steps === FIRST_TURN ? [] : left.map((contender) => [contender, contender.depth()]),
    );
    for (const contender of left) {
      const isStuck = advancing.length > 0 && !advancing.includes(contender);
      kernel.limitTurn(left.length === 1 ? Infinity : isStuck ? steps * STUCK_SHARE : steps);
      try {
        return contender.run();
      } catch (error) {
        if (!endsOneSearch(error)) throw error;
        if (error.resource === 'turn') continue;
        left = left.filter((other) => other !== contender);
        if (left.length === 0) throw error;
        contender.drop();
        kernel.collect([]);
      } finally {
        kernel.limitTurn(Infinity);
      }
    }
    advancing = left.filter((contender) => contender.depth() > (depths.get(contender) ?? 1));
    if (steps >= FIRST_SIFT) within(kernel, Infinity, () => kernel.sift([], steps * SIFT_SHARE));
  }
}
