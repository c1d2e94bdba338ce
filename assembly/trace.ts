// The inputs along a failing path (the counter-example facility of Theorem 2). One concrete state,
// held in the STATE column, is moved from level to level. Each move appends to the results the
// variables that it set to 1, and then a 0.
import { and } from './apply';
import { spend } from './budget';
import { basisOf, compose, give, substitute, wipeGiven } from './compose';
import { BACKWARD, TRUE } from './constants';
import { inputs, metaVariables, parameters, reached, results, searchRoots } from './memory';
import { highOf, lowOf, variableOf } from './nodes';
import { CONSTRAINT, FAILURE } from './system';
import { freshMark, markFrom, pick } from './traverse';
import { BASIS, entry, GIVEN, IS_META, LITERAL, literalOf, NOTE, setEntry, STATE, STEP } from './variables';

/** Picks an assignment that satisfies `f` into the NOTE column. Variables that `f` leaves open keep the state's value, or are 0. */
function choose(f: i32): void {
  spend(metaVariables.length + inputs.length);
  for (let i = 0; i < inputs.length; i++) setEntry(inputs.get(i), NOTE, 0);
  for (let i = 0; i < metaVariables.length; i++) {
    const variable = metaVariables.get(i);
    setEntry(variable, NOTE, entry(variable, STATE) === TRUE ? 1 : 0);
  }
  pick(f);
  for (let i = 0; i < reached.length; i++) {
    const variable = reached.get(i);
    setEntry(variable, NOTE, 1);
    if (entry(variable, IS_META) === 0) results.push(variable);
  }
  results.push(0);
}

function chosenValue(f: i32): i32 {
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
export function startTrace(direction: i32, level: i32): void {
  results.length = 0;
  forgetState();
  choose(direction === BACKWARD ? basisOf(level) : and(level, searchRoots.get(FAILURE), 0));
  adopt(direction === BACKWARD ? BASIS : LITERAL);
}

function stepInto(level: i32): void {
  wipeGiven();
  reached.length = 0;
  markFrom(level, freshMark(), true);
  for (let i = 0; i < reached.length; i++) {
    const variable = variableOf(reached.get(i));
    if (entry(variable, GIVEN) === literalOf(variable)) give(variable, compose(STATE, entry(variable, STEP)));
  }
  choose(and(compose(GIVEN, level), compose(STATE, searchRoots.get(CONSTRAINT)), 0));
  adopt(STEP);
}

function stepBackInto(level: i32): void {
  let origins = and(level, searchRoots.get(CONSTRAINT), 0);
  for (let i = 0; i < metaVariables.length; i++) {
    const variable = metaVariables.get(i);
    origins = and(origins, entry(variable, STEP) ^ entry(variable, STATE) ^ 1, 0);
  }
  forgetState();
  choose(origins);
  adopt(LITERAL);
}

/** Parameters: the levels to pass through, each one step nearer to level 0 than the one before. */
export function extendTrace(direction: i32): void {
  results.length = 0;
  for (let i = 0; i < parameters.length; i++) {
    if (direction === BACKWARD) stepInto(parameters.get(i));
    else stepBackInto(parameters.get(i));
  }
}

/** The last move of a backward trace: from level 0 to the failure itself. */
export function finishTrace(): void {
  results.length = 0;
  choose(compose(STATE, searchRoots.get(FAILURE)));
}

/** Results: the meta-variables that are 1 in the state. */
export function listState(): void {
  results.length = 0;
  for (let i = 0; i < metaVariables.length; i++) {
    if (entry(metaVariables.get(i), STATE) === TRUE) results.push(metaVariables.get(i));
  }
}
