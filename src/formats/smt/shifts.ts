// In SMT-LIB a shift amount is a word, so it wraps: at width 2, a shift by 4 is a shift by 0.
import { bitLength } from '../../basics/integers.js';
import { LIMITS } from '../../basics/limits.js';
import { type Shift, shiftAllOut, shiftByWidthLessOne, widthAtMost } from '../../words/terms/derived.js';
import type { TermTable } from '../../words/terms/term-table.js';
import type { Value } from './values.js';

function atWidth(
  table: TermTable,
  shift: Shift,
  a: number,
  amount: bigint,
  width: number,
): number | undefined {
  const wrapped = BigInt.asUintN(width, amount);
  if (wrapped >= width) return shiftAllOut(table, shift, a);
  if (wrapped === BigInt(width - 1) && width > 2) return shiftByWidthLessOne(table, shift, a);
  return wrapped > LIMITS.shift.most ? undefined : table.shift(shift, a, wrapped);
}

function atEveryWidth(table: TermTable, shift: Shift, a: number, amount: bigint): number | undefined {
  if (amount > LIMITS.shift.most || -amount > LIMITS.shift.most) return undefined;
  // From some width on the amount is itself or, if it is negative, more than the width.
  let shifted = amount < 0n ? shiftAllOut(table, shift, a) : table.shift(shift, a, amount);
  for (let width = amount < 0n ? bitLength(amount) + 1 : bitLength(amount) - 1; width >= 1; width--) {
    shifted = table.make(
      'select',
      widthAtMost(table, BigInt(width)),
      atWidth(table, shift, a, amount, width),
      shifted,
    );
  }
  return shifted;
}

/** Undefined unless the amount is a constant within the limit, the width, or the width less 1. */
export function shiftBy(
  table: TermTable,
  shift: Shift,
  a: number,
  { term, width, offset }: Value,
): number | undefined {
  if (offset === 0n) return shiftAllOut(table, shift, a);
  if (offset === -1n) return shiftByWidthLessOne(table, shift, a);
  const amount = table.valueOf(term);
  if (amount === undefined) return undefined;
  return typeof width === 'number'
    ? atWidth(table, shift, a, amount, width)
    : atEveryWidth(table, shift, a, amount);
}
