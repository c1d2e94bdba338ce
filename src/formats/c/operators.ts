// What C's operators mean, as terms. Signed overflow wraps, and `>>` of a signed value copies its sign.
import { choose, DIVISIONS, isZero, PREDICATES, wordOf } from '../../words/terms/derived.js';
import { shiftBy } from '../../words/terms/shifts.js';
import type { TermTable } from '../../words/terms/term-table.js';
import { BOOL } from '../../words/terms/widths.js';
import type { Literal } from './syntax.js';
import { commonType, type CType, INT, promoted } from './types.js';

export interface Value {
  readonly type: CType;
  /** A word of the type's width, or a bool that stands for 0 or 1. */
  readonly term: number;
}

/** Hears the bools under which an operation goes wrong. */
export interface Effects {
  readonly table: TermTable;
  /** It has no value. */
  fault(condition: number): void;
  /** It wraps a signed value. Only a refuted claim needs that term. */
  overflow(condition: () => number): void;
}

export const NO_VALUE = 'divides by zero, shifts too far or counts the zeros of 0';

export function truthOf(table: TermTable, { term }: Value): number {
  return table.widthOf(term) === BOOL ? term : table.not(isZero(table, term));
}

/** The value as a word of another type. */
export function wordAs(table: TermTable, value: Value, { bits }: CType): number {
  const { term, type } = value;
  if (table.widthOf(term) === BOOL) return wordOf(table, term, bits);
  return table.cast(bits < type.bits ? 'trunc' : type.signed ? 'sext' : 'zext', term, bits);
}

export function converted(table: TermTable, value: Value, type: CType): Value {
  const staysBool = type.bits === 1 || table.widthOf(value.term) === BOOL;
  return { type, term: staysBool ? truthOf(table, value) : wordAs(table, value, type) };
}

/** Of two values of one type. */
export function chosen(table: TermTable, condition: number, then: Value, otherwise: Value): Value {
  const { type } = then;
  const areAlike = table.widthOf(then.term) === table.widthOf(otherwise.term);
  const [a, b] = [then, otherwise].map((each) => (areAlike ? each.term : wordAs(table, each, type)));
  return { type, term: choose(table, condition, a, b) };
}

export function constant(table: TermTable, { value, type }: Literal): Value {
  return { type, term: type.bits === 1 ? table.truth(value !== 0n) : table.constant(value, type.bits) };
}

export function applyUnary(effects: Effects, operator: string, operand: Value): Value {
  const { table } = effects;
  if (operator === '!') return { type: INT, term: table.not(truthOf(table, operand)) };
  const type = promoted(operand.type);
  const word = wordAs(table, operand, type);
  if (operator === '-' && type.signed) effects.overflow(() => isLeast(table, word));
  return { type, term: operator === '+' ? word : operator === '-' ? table.neg(word) : table.not(word) };
}

export function isLeast(table: TermTable, word: number): number {
  return PREDICATES.eq(table, word, table.signedMin(table.widthOf(word)));
}

function shift(effects: Effects, operator: string, left: Value, right: Value, at: number): Value {
  const { table } = effects;
  const [type, own] = [promoted(left.type), promoted(right.type)];
  const whole = wordAs(table, right, own);
  const known = table.valueOf(whole);
  // A negative amount is too far as well.
  effects.fault(
    known === undefined
      ? PREDICATES.uge(table, whole, table.constant(BigInt(type.bits), own.bits))
      : table.truth(known < 0n || known >= type.bits),
  );
  const [word, amount] = [wordAs(table, left, type), wordAs(table, right, type)];
  const term = shiftBy(table, operator === '<<' ? 'shl' : type.signed ? 'ashr' : 'lshr', word, amount, at);
  if (operator === '<<' && type.signed)
    effects.overflow(() => PREDICATES.ne(table, shiftBy(table, 'ashr', term, amount), word));
  return { type, term };
}

const RING = { '+': 'add', '-': 'sub', '*': 'mul', '&': 'and', '|': 'or', '^': 'xor' } as const;
const ORDERS = { '<': 'lt', '<=': 'le', '>': 'gt', '>=': 'ge' } as const;
const OVERFLOWS: Readonly<Record<string, keyof typeof PREDICATES | undefined>> = {
  '+': 'saddo',
  '-': 'ssubo',
  '*': 'smulo',
  '/': 'sdivo',
  '%': 'sdivo',
};

/** For the operators that work out both operands. */
export function applyBinary(effects: Effects, operator: string, left: Value, right: Value, at = 0): Value {
  if (operator === '<<' || operator === '>>') return shift(effects, operator, left, right, at);
  const { table } = effects;
  const type = commonType(left.type, right.type);
  const [a, b] = [wordAs(table, left, type), wordAs(table, right, type)];
  const sign = type.signed ? 's' : 'u';
  const overflow = OVERFLOWS[operator];
  if (overflow && type.signed) effects.overflow(() => PREDICATES[overflow](table, a, b));
  if (operator === '/' || operator === '%') {
    effects.fault(isZero(table, b));
    return { type, term: DIVISIONS[`${sign}${operator === '/' ? 'div' : 'rem'}`](table, a, b, at) };
  }
  if (operator in RING) return { type, term: table.binary(RING[operator as keyof typeof RING], a, b, at) };
  const relation =
    operator === '=='
      ? 'eq'
      : operator === '!='
        ? 'ne'
        : (`${sign}${ORDERS[operator as keyof typeof ORDERS]}` as const);
  return { type: INT, term: PREDICATES[relation](table, a, b) };
}
