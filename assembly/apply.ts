// Bryant's Apply. With meta-variables below the inputs it is the paper's modified Apply too (section 6.1).
// Each operation reads the same way: terminal cases, operand order, cache, cofactors, reduce, store.
import { AND, lookUp, remember, XOR } from './computed-cache';
import { FALSE, NONE, TRUE } from './constants';
import { F, G, H, LOW, openFrame, SIGN, VARIABLE } from './frames';
import { stack } from './memory';
import { variableOf } from './nodes';
import { makeNode } from './unique-table';
import { FRAME, highAt, higher, lowAt } from './variables';

/** Reduces and stores the step in `frame`, given the result for its high cofactors. */
export function closeFrame(frame: i32, high: i32): i32 {
  const result = inline.always(makeNode(stack.get(frame + VARIABLE), stack.get(frame + LOW), high));
  inline.always(remember(stack.get(frame + F), stack.get(frame + G), stack.get(frame + H), result));
  return result ^ stack.get(frame + SIGN);
}

export function and(f: i32, g: i32, base: i32): i32 {
  let frame = base - FRAME;
  while (true) {
    const first = min(f, g);
    const second = max(f, g);
    let result: i32;
    if (first === FALSE || first === (second ^ 1)) result = FALSE;
    else if (first === TRUE || first === second) result = second;
    else result = inline.always(lookUp(first, second, AND));
    if (result === NONE) {
      const top = higher(variableOf(first), variableOf(second));
      frame += FRAME;
      inline.always(openFrame(frame, first, second, AND, top, 0));
      f = lowAt(first, top);
      g = lowAt(second, top);
      continue;
    }
    for (; frame >= base && stack.get(frame + LOW) !== NONE; frame -= FRAME) {
      result = inline.always(closeFrame(frame, result));
    }
    if (frame < base) return result;
    stack.set(frame + LOW, result);
    const variable = stack.get(frame + VARIABLE);
    f = highAt(stack.get(frame + F), variable);
    g = highAt(stack.get(frame + G), variable);
  }
}

export function or(f: i32, g: i32, base: i32): i32 {
  return and(f ^ 1, g ^ 1, base) ^ 1;
}

export function xor(f: i32, g: i32, base: i32): i32 {
  let frame = base - FRAME;
  while (true) {
    const sign = (f ^ g) & 1;
    const first = min(f, g) & ~1;
    const second = max(f, g) & ~1;
    let result: i32;
    if (first === second) result = FALSE;
    else if (first === FALSE) result = second;
    else result = inline.always(lookUp(first, second, XOR));
    if (result === NONE) {
      const top = higher(variableOf(first), variableOf(second));
      frame += FRAME;
      inline.always(openFrame(frame, first, second, XOR, top, sign));
      f = lowAt(first, top);
      g = lowAt(second, top);
      continue;
    }
    result ^= sign;
    for (; frame >= base && stack.get(frame + LOW) !== NONE; frame -= FRAME) {
      result = inline.always(closeFrame(frame, result));
    }
    if (frame < base) return result;
    stack.set(frame + LOW, result);
    const variable = stack.get(frame + VARIABLE);
    f = highAt(stack.get(frame + F), variable);
    g = highAt(stack.get(frame + G), variable);
  }
}

/** The result where `f ? g : h` is a terminal case or a binary operation, else NONE. */
function simpleIte(f: i32, g: i32, h: i32, base: i32): i32 {
  if (f === TRUE || g === h) return g;
  if (f === FALSE) return h;
  if (h === FALSE || h === f) return and(f, g, base);
  if (h === TRUE || h === (f ^ 1)) return or(f ^ 1, g, base);
  if (g === FALSE || g === (f ^ 1)) return and(f ^ 1, h, base);
  if (g === TRUE || g === f) return or(f, h, base);
  return g === (h ^ 1) ? xor(f, h, base) : NONE;
}

export function ite(f: i32, g: i32, h: i32, base: i32): i32 {
  let frame = base - FRAME;
  while (true) {
    let result = inline.always(simpleIte(f, g, h, frame + FRAME));
    if (result === NONE) {
      const swapped = (f & 1) === 1;
      const sign = (swapped ? h : g) & 1;
      const condition = f & ~1;
      const then = (swapped ? h : g) ^ sign;
      const otherwise = (swapped ? g : h) ^ sign;
      result = inline.always(lookUp(condition, then, otherwise));
      if (result === NONE) {
        const top = higher(variableOf(condition), higher(variableOf(then), variableOf(otherwise)));
        frame += FRAME;
        inline.always(openFrame(frame, condition, then, otherwise, top, sign));
        f = lowAt(condition, top);
        g = lowAt(then, top);
        h = lowAt(otherwise, top);
        continue;
      }
      result ^= sign;
    }
    for (; frame >= base && stack.get(frame + LOW) !== NONE; frame -= FRAME) {
      result = inline.always(closeFrame(frame, result));
    }
    if (frame < base) return result;
    stack.set(frame + LOW, result);
    const variable = stack.get(frame + VARIABLE);
    f = highAt(stack.get(frame + F), variable);
    g = highAt(stack.get(frame + G), variable);
    h = highAt(stack.get(frame + H), variable);
  }
}
