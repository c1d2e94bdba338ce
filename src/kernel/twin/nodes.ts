// The twin of assembly/nodes.ts, which says how it works.
import type { State } from './memory.js';

export const NODE_WORDS = 4;

export function variableOf(k: State, f: number): number {
  return k.nodes.data[(f & ~1) << 1];
}

export function lowOf(k: State, f: number): number {
  return k.nodes.data[((f & ~1) << 1) | 1] ^ (f & 1);
}

export function highOf(k: State, f: number): number {
  return k.nodes.data[((f & ~1) << 1) | 2] ^ (f & 1);
}

export function markOf(k: State, f: number): number {
  return k.nodes.data[(f << 1) | 3];
}

export function setMark(k: State, f: number, mark: number): void {
  k.nodes.data[(f << 1) | 3] = mark;
}

export function setNode(k: State, f: number, variable: number, low: number, high: number): void {
  const { data } = k.nodes;
  const at = (f & ~1) << 1;
  data[at] = variable;
  data[at + 1] = low;
  data[at + 2] = high;
}
