// Operations that the readers offer and that are said in terms of others.
import type { TermTable } from './term-table.js';
import { NO_TERM } from './terms.js';
import type { Width } from './widths.js';

/** `a && b`, with no term for an operand that is a constant. So too `either` and `choose`. */
export function both(table: TermTable, a: number, b: number): number {
  if (a === b || table.valueOf(a) === 0n || table.valueOf(b) === -1n) return a;
  return table.valueOf(a) === -1n || table.valueOf(b) === 0n ? b : table.binary('and', a, b);
}

export function either(table: TermTable, a: number, b: number): number {
  if (a === b || table.valueOf(a) === -1n || table.valueOf(b) === 0n) return a;
  return table.valueOf(a) === 0n || table.valueOf(b) === -1n ? b : table.binary('or', a, b);
}

export function allOf(table: TermTable, bools: readonly number[]): number {
  return bools.reduce((a, b) => both(table, a, b), table.truth(true));
}

export function anyOf(table: TermTable, bools: readonly number[]): number {
  return bools.reduce((a, b) => either(table, a, b), table.truth(false));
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
