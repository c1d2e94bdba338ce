// In SMT-LIB a shift amount is a word, so it wraps: at width 2, a shift by 4 is a shift by 0.
import { abs, bitLength } from '../../basics/integers.js';
import { LIMITS } from '../../basics/limits.js';
import { shiftAllOut, shiftBy, shiftByWidthLessOne, widthAtMost } from '../../words/terms/derived.js';
import type { Shift, TermTable } from '../../words/terms/term-table.js';
import type { Value } from './values.js';

function atWidth(table: TermTable, shift: Shift, a: number, amount: bigint, width: number): number {
  const wrapped = BigInt.asUintN(width, amount);
  if (wrapped >= width) return shiftAllOut(table, shift, a);
  if (wrapped === BigInt(width - 1) && width > 2) return shiftByWidthLessOne(table, shift, a);
  return table.shift(shift, a, wrapped);
}

function atEveryWidth(table: TermTable, shift: Shift, a: number, amount: bigint): number {
  // From some width on the amount is itself or, if it is negative, more than the width.
  let shifted = amount < 0n ? shiftAllOut(table, shift, a) : table.shift(shift, a, amount);
  for (let width = amount < 0n ? bitLength(amount) + 1 : bitLength(amount) - 1; width >= 1; width--) {
    shifted = table.make(
      'select',
      widthAtMost(table, table.widthOf(a), BigInt(width)),
      atWidth(table, shift, a, amount, width),
      shifted,
    );
  }
  return shifted;
}

/** At a parametric width, a constant amount, the width and the width less 1 all keep the claim linear. */
export function shifted(
  table: TermTable,
  shift: Shift,
  a: number,
  { term, width, offset }: Value,
  at: number,
): number {
  if (offset === 0n) return shiftAllOut(table, shift, a);
  if (offset === -1n) return shiftByWidthLessOne(table, shift, a);
  const amount = table.valueOf(term);
  return typeof width === 'number' || amount === undefined || abs(amount) > LIMITS.shift.most
    ? shiftBy(table, shift, a, term, at)
    : atEveryWidth(table, shift, a, amount);
}
