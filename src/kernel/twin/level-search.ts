// The twin of assembly/level-search.ts, which says how it works.
import { or } from './apply.js';
import { collectIfCrowded } from './collect.js';
import { basisOf, compose, stepOf, substitute } from './compose.js';
import { BACKWARD, FALSE, TRUE } from './constants.js';
import type { State } from './memory.js';
import { andExists } from './quantify.js';
import { restrict } from './restrict.js';
import { CONSTRAINT, FAILURE, INPUT_CUBE, levelsOf, SEEN } from './system.js';
import { sizeOf } from './traverse.js';
import { literalOf, UNPRIMED } from './variables.js';

export function prime(k: State, variable: number, primed: number): void {
  substitute(k, UNPRIMED, primed, literalOf(k, variable));
}

export function setRelation(k: State, initial: number): void {
  k.relation.length = 0;
  for (let i = 0; i < k.parameters.length; i++) k.relation.push(k.parameters.get(i));
  k.forwardLevels.length = 0;
  k.forwardLevels.push(initial);
}

function image(k: State, direction: number, level: number): number {
  if (direction === BACKWARD)
    return andExists(k, stepOf(k, level), k.searchRoots.get(CONSTRAINT), k.searchRoots.get(INPUT_CUBE));
  let product = level;
  for (let i = 0; i < k.relation.length; i += 2) {
    product = andExists(k, product, k.relation.get(i), k.relation.get(i + 1));
    collectIfCrowded(k, product);
  }
  return compose(k, UNPRIMED, product);
}

function nextLevel(k: State, direction: number): number {
  const levels = levelsOf(k, direction);
  collectIfCrowded(k, FALSE);
  if (levels.length > 0) return image(k, direction, levels.last());
  return andExists(k, k.searchRoots.get(FAILURE), TRUE, k.searchRoots.get(INPUT_CUBE));
}

export function fails(k: State, direction: number, level: number): boolean {
  if (direction === BACKWARD) return basisOf(k, level) !== FALSE;
  return andExists(k, level, k.searchRoots.get(FAILURE), k.searchRoots.get(INPUT_CUBE)) !== FALSE;
}

export function addLevel(k: State, direction: number): number {
  const level = nextLevel(k, direction);
  levelsOf(k, direction).push(level);
  return level;
}

export function searchLevels(k: State, direction: number): boolean {
  const levels = levelsOf(k, direction);
  if (levels.length === 0) addLevel(k, direction);
  while (!fails(k, direction, levels.last())) {
    const seen = or(k, k.searchRoots.get(SEEN + direction), levels.last(), 0);
    k.searchRoots.set(SEEN + direction, seen);
    const level = nextLevel(k, direction);
    if (or(k, seen, level, 0) === seen) return false;
    const frontier = restrict(k, level, seen ^ 1);
    levels.push(sizeOf(k, frontier) < sizeOf(k, level) ? frontier : level);
  }
  return true;
}

export function listLevels(k: State, direction: number): void {
  const levels = levelsOf(k, direction);
  k.results.length = 0;
  for (let i = 0; i < levels.length; i++) k.results.push(levels.get(i));
}

export function dropLevels(k: State, direction: number): void {
  levelsOf(k, direction).length = 0;
  k.searchRoots.set(SEEN + direction, FALSE);
  if (direction !== BACKWARD) k.relation.length = 0;
}
