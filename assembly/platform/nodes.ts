// A node is four words: variable, low edge, high edge, and a mark for traversals.
// The low edge is never complemented, so an edge's last bit is its value when every variable is 0.
import { NODES_START } from './memory';

export const NODE_WORDS: i32 = 4;

function address(f: i32): usize {
  return ((f & ~1) as usize) << 3;
}

export function variableOf(f: i32): i32 {
  return load<i32>(address(f), NODES_START);
}

export function lowOf(f: i32): i32 {
  return load<i32>(address(f), NODES_START + 4) ^ (f & 1);
}

export function highOf(f: i32): i32 {
  return load<i32>(address(f), NODES_START + 8) ^ (f & 1);
}

export function markOf(f: i32): i32 {
  return load<i32>(address(f), NODES_START + 12);
}

export function setMark(f: i32, mark: i32): void {
  store<i32>(address(f), mark, NODES_START + 12);
}

export function setNode(f: i32, variable: i32, low: i32, high: i32): void {
  const at = address(f);
  store<i32>(at, variable, NODES_START);
  store<i32>(at, low, NODES_START + 4);
  store<i32>(at, high, NODES_START + 8);
}
