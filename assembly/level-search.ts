// Reachability in the Comparison-Graph, a level at a time (section 9).
//
// Backward, level k stands for all the nodes at depth k: it is the complement of their conjunction,
// the values of the meta-variables that can fail k steps later. Forward, level k holds the values
// that occur k steps above the basis. A search keeps its levels, so it resumes after a spent turn.
import { or } from './apply';
import { collectIfCrowded } from './collect';
import { basisOf, compose, stepOf, substitute } from './compose';
import { BACKWARD, FALSE, TRUE } from './constants';
import { forwardLevels, parameters, relation, results, searchRoots } from './memory';
import { andExists } from './quantify';
import { restrict } from './restrict';
import { CONSTRAINT, FAILURE, INPUT_CUBE, levelsOf, SEEN } from './system';
import { sizeOf } from './traverse';
import { literalOf, UNPRIMED } from './variables';

/** Says that `primed` holds the next value of `variable` in the relation. */
export function prime(variable: i32, primed: i32): void {
  substitute(UNPRIMED, primed, literalOf(variable));
}

/** Parameters: the parts of the transition relation, each followed by the cube of the variables that no later part reads. */
export function setRelation(initial: i32): void {
  relation.length = 0;
  for (let i = 0; i < parameters.length; i++) relation.push(parameters.get(i));
  forwardLevels.length = 0;
  forwardLevels.push(initial);
}

function image(direction: i32, level: i32): i32 {
  if (direction === BACKWARD)
    return andExists(stepOf(level), searchRoots.get(CONSTRAINT), searchRoots.get(INPUT_CUBE));
  let product = level;
  for (let i = 0; i < relation.length; i += 2) {
    product = andExists(product, relation.get(i), relation.get(i + 1));
    collectIfCrowded(product);
  }
  return compose(UNPRIMED, product);
}

function nextLevel(direction: i32): i32 {
  const levels = levelsOf(direction);
  collectIfCrowded(FALSE);
  if (levels.length > 0) return image(direction, levels.last());
  return andExists(searchRoots.get(FAILURE), TRUE, searchRoots.get(INPUT_CUBE));
}

/** Whether level k holds a failure at instance k + 1. */
export function fails(direction: i32, level: i32): bool {
  if (direction === BACKWARD) return basisOf(level) !== FALSE;
  return andExists(level, searchRoots.get(FAILURE), searchRoots.get(INPUT_CUBE)) !== FALSE;
}

/** Adds the next level in full, for questions about single instances. */
export function addLevel(direction: i32): i32 {
  const level = nextLevel(direction);
  levelsOf(direction).push(level);
  return level;
}

/**
 * Adds levels until the last one fails, or none brings anything new. What an earlier level holds
 * cannot be part of a least failure, so a level may drop it where that makes its diagram smaller.
 */
export function searchLevels(direction: i32): bool {
  const levels = levelsOf(direction);
  if (levels.length === 0) addLevel(direction);
  while (!fails(direction, levels.last())) {
    const seen = or(searchRoots.get(SEEN + direction), levels.last(), 0);
    searchRoots.set(SEEN + direction, seen);
    const level = nextLevel(direction);
    if (or(seen, level, 0) === seen) return false;
    const frontier = restrict(level, seen ^ 1);
    levels.push(sizeOf(frontier) < sizeOf(level) ? frontier : level);
  }
  return true;
}

export function listLevels(direction: i32): void {
  const levels = levelsOf(direction);
  results.length = 0;
  for (let i = 0; i < levels.length; i++) results.push(levels.get(i));
}

/** Lets go of a search, so that its nodes can be collected. */
export function dropLevels(direction: i32): void {
  levelsOf(direction).length = 0;
  searchRoots.set(SEEN + direction, FALSE);
  if (direction !== BACKWARD) relation.length = 0;
}
