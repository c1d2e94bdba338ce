// The question that the searches work on: can the meta-variables, from their basis and by steps
// that meet a constraint, come to a failure?
import { and } from './apply';
import { BACKWARD, TRUE } from './constants';
import {
  backwardLevels,
  forwardLevels,
  inputs,
  IntVector,
  metaVariables,
  parameters,
  relation,
  searchRoots,
} from './memory';
import { entry, IS_META, literalOf } from './variables';

// Places in `searchRoots`. SEEN is followed by its twin for the forward direction.
export const FAILURE: i32 = 0;
export const CONSTRAINT: i32 = 1;
export const INPUT_CUBE: i32 = 2;
export const SEEN: i32 = 3;
const ROOT_COUNT: i32 = 5;

/** Parameters: every variable that the failure and the constraint depend on, at any instance, lowest first. */
export function setSystem(failure: i32, constraint: i32): void {
  searchRoots.zero(ROOT_COUNT);
  backwardLevels.length = 0;
  forwardLevels.length = 0;
  relation.length = 0;
  inputs.length = 0;
  metaVariables.length = 0;
  let cube = TRUE;
  for (let i = 0; i < parameters.length; i++) {
    const variable = parameters.get(i);
    if (entry(variable, IS_META) === 1) {
      metaVariables.push(variable);
    } else {
      inputs.push(variable);
      cube = and(literalOf(variable), cube, 0);
    }
  }
  searchRoots.set(FAILURE, and(failure, constraint, 0));
  searchRoots.set(CONSTRAINT, constraint);
  searchRoots.set(INPUT_CUBE, cube);
}

export function levelsOf(direction: i32): IntVector {
  return direction === BACKWARD ? backwardLevels : forwardLevels;
}
