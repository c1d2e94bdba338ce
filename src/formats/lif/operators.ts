// What each operator and built-in means, and which sorts it takes.
import {
  absolute,
  compareWidth,
  MIRRORED,
  type Relation,
  widthAtMost,
  EXTREMES,
  iff,
  implies,
  PREDICATES,
  type Shift,
  shiftAllOut,
  shiftByWidthLessOne,
} from '../../words/derived.js';
import type { TermTable } from '../../words/term-table.js';
import { NO_TERM } from '../../words/terms.js';
import { OperandError, quote } from '../source.js';

/**
 * A value of the sort `width` is the true integer `width + k`, and one of the sort `remainder` is
 * `width % k`. For those two, `term` is the constant k.
 */
export interface Value {
  readonly sort: 'word' | 'bool' | 'width' | 'remainder';
  readonly term: number;
}

export const word = (term: number): Value => ({ sort: 'word', term });
const bool = (term: number): Value => ({ sort: 'bool', term });

const WIDTH_USES =
  '`width` is a true integer: compare it, or `width % k`, with a constant, or shift by `width - 1`';
const FOR_BOOLS = new Map([
  ['&', '&&'],
  ['|', '||'],
  ['^', '!='],
  ['~', '!'],
]);

export function asWord({ sort, term }: Value, user: string): number {
  if (sort === 'word') return term;
  if (sort !== 'bool') throw new OperandError(WIDTH_USES);
  const instead = FOR_BOOLS.get(user);
  const advice = instead ? `on bools write \`${instead}\`` : '`c ? 1 : 0` makes a word of a bool';
  throw new OperandError(`${quote(user)} needs a word, but this is a bool; ${advice}`);
}

export function asBool({ sort, term }: Value, user: string): number {
  if (sort === 'bool') return term;
  if (sort !== 'word') throw new OperandError(WIDTH_USES);
  throw new OperandError(
    `${user} needs a bool, but this is a word; write \`msb(f)\` for the top bit of f, or a comparison such as \`f != 0\``,
  );
}

/** The integer that a word is written as, if it is one. */
function integerOf(table: TermTable, { sort, term }: Value): bigint | undefined {
  if (sort !== 'word') return undefined;
  const { operation, a, value } = table.terms[term];
  const shifted = operation === 'lshr' || operation === 'ashr' ? table.valueOf(a) : undefined;
  return shifted === undefined || shifted < 0n ? table.valueOf(term) : shifted >> value;
}

function constantFor(table: TermTable, value: Value): bigint {
  const integer = integerOf(table, value);
  if (integer === undefined) throw new OperandError(WIDTH_USES);
  return integer;
}

const CONSTANTS = new Map<string, (table: TermTable) => Value>([
  ['true', (table) => bool(table.truth(true))],
  ['false', (table) => bool(table.truth(false))],
  ['SMIN', (table) => word(table.make('signedMin'))],
  ['SMAX', (table) => word(table.not(table.make('signedMin')))],
  ['width', (table) => ({ sort: 'width', term: table.constant(0n) })],
]);

export const CONSTANT_NAMES: readonly string[] = [...CONSTANTS.keys()];

export function isReserved(name: string): boolean {
  return CONSTANTS.has(name);
}

export function builtInConstant(table: TermTable, name: string): Value | undefined {
  return CONSTANTS.get(name)?.(table);
}

function shift(table: TermTable, kind: Shift, user: string, left: Value, right: Value, at: number): Value {
  const a = asWord(left, user);
  if (right.sort === 'width') {
    const offset = table.terms[right.term].value;
    if (offset < -1n)
      throw new OperandError(
        'a shift by `width - k` would be negative at small widths; only `width - 1` is allowed',
      );
    return word(offset === -1n ? shiftByWidthLessOne(table, kind, a) : shiftAllOut(table, kind, a));
  }
  const b = asWord(right, user);
  const amount = integerOf(table, right);
  if (amount === undefined)
    return word(
      table.named('beyond', 'a shift by a variable is beyond linearly inductive functions', at, a, b),
    );
  if (amount < 0n) throw new OperandError('a shift amount cannot be negative; shift the other way');
  return word(table.shift(kind, a, amount));
}

function power(table: TermTable, left: Value, right: Value, at: number): Value {
  const [a, b] = [asWord(left, '**'), asWord(right, '**')];
  const [base, exponent] = [table.valueOf(a), integerOf(table, right)];
  if (exponent !== undefined && exponent < 0n) throw new OperandError('an exponent cannot be negative');
  if (exponent === 1n) return left;
  if (exponent !== undefined && (base !== undefined || exponent === 0n))
    return word(table.power(base ?? 1n, exponent));
  return word(
    table.named(
      'beyond',
      'a power with a variable in it is a product beyond linearly inductive functions',
      at,
      a,
      b,
    ),
  );
}

const RELATIONS = { '==': 'eq', '!=': 'ne', '<': 'ult', '<=': 'ule', '>': 'ugt', '>=': 'uge' } as const;
type Comparison = keyof typeof RELATIONS;

function compareInteger(table: TermTable, relation: Relation, { sort, term }: Value, bound: bigint): number {
  return compareWidth(table, relation, bound, (most) =>
    sort === 'width'
      ? widthAtMost(table, most - table.terms[term].value)
      : table.make('remainderAtMost', term, NO_TERM, NO_TERM, most),
  );
}

function compare(table: TermTable, relation: Comparison, left: Value, right: Value): number {
  if (left.sort === 'width' || left.sort === 'remainder')
    return compareInteger(table, RELATIONS[relation], left, constantFor(table, right));
  if (right.sort === 'width' || right.sort === 'remainder')
    return compareInteger(table, MIRRORED[RELATIONS[relation]], right, constantFor(table, left));
  if (left.sort === 'bool' && right.sort === 'bool' && (relation === '==' || relation === '!=')) {
    return relation === '==' ? iff(table, left.term, right.term) : table.binary('xor', left.term, right.term);
  }
  if (left.sort !== right.sort) {
    throw new OperandError(
      `${quote(relation)} compares a word with a bool; write \`msb(f)\` for the top bit of a word, and join comparisons with \`&&\``,
    );
  }
  return PREDICATES[RELATIONS[relation]](table, asWord(left, relation), asWord(right, relation));
}

function sum(table: TermTable, operator: '+' | '-', left: Value, right: Value): Value {
  const operation = operator === '+' ? 'add' : 'sub';
  if (left.sort !== 'width')
    return word(table.binary(operation, asWord(left, operator), asWord(right, operator)));
  return {
    sort: 'width',
    term: table.binary(operation, left.term, table.constant(constantFor(table, right))),
  };
}

function remainder(table: TermTable, left: Value, right: Value): Value {
  if (left.sort !== 'width' || table.valueOf(left.term) !== 0n) {
    throw new OperandError('`%` works on `width` only; for the low bits of a word, use `&` with a mask');
  }
  const modulus = constantFor(table, right);
  if (modulus < 1n) throw new OperandError('`width % k` needs a k of 1 or more');
  return { sort: 'remainder', term: table.constant(modulus) };
}

export function applyUnary(table: TermTable, operator: string, operand: Value): Value {
  if (operator === '~') return word(table.not(asWord(operand, '~')));
  if (operator === '!') return bool(table.not(asBool(operand, '`!`')));
  return word(operator === 'negate' ? table.neg(asWord(operand, '-')) : asWord(operand, '+'));
}

export function applyBinary(
  table: TermTable,
  operator: string,
  left: Value,
  right: Value,
  at: number,
): Value {
  switch (operator) {
    case '&':
      return word(table.binary('and', asWord(left, operator), asWord(right, operator)));
    case '|':
      return word(table.binary('or', asWord(left, operator), asWord(right, operator)));
    case '^':
      return word(table.binary('xor', asWord(left, operator), asWord(right, operator)));
    case '+':
    case '-':
      return sum(table, operator, left, right);
    case '*':
      return word(table.binary('mul', asWord(left, operator), asWord(right, operator), at));
    case '<<':
    case '>>':
      return shift(table, operator === '<<' ? 'shl' : 'lshr', operator, left, right, at);
    case '**':
      return power(table, left, right, at);
    case '%':
      return remainder(table, left, right);
    case '&&':
    case '||':
    case '=>':
    case '<=>': {
      const [a, b] = [asBool(left, quote(operator)), asBool(right, quote(operator))];
      if (operator === '=>' || operator === '<=>')
        return bool((operator === '=>' ? implies : iff)(table, a, b));
      return bool(table.binary(operator === '&&' ? 'and' : 'or', a, b));
    }
    default:
      return bool(compare(table, operator as Comparison, left, right));
  }
}

export function applyChoice(table: TermTable, condition: Value, then: Value, otherwise: Value): Value {
  const holds = asBool(condition, 'the condition of `?:`');
  if (then.sort === 'bool' && otherwise.sort === 'bool')
    return bool(table.make('mux', holds, then.term, otherwise.term));
  if (then.sort === 'bool' || otherwise.sort === 'bool')
    throw new OperandError('the two arms of `?:` must be both words or both bools');
  return word(table.make('select', holds, asWord(then, '?:'), asWord(otherwise, '?:')));
}

function composeAtTop(
  table: TermTable,
  user: string,
  [f, x]: readonly Value[],
  replacement: number,
  at: number,
): Value {
  if (table.terms[x.term].operation !== 'input')
    throw new OperandError(`the second argument of ${quote(user)} must be an input`);
  return word(table.make('compose', asWord(f, user), x.term, replacement, 0n, at));
}

export interface BuiltIn {
  readonly arity: number;
  apply(table: TermTable, operands: readonly Value[], at: number): Value;
}

function onWords(
  name: string,
  arity: number,
  wrap: (term: number) => Value,
  make: (table: TermTable, a: number, b: number) => number,
): [string, BuiltIn] {
  return [
    name,
    {
      arity,
      apply: (table, operands) =>
        wrap(make(table, asWord(operands[0], name), asWord(operands[arity - 1], name))),
    },
  ];
}

export const BUILT_INS: ReadonlyMap<string, BuiltIn> = new Map<string, BuiltIn>([
  onWords('msb', 1, bool, (table, a) => table.make('msb', a)),
  onWords('lsb', 1, bool, (table, a) => table.make('lsb', a)),
  onWords('abs', 1, word, absolute),
  ...(['slt', 'sle', 'sgt', 'sge', 'uaddo', 'usubo', 'saddo', 'ssubo'] as const).map((name) =>
    onWords(name, 2, bool, PREDICATES[name]),
  ),
  ...Object.entries(EXTREMES).map(([name, make]) => onWords(name, 2, word, make)),
  ['ashr', { arity: 2, apply: (table, [a, amount], at) => shift(table, 'ashr', 'ashr', a, amount, at) }],
  [
    'compose',
    {
      arity: 3,
      apply: (table, operands, at) =>
        composeAtTop(table, 'compose', operands, asWord(operands[2], 'compose'), at),
    },
  ],
  [
    'restrict',
    {
      arity: 3,
      apply(table, operands, at) {
        const bit = integerOf(table, operands[2]);
        if (bit !== 0n && bit !== 1n)
          throw new OperandError(
            'the third argument of `restrict` must be 0 or 1; for a word, use `compose`',
          );
        return composeAtTop(table, 'restrict', operands, table.truth(bit === 1n), at);
      },
    },
  ],
]);
