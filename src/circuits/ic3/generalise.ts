// From a cube that a frame cannot reach to as great a one as can be found, by dropping its literals one by one.
import type { Cube, Frames } from './frames.js';

/** So many states in a row that stand in the way of a drop are themselves blocked (Hassan, Bradley and Somenzi). */
const MOST_OBSTACLES = 3;
const MOST_FAILS = 1000;

/** A cube around `start` that the frame below `level` cannot reach, and that has all of `kept`. */
function widened(
  frames: Frames,
  start: Cube,
  level: number,
  kept: ReadonlySet<number>,
  obstacles: number,
): Cube | undefined {
  for (let [cube, left] = [start, obstacles]; !frames.hasReset(cube);) {
    const unreached = frames.unreached(cube, level - 1);
    if (unreached) return unreached;
    const joined = frames.holding(cube);
    if (left > 0 && level > 1) {
      const obstacle = frames.causeOf(cube).cube;
      frames.focusOn(obstacle);
      const blocked = frames.hasReset(obstacle) ? undefined : frames.unreached(obstacle, level - 2);
      if (blocked) learn(frames, blocked, level - 1, 0);
      frames.focusOn(cube);
      left--;
      if (blocked) continue;
    }
    // Whatever cube does it must have the state that stepped into this one.
    if (cube.some((literal) => kept.has(literal) && !joined.includes(literal))) return undefined;
    [cube, left] = [joined, obstacles];
  }
  return undefined;
}

/** Adds a lemma for a cube that the frame below `level` cannot reach, as high as it holds. It gives that frame. */
export function learn(frames: Frames, unreached: Cube, level: number, obstacles = MOST_OBSTACLES): number {
  let cube: Cube = frames.sorted(unreached);
  const kept = new Set<number>();
  // A lemma of the frame below that covers the cube is likely to hold here too, so its literals go last.
  const parent = level > 1 ? frames.cover(cube, level - 1, level - 1)?.lemma.cube : undefined;
  if (parent) cube = [...cube.filter((l) => parent.includes(l)), ...cube.filter((l) => !parent.includes(l))];
  frames.focusOn(cube);
  let fails = 0;
  for (const literal of [...cube].reverse()) {
    if (!cube.includes(literal)) continue;
    const wider = widened(
      frames,
      cube.filter((each) => each !== literal),
      level,
      kept,
      obstacles,
    );
    if (wider) {
      frames.focusOn((cube = wider));
      fails = 0;
    } else {
      kept.add(literal);
      if (++fails >= MOST_FAILS) break;
    }
  }
  for (let wider; level < frames.top && (wider = frames.unreached(cube, level)); level++) cube = wider;
  frames.bump(cube);
  frames.addLemma(cube, level);
  return level;
}
