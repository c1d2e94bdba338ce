// The question that the searches work on: can the meta-variables, from their basis and by steps
// that meet a constraint, come to a failure?
import { and } from '../bdd/apply';
import { spare } from '../bdd/collect';
import { Bdd, BddList, TRUE, VariableList } from '../bdd/edges';
import { entry, IS_META, literalOf } from '../bdd/variables';
import { heap } from '../platform/memory';

/** From the claim down to the basis, as in the paper, or from the basis up. */
export type Direction = i32;
export const BACKWARD: Direction = 0;

// Places in `searchRoots`. SEEN is followed by its like for the forward direction.
export const FAILURE: i32 = 0;
export const CONSTRAINT: i32 = 1;
export const INPUT_CUBE: i32 = 2;
export const SEEN: i32 = 3;
const ROOT_COUNT: i32 = 5;

export const inputs = heap.vector();
export const metaVariables = heap.vector();
export const searchRoots = heap.vector();
export const backwardLevels = heap.vector();
export const forwardLevels = heap.vector();
/** For the forward search: each part of the transition relation, and then its cube. */
export const relation = heap.vector();
spare(searchRoots);
spare(backwardLevels);
spare(forwardLevels);
spare(relation);

/** Poses the question for the searches. `variables` are all that it depends on, at any instance, lowest first. */
export function setSystem(failure: Bdd, constraint: Bdd, variables: VariableList): void {
  searchRoots.zero(ROOT_COUNT);
  backwardLevels.length = 0;
  forwardLevels.length = 0;
  relation.length = 0;
  inputs.length = 0;
  metaVariables.length = 0;
  let cube = TRUE;
  for (let i = 0; i < variables.length; i++) {
    const variable = variables.get(i);
    if (entry(variable, IS_META) === 1) {
      metaVariables.push(variable);
    } else {
      inputs.push(variable);
      cube = and(literalOf(variable), cube);
    }
  }
  searchRoots.set(FAILURE, and(failure, constraint));
  searchRoots.set(CONSTRAINT, constraint);
  searchRoots.set(INPUT_CUBE, cube);
}

export function countLevels(direction: Direction): i32 {
  return levelsOf(direction).length;
}

export function levelsOf(direction: Direction): BddList {
  return direction === BACKWARD ? backwardLevels : forwardLevels;
}
