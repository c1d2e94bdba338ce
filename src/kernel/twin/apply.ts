// The twin of assembly/apply.ts, which says how it works.
import { AND, lookUp, remember, XOR } from './computed-cache.js';
import { FALSE, NONE, TRUE } from './constants.js';
import { F, G, H, LOW, openFrame, SIGN, VARIABLE } from './frames.js';
import type { State } from './memory.js';
import { variableOf } from './nodes.js';
import { makeNode } from './unique-table.js';
import { FRAME, highAt, higher, lowAt } from './variables.js';

export function closeFrame(k: State, frame: number, high: number): number {
  const result = makeNode(k, k.stack.get(frame + VARIABLE), k.stack.get(frame + LOW), high);
  remember(k, k.stack.get(frame + F), k.stack.get(frame + G), k.stack.get(frame + H), result);
  return result ^ k.stack.get(frame + SIGN);
}

export function and(k: State, f: number, g: number, base: number): number {
  let frame = base - FRAME;
  while (true) {
    const first = Math.min(f, g);
    const second = Math.max(f, g);
    let result: number;
    if (first === FALSE || first === (second ^ 1)) result = FALSE;
    else if (first === TRUE || first === second) result = second;
    else result = lookUp(k, first, second, AND);
    if (result === NONE) {
      const top = higher(k, variableOf(k, first), variableOf(k, second));
      frame += FRAME;
      openFrame(k, frame, first, second, AND, top, 0);
      f = lowAt(k, first, top);
      g = lowAt(k, second, top);
      continue;
    }
    for (; frame >= base && k.stack.get(frame + LOW) !== NONE; frame -= FRAME) {
      result = closeFrame(k, frame, result);
    }
    if (frame < base) return result;
    k.stack.set(frame + LOW, result);
    const variable = k.stack.get(frame + VARIABLE);
    f = highAt(k, k.stack.get(frame + F), variable);
    g = highAt(k, k.stack.get(frame + G), variable);
  }
}

export function or(k: State, f: number, g: number, base: number): number {
  return and(k, f ^ 1, g ^ 1, base) ^ 1;
}

export function xor(k: State, f: number, g: number, base: number): number {
  let frame = base - FRAME;
  while (true) {
    const sign = (f ^ g) & 1;
    const first = Math.min(f, g) & ~1;
    const second = Math.max(f, g) & ~1;
    let result: number;
    if (first === second) result = FALSE;
    else if (first === FALSE) result = second;
    else result = lookUp(k, first, second, XOR);
    if (result === NONE) {
      const top = higher(k, variableOf(k, first), variableOf(k, second));
      frame += FRAME;
      openFrame(k, frame, first, second, XOR, top, sign);
      f = lowAt(k, first, top);
      g = lowAt(k, second, top);
      continue;
    }
    result ^= sign;
    for (; frame >= base && k.stack.get(frame + LOW) !== NONE; frame -= FRAME) {
      result = closeFrame(k, frame, result);
    }
    if (frame < base) return result;
    k.stack.set(frame + LOW, result);
    const variable = k.stack.get(frame + VARIABLE);
    f = highAt(k, k.stack.get(frame + F), variable);
    g = highAt(k, k.stack.get(frame + G), variable);
  }
}

function simpleIte(k: State, f: number, g: number, h: number, base: number): number {
  if (f === TRUE || g === h) return g;
  if (f === FALSE) return h;
  if (h === FALSE || h === f) return and(k, f, g, base);
  if (h === TRUE || h === (f ^ 1)) return or(k, f ^ 1, g, base);
  if (g === FALSE || g === (f ^ 1)) return and(k, f ^ 1, h, base);
  if (g === TRUE || g === f) return or(k, f, h, base);
  return g === (h ^ 1) ? xor(k, f, h, base) : NONE;
}

export function ite(k: State, f: number, g: number, h: number, base: number): number {
  let frame = base - FRAME;
  while (true) {
    let result = simpleIte(k, f, g, h, frame + FRAME);
    if (result === NONE) {
      const swapped = (f & 1) === 1;
      const sign = (swapped ? h : g) & 1;
      const condition = f & ~1;
      const then = (swapped ? h : g) ^ sign;
      const otherwise = (swapped ? g : h) ^ sign;
      result = lookUp(k, condition, then, otherwise);
      if (result === NONE) {
        const top = higher(
          k,
          variableOf(k, condition),
          higher(k, variableOf(k, then), variableOf(k, otherwise)),
        );
        frame += FRAME;
        openFrame(k, frame, condition, then, otherwise, top, sign);
        f = lowAt(k, condition, top);
        g = lowAt(k, then, top);
        h = lowAt(k, otherwise, top);
        continue;
      }
      result ^= sign;
    }
    for (; frame >= base && k.stack.get(frame + LOW) !== NONE; frame -= FRAME) {
      result = closeFrame(k, frame, result);
    }
    if (frame < base) return result;
    k.stack.set(frame + LOW, result);
    const variable = k.stack.get(frame + VARIABLE);
    f = highAt(k, k.stack.get(frame + F), variable);
    g = highAt(k, k.stack.get(frame + G), variable);
    h = highAt(k, k.stack.get(frame + H), variable);
  }
}
