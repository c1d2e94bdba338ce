// Shifts by a word, and what is made of them. An amount that is a constant, the width, or the width less 1 keeps a claim linear.
import { abs, bitLength } from '../../basics/integers.js';
import { LIMITS } from '../../basics/limits.js';
import { choose, DIVISIONS, PREDICATES } from './derived.js';
import type { Shift, TermTable } from './term-table.js';
import { NO_TERM } from './terms.js';
import { offsetFromWidth, sumWord, widthAtMost, widthWord } from './width-conditions.js';
import { integer, join, plus, type Sum, sumOf, type Width, widthOfSum } from './widths.js';

export function shiftByWidthLessOne(
  table: TermTable,
  shift: Shift,
  a: number,
  width = table.widthOf(a),
): number {
  const kept = table.make(shift === 'shl' ? 'lsb' : 'msb', a);
  const word = shift === 'shl' ? table.signedMin(width) : table.constant(shift === 'lshr' ? 1n : -1n, width);
  return table.make('select', kept, word, table.constant(0n, width));
}

/** A shift by the width or more. */
export function shiftAllOut(table: TermTable, shift: Shift, a: number, width = table.widthOf(a)): number {
  return shift === 'ashr'
    ? shiftByWidthLessOne(table, shift, a, width)
    : table.binary('and', a, table.constant(0n, width));
}

/** A constant wraps: at width 2, a shift by 4 is a shift by 0. `wide` serves where it does not, and `at` makes the term for another width. */
function whereItWraps(
  table: TermTable,
  width: Width,
  amount: bigint,
  wide: number,
  at: (wrapped: bigint, bits: number) => number,
): number {
  let result = wide;
  for (let bits = bitLength(amount) + (amount < 0n ? 1 : -1); bits >= table.leastOf(width); bits--)
    result = choose(
      table,
      widthAtMost(table, width, BigInt(bits)),
      at(BigInt.asUintN(bits, amount), bits),
      result,
    );
  return result;
}

/** A shift by an unsigned word. */
export function shiftBy(table: TermTable, shift: Shift, a: number, amount: number, at = 0): number {
  const [width, value] = [table.widthOf(amount), table.valueOf(amount)];
  const general = (): number => table.make(`${shift}By`, a, amount, NO_TERM, 0n, at);
  function atWidth(distance: bigint, bits: number): number {
    if (distance < 0n || distance >= bits) return shiftAllOut(table, shift, a);
    if (distance === BigInt(bits - 1) && bits > 2) return shiftByWidthLessOne(table, shift, a);
    return distance <= LIMITS.shift.most ? table.shift(shift, a, distance) : general();
  }
  if (width !== table.widthOf(a)) return general();
  if (typeof width === 'number') return value === undefined ? general() : atWidth(value, width);
  if (value !== undefined && abs(value) <= LIMITS.shift.most) {
    const wide = value < 0n ? shiftAllOut(table, shift, a) : table.shift(shift, a, value);
    return whereItWraps(table, width, value, wide, atWidth);
  }
  const offset = offsetFromWidth(table, amount);
  if (offset === 0n || offset === -1n)
    return (offset === 0n ? shiftAllOut : shiftByWidthLessOne)(table, shift, a);
  return general();
}

/** Whether an amount is its own width or more. */
export function shiftsAllOut(table: TermTable, amount: number): number {
  const [width, value] = [table.widthOf(amount), table.valueOf(amount)];
  if (value !== undefined && typeof width === 'number') return table.truth(value < 0n || value >= width);
  if (value !== undefined && abs(value) <= LIMITS.shift.most) {
    const wide = value < 0n ? table.truth(true) : widthAtMost(table, width, value);
    return whereItWraps(table, width, value, wide, (wrapped, bits) => table.truth(wrapped >= bits));
  }
  const offset = offsetFromWidth(table, amount);
  if (offset === 0n || offset === -1n) return table.truth(offset === 0n);
  return PREDICATES.uge(table, amount, widthWord(table, width));
}

/** A shift by a true integer that is less than the width. */
export function shiftWithin(table: TermTable, shift: Shift, a: number, amount: Sum, at = 0): number {
  return amount.counts.length === 0 && amount.offset <= LIMITS.shift.most
    ? table.shift(shift, a, amount.offset)
    : shiftBy(table, shift, a, sumWord(table, amount, table.widthOf(a), at), at);
}

/** The bits of weight 2^`low` to 2^`high`. Where the widths are not numbers, the casts say that those lie in the word. */
export function extract(table: TermTable, a: number, high: Sum, low: Sum, at = 0): number {
  const end = plus(high, integer(1n));
  const isFixed = typeof table.widthOf(a) === 'number' && end.counts.length + low.counts.length === 0;
  const kept = isFixed ? a : table.cast('trunc', a, widthOfSum(end), at);
  return table.cast('trunc', shiftWithin(table, 'lshr', kept, low, at), widthOfSum(plus(end, low, -1n)), at);
}

export function concat(table: TermTable, high: number, low: number, at = 0): number {
  const below = sumOf(table.widthOf(low));
  const width = widthOfSum(plus(sumOf(table.widthOf(high)), below));
  const raised = shiftWithin(table, 'shl', table.cast('zext', high, width, at), below, at);
  return table.binary('or', raised, table.cast('zext', low, width, at));
}

/** `count` bits of a word of a fixed width, from the bit of weight 2^`low`. */
export function slice(table: TermTable, a: number, low: number, count: number): number {
  return extract(table, a, sumOf(low + count - 1), sumOf(low));
}

/** Of a word of a whole number of bytes. */
export function byteSwap(table: TermTable, a: number): number {
  const width = table.widthOf(a) as number;
  if (width === 8) return a;
  const low = 8 * Math.floor(width / 16);
  return concat(
    table,
    byteSwap(table, slice(table, a, 0, low)),
    byteSwap(table, slice(table, a, low, width - low)),
  );
}

/** The high word of `high` and `low` side by side after a shift to the left, or the low word after one to the right. */
export function funnelShift(
  table: TermTable,
  left: boolean,
  high: number,
  low: number,
  amount: number,
  at = 0,
): number {
  const width = join(table.widthOf(high), table.widthOf(amount));
  const size = widthWord(table, width, at);
  function by(near: number): number {
    const far = table.binary('sub', size, near);
    return table.binary(
      'or',
      shiftBy(table, 'shl', high, left ? near : far, at),
      shiftBy(table, 'lshr', low, left ? far : near, at),
    );
  }
  const reduced = (): number => by(DIVISIONS.urem(table, amount, size, at));
  // At every width a remainder is opaque, so the usual case does without it.
  return typeof width === 'number'
    ? reduced()
    : choose(table, PREDICATES.ult(table, amount, size), by(amount), reduced());
}
