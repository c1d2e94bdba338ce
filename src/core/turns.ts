// The two directions of search fail on different claims, and nothing tells which in advance. So
// they take turns with growing budgets, which costs a small factor over the better one.
import { BudgetError } from '../kernel/budget-error.js';
import type { Kernel } from '../kernel/kernel.js';
import { type Pausable, retried, unbroken } from './pausable.js';

export interface Contender<Answer> {
  /** Runs to the answer. It is called again after each spent turn. */
  run(): Answer;
  /** How many levels it has. */
  depth(): number;
  /** Lets go of its nodes, once it has run out of memory. */
  drop(): void;
}

const FIRST_TURN = 30_000;
/** A search that finishes no level while the other does gets a quarter of a turn, and then half as much each time. */
const STUCK_SHARE = 1 / 4;
const LEAST_SHARE = 1 / 16;

/** After turns of this length, the order is to blame often enough to give sifting a share. It keeps that while it saves a fifth. */
const FIRST_SIFT = 200_000;
const SIFT_SHARE = 2;
const WORTH_SIFTING = 0.8;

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

/** A turn that a spent share cuts short goes on for what is left of it. */
export function* inTurns<Answer>(kernel: Kernel, contenders: readonly Contender<Answer>[]): Pausable<Answer> {
  let left = contenders;
  const shares = new Map(contenders.map((contender) => [contender, 1]));
  let siftShare = SIFT_SHARE;
  for (let steps = FIRST_TURN; ; steps *= 2) {
    const depths = new Map(
      steps === FIRST_TURN ? [] : left.map((contender) => [contender, contender.depth()]),
    );
    for (const contender of left) {
      kernel.limitTurn(left.length === 1 ? Infinity : steps * (shares.get(contender) ?? 1));
      try {
        return yield* retried(() => contender.run());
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
    const advancing = left.filter((contender) => contender.depth() > (depths.get(contender) ?? 1));
    for (const [contender, share] of shares) {
      const isStuck = advancing.length > 0 && !advancing.includes(contender);
      shares.set(contender, isStuck ? Math.max(LEAST_SHARE, Math.min(STUCK_SHARE, share / 2)) : 1);
    }
    if (steps < FIRST_SIFT) continue;
    const kept =
      within(kernel, Infinity, () => unbroken(kernel, () => kernel.sift([], steps * siftShare))) ?? 1;
    siftShare =
      kept < WORTH_SIFTING || advancing.length === 0 ? SIFT_SHARE : Math.max(LEAST_SHARE, siftShare / 4);
  }
}
