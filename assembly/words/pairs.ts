// Claim after claim that two expressions are equal, from their text to whether they cancel.
import { limitShare, work } from '../bdd/budget';
import { FALSE } from '../bdd/edges';
import { heap, IntVector } from '../platform/memory';
import { parseWhole } from '../text/parse';
import { countTerms } from '../text/terms';
import { digitsOfDifference, nextClaim, normaliseTerms } from './normal-form';

/** Where pair after pair does not cancel, ever more are left untried, up to this many in a row. */
const MOST_UNTRIED: i32 = 32;

/** By turns, how many pairs cancelled and how many are left to the host. */
const runs = heap.vector();

function cancels(sides: IntVector, at: i32, mostNesting: i32): bool {
  const left = parseWhole(sides.get(at), sides.get(at + 1), mostNesting);
  const right = left < 0 ? left : parseWhole(sides.get(at + 2), sides.get(at + 3), mostNesting);
  if (right < 0 || normaliseTerms() < countTerms()) return false;
  const digits = digitsOfDifference(left, right);
  return digits.length === 1 && digits.get(0) === FALSE;
}

/**
 * `sides` has four offsets of the text for each pair. The kernel must be fresh from a reset. It gives each pair
 * `steps`, and starts none after that many in all.
 */
export function settlePairs(sides: IntVector, mostNesting: i32, steps: f64): void {
  let misses = 0;
  for (let at = 0; at < sides.length && work() < steps; at += 4 * runs.last()) {
    // The pair in hand counts as left, in case the kernel gives up on it.
    runs.extend(runs.length + 2);
    runs.set(runs.length - 1, 1);
    for (; ; at += 4, misses = 0) {
      if (at === sides.length || work() >= steps) {
        runs.set(runs.length - 1, 0);
        return;
      }
      nextClaim();
      limitShare(steps);
      if (!cancels(sides, at, mostNesting)) break;
      runs.set(runs.length - 2, runs.get(runs.length - 2) + 1);
    }
    misses++;
    runs.set(runs.length - 1, min(max(1, misses - 3), min(MOST_UNTRIED, (sides.length - at) >> 2)));
  }
}

/** What `settlePairs` has found, even if it gave up. */
export function settledRuns(): IntVector {
  return runs;
}
