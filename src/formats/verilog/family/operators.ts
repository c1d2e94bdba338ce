// The operators of the design, on rows of any size. At a fixed size, the rest are the gates of the fixed-size path.
import * as fixedSize from '../../../circuits/arithmetic.js';
import {
  add,
  atLeast,
  countOnes,
  equal,
  inverted,
  less,
  reduced,
  resized,
  shifted,
} from '../../../families/chains.js';
import type { Bit } from '../../../families/family.js';
import { type Row, single, widthOf } from '../../../families/rows.js';
import { countIn, minus, plus, ROUND, type Size, times } from '../../../families/sizes.js';
import type { Expression } from '../design/design.js';
import { type Datum, isRow, type Values } from './values.js';

type Unary = Extract<Expression, { kind: 'unary' }>;
type Binary = Extract<Expression, { kind: 'binary' }>;

/** An operand, with its width at the round under way. */
export interface Operand {
  readonly datum: Datum;
  readonly width: Size;
  readonly signed: boolean;
}

/** A shift by a signal of more bits, or a product with more ones, would carry too much from one position to the next. */
const [MOST_AMOUNT_BITS, MOST_SUMMANDS, MOST_MODULUS] = [4, 8, 16];

const WAYS = { shiftLeft: 'left', shiftRight: 'right', shiftRightSigned: 'signed' } as const;

/** An `x` among constants makes all of a sum `x` (11.4.3). A size is a constant that looks like a signal, so any `x` counts. */
export function isSpoilt(values: Values, ...rows: Row[]): boolean {
  return rows.some((row) => row.some((piece) => values.isX(piece)));
}

export function wrapped(values: Values, size: Size, width: Size, signed: boolean): Datum | undefined {
  if (typeof size === 'number')
    return Number.isSafeInteger(4 * size) ? values.ofSize(size, width) : undefined;
  return typeof width === 'number' && width >= 32
    ? values.ofSize(values.family.stretch.wrapped(size, width, signed), width)
    : undefined;
}

/** Undefined unless both are integers, one follows the parameter or a loop, and the result is linear. */
function onSizes(
  values: Values,
  { operator }: Binary,
  left: Operand,
  right: Operand,
  width: Size,
): Datum | undefined {
  if (isRow(left.datum) && isRow(right.datum)) return undefined;
  const [a, b] = [left, right].map(({ datum, signed }) => values.sizeOf(datum, signed));
  if (a === undefined || b === undefined) return undefined;
  const { stretch } = values.family;
  const result = (size: Size): Datum | undefined => wrapped(values, size, width, left.signed);
  const isLinear = typeof a === 'number' || typeof b === 'number';
  if (operator === 'add' || operator === 'subtract') return result(plus(a, b, operator === 'add' ? 1 : -1));
  if (operator === 'multiply' && isLinear) return result(times(a, b));
  if (operator === 'less') return single(Number(stretch.isLess(a, b)));
  if (['equal', 'identical', 'wildcard', 'casez', 'casex'].includes(operator))
    return single(Number(stretch.isEqual(a, b)));
  if (typeof b !== 'number' || b < 0) return undefined;
  if (operator === 'shiftLeft' && b < 16) return result(times(a, 2 ** b));
  const hasRemainder = operator === 'remainder' && b > 0 && b <= MOST_MODULUS && !stretch.isLess(a, 0);
  return hasRemainder ? values.remainder(a, b, width) : undefined;
}

function shift(
  values: Values,
  node: Binary,
  row: Row,
  amount: Operand,
  way: 'left' | 'right' | 'signed',
): Row {
  const distance = values.sizeOf(amount.datum, false);
  if (distance !== undefined) return shifted(values, row, distance, way);
  const by = amount.datum as Row;
  if (isSpoilt(values, by)) return values.unknown(widthOf(row), node.at);
  const used = by.at(-1)?.bit === 0 ? by.slice(0, -1) : by;
  const count = widthOf(used);
  const isFixed = typeof widthOf(row) === 'number' && typeof count === 'number';
  if (typeof count !== 'number' || (count > MOST_AMOUNT_BITS && !isFixed))
    return values.beyond('the shift by a signal', widthOf(row), node.at, [row, by]);
  return values
    .bitsOf(used)
    .reduce(
      (sofar, bit, stage) => values.choose(bit, shifted(values, sofar, 2 ** Math.min(stage, 32), way), sofar),
      row,
    );
}

function byConstant(values: Values, row: Row, factor: number): Row | undefined {
  const places = [...Math.abs(factor).toString(2)]
    .reverse()
    .flatMap((digit, place) => (digit === '1' ? place : []));
  if (places.length > MOST_SUMMANDS) return undefined;
  const zero = values.filled(0, widthOf(row));
  const sum = places.reduce((sofar, place) => add(values, sofar, shifted(values, row, place, 'left')), zero);
  return factor < 0 ? add(values, zero, inverted(sum), 1) : sum;
}

function product(values: Values, node: Binary, a: Row, b: Row, signed: boolean): Row {
  const width = widthOf(a);
  const [left, right] = [a, b].map((each) => values.integerOf(each, true));
  const linear =
    right === undefined ? left !== undefined && byConstant(values, b, left) : byConstant(values, a, right);
  if (node.operator === 'multiply' && linear) return linear;
  const divisor = values.integerOf(b, signed) ?? 0;
  if (node.operator !== 'multiply' && !signed && divisor > 0 && Number.isInteger(Math.log2(divisor))) {
    const places = values.family.stretch.min(Math.log2(divisor), width);
    return node.operator === 'divide'
      ? shifted(values, a, places, 'right')
      : resized(values, values.slice(a, 0, places), width);
  }
  if (typeof width !== 'number' || width > 128)
    return values.beyond(node.operator === 'multiply' ? 'the product' : 'the division', width, node.at, [
      a,
      b,
    ]);
  const { gates } = values.family;
  const [x, y] = [values.bitsOf(a), values.bitsOf(b)];
  if (node.operator === 'multiply') return values.ofBits(fixedSize.multiply(gates, x, y));
  const result = values.ofBits(
    fixedSize.divide(gates, x, y, signed)[node.operator === 'divide' ? 'quotient' : 'remainder'],
  );
  return divisor === 0 ? values.choose(gates.any(y), result, values.unknown(width, node.at)) : result;
}

function power(values: Values, node: Binary, base: Row, exponent: Operand): Row {
  const width = widthOf(base);
  const [known, count] = [values.integerOf(base, false), values.sizeOf(exponent.datum, exponent.signed)];
  const one = values.ofSize(1, width) as Row;
  const isNatural = count === undefined ? !exponent.signed : !values.family.stretch.isLess(count, 0);
  if (known === 2 && isNatural) return shift(values, node, one, exponent, 'left');
  if (
    known !== undefined &&
    typeof count === 'number' &&
    isNatural &&
    Number.isSafeInteger(4 * known ** count)
  )
    return values.ofSize(known ** count, width) as Row;
  return values.beyond('the power', width, node.at, isRow(exponent.datum) ? [base, exponent.datum] : [base]);
}

/** `cares` is 0 where the bits of a comparison are wildcards. */
export function binary(
  values: Values,
  node: Binary,
  left: Operand,
  right: Operand,
  width: Size,
  cares?: Row,
): Datum {
  const exact = cares ? undefined : onSizes(values, node, left, right, width);
  if (exact) return exact;
  const { operator, at } = node;
  const { gates } = values.family;
  const a = values.rowOf(left.datum, left.width, at);
  if (operator === 'shiftLeft' || operator === 'shiftRight' || operator === 'shiftRightSigned')
    return shift(values, node, a, right, WAYS[operator]);
  if (operator === 'power') return power(values, node, a, right);
  const b = values.rowOf(right.datum, right.width, at);
  switch (operator) {
    case 'and':
    case 'andThen':
      return values.zip([a, b], (x, y) => gates.and(x, y));
    case 'or':
    case 'orElse':
      return values.zip([a, b], (x, y) => gates.or(x, y));
    case 'xor':
      return values.zip([a, b], (x, y) => gates.xor(x, y));
    case 'add':
    case 'subtract':
      if (isSpoilt(values, a, b)) return values.unknown(width, at);
      return operator === 'add' ? add(values, a, b) : add(values, a, inverted(b), 1);
    case 'less':
      return isSpoilt(values, a, b) ? values.unknown(1, at) : single(less(values, a, b, left.signed));
    case 'multiply':
    case 'divide':
    case 'remainder':
      return isSpoilt(values, a, b) ? values.unknown(width, at) : product(values, node, a, b, left.signed);
    default: {
      // A `case` compares one selector with many items, and an `x` in it may match none of them.
      const own = values.apart(a, at);
      if (!cares) return single(equal(values, own, b));
      const differences = values.zip([own, b, cares], (x, y, counts) => gates.and(counts, gates.xor(x, y)));
      return single(reduced(values, 'or', differences) ^ 1);
    }
  }
}

/** The number of ones, but no more than `most`. */
export function onesUpTo(values: Values, row: Row, most: number, width: Size): Row {
  return atLeast(values, row, most).reduce<Row>(
    (fewer, isReached, i) => values.choose(isReached, values.ofSize(i + 1, width) as Row, fewer),
    values.filled(0, width),
  );
}

function logarithm(values: Values, { at }: Unary, { datum }: Operand, width: Size): Datum {
  const size = values.sizeOf(datum, false);
  if (size !== undefined && countIn(size, ROUND) === 0)
    return values.ofSize(values.family.stretch.logarithm(size), width);
  return values.beyond('the `$clog2`', width, at, isRow(datum) ? [datum] : []);
}

export function unary(values: Values, node: Unary, operand: Operand, width: Size): Datum {
  const { operator, at } = node;
  const { datum, signed } = operand;
  const { gates, stretch } = values.family;
  if (operator === 'clog2') return logarithm(values, node, operand, width);
  if (!isRow(datum) && operator === 'any') return single(Number(!stretch.isEqual(datum, 0)));
  const negated = !isRow(datum) && operator === 'negate' && wrapped(values, minus(0, datum), width, signed);
  if (negated) return negated;
  const row = values.rowOf(datum, operand.width, at);
  const oneHot = (mayBeZero: Bit): Row => {
    const [some, several] = atLeast(values, row, 2);
    return single(gates.and(gates.or(some, mayBeZero), several ^ 1));
  };
  switch (operator) {
    case 'not':
      return inverted(row);
    case 'negate':
      return isSpoilt(values, row)
        ? values.unknown(width, at)
        : add(values, values.filled(0, width), inverted(row), 1);
    case 'all':
    case 'any':
    case 'parity':
      return single(reduced(values, operator === 'all' ? 'and' : operator === 'any' ? 'or' : 'xor', row));
    case 'oneHot':
    case 'oneHot0':
      return oneHot(Number(operator === 'oneHot0'));
    case 'countOnes':
      if (countIn(operand.width, ROUND) !== 0) return values.beyond('the count of ones', width, at, [row]);
      if (typeof operand.width !== 'number') return resized(values, countOnes(values, row), width);
      return values.ofBits(fixedSize.resize(fixedSize.countOnes(gates, values.bitsOf(row)), 32));
    case 'isUnknown':
      return values.free('the test for `x`', 1, at);
  }
}

/** Two states change nothing, as an `x` may be 0 already. */
export function converted(
  values: Values,
  node: Extract<Expression, { kind: 'convert' }>,
  operand: Operand,
  width: Size,
): Datum {
  const { datum } = operand;
  if (!isRow(datum)) {
    const own = wrapped(values, datum, operand.width, node.extendsSign);
    const size = own && values.sizeOf(own, node.extendsSign);
    const kept = size === undefined ? undefined : wrapped(values, size, width, node.type.signed);
    if (kept) return kept;
  }
  return resized(values, values.rowOf(datum, operand.width, node.at), width, node.extendsSign);
}
