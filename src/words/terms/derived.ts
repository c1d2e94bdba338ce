// Operations that the readers offer and that are said in terms of others.
import { LIMITS } from '../../basics/limits.js';
import type { Shift, TermTable } from './term-table.js';
import { NO_TERM } from './terms.js';
import { join, type Width } from './widths.js';

/** `a && b`, with no term for an operand that is a constant. So too `either` and `choose`. */
export function both(table: TermTable, a: number, b: number): number {
  if (a === b || table.valueOf(a) === 0n || table.valueOf(b) === -1n) return a;
  return table.valueOf(a) === -1n || table.valueOf(b) === 0n ? b : table.binary('and', a, b);
}

export function either(table: TermTable, a: number, b: number): number {
  if (a === b || table.valueOf(a) === -1n || table.valueOf(b) === 0n) return a;
  return table.valueOf(a) === 0n || table.valueOf(b) === -1n ? b : table.binary('or', a, b);
}

/** Of two words, or of two bools. */
export function choose(table: TermTable, condition: number, a: number, b: number): number {
  const known = table.valueOf(condition);
  if (a === b || known !== undefined) return known === 0n ? b : a;
  return table.make(table.widthOf(a) === table.widthOf(condition) ? 'mux' : 'select', condition, a, b);
}

export function implies(table: TermTable, a: number, b: number): number {
  return table.binary('or', table.not(a), b);
}

export function iff(table: TermTable, a: number, b: number): number {
  return table.not(table.binary('xor', a, b));
}

export function isZero(table: TermTable, a: number): number {
  const value = table.valueOf(a);
  if (value === 0n || (value !== undefined && typeof table.widthOf(a) === 'number'))
    return table.truth(value === 0n);
  return table.make('eq', a, table.like(a, 0n));
}

/** The word `one` if a bool holds, else 0. */
export function wordOf(table: TermTable, holds: number, width: Width, one = 1n): number {
  return choose(table, holds, table.constant(one, width), table.constant(0n, width));
}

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

/** A shift by an unsigned word. */
export function shiftBy(table: TermTable, shift: Shift, a: number, amount: number, at = 0): number {
  const [width, value] = [table.widthOf(amount), table.valueOf(amount)];
  if (value !== undefined && typeof width === 'number' && width === table.widthOf(a)) {
    if (value < 0n || value >= width) return shiftAllOut(table, shift, a);
    if (value === BigInt(width - 1) && width > 2) return shiftByWidthLessOne(table, shift, a);
    if (value <= LIMITS.shift.most) return table.shift(shift, a, value);
  }
  return table.make(`${shift}By`, a, amount, NO_TERM, 0n, at);
}

/** A shift of a word of a fixed width by a number that is less than that. */
export function shiftWithin(table: TermTable, shift: Shift, a: number, amount: number): number {
  return amount <= LIMITS.shift.most
    ? table.shift(shift, a, BigInt(amount))
    : shiftBy(table, shift, a, table.like(a, BigInt(amount)));
}

/** `count` bits of a word of a fixed width, from the bit of weight 2^`low`. */
export function extract(table: TermTable, a: number, low: number, count: number): number {
  return table.cast('trunc', shiftWithin(table, 'lshr', a, low), count);
}

/** Of two words of fixed widths. */
export function concat(table: TermTable, high: number, low: number): number {
  const below = table.widthOf(low) as number;
  const width = (table.widthOf(high) as number) + below;
  const raised = shiftWithin(table, 'shl', table.cast('zext', high, width), below);
  return table.binary('or', raised, table.cast('zext', low, width));
}

/** Of a word of a whole number of bytes. */
export function byteSwap(table: TermTable, a: number): number {
  const width = table.widthOf(a) as number;
  if (width === 8) return a;
  const low = 8 * Math.floor(width / 16);
  return concat(
    table,
    byteSwap(table, extract(table, a, 0, low)),
    byteSwap(table, extract(table, a, low, width - low)),
  );
}

/** The word whose value is its own width, which always fits. */
export function widthWord(table: TermTable, width: Width, at = 0): number {
  return typeof width === 'number'
    ? table.constant(BigInt(width), width)
    : table.make('popcount', table.constant(-1n, width), NO_TERM, NO_TERM, 0n, at);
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
  const size = widthWord(table, join(table.widthOf(high), table.widthOf(amount)), at);
  const near = DIVISIONS.urem(table, amount, size, at);
  const far = table.binary('sub', size, near);
  return table.binary(
    'or',
    shiftBy(table, 'shl', high, left ? near : far, at),
    shiftBy(table, 'lshr', low, left ? far : near, at),
  );
}

export function power(table: TermTable, base: number, exponent: bigint, at = 0): number {
  let result = base;
  for (const digit of exponent.toString(2).slice(1)) {
    result = table.binary('mul', result, result, at);
    if (digit === '1') result = table.binary('mul', result, base, at);
  }
  return result;
}

type OnOneWord = (table: TermTable, a: number, at?: number) => number;

export const COUNTS: Readonly<Record<'popcount' | 'ctz' | 'clz', OnOneWord>> = {
  popcount: (table, a, at) => table.make('popcount', a, NO_TERM, NO_TERM, 0n, at),
  ctz: (table, a, at) =>
    COUNTS.popcount(table, table.binary('and', table.not(a), table.binary('sub', a, table.like(a, 1n))), at),
  clz: (table, a, at) => COUNTS.ctz(table, table.make('reverse', a, NO_TERM, NO_TERM, 0n, at), at),
};

function signedOverflow(table: TermTable, operation: 'add' | 'sub', a: number, b: number): number {
  const signsDiffer = table.binary('xor', a, b);
  const signChanged = table.binary('xor', a, table.binary(operation, a, b));
  return table.make(
    'msb',
    table.binary('and', operation === 'sub' ? signsDiffer : table.not(signsDiffer), signChanged),
  );
}

type OnTwoWords = (table: TermTable, a: number, b: number, at?: number) => number;

/** From two words to a bool. */
export const PREDICATES = {
  eq: (table, a, b) => table.make('eq', a, b),
  ne: (table, a, b) => table.not(table.make('eq', a, b)),
  ult: (table, a, b) => table.make('ult', a, b),
  ule: (table, a, b) => table.not(table.make('ugt', a, b)),
  ugt: (table, a, b) => table.make('ugt', a, b),
  uge: (table, a, b) => table.not(table.make('ult', a, b)),
  slt: (table, a, b) => table.make('slt', a, b),
  sle: (table, a, b) => table.not(table.make('sgt', a, b)),
  sgt: (table, a, b) => table.make('sgt', a, b),
  sge: (table, a, b) => table.not(table.make('slt', a, b)),
  uaddo: (table, a, b) => table.make('ugt', a, table.not(b)),
  usubo: (table, a, b) => table.make('ult', a, b),
  saddo: (table, a, b) => signedOverflow(table, 'add', a, b),
  ssubo: (table, a, b) => signedOverflow(table, 'sub', a, b),
  umulo: (table, a, b, at?: number) => table.make('umulo', a, b, NO_TERM, 0n, at),
  smulo: (table, a, b, at?: number) => table.make('smulo', a, b, NO_TERM, 0n, at),
  sdivo: (table, a, b) =>
    both(table, table.make('eq', a, table.signedMin(table.widthOf(a))), isZero(table, table.not(b))),
} as const satisfies Record<string, OnTwoWords>;

export const EXTREMES = {
  umin: (table, a, b) => table.make('select', table.make('ult', a, b), a, b),
  umax: (table, a, b) => table.make('select', table.make('ult', a, b), b, a),
  smin: (table, a, b) => table.make('select', table.make('slt', a, b), a, b),
  smax: (table, a, b) => table.make('select', table.make('slt', a, b), b, a),
} as const satisfies Record<string, OnTwoWords>;

function isNegative(table: TermTable, a: number): number {
  const value = typeof table.widthOf(a) === 'number' ? table.valueOf(a) : undefined;
  return value === undefined ? table.make('msb', a) : table.truth(value < 0n);
}

function negatedIf(table: TermTable, condition: number, a: number): number {
  return choose(table, condition, table.neg(a), a);
}

export function absolute(table: TermTable, a: number): number {
  return negatedIf(table, isNegative(table, a), a);
}

function divide(table: TermTable, operation: 'udiv' | 'urem', a: number, b: number, at = 0): number {
  const [width, dividend, divisor] = [table.widthOf(b), table.valueOf(a), table.valueOf(b)];
  if (typeof width !== 'number' || width !== table.widthOf(a) || !divisor || dividend === undefined)
    return table.make(operation, a, b, NO_TERM, 0n, at);
  const [top, bottom] = [BigInt.asUintN(width, dividend), BigInt.asUintN(width, divisor)];
  return table.constant(operation === 'udiv' ? top / bottom : top % bottom, width);
}

/** As SMT-LIB defines them. `sdiv` rounds towards zero, `srem` has the dividend's sign, and `smod` the divisor's. */
export const DIVISIONS: Readonly<Record<'udiv' | 'urem' | 'sdiv' | 'srem' | 'smod', OnTwoWords>> = {
  udiv: (table, a, b, at) => divide(table, 'udiv', a, b, at),
  urem: (table, a, b, at) => divide(table, 'urem', a, b, at),
  sdiv: (table, a, b, at) =>
    negatedIf(
      table,
      table.binary('xor', isNegative(table, a), isNegative(table, b)),
      divide(table, 'udiv', absolute(table, a), absolute(table, b), at),
    ),
  srem: (table, a, b, at) =>
    negatedIf(table, isNegative(table, a), divide(table, 'urem', absolute(table, a), absolute(table, b), at)),
  smod(table, a, b, at) {
    const remainder = DIVISIONS.srem(table, a, b, at);
    const stays = either(
      table,
      isZero(table, remainder),
      iff(table, isNegative(table, a), isNegative(table, b)),
    );
    return choose(table, stays, remainder, table.binary('add', remainder, b));
  },
};

/** Each relation with its operands swapped. */
export const MIRRORED = { eq: 'eq', ne: 'ne', ult: 'ugt', ule: 'uge', ugt: 'ult', uge: 'ule' } as const;

export type Relation = keyof typeof MIRRORED;

/** Whether `width` is at most `most`, plus `other` if that is given. */
export function widthAtMost(table: TermTable, width: Width, most: bigint, other?: Width): number {
  if (width === other) return table.truth(most >= 0n);
  const b = other === undefined ? NO_TERM : table.constant(0n, other);
  return table.make('widthAtMost', table.constant(0n, width), b, NO_TERM, most);
}

/** Compares a true integer with `bound`, given the way to say that it is at most some number. */
export function compareWidth(
  table: TermTable,
  relation: Relation,
  bound: bigint,
  atMost: (most: bigint) => number,
): number {
  if (relation === 'ult' || relation === 'ule') return atMost(relation === 'ult' ? bound - 1n : bound);
  if (relation === 'ugt' || relation === 'uge')
    return table.not(atMost(relation === 'ugt' ? bound : bound - 1n));
  const differs = table.binary('or', atMost(bound - 1n), table.not(atMost(bound)));
  return relation === 'ne' ? differs : table.not(differs);
}
