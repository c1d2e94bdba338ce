// Operations that the readers offer and that are said in terms of others.
import type { TermTable } from './term-table.js';
import { NO_TERM } from './terms.js';

export type Shift = 'shl' | 'lshr' | 'ashr';

export function implies(table: TermTable, a: number, b: number): number {
  return table.binary('or', table.not(a), b);
}

export function iff(table: TermTable, a: number, b: number): number {
  return table.not(table.binary('xor', a, b));
}

export function shiftByWidthLessOne(table: TermTable, shift: Shift, a: number): number {
  const kept = table.make(shift === 'shl' ? 'lsb' : 'msb', a);
  const word = shift === 'shl' ? table.make('signedMin') : table.constant(shift === 'lshr' ? 1n : -1n);
  return table.make('select', kept, word, table.constant(0n));
}

/** A shift by the width or more. */
export function shiftAllOut(table: TermTable, shift: Shift, a: number): number {
  return shift === 'ashr' ? shiftByWidthLessOne(table, shift, a) : table.binary('and', a, table.constant(0n));
}

function signedOverflow(table: TermTable, operation: 'add' | 'sub', a: number, b: number): number {
  const signsDiffer = table.binary('xor', a, b);
  const signChanged = table.binary('xor', a, table.binary(operation, a, b));
  return table.make(
    'msb',
    table.binary('and', operation === 'sub' ? signsDiffer : table.not(signsDiffer), signChanged),
  );
}

type OnTwoWords = (table: TermTable, a: number, b: number) => number;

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
} as const satisfies Record<string, OnTwoWords>;

export const EXTREMES = {
  umin: (table, a, b) => table.make('select', table.make('ult', a, b), a, b),
  umax: (table, a, b) => table.make('select', table.make('ult', a, b), b, a),
  smin: (table, a, b) => table.make('select', table.make('slt', a, b), a, b),
  smax: (table, a, b) => table.make('select', table.make('slt', a, b), b, a),
} as const satisfies Record<string, OnTwoWords>;

export function absolute(table: TermTable, a: number): number {
  return table.make('select', table.make('msb', a), table.neg(a), a);
}

/** Each relation with its operands swapped. */
export const MIRRORED = { eq: 'eq', ne: 'ne', ult: 'ugt', ule: 'uge', ugt: 'ult', uge: 'ule' } as const;

export type Relation = keyof typeof MIRRORED;

export function widthAtMost(table: TermTable, most: bigint): number {
  return table.make('widthAtMost', NO_TERM, NO_TERM, NO_TERM, most);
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
