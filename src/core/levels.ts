import type { Bdd, Direction } from '../kernel/kernel.js';

/** The levels of a search, from level 0. Past the last one they go on from `loopStart`, where there is one. */
export interface Levels {
  readonly direction: Direction;
  readonly levels: readonly Bdd[];
  readonly loopStart?: number;
}

export function levelAt({ levels, loopStart = 0 }: Levels, depth: number): Bdd {
  return depth < levels.length
    ? levels[depth]
    : levels[loopStart + ((depth - loopStart) % (levels.length - loopStart))];
}
