// When the search starts again. A long one goes back and forth between two modes (Oh, 2015). The agile one restarts
// whenever its clauses get worse, which suits proofs. The stable one seldom does, and steers for the longest
// assignment that has had no conflict, which suits the search for a model.
import { heap } from '../platform/memory';
import { activities, mostActive } from './activity';
import { decisions, phases, trail } from './assignment';

/** All in conflicts. */
const FIRST_RESTART: i32 = 30;
const LEAST_RUN: i32 = 24;
const FIRST_MODE: i32 = 2000;
const STABLE_RUN: i32 = 512;

export let isStable: bool = false;
let conflicts: i32 = 0;
let nextRestart: i32 = 0;
let nextMode: i32 = 0;
let modes: i32 = 0;
/** The glue of the last few clauses, and of very many, each times 2^16. */
let recentGlue: i32 = 0;
let usualGlue: i32 = 0;
/** Knuth's pair for the Luby sequence 1, 1, 2, 1, 1, 2, 4, … */
let lubyCount: i32 = 0;
let luby: i32 = 0;
/** For each variable, its literal in the longest assignment, or 0. */
const targets = heap.vector();
let longest: i32 = 0;

export function startQuestion(): void {
  isStable = false;
  conflicts = 0;
  nextRestart = FIRST_RESTART;
  nextMode = FIRST_MODE;
  modes = 0;
  lubyCount = 1;
  luby = 1;
}

/** Before its decision is undone. */
export function noteConflict(glue: i32): void {
  conflicts++;
  const scaled = min(glue, 4096) << 16;
  recentGlue += ((scaled - recentGlue) / min(conflicts, 32)) | 0;
  usualGlue += ((scaled - usualGlue) / min(conflicts, 8192)) | 0;
  if (!isStable || decisions.last() <= longest) return;
  longest = decisions.last();
  targets.extend(phases.length);
  for (let at = 0; at < longest; at++) targets.set(trail.get(at) >> 1, trail.get(at));
}

export function literalToTry(variable: i32): i32 {
  const target = isStable && variable < targets.length ? targets.get(variable) : 0;
  return target !== 0 ? target : phases.get(variable);
}

export function isTimeToRestart(): bool {
  if (conflicts < nextRestart) return false;
  if (conflicts >= nextMode) {
    isStable = !isStable;
    nextMode = conflicts + FIRST_MODE * (1 + (++modes >> 1));
    targets.length = 0;
    longest = 0;
  } else if (isStable) {
    const isLast = (lubyCount & -lubyCount) === luby;
    if (isLast) lubyCount++;
    luby = isLast ? 1 : 2 * luby;
  } else if (recentGlue < usualGlue + (usualGlue >> 5)) return false;
  nextRestart = min(nextMode, conflicts + (isStable ? STABLE_RUN * luby : LEAST_RUN));
  return true;
}

/** A restart would only repeat the decisions that are more active than the next one (van der Tak, Ramos and Heule). */
export function depthToKeep(least: i32): i32 {
  const next = activities.get(mostActive());
  let depth = least;
  while (depth < decisions.length && activities.get(trail.get(decisions.get(depth)) >> 1) > next) depth++;
  return depth;
}
