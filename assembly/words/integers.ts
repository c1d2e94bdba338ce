// Integers of any size. A small one is its own value, doubled. An odd `Integer` points at a length and then
// limbs in two's complement, the lowest first and as few as can be. They last until the terms are cleared.
import { spend } from '../bdd/budget';
import { giveUp } from '../platform/host';
import { heap, IntVector } from '../platform/memory';
import { SIZE } from '../platform/resources';

export type Integer = i32;

export const ZERO: Integer = 0;
export const ONE: Integer = 2;
export const MINUS_ONE: Integer = -2;

/** So that a product of two limbs, with a carry, fits a word. */
const LIMB_BITS: i32 = 15;
const LIMB_MASK: i32 = 0x7fff;
const LIMB_SIGN: i32 = 0x4000;
/** A small integer has two limbs. */
const SMALL_LIMIT: i32 = 0x20000000;

const limbs = heap.vector();
const results = heap.vector();
let mostBits: i32 = 0;

export function clearIntegers(most: i32): void {
  limbs.length = 0;
  mostBits = most;
}

export function isSmall(x: Integer): bool {
  return (x & 1) === 0;
}

function lengthOf(x: Integer): i32 {
  return isSmall(x) ? 2 : limbs.get(x >> 1);
}

export function isNegative(x: Integer): bool {
  return isSmall(x) ? x < 0 : limbs.get((x >> 1) + lengthOf(x)) >= LIMB_SIGN;
}

function limbOf(x: Integer, i: i32): i32 {
  if (i >= lengthOf(x)) return isNegative(x) ? LIMB_MASK : 0;
  return isSmall(x) ? (x >> (1 + i * LIMB_BITS)) & LIMB_MASK : limbs.get((x >> 1) + 1 + i);
}

export function bitOfInteger(x: Integer, j: i32): i32 {
  if (isSmall(x)) return (x >> (min(j, 30) + 1)) & 1;
  const i = (j / LIMB_BITS) | 0;
  return (limbOf(x, i) >> (j - i * LIMB_BITS)) & 1;
}

/** How many bits lie below the endless run of sign bits. */
export function bitLength(x: Integer): i32 {
  if (isSmall(x)) return 32 - clz((x >> 1) ^ (x >> 31));
  const top = lengthOf(x) - 1;
  return top * LIMB_BITS + 32 - clz(limbOf(x, top) ^ (isNegative(x) ? LIMB_MASK : 0));
}

/** Room for `length` limbs, all 0. Gives the place of the first. */
function begin(length: i32): i32 {
  spend(1 + (length >> 2));
  const first = limbs.length + 1;
  limbs.extend(first + length);
  return first;
}

function finish(first: i32): Integer {
  let end = limbs.length;
  while (end > first + 2 && limbs.get(end - 1) === (limbs.get(end - 2) >= LIMB_SIGN ? LIMB_MASK : 0)) end--;
  if (end === first + 2) {
    limbs.length = first - 1;
    return ((limbs.get(first) | (limbs.get(first + 1) << LIMB_BITS)) << 2) >> 1;
  }
  limbs.length = end;
  limbs.set(first - 1, end - first);
  return ((first - 1) << 1) | 1;
}

export function fromWord(value: i32): Integer {
  if (value >= -SMALL_LIMIT && value < SMALL_LIMIT) return value << 1;
  const first = begin(3);
  for (let i = 0; i < 3; i++) limbs.set(first + i, (value >> (i * LIMB_BITS)) & LIMB_MASK);
  return finish(first);
}

/** From two or more limbs of 15 bits. */
export function integerOfLimbs(given: IntVector): i32 {
  const first = begin(given.length);
  for (let i = 0; i < given.length; i++) limbs.set(first + i, given.get(i));
  return finish(first);
}

export function limbsOfInteger(x: i32): IntVector {
  results.length = 0;
  for (let i = 0; i < lengthOf(x); i++) results.push(limbOf(x, i));
  return results;
}

/** `flip` is 0 to add, and LIMB_MASK to subtract. */
function combine(a: Integer, b: Integer, flip: i32): Integer {
  const length = max(lengthOf(a), lengthOf(b)) + 1;
  const first = begin(length);
  for (let i = 0, carry = flip & 1; i < length; i++) {
    carry += limbOf(a, i) + (limbOf(b, i) ^ flip);
    limbs.set(first + i, carry & LIMB_MASK);
    carry >>= LIMB_BITS;
  }
  return finish(first);
}

export function add(a: Integer, b: Integer): Integer {
  return isSmall(a | b) ? inline.always(fromWord((a >> 1) + (b >> 1))) : combine(a, b, 0);
}

export function subtract(a: Integer, b: Integer): Integer {
  return isSmall(a | b) ? inline.always(fromWord((a >> 1) - (b >> 1))) : combine(a, b, LIMB_MASK);
}

export function negate(x: Integer): Integer {
  return subtract(ZERO, x);
}

export function magnitude(x: Integer): Integer {
  return isNegative(x) ? negate(x) : x;
}

export function multiply(a: Integer, b: Integer): Integer {
  if (a === ONE || b === ONE) return a === ONE ? b : a;
  if (isSmall(a | b) && bitLength(a) + bitLength(b) < 31) return fromWord(mul(a >> 1, b >> 1));
  const left = magnitude(a);
  const right = magnitude(b);
  const length = lengthOf(right);
  const first = begin(lengthOf(left) + length);
  for (let i = 0; i < lengthOf(left); i++) {
    const factor = limbOf(left, i);
    let carry = 0;
    for (let j = 0; j < length && factor !== 0; j++) {
      carry += limbs.get(first + i + j) + factor * limbOf(right, j);
      limbs.set(first + i + j, carry & LIMB_MASK);
      carry >>= LIMB_BITS;
    }
    limbs.set(first + i + length, carry);
    spend(factor === 0 ? 0 : length >> 2);
  }
  const product = finish(first);
  return isNegative(a) === isNegative(b) ? product : negate(product);
}

export function powerOfTwo(exponent: i32): Integer {
  if (exponent < 29) return ONE << exponent;
  const i = (exponent / LIMB_BITS) | 0;
  const first = begin(i + 2);
  limbs.set(first + i, 1 << (exponent - i * LIMB_BITS));
  return finish(first);
}

/** The signed number with the same low `width` bits, or for a width of 0 the number itself. Gives up if that is past the limit. */
export function reduce(x: Integer, width: i32): Integer {
  if (width === 0 && isSmall(x)) return x;
  if (width === 0 || bitLength(x) < width) {
    if (bitLength(x) > mostBits) giveUp(SIZE);
    return x;
  }
  const top = ((width - 1) / LIMB_BITS) | 0;
  const kept = (1 << (width - top * LIMB_BITS)) - 1;
  const fill = bitOfInteger(x, width - 1) === 1 ? LIMB_MASK : 0;
  const first = begin(top + 2);
  for (let i = 0; i < top; i++) limbs.set(first + i, limbOf(x, i));
  limbs.set(first + top, (limbOf(x, top) & kept) | (fill & ~kept));
  limbs.set(first + top + 1, fill);
  return reduce(finish(first), 0);
}

/** From bits in two's complement, each 0 or 1, the lowest first. */
export function fromBits(bits: IntVector): Integer {
  const length = ((bits.length / LIMB_BITS) | 0) + 2;
  const first = begin(length);
  for (let j = length * LIMB_BITS - 1; j >= 0; j--) {
    const at = first + ((j / LIMB_BITS) | 0);
    limbs.set(at, (limbs.get(at) << 1) | bits.get(min(j, bits.length - 1)));
  }
  return finish(first);
}
