// Bryant's Apply. With meta-variables below the inputs it is the paper's modified Apply too (section 6.1).
// Each operation reads the same way: terminal cases, operand order, cache, cofactors, reduce, store.
// A name that ends in At is for use inside another operation, whose frames end at `base`.
import { variableOf } from '../platform/nodes';
import { AND, lookUp, remember, XOR } from './computed-cache';
import { Bdd, FALSE, NONE, TRUE } from './edges';
import { F, FRAME, G, H, LOW, openFrame, SIGN, stack, VARIABLE } from './frames';
import { makeNode } from './unique-table';
import { highAt, higher, lowAt } from './variables';

/** Reduces and stores the step in `frame`, given the result for its high cofactors. */
export function closeFrame(frame: i32, high: Bdd): Bdd {
  const result = inline.always(makeNode(stack.get(frame + VARIABLE), stack.get(frame + LOW), high));
  inline.always(remember(stack.get(frame + F), stack.get(frame + G), stack.get(frame + H), result));
  return result ^ stack.get(frame + SIGN);
}

export function andAt(f: Bdd, g: Bdd, base: i32): Bdd {
  let frame = base - FRAME;
  while (true) {
    const first = min(f, g);
    const second = max(f, g);
    let result: Bdd;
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

export function orAt(f: Bdd, g: Bdd, base: i32): Bdd {
  return andAt(f ^ 1, g ^ 1, base) ^ 1;
}

function xorAt(f: Bdd, g: Bdd, base: i32): Bdd {
  let frame = base - FRAME;
  while (true) {
    const sign = (f ^ g) & 1;
    const first = min(f, g) & ~1;
    const second = max(f, g) & ~1;
    let result: Bdd;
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
function simpleIte(f: Bdd, g: Bdd, h: Bdd, base: i32): Bdd {
  if (f === TRUE || g === h) return g;
  if (f === FALSE) return h;
  if (h === FALSE || h === f) return andAt(f, g, base);
  if (h === TRUE || h === (f ^ 1)) return orAt(f ^ 1, g, base);
  if (g === FALSE || g === (f ^ 1)) return andAt(f ^ 1, h, base);
  if (g === TRUE || g === f) return orAt(f, h, base);
  return g === (h ^ 1) ? xorAt(f, h, base) : NONE;
}

export function iteAt(f: Bdd, g: Bdd, h: Bdd, base: i32): Bdd {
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

export function and(f: Bdd, g: Bdd): Bdd {
  return andAt(f, g, 0);
}

export function or(f: Bdd, g: Bdd): Bdd {
  return orAt(f, g, 0);
}

export function xor(f: Bdd, g: Bdd): Bdd {
  return xorAt(f, g, 0);
}

export function ite(f: Bdd, g: Bdd, h: Bdd): Bdd {
  return iteAt(f, g, h, 0);
}
