// nodes.ts, for JavaScript.
import { nodes } from './memory';

export const NODE_WORDS: i32 = 4;

export function variableOf(f: i32): i32 {
  return nodes.data[(f & ~1) << 1];
}

export function lowOf(f: i32): i32 {
  return nodes.data[((f & ~1) << 1) | 1] ^ (f & 1);
}

export function highOf(f: i32): i32 {
  return nodes.data[((f & ~1) << 1) | 2] ^ (f & 1);
}

export function markOf(f: i32): i32 {
  return nodes.data[(f << 1) | 3];
}

export function setMark(f: i32, mark: i32): void {
  nodes.data[(f << 1) | 3] = mark;
}

export function setNode(f: i32, variable: i32, low: i32, high: i32): void {
  const { data } = nodes;
  const at = (f & ~1) << 1;
  data[at] = variable;
  data[at + 1] = low;
  data[at + 2] = high;
}
