// The twin of assembly/system.ts, which says how it works.
import { and } from './apply.js';
import { BACKWARD, TRUE } from './constants.js';
import type { IntVector, State } from './memory.js';
import { entry, IS_META, literalOf } from './variables.js';

export const FAILURE = 0;
export const CONSTRAINT = 1;
export const INPUT_CUBE = 2;
export const SEEN = 3;
const ROOT_COUNT = 5;

export function setSystem(k: State, failure: number, constraint: number): void {
  k.searchRoots.zero(ROOT_COUNT);
  k.backwardLevels.length = 0;
  k.forwardLevels.length = 0;
  k.relation.length = 0;
  k.inputs.length = 0;
  k.metaVariables.length = 0;
  let cube = TRUE;
  for (let i = 0; i < k.parameters.length; i++) {
    const variable = k.parameters.get(i);
    if (entry(k, variable, IS_META) === 1) {
      k.metaVariables.push(variable);
    } else {
      k.inputs.push(variable);
      cube = and(k, literalOf(k, variable), cube, 0);
    }
  }
  k.searchRoots.set(FAILURE, and(k, failure, constraint, 0));
  k.searchRoots.set(CONSTRAINT, constraint);
  k.searchRoots.set(INPUT_CUBE, cube);
}

export function levelsOf(k: State, direction: number): IntVector {
  return direction === BACKWARD ? k.backwardLevels : k.forwardLevels;
}
