// The operators that move bits or change the width.
import { LimitError, LIMITS, pastLimit } from '../../basics/limits.js';
import { concat, extract, funnelShift } from '../../words/terms/shifts.js';
import type { TermTable } from '../../words/terms/term-table.js';
import {
  describeSum,
  integer,
  leastOfSum,
  plus,
  type Sum,
  sumOf,
  type Width,
  widthOfSum,
} from '../../words/terms/widths.js';
import { OperandError, quote } from '../source.js';
import { FROM_INTEGER, wordOfInteger } from './conversions.js';
import { beyondAmong, bitVector, describeSort, outside, type Value } from './values.js';

/** Whether `a` is less than `b` at all sizes. */
function isAlwaysLess(a: Sum, b: Sum): boolean {
  return (leastOfSum(plus(b, a, -1n)) ?? 0n) > 0n;
}

export function asWidth(sum: Sum): Width {
  if (sum.offset > LIMITS.width.most) throw new LimitError(pastLimit('width'));
  if (isAlwaysLess(sum, integer(1n)))
    throw new OperandError(
      'a width is a numeral from 1 up, or a sum of constants declared as in `(declare-const k Int)`',
    );
  return widthOfSum(sum);
}

export function concatenation(table: TermTable, terms: readonly number[], at: number): Value {
  asWidth(terms.map((term) => sumOf(table.widthOf(term))).reduce((a, b) => plus(a, b)));
  // Halves, so that a long list costs n log n bits and not n².
  const join = (some: readonly number[]): number =>
    some.length === 1
      ? some[0]
      : concat(table, join(some.slice(0, some.length >> 1)), join(some.slice(some.length >> 1)), at);
  return bitVector(table, join(terms));
}

/** Undefined if it is beyond the fragment. */
type Indexed = (table: TermTable, a: number, indices: readonly Sum[], at: number) => number | undefined;

const repeated: Indexed = (table, a, [{ offset: count, counts }], at) => {
  if (counts.length > 0) return undefined;
  if (count === 0n) throw new OperandError('`repeat` needs a count of 1 or more');
  asWidth(plus(integer(0n), sumOf(table.widthOf(a)), count));
  let result = a;
  for (const digit of count.toString(2).slice(1)) {
    result = concat(table, result, result, at);
    if (digit === '1') result = concat(table, result, a, at);
  }
  return result;
};

const extracted: Indexed = (table, a, [high, low], at) => {
  const width = sumOf(table.widthOf(a));
  if (isAlwaysLess(width, plus(high, integer(1n))) || isAlwaysLess(high, low))
    throw new OperandError(
      `\`(_ extract ${describeSum(high)} ${describeSum(low)})\` needs ${describeSum(width)} > i ≥ j for an operand of ${describeSum(width)} bits`,
    );
  return extract(table, a, high, low, at);
};

const extension =
  (cast: 'zext' | 'sext'): Indexed =>
  (table, a, [more], at) =>
    table.cast(cast, a, asWidth(plus(sumOf(table.widthOf(a)), more)), at);

const rotation =
  (left: boolean): Indexed =>
  (table, a, [{ offset, counts }], at) => {
    const width = table.widthOf(a);
    // At a parametric width a greater amount would wrap before it is reduced.
    if (counts.length > 0 || (typeof width !== 'number' && offset > 1n)) return undefined;
    return funnelShift(
      table,
      left,
      a,
      a,
      table.like(a, typeof width === 'number' ? offset % BigInt(width) : offset),
      at,
    );
  };

const INDEXED = new Map<string, Indexed>([
  ['extract', extracted],
  ['zero_extend', extension('zext')],
  ['sign_extend', extension('sext')],
  ['rotate_left', rotation(true)],
  ['rotate_right', rotation(false)],
  ['repeat', repeated],
]);

/** The spellings for parametric widths, which take their indices as operands. */
export const WITH_INDICES_FIRST: ReadonlyMap<string, string> = new Map([
  ['pextract', 'extract'],
  ['pzero_extend', 'zero_extend'],
  ['psign_extend', 'sign_extend'],
  ['int_to_pbv', 'int_to_bv'],
]);

export function isIndexed(name: string): boolean {
  return INDEXED.has(name) || FROM_INTEGER.test(name);
}

export const countIndices = (name: string): number => (name === 'extract' ? 2 : 1);

/** `((_ name index …) operand)`. */
export function applyIndexed(
  table: TermTable,
  name: string,
  indices: readonly Value[],
  operands: readonly Value[],
  at: number,
): Value {
  const count = countIndices(name);
  if (indices.length !== count || operands.length !== 1)
    throw new OperandError(`expected \`((_ ${name} ${count === 2 ? 'i j' : 'i'}) term)\``);
  const [operand] = operands;
  const beyond = operand.sort === 'outside' ? operand : beyondAmong(indices);
  if (beyond) return beyond;
  const sums = indices.flatMap(({ sum }) => (sum && !isAlwaysLess(sum, integer(0n)) ? sum : []));
  if (sums.length < count)
    throw new OperandError(`an index of ${quote(name)} is a numeral, or a sum of widths, from 0 up`);
  const takesInteger = FROM_INTEGER.test(name);
  if (operand.sort !== (takesInteger ? 'Int' : 'BitVec'))
    throw new OperandError(
      `${quote(name)} needs ${takesInteger ? 'an Int' : 'a bit-vector'}, but has ${describeSort(operand)}`,
    );
  const term = takesInteger
    ? wordOfInteger(table, operand, asWidth(sums[0]), at)
    : INDEXED.get(name)?.(table, operand.term, sums, at);
  return term === undefined
    ? outside(table, `this ${quote(name)} with a parameter`, at)
    : bitVector(table, term);
}
