// The twin of assembly/trace.ts, which says how it works.
import { and } from './apply.js';
import { spend } from './budget.js';
import { basisOf, compose, give, substitute, wipeGiven } from './compose.js';
import { BACKWARD, TRUE } from './constants.js';
import type { State } from './memory.js';
import { highOf, lowOf, variableOf } from './nodes.js';
import { CONSTRAINT, FAILURE } from './system.js';
import { freshMark, markFrom, pick } from './traverse.js';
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
} from './variables.js';

function choose(k: State, f: number): void {
  spend(k, k.metaVariables.length + k.inputs.length);
  for (let i = 0; i < k.inputs.length; i++) setEntry(k, k.inputs.get(i), NOTE, 0);
  for (let i = 0; i < k.metaVariables.length; i++) {
    const variable = k.metaVariables.get(i);
    setEntry(k, variable, NOTE, entry(k, variable, STATE) === TRUE ? 1 : 0);
  }
  pick(k, f);
  for (let i = 0; i < k.reached.length; i++) {
    const variable = k.reached.get(i);
    setEntry(k, variable, NOTE, 1);
    if (entry(k, variable, IS_META) === 0) k.results.push(variable);
  }
  k.results.push(0);
}

function chosenValue(k: State, f: number): number {
  while (f > TRUE) f = entry(k, variableOf(k, f), NOTE) === 1 ? highOf(k, f) : lowOf(k, f);
  return f;
}

function adopt(k: State, definitions: number): void {
  for (let i = 0; i < k.metaVariables.length; i++) {
    const variable = k.metaVariables.get(i);
    substitute(k, STATE, variable, chosenValue(k, entry(k, variable, definitions)));
  }
}

function forgetState(k: State): void {
  for (let i = 0; i < k.metaVariables.length; i++) {
    substitute(k, STATE, k.metaVariables.get(i), literalOf(k, k.metaVariables.get(i)));
  }
}

export function startTrace(k: State, direction: number, level: number): void {
  k.results.length = 0;
  forgetState(k);
  choose(k, direction === BACKWARD ? basisOf(k, level) : and(k, level, k.searchRoots.get(FAILURE), 0));
  adopt(k, direction === BACKWARD ? BASIS : LITERAL);
}

function stepInto(k: State, level: number): void {
  wipeGiven(k);
  k.reached.length = 0;
  markFrom(k, level, freshMark(k), true);
  for (let i = 0; i < k.reached.length; i++) {
    const variable = variableOf(k, k.reached.get(i));
    if (entry(k, variable, GIVEN) === literalOf(k, variable))
      give(k, variable, compose(k, STATE, entry(k, variable, STEP)));
  }
  choose(k, and(k, compose(k, GIVEN, level), compose(k, STATE, k.searchRoots.get(CONSTRAINT)), 0));
  adopt(k, STEP);
}

function stepBackInto(k: State, level: number): void {
  let origins = and(k, level, k.searchRoots.get(CONSTRAINT), 0);
  for (let i = 0; i < k.metaVariables.length; i++) {
    const variable = k.metaVariables.get(i);
    origins = and(k, origins, entry(k, variable, STEP) ^ entry(k, variable, STATE) ^ 1, 0);
  }
  forgetState(k);
  choose(k, origins);
  adopt(k, LITERAL);
}

export function extendTrace(k: State, direction: number): void {
  k.results.length = 0;
  for (let i = 0; i < k.parameters.length; i++) {
    if (direction === BACKWARD) stepInto(k, k.parameters.get(i));
    else stepBackInto(k, k.parameters.get(i));
  }
}

export function finishTrace(k: State): void {
  k.results.length = 0;
  choose(k, compose(k, STATE, k.searchRoots.get(FAILURE)));
}

export function listState(k: State): void {
  k.results.length = 0;
  for (let i = 0; i < k.metaVariables.length; i++) {
    if (entry(k, k.metaVariables.get(i), STATE) === TRUE) k.results.push(k.metaVariables.get(i));
  }
}
