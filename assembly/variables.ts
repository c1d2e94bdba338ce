// A variable's height is its place in the order: the greater, the nearer the root. The host chooses
// heights, all different, so a new variable can go anywhere. Variable 0 belongs to the terminal.
import { FALSE, TRUE } from './constants';
import { heights, stack, variables } from './memory';
import { highOf, lowOf, variableOf } from './nodes';
import { makeNode } from './unique-table';

// The columns of the table of variables. The first EDGE_COLUMNS hold edges, and all but LITERAL of
// those are substitutions, in which a variable stands for itself until it is given something else.
export const LITERAL: i32 = 0;
export const BASIS: i32 = 1;
export const STEP: i32 = 2;
export const UNPRIMED: i32 = 3;
export const GIVEN: i32 = 4;
export const STATE: i32 = 5;
export const EDGE_COLUMNS: i32 = 6;
export const IS_META: i32 = 6;
export const NOTE: i32 = 7;
const COLUMNS: i32 = 8;

/** Words in a frame of the explicit stack. */
export const FRAME: i32 = 8;
/** An operation descends once for each variable, and calls others at most this many deep. */
const NESTING: i32 = 3;

export function resetVariables(): void {
  heights.push(-1);
  variables.zero(COLUMNS);
}

export function newVariable(height: i32): i32 {
  const variable = heights.length;
  stack.extend((variable + 1) * FRAME * NESTING);
  variables.extend((variable + 1) * COLUMNS);
  heights.push(height);
  const literal = makeNode(variable, FALSE, TRUE);
  for (let i = 0; i < EDGE_COLUMNS; i++) setEntry(variable, i, literal);
  return variable;
}

export function entry(variable: i32, columnIndex: i32): i32 {
  return variables.get(variable * COLUMNS + columnIndex);
}

export function setEntry(variable: i32, columnIndex: i32, value: i32): void {
  variables.set(variable * COLUMNS + columnIndex, value);
}

export function literalOf(variable: i32): i32 {
  return entry(variable, LITERAL);
}

export function heightOfVariable(variable: i32): i32 {
  return heights.get(variable);
}

export function heightOf(f: i32): i32 {
  return heights.get(variableOf(f));
}

export function higher(a: i32, b: i32): i32 {
  return heights.get(a) >= heights.get(b) ? a : b;
}

/** The cofactors of `f` by a variable that is not below its root. */
export function lowAt(f: i32, variable: i32): i32 {
  return variableOf(f) === variable ? lowOf(f) : f;
}

export function highAt(f: i32, variable: i32): i32 {
  return variableOf(f) === variable ? highOf(f) : f;
}
