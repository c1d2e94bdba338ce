// The twin of assembly/frames.ts, which says how it works.
import { spend } from './budget.js';
import { NONE } from './constants.js';
import type { State } from './memory.js';

export const F = 0;
export const G = 1;
export const H = 2;
export const VARIABLE = 3;
export const SIGN = 4;
export const LOW = 5;

export function openFrame(
  k: State,
  frame: number,
  f: number,
  g: number,
  h: number,
  variable: number,
  sign: number,
): void {
  spend(k, 1);
  k.stack.set(frame + F, f);
  k.stack.set(frame + G, g);
  k.stack.set(frame + H, h);
  k.stack.set(frame + VARIABLE, variable);
  k.stack.set(frame + SIGN, sign);
  k.stack.set(frame + LOW, NONE);
}
