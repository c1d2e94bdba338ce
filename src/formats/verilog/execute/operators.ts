// The operators of IEEE 1800, 11.4, said with those of terms.
import { fixed } from '../../../families/sizes.js';
import type { Expression } from '../design/design.js';
import type { Place } from '../place.js';
import { equal, isZero, less, matches } from './comparisons.js';
import { binaryTable, eitherOf, unaryTable } from './tables.js';
import {
  all,
  inTwoStates,
  isSlice,
  join,
  knownOf,
  maskOf,
  number,
  numberOf,
  slice,
  slicer,
  unknownIn,
  type Value,
  widthOf,
} from './values.js';
import { type Bit, FALSE, TRUE, type Words } from './words.js';

type Unary = Extract<Expression, { kind: 'unary' }>;
type Binary = Extract<Expression, { kind: 'binary' }>;
type Shift = 'shiftLeft' | 'shiftRight' | 'shiftRightSigned';

const bitAt = (words: Words, a: Value, place: number): Bit => words.termOf(slice(a, place, 1));

const signOf = (words: Words, a: Value): Bit => bitAt(words, a, widthOf(a) - 1);

const lessOne = (words: Words, a: Value): Value => words.apply('sub', a, number(1n, widthOf(a)));

function negatedIf(words: Words, condition: Bit, a: Value): Value {
  return condition === FALSE ? a : words.choose(condition, words.apply('neg', a), a);
}

function shiftBy(words: Words, operator: Shift, a: Value, distance: number): Value {
  const width = widthOf(a);
  const isSigned = operator === 'shiftRightSigned';
  const kept = Math.max(width - distance, Number(isSigned));
  if (operator === 'shiftLeft') return join([number(0n, width - kept), slice(a, 0, kept)]);
  return words.resize(slice(a, width - kept, kept), width, isSigned);
}

const SHIFTS = { shiftLeft: 'shlBy', shiftRight: 'lshrBy', shiftRightSigned: 'ashrBy' } as const;

export function shift(words: Words, operator: Shift, given: Value, amount: Value): Value {
  const [width, distance] = [widthOf(given), numberOf(amount)];
  if (distance !== undefined) return shiftBy(words, operator, given, Number(distance));
  const a = words.definite(given);
  const shifted = words.apply(SHIFTS[operator], a, words.resize(amount, width));
  if (widthOf(amount) <= width) return shifted;
  const isNear = isZero(words, slice(amount, width, widthOf(amount) - width));
  return words.choose(isNear, shifted, shiftBy(words, operator, a, width));
}

/** A power of two is a shift, whose low bits are then known. */
function multiply(words: Words, a: Value, b: Value): Value {
  const [factor, other] = knownOf(a) ? [numberOf(a), b] : [numberOf(b), a];
  if (factor === undefined || (factor & (factor - 1n)) !== 0n) return words.apply('mul', a, b);
  return shiftBy(words, 'shiftLeft', other, factor === 0n ? Infinity : factor.toString(2).length - 1);
}

function divide(words: Words, { operator, left, at }: Binary, a: Value, b: Value): Value {
  const [signA, signB] = [a, b].map((each) => (left.type.signed ? signOf(words, each) : FALSE));
  const [top, bottom] = [negatedIf(words, signA, a), negatedIf(words, signB, b)];
  const result =
    operator === 'divide'
      ? negatedIf(words, words.xor(signA, signB), words.apply('udiv', top, bottom))
      : negatedIf(words, signA, words.apply('urem', top, bottom));
  const what = `a ${operator === 'divide' ? 'division' : 'remainder'} by zero`;
  return words.choose(isZero(words, b), all('x', widthOf(a), { what, at }), result);
}

/** Table 11-4 has the negative exponents. */
function power(words: Words, { left, right, at }: Binary, base: Value, exponent: Value): Value {
  const width = widthOf(base);
  const one = number(1n, width);
  let result = one;
  if (numberOf(base) === 2n) result = shift(words, 'shiftLeft', one, exponent);
  else
    for (let place = widthOf(exponent) - 1; place >= 0; place--) {
      const bit = bitAt(words, exponent, place);
      result = multiply(words, result, result);
      if (bit !== FALSE) result = words.choose(bit, multiply(words, result, base), result);
      words.poll();
    }
  const isNegative = right.type.signed ? signOf(words, exponent) : FALSE;
  if (isNegative === FALSE) return result;
  const isMinusOne = left.type.signed ? equal(words, base, all('1', width)) : FALSE;
  const isKept = words.or(words.not(isNegative), words.or(equal(words, base, one), isMinusOne));
  return words.choose(
    words.and(isNegative, isZero(words, base)),
    all('x', width, { what: 'a negative power of zero', at }),
    words.choose(isKept, result, number(0n, width)),
  );
}

function bitwise(words: Words, operator: 'and' | 'or' | 'xor', a: Value, b: Value): Value {
  const [mask, constant, other] = knownOf(a) ? [numberOf(a), a, b] : [numberOf(b), b, a];
  if (mask === 0n) return operator === 'and' ? constant : other;
  if (operator === 'xor' || mask !== maskOf(widthOf(a))) return words.apply(operator, a, b);
  return operator === 'or' ? constant : other;
}

export function binary(words: Words, node: Binary, left: Value, right: Value): Value {
  const { operator: written, at } = node;
  const operator = written === 'andThen' ? 'and' : written === 'orElse' ? 'or' : written;
  const [knownLeft, knownRight] = [knownOf(left), knownOf(right)];
  switch (operator) {
    case 'equal':
    case 'identical':
    case 'wildcard':
    case 'casez':
    case 'casex':
      return matches(words, operator, left, right, at);
    case 'shiftLeft':
    case 'shiftRight':
    case 'shiftRightSigned':
      if (knownRight && unknownIn(right)) return all('x', widthOf(left), knownRight.cause);
      return shift(words, operator, left, words.definite(right));
  }
  if (knownLeft && knownRight && (unknownIn(left) ?? unknownIn(right)))
    return binaryTable(operator, knownLeft, knownRight, fixed(node.type.width));
  const [a, b] = [words.definite(left), words.definite(right)];
  switch (operator) {
    case 'and':
    case 'or':
    case 'xor':
      return bitwise(words, operator, a, b);
    case 'add':
    case 'subtract':
      return numberOf(b) === 0n ? a : words.apply(operator === 'add' ? 'add' : 'sub', a, b);
    case 'multiply':
      return multiply(words, a, b);
    case 'divide':
    case 'remainder':
      return divide(words, node, a, b);
    case 'power':
      return power(words, node, a, b);
    case 'less':
      return words.valueOf(less(words, a, b, node.left.type.signed));
  }
}

function parity(words: Words, a: Value): Value {
  const [width, half] = [widthOf(a), widthOf(a) >> 1];
  if (width === 1) return a;
  const folded = words.apply('xor', slice(a, 0, half), slice(a, half, half));
  return parity(words, join([folded, slice(a, 2 * half, width & 1)]));
}

function countOnes(words: Words, a: Value, width: number): Value {
  return words.resize(widthOf(a) === 1 ? a : words.apply('popcount', a), width);
}

/** It counts the bits up to the highest 1 of `a - 1`. */
function clog2(words: Words, a: Value, width: number): Value {
  let smeared = lessOne(words, a);
  for (let distance = 1; distance < widthOf(a); distance *= 2)
    smeared = words.apply('or', smeared, shiftBy(words, 'shiftRight', smeared, distance));
  return words.choose(isZero(words, a), number(0n, width), countOnes(words, smeared, width));
}

function isUnknown(words: Words, a: Value, isFourState: boolean, at: Place): Bit {
  if (unknownIn(a)) return TRUE;
  return isFourState && a.some(isSlice) ? words.testForX(a, at) : FALSE;
}

export function unary(words: Words, { operator, operand, type, at }: Unary, given: Value): Value {
  if (operator === 'isUnknown') return words.valueOf(isUnknown(words, given, operand.type.isFourState, at));
  const [width, known] = [fixed(type.width), knownOf(given)];
  const countsOnes = operator === 'countOnes' || operator === 'oneHot' || operator === 'oneHot0';
  if (known && unknownIn(given) && !countsOnes) return unaryTable(operator, known, width);
  const a = known ? inTwoStates(given) : words.definite(given);
  switch (operator) {
    case 'not':
    case 'negate':
      return words.apply(operator === 'not' ? 'not' : 'neg', a);
    case 'all':
      return words.valueOf(equal(words, a, all('1', widthOf(a))));
    case 'any':
      return words.valueOf(words.not(isZero(words, a)));
    case 'parity':
      return parity(words, a);
    case 'countOnes':
      return countOnes(words, a, width);
    case 'clog2':
      return clog2(words, a, width);
    case 'oneHot':
    case 'oneHot0': {
      const atMostOne = isZero(words, words.apply('and', a, lessOne(words, a)));
      return words.valueOf(words.and(atMostOne, operator === 'oneHot' ? words.not(isZero(words, a)) : TRUE));
    }
  }
}

export function conditional(words: Words, condition: Value, a: Value, b: Value): Value {
  const [unknown, one, other] = [unknownIn(condition), knownOf(a), knownOf(b)];
  if (unknown && one && other) return eitherOf(one, other, unknown.cause);
  return words.choose(words.termOf(condition), a, b);
}

/** Blocks of `size` bits, cut from the least significant end, in the opposite order. `isUndone` goes the other way. */
export function reverse(a: Value, size: number, isUndone = false): Value {
  const width = widthOf(a);
  const read = slicer(a);
  const blocks: Value[] = [];
  for (let done = 0; done < width; done += size) {
    const own = Math.min(size, width - done);
    blocks.push(read(isUndone ? width - done - own : done, own));
  }
  return join(isUndone ? blocks : blocks.reverse());
}
