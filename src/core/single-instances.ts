// Questions about instances one at a time. With nothing dropped from them, the levels repeat
// sooner or later, so a finite list answers for every instance.
import { type Bdd, type Direction, type Kernel } from '../kernel/kernel.js';
import { levelAt, type Levels } from './levels.js';
import { type Pausable, proceed } from './pausable.js';
import type { System } from './system.js';
import { BOTH_DIRECTIONS, searchInTurns } from './tautology.js';
import { trace, type Trace } from './trace.js';

/** Widths 1, 2, 3, … hold (`1`) or fail (`0`): the prefix once, and then the cycle for ever. Both are as short as they can be. */
export interface Holds {
  readonly prefix: string;
  readonly cycle: string;
}

/** The levels up to the first repeat, or the first `count` of them. */
function fullLevels(
  kernel: Kernel,
  system: System,
  directions: readonly Direction[],
  count: number,
): Pausable<Levels> {
  const depths: Map<Bdd, number>[] = [];
  return searchInTurns(kernel, system, directions, (direction): Levels => {
    const depthOf = (depths[direction] ??= new Map(
      kernel.levels(direction).map((level, depth) => [level, depth]),
    ));
    while (depthOf.size < count) {
      const level = kernel.addLevel(direction);
      const loopStart = depthOf.get(level);
      if (loopStart !== undefined) return { direction, levels: [...depthOf.keys()], loopStart };
      depthOf.set(level, depthOf.size);
      kernel.spend(1);
    }
    return { direction, levels: [...depthOf.keys()] };
  });
}

export function* searchFailureAt(
  kernel: Kernel,
  system: System,
  instance: number,
  directions = BOTH_DIRECTIONS,
): Pausable<Trace | undefined> {
  const search = yield* fullLevels(kernel, system, directions, instance);
  return kernel.fails(search.direction, levelAt(search, instance - 1))
    ? trace(kernel, search, instance - 1)
    : undefined;
}

export function shortest(prefix: string, cycle: string): Holds {
  const period = (cycle + cycle).indexOf(cycle, 1);
  const all = prefix + cycle;
  let start = prefix.length;
  while (start > 0 && all[start - 1] === all[start - 1 + period]) start--;
  return { prefix: all.slice(0, start), cycle: all.slice(start, start + period) };
}

export function holdingInstances(kernel: Kernel, system: System, directions = BOTH_DIRECTIONS): Holds {
  const { direction, levels, loopStart } = proceed(fullLevels(kernel, system, directions, Infinity));
  const pattern = levels.map((level) => (kernel.fails(direction, level) ? '0' : '1')).join('');
  return shortest(pattern.slice(0, loopStart), pattern.slice(loopStart));
}
