// The inputs along a failing path (the counter-example facility of Theorem 2). One concrete state,
// held in the STATE column, is moved from level to level. It goes from the deepest to level 0, and
// each move gives the inputs that it set to 1.
import { and } from '../bdd/apply';
import { spend } from '../bdd/budget';
import { composeBy, give, substitute, wipeGiven } from '../bdd/compose';
import { Bdd, BddList, NONE, TRUE, VariableList, VariableRows } from '../bdd/edges';
import { nodesOf, pick } from '../bdd/traverse';
import {
  BASIS,
  entry,
  GIVEN,
  IS_META,
  LITERAL,
  literalOf,
  NOTE,
  setEntry,
  STATE,
  STEP,
} from '../bdd/variables';
import { heap } from '../platform/memory';
import { highOf, lowOf, variableOf } from '../platform/nodes';
import { basisOf } from './definitions';
import { BACKWARD, CONSTRAINT, Direction, FAILURE, inputs, metaVariables, searchRoots } from './system';

const results = heap.vector();

/** Picks an assignment that satisfies `f` into the NOTE column. Variables that `f` leaves open keep the state's value, or are 0. */
function choose(f: Bdd): void {
  spend(metaVariables.length + inputs.length);
  for (let i = 0; i < inputs.length; i++) setEntry(inputs.get(i), NOTE, 0);
  for (let i = 0; i < metaVariables.length; i++) {
    const variable = metaVariables.get(i);
    setEntry(variable, NOTE, entry(variable, STATE) === TRUE ? 1 : 0);
  }
  const ones = pick(f);
  for (let i = 0; i < ones.length; i++) {
    const variable = ones.get(i);
    setEntry(variable, NOTE, 1);
    if (entry(variable, IS_META) === 0) results.push(variable);
  }
}

function chosenValue(f: Bdd): Bdd {
  while (f > TRUE) f = entry(variableOf(f), NOTE) === 1 ? highOf(f) : lowOf(f);
  return f;
}

/** The state becomes the value of a column of definitions under the chosen assignment. */
function adopt(definitions: i32): void {
  for (let i = 0; i < metaVariables.length; i++) {
    const variable = metaVariables.get(i);
    substitute(STATE, variable, chosenValue(entry(variable, definitions)));
  }
}

function forgetState(): void {
  for (let i = 0; i < metaVariables.length; i++) {
    substitute(STATE, metaVariables.get(i), literalOf(metaVariables.get(i)));
  }
}

/** Starts at the deepest level of a search: backward at the basis, forward at the failure. */
export function startTrace(direction: Direction, level: Bdd): VariableList {
  results.length = 0;
  forgetState();
  choose(direction === BACKWARD ? basisOf(level) : and(level, searchRoots.get(FAILURE)));
  adopt(direction === BACKWARD ? BASIS : LITERAL);
  return results;
}

function stepInto(level: Bdd): void {
  wipeGiven();
  const reached = nodesOf(level);
  for (let i = 0; i < reached.length; i++) {
    const variable = variableOf(reached.get(i));
    if (entry(variable, GIVEN) === literalOf(variable))
      give(variable, composeBy(STATE, entry(variable, STEP)));
  }
  choose(and(composeBy(GIVEN, level), composeBy(STATE, searchRoots.get(CONSTRAINT))));
  adopt(STEP);
}

function stepBackInto(level: Bdd): void {
  let origins = and(level, searchRoots.get(CONSTRAINT));
  for (let i = 0; i < metaVariables.length; i++) {
    const variable = metaVariables.get(i);
    origins = and(origins, entry(variable, STEP) ^ entry(variable, STATE) ^ 1);
  }
  forgetState();
  choose(origins);
  adopt(LITERAL);
}

/** A move into each of `levels`, each one step nearer to level 0 than the one before. */
export function extendTrace(direction: Direction, levels: BddList): VariableRows {
  results.length = 0;
  for (let i = 0; i < levels.length; i++) {
    if (direction === BACKWARD) stepInto(levels.get(i));
    else stepBackInto(levels.get(i));
    results.push(NONE);
  }
  return results;
}

/** The last move of a backward trace: from level 0 to the failure itself. */
export function finishTrace(): VariableList {
  results.length = 0;
  choose(composeBy(STATE, searchRoots.get(FAILURE)));
  return results;
}

/** The meta-variables that are 1 in the trace's state. */
export function traceState(): VariableList {
  results.length = 0;
  for (let i = 0; i < metaVariables.length; i++) {
    if (entry(metaVariables.get(i), STATE) === TRUE) results.push(metaVariables.get(i));
  }
  return results;
}
