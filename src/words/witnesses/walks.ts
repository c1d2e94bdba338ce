// Witnesses for several variables at once, by random walks that never get worse.
import type { Point } from './small-terms.js';

/** A small term, a number, or undefined for what the slot has where its variable is 0. */
export type Given = number | bigint | undefined;
/** What it gives to each slot. */
export type Witness = readonly Given[];

export const NUMBERS = [0n, 1n, -1n];

export interface Found {
  readonly found: Witness[];
  /** How many points none of them serves. */
  readonly open: number;
}

export interface Landscape {
  readonly points: readonly Point[];
  /** The small terms for each slot. */
  readonly terms: readonly (readonly number[])[];
  serves(witness: Witness, point: Point): boolean;
  /** The runs of the evaluator so far. */
  runs(): number;
  /** A random number. */
  below(bound: number): number;
}

/** The witness near `start` that fails on the fewest points. */
function climb(
  { points, terms, serves, runs, below }: Landscape,
  start: Witness,
  most: number,
  onlyNumbers: boolean,
): Witness {
  const pick = <Each>(some: readonly Each[]): Each => some[below(some.length)];
  /** The points that it fails on, or undefined if they are more than `allowed`. */
  function missesOf(witness: Witness, allowed: number): Point[] | undefined {
    const missed: Point[] = [];
    for (const each of points) if (!serves(witness, each) && missed.push(each) > allowed) return undefined;
    return missed;
  }
  let [best, missed] = [start, missesOf(start, Infinity) as Point[]];
  for (const end = runs() + most; missed.length > 0 && runs() < end;) {
    const changes = 1 + below(1 + below(2 * terms.length));
    const next = terms.map((some, i) =>
      below(terms.length) >= changes ? best[i] : onlyNumbers || below(6) === 0 ? pick(NUMBERS) : pick(some),
    );
    // Most are no better, which one run shows.
    if (!serves(next, pick(missed))) continue;
    const fewer = missesOf(next, missed.length);
    if (fewer) [best, missed] = [next, fewer];
  }
  // The likely value makes a term that the other side has too, so it stays where nothing speaks against it.
  for (const [i, given] of onlyNumbers ? [] : best.entries())
    if (given !== undefined && missesOf(best.with(i, undefined), missed.length))
      best = best.with(i, undefined);
  return best;
}

/** A witness from each start, for the points that those before it leave. */
function walksFrom(
  landscape: Landscape,
  starts: readonly Witness[],
  runs: number,
  onlyNumbers: boolean,
): Found {
  const found: Witness[] = [];
  let { points } = landscape;
  for (const start of starts) {
    const witness = climb({ ...landscape, points }, start, runs / 2 ** (found.length + 1), onlyNumbers);
    const left = points.filter((point) => !landscape.serves(witness, point));
    if (left.length < points.length) found.push(witness);
    if ((points = left).length === 0) break;
  }
  return { found, open: points.length };
}

/** Numbers come first. They are the easiest to prove with, and serve where an LLVM source can give whatever its target does. */
export function byWalks(landscape: Landscape, before: readonly Witness[], runs: number): Found {
  const zeros = landscape.terms.map(() => 0n);
  const numbers = walksFrom(landscape, [zeros, zeros], runs / 2, true);
  return numbers.open === 0 ? numbers : walksFrom(landscape, [...before, []], runs, false);
}
