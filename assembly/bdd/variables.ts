// A variable's height is its place in the order: the greater, the nearer the root. The host chooses
// heights, all different, so a new variable can go anywhere. Variable 0 belongs to the terminal.
import { heap } from '../platform/memory';
import { highOf, lowOf, variableOf } from '../platform/nodes';
import { Bdd, FALSE, TRUE, Variable } from './edges';
import { reserveFrames } from './frames';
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

export const heights = heap.vector();
const table = heap.vector();

export function resetVariables(): void {
  heights.push(-1);
  table.zero(COLUMNS);
}

/** The greater the height, the nearer the root. No two variables may share one. */
export function newVariable(height: i32): Variable {
  const variable = heights.length;
  reserveFrames(variable + 1);
  table.extend((variable + 1) * COLUMNS);
  heights.push(height);
  const literal = makeNode(variable, FALSE, TRUE);
  for (let i = 0; i < EDGE_COLUMNS; i++) setEntry(variable, i, literal);
  return variable;
}

export function entry(variable: Variable, columnIndex: i32): i32 {
  return table.get(variable * COLUMNS + columnIndex);
}

export function setEntry(variable: Variable, columnIndex: i32, value: i32): void {
  table.set(variable * COLUMNS + columnIndex, value);
}

export function literalOf(variable: Variable): Bdd {
  return entry(variable, LITERAL);
}

export function heightOfVariable(variable: Variable): i32 {
  return heights.get(variable);
}

export function heightOf(f: Bdd): i32 {
  return heights.get(variableOf(f));
}

export function higher(a: Variable, b: Variable): Variable {
  return heights.get(a) >= heights.get(b) ? a : b;
}

/** The cofactors of `f` by a variable that is not below its root. */
export function lowAt(f: Bdd, variable: Variable): Bdd {
  return variableOf(f) === variable ? lowOf(f) : f;
}

export function highAt(f: Bdd, variable: Variable): Bdd {
  return variableOf(f) === variable ? highOf(f) : f;
}
