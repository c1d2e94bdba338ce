// The explicit stack that stands in for recursion, so that no diagram is too deep. A frame is the
// step in progress: its operands as the cache knows them, its variable, and the result for
// the low cofactors. An operation is told where the free part of the stack begins.
import { heap } from '../platform/memory';
import { spend } from './budget';
import { NONE, Variable } from './edges';

export const F: i32 = 0;
export const G: i32 = 1;
export const H: i32 = 2;
export const VARIABLE: i32 = 3;
/** 1 where the result is to be complemented on the way out. */
export const SIGN: i32 = 4;
/** The result for the low cofactors, NONE until it is known. */
export const LOW: i32 = 5;

/** Words in a frame. */
export const FRAME: i32 = 8;
/** An operation descends once for each variable, and calls others at most this many deep. */
const NESTING: i32 = 3;

export const stack = heap.vector();

/** Done ahead, so that no step has to test for room. */
export function reserveFrames(variableCount: i32): void {
  stack.extend(variableCount * FRAME * NESTING);
}

export function openFrame(frame: i32, f: i32, g: i32, h: i32, variable: Variable, sign: i32): void {
  spend(1);
  stack.set(frame + F, f);
  stack.set(frame + G, g);
  stack.set(frame + H, h);
  stack.set(frame + VARIABLE, variable);
  stack.set(frame + SIGN, sign);
  stack.set(frame + LOW, NONE);
}
