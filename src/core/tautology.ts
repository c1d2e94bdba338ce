// Tautology checking (section 9): the least instance at which a system fails, if there is one.
import { BACKWARD, type Bdd, type Direction, FORWARD, type Kernel } from '../kernel/kernel.js';
import { type Pausable, proceed } from './pausable.js';
import { Relation } from './relation.js';
import { pose, type System } from './system.js';
import { trace, type Trace } from './trace.js';
import { type Contender, inTurns } from './turns.js';

export const BOTH_DIRECTIONS: readonly Direction[] = [BACKWARD, FORWARD];

/** Poses `system`, and lets `search` run in each direction in turns. What is made of its answer is held to no share. */
export function* searchInTurns<Answer>(
  kernel: Kernel,
  system: System,
  directions: readonly Direction[],
  search: (direction: Direction) => Answer,
): Pausable<Answer> {
  pose(kernel, system);
  let relation: Relation | undefined;
  const contenders = directions.map((direction): Contender<Answer> => ({
    run() {
      if (direction === FORWARD) (relation ??= new Relation(kernel, system)).prepare();
      return search(direction);
    },
    depth: () => kernel.countLevels(direction),
    drop: () => kernel.dropLevels(direction),
  }));
  const answer = yield* inTurns(kernel, contenders);
  kernel.limitShare(Infinity);
  return answer;
}

function traceToLastLevel(kernel: Kernel, direction: Direction): Trace {
  const levels = kernel.levels(direction);
  return trace(kernel, { direction, levels }, levels.length - 1);
}

/** Level by level, in any order of the variables. If there is no failure, `onProof` gets the invariant. */
export function* searchLeastFailure(
  kernel: Kernel,
  system: System,
  directions = BOTH_DIRECTIONS,
  onProof?: (invariant: Bdd) => void,
): Pausable<Trace | undefined> {
  const [direction, fails] = yield* searchInTurns(
    kernel,
    system,
    directions,
    (each) => [each, kernel.searchLevels(each)] as const,
  );
  if (fails) return traceToLastLevel(kernel, direction);
  onProof?.(kernel.invariantOf(direction));
  return undefined;
}

export function leastFailure(...question: Parameters<typeof searchLeastFailure>): Trace | undefined {
  return proceed(searchLeastFailure(...question));
}

/** How many instances `leastFailure` had found to hold when its budget ran out. */
export function instancesPassed(kernel: Kernel): number {
  return Math.max(1, ...BOTH_DIRECTIONS.map((direction) => kernel.countLevels(direction))) - 1;
}

/** Node by node, as in the paper. The inputs must be above the meta-variables. */
export function leastFailureByNodes(kernel: Kernel, system: System): Trace | undefined {
  pose(kernel, system);
  return kernel.searchNodes() ? traceToLastLevel(kernel, BACKWARD) : undefined;
}
