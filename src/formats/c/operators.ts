// What C's operators mean, as terms. Signed overflow wraps, and `>>` of a signed value copies its sign.
import { both, choose, DIVISIONS, either, isZero, PREDICATES, wordOf } from '../../words/terms/derived.js';
import { shiftBy } from '../../words/terms/shifts.js';
import type { TermTable } from '../../words/terms/term-table.js';
import { BOOL } from '../../words/terms/widths.js';
import { commonType, type CType, INT, promoted } from './types.js';

export interface Value {
  readonly type: CType;
  /** A word of the type's width, or a bool that stands for 0 or 1. */
  readonly term: number;
  /** The bool that says that working it out divides by zero or shifts too far. */
  readonly faulty: number;
}

export const NO_VALUE = 'has no value, as it divides by zero, shifts too far or counts the zeros of 0';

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
  return { ...value, type, term: staysBool ? truthOf(table, value) : wordAs(table, value, type) };
}

export function applyUnary(table: TermTable, operator: string, operand: Value): Value {
  if (operator === '!') return { ...operand, type: INT, term: table.not(truthOf(table, operand)) };
  const type = promoted(operand.type);
  const word = wordAs(table, operand, type);
  return {
    ...operand,
    type,
    term: operator === '+' ? word : operator === '-' ? table.neg(word) : table.not(word),
  };
}

function shift(table: TermTable, operator: string, left: Value, right: Value, at: number): Value {
  const [type, own] = [promoted(left.type), promoted(right.type)];
  // A negative amount is too far as well.
  const tooFar = PREDICATES.uge(
    table,
    wordAs(table, right, own),
    table.constant(BigInt(type.bits), own.bits),
  );
  const kind = operator === '<<' ? 'shl' : type.signed ? 'ashr' : 'lshr';
  return {
    type,
    term: shiftBy(table, kind, wordAs(table, left, type), wordAs(table, right, type), at),
    faulty: either(table, either(table, left.faulty, right.faulty), tooFar),
  };
}

const RING = { '+': 'add', '-': 'sub', '*': 'mul', '&': 'and', '|': 'or', '^': 'xor' } as const;
const ORDERS = { '<': 'lt', '<=': 'le', '>': 'gt', '>=': 'ge' } as const;

export function applyBinary(
  table: TermTable,
  operator: string,
  left: Value,
  right: Value,
  at: number,
): Value {
  if (operator === '<<' || operator === '>>') return shift(table, operator, left, right, at);
  if (operator === '&&' || operator === '||') {
    const first = truthOf(table, left);
    const goesOn = operator === '&&' ? first : table.not(first);
    return {
      type: INT,
      term: (operator === '&&' ? both : either)(table, first, truthOf(table, right)),
      faulty: either(table, left.faulty, both(table, goesOn, right.faulty)),
    };
  }
  const type = commonType(left.type, right.type);
  const faulty = either(table, left.faulty, right.faulty);
  const [a, b] = [wordAs(table, left, type), wordAs(table, right, type)];
  const sign = type.signed ? 's' : 'u';
  if (operator === '/' || operator === '%') {
    const term = DIVISIONS[`${sign}${operator === '/' ? 'div' : 'rem'}`](table, a, b, at);
    return { type, term, faulty: either(table, faulty, isZero(table, b)) };
  }
  if (operator in RING)
    return { type, term: table.binary(RING[operator as keyof typeof RING], a, b, at), faulty };
  const relation =
    operator === '=='
      ? 'eq'
      : operator === '!='
        ? 'ne'
        : (`${sign}${ORDERS[operator as keyof typeof ORDERS]}` as const);
  return { type: INT, term: PREDICATES[relation](table, a, b), faulty };
}

export function applyChoice(table: TermTable, condition: Value, then: Value, otherwise: Value): Value {
  const type = commonType(then.type, otherwise.type);
  const holds = truthOf(table, condition);
  return {
    type,
    term: choose(table, holds, wordAs(table, then, type), wordAs(table, otherwise, type)),
    faulty: either(table, condition.faulty, choose(table, holds, then.faulty, otherwise.faulty)),
  };
}
