// Reachability in the Comparison-Graph, a level at a time (section 9).
//
// Backward, level k stands for all the nodes at depth k: it is the complement of their conjunction,
// the values of the meta-variables that can fail k steps later. Forward, level k holds the values
// that occur k steps above the basis. A search keeps its levels, so it resumes after a spent turn.
import { or } from '../bdd/apply';
import { collectIfCrowded } from '../bdd/collect';
import { composeBy, substitute } from '../bdd/compose';
import { Bdd, BddList, FALSE, TRUE, Variable } from '../bdd/edges';
import { andExists } from '../bdd/quantify';
import { restrict } from '../bdd/restrict';
import { sizeOf } from '../bdd/traverse';
import { literalOf, UNPRIMED } from '../bdd/variables';
import { basisOf, stepOf } from './definitions';
import {
  BACKWARD,
  CONSTRAINT,
  Direction,
  FAILURE,
  forwardLevels,
  INPUT_CUBE,
  levelsOf,
  relation,
  searchRoots,
  SEEN,
} from './system';

/** Says that `primed` holds the next value of `variable` in the relation. */
export function prime(variable: Variable, primed: Variable): void {
  substitute(UNPRIMED, primed, literalOf(variable));
}

/**
 * Readies the forward direction, with `initial` as its level 0. The transition relation is the conjunction
 * of `parts`, and the cube of each holds the variables that no later part reads.
 */
export function setRelation(initial: Bdd, parts: BddList, cubes: BddList): void {
  relation.length = 0;
  for (let i = 0; i < parts.length; i++) {
    relation.push(parts.get(i));
    relation.push(cubes.get(i));
  }
  forwardLevels.length = 0;
  forwardLevels.push(initial);
}

function image(direction: Direction, level: Bdd): Bdd {
  if (direction === BACKWARD)
    return andExists(stepOf(level), searchRoots.get(CONSTRAINT), searchRoots.get(INPUT_CUBE));
  let product = level;
  for (let i = 0; i < relation.length; i += 2) {
    product = andExists(product, relation.get(i), relation.get(i + 1));
    collectIfCrowded(product);
  }
  return composeBy(UNPRIMED, product);
}

function nextLevel(direction: Direction): Bdd {
  const levels = levelsOf(direction);
  collectIfCrowded(FALSE);
  if (levels.length > 0) return image(direction, levels.last());
  return andExists(searchRoots.get(FAILURE), TRUE, searchRoots.get(INPUT_CUBE));
}

/** Whether level k holds a failure at instance k + 1. */
export function fails(direction: Direction, level: Bdd): bool {
  if (direction === BACKWARD) return basisOf(level) !== FALSE;
  return andExists(level, searchRoots.get(FAILURE), searchRoots.get(INPUT_CUBE)) !== FALSE;
}

/** Adds the next level in full, for questions about single instances. */
export function addLevel(direction: Direction): Bdd {
  const level = nextLevel(direction);
  levelsOf(direction).push(level);
  return level;
}

/**
 * Whether the system can fail.
 * Adds levels until the last one fails, or none brings anything new. What an earlier level holds
 * cannot be part of a least failure, so a level may drop it where that makes its diagram smaller.
 */
export function searchLevels(direction: Direction): bool {
  const levels = levelsOf(direction);
  if (levels.length === 0) addLevel(direction);
  while (!fails(direction, levels.last())) {
    const seen = or(searchRoots.get(SEEN + direction), levels.last());
    searchRoots.set(SEEN + direction, seen);
    const level = nextLevel(direction);
    if (or(seen, level) === seen) return false;
    const frontier = restrict(level, seen ^ 1);
    levels.push(sizeOf(frontier) < sizeOf(level) ? frontier : level);
  }
  return true;
}

/** After `searchLevels` has found no failure: a set of values that has the basis, no failure, and all that follows from it. */
export function invariantOf(direction: Direction): Bdd {
  return searchRoots.get(SEEN + direction) ^ (direction === BACKWARD ? 1 : 0);
}

/** Lets go of a search, so that its nodes can be collected. */
export function dropLevels(direction: Direction): void {
  levelsOf(direction).length = 0;
  searchRoots.set(SEEN + direction, FALSE);
  if (direction !== BACKWARD) relation.length = 0;
}
