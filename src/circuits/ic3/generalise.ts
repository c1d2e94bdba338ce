// From a cube that a frame cannot reach to as great a one as can be found, by dropping its literals one by one.
import type { Cube, Frames } from './frames.js';

/** The rest stay once so many in a row could not be dropped. */
const MOST_KEPT = 4;

/** Adds a lemma for a cube that the frame below `level` cannot reach, as high as it holds. It gives that frame. */
export function learn(frames: Frames, unreached: Cube, level: number): number {
  // The last go first. A lemma of the frame below that covers the cube is likely to hold here too, so its literals lead.
  const parent = new Set(level > 1 ? frames.cover(unreached, level - 1, level - 1)?.lemma.cube : []);
  let cube: Cube = frames.sorted(unreached).sort((a, b) => Number(parent.has(b)) - Number(parent.has(a)));
  let kept = 0;
  frames.focusOn(cube);
  for (const literal of [...cube].reverse()) {
    const rest = cube.filter((each) => each !== literal);
    if (rest.length === cube.length || frames.hasReset(rest)) continue;
    const wider = frames.unreached(rest, level - 1);
    if (wider) frames.focusOn((cube = wider));
    if ((kept = wider ? 0 : kept + 1) === MOST_KEPT) break;
  }
  for (let wider; level < frames.top && (wider = frames.unreached(cube, level)); level++) cube = wider;
  frames.bump(cube);
  frames.addLemma(cube, level);
  return level;
}
