// The twin of assembly/variables.ts, which says how it works.
import { FALSE, TRUE } from './constants.js';
import type { State } from './memory.js';
import { highOf, lowOf, variableOf } from './nodes.js';
import { makeNode } from './unique-table.js';

export const LITERAL = 0;
export const BASIS = 1;
export const STEP = 2;
export const UNPRIMED = 3;
export const GIVEN = 4;
export const STATE = 5;
export const EDGE_COLUMNS = 6;
export const IS_META = 6;
export const NOTE = 7;
const COLUMNS = 8;

export const FRAME = 8;
const NESTING = 3;

export function resetVariables(k: State): void {
  k.heights.push(-1);
  k.variables.zero(COLUMNS);
}

export function newVariable(k: State, height: number): number {
  const variable = k.heights.length;
  k.stack.extend((variable + 1) * FRAME * NESTING);
  k.variables.extend((variable + 1) * COLUMNS);
  k.heights.push(height);
  const literal = makeNode(k, variable, FALSE, TRUE);
  for (let i = 0; i < EDGE_COLUMNS; i++) setEntry(k, variable, i, literal);
  return variable;
}

export function entry(k: State, variable: number, columnIndex: number): number {
  return k.variables.get(variable * COLUMNS + columnIndex);
}

export function setEntry(k: State, variable: number, columnIndex: number, value: number): void {
  k.variables.set(variable * COLUMNS + columnIndex, value);
}

export function literalOf(k: State, variable: number): number {
  return entry(k, variable, LITERAL);
}

export function heightOfVariable(k: State, variable: number): number {
  return k.heights.get(variable);
}

export function heightOf(k: State, f: number): number {
  return k.heights.get(variableOf(k, f));
}

export function higher(k: State, a: number, b: number): number {
  return k.heights.get(a) >= k.heights.get(b) ? a : b;
}

export function lowAt(k: State, f: number, variable: number): number {
  return variableOf(k, f) === variable ? lowOf(k, f) : f;
}

export function highAt(k: State, f: number, variable: number): number {
  return variableOf(k, f) === variable ? highOf(k, f) : f;
}
