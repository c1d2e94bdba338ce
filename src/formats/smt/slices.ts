// The operators of QF_BV that move bits or change the width.
import { LimitError, LIMITS, pastLimit } from '../../basics/limits.js';
import { concat, extract, funnelShift } from '../../words/terms/derived.js';
import type { TermTable } from '../../words/terms/term-table.js';
import { OperandError, quote } from '../source.js';
import { bitVector, describeSort, outside, type Value } from './values.js';

function withinLimit(width: number): number {
  if (width > LIMITS.width.most) throw new LimitError(pastLimit('width'));
  return width;
}

export function concatenation(table: TermTable, operands: readonly Value[], at: number): Value {
  if (operands.some(({ width }) => typeof width !== 'number'))
    return outside(table, '`concat` at a parametric width', at);
  withinLimit(operands.reduce((total, { width }) => total + (width as number), 0));
  // Halves, so that a long list costs n log n bits and not n².
  const join = (some: readonly Value[]): number =>
    some.length === 1
      ? some[0].term
      : concat(table, join(some.slice(0, some.length >> 1)), join(some.slice(some.length >> 1)));
  return bitVector(table, join(operands));
}

function repeated(table: TermTable, a: number, width: number, [count]: readonly bigint[]): number {
  if (count === 0n) throw new OperandError('`repeat` needs a count of 1 or more');
  withinLimit(Number(count) * width);
  let result = a;
  for (const digit of count.toString(2).slice(1)) {
    result = concat(table, result, result);
    if (digit === '1') result = concat(table, result, a);
  }
  return result;
}

type Indexed = (table: TermTable, a: number, width: number, indices: readonly bigint[]) => number;

const extension =
  (cast: 'zext' | 'sext'): Indexed =>
  (table, a, width, [more]) =>
    table.cast(cast, a, withinLimit(width + Number(more)));

const rotation =
  (left: boolean): Indexed =>
  (table, a, width, [amount]) =>
    funnelShift(table, left, a, a, table.like(a, amount % BigInt(width)));

const INDEXED = new Map<string, Indexed>([
  [
    'extract',
    (table, a, width, [high, low]) => {
      if (high >= width || low > high)
        throw new OperandError(
          `\`(_ extract ${high} ${low})\` needs ${width} > i ≥ j for an operand of ${width} bits`,
        );
      return extract(table, a, Number(low), Number(high - low) + 1);
    },
  ],
  ['zero_extend', extension('zext')],
  ['sign_extend', extension('sext')],
  ['rotate_left', rotation(true)],
  ['rotate_right', rotation(false)],
  ['repeat', repeated],
]);

export function isIndexed(name: string): boolean {
  return INDEXED.has(name);
}

/** `((_ name index …) operand)`. */
export function applyIndexed(
  table: TermTable,
  name: string,
  indices: readonly Value[],
  operands: readonly Value[],
  at: number,
): Value {
  const count = name === 'extract' ? 2 : 1;
  if (indices.length !== count || operands.length !== 1)
    throw new OperandError(`expected \`((_ ${name} ${count === 2 ? 'i j' : 'i'}) term)\``);
  const [operand] = operands;
  const beyond = [operand, ...indices].find(({ sort }) => sort === 'outside');
  if (beyond) return beyond;
  if (operand.sort !== 'BitVec')
    throw new OperandError(`${quote(name)} needs a bit-vector, but has ${describeSort(operand)}`);
  if (indices.some(({ sort, offset = 0n, width }) => sort !== 'Int' || (offset < 0n && width === undefined)))
    throw new OperandError(`an index of ${quote(name)} is a numeral`);
  if (typeof operand.width !== 'number' || indices.some(({ width }) => width !== undefined))
    return outside(table, `${quote(name)} at a parametric width`, at);
  const numbers = indices.map(({ offset = 0n }) => offset);
  return bitVector(table, (INDEXED.get(name) as Indexed)(table, operand.term, operand.width, numbers));
}
