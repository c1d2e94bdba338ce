// What each operator means, and which sorts it takes.
import { DIVISIONS, iff, implies, power as powerOf, PREDICATES } from '../../words/terms/derived.js';
import { shiftAllOut, shiftBy, shiftByWidthLessOne } from '../../words/terms/shifts.js';
import type { Shift, TermTable } from '../../words/terms/term-table.js';
import { NO_TERM } from '../../words/terms/terms.js';
import {
  compareWidth,
  isBelowWidth,
  MIRRORED,
  type Relation,
  sumWord,
  widthAtMost,
} from '../../words/terms/width-conditions.js';
import { ANY, integer, join, plus, sumOf } from '../../words/terms/widths.js';
import { OperandError, quote } from '../source.js';
import { asBool, asWord, bool, constantFor, integerOf, type Value, word } from './values.js';

/** The same value, as a word even where it has folded to a literal. As an amount it then wraps, whatever its operands were. */
export function computed(table: TermTable, value: Value): Value {
  return integerOf(table, value) === undefined ? value : word(table.make('or', value.term, value.term));
}

/** `result` at the width of `a`, which for a rule or a bound name is not known yet. */
export function asWideAs(table: TermTable, a: number, result: number): Value {
  return word(table.binary('or', table.binary('and', a, table.constant(0n)), result));
}

export function shift(
  table: TermTable,
  kind: Shift,
  user: string,
  left: Value,
  right: Value,
  at: number,
): Value {
  const a = asWord(left, user);
  // A shift that keeps one bit is a choice of two constants.
  const sized = (result: number): Value =>
    table.widthOf(a) === ANY && table.valueOf(a) === undefined && table.terms[result].operation === 'select'
      ? asWideAs(table, a, result)
      : word(result);
  if (right.sort === 'width') {
    const offset = table.terms[right.term].value;
    if (offset < -1n)
      throw new OperandError(
        'a shift by `width - k` would be negative at small widths; only `width - 1` is allowed',
      );
    const width = join(table.widthOf(a), table.widthOf(right.term));
    return sized((offset === -1n ? shiftByWidthLessOne : shiftAllOut)(table, kind, a, width));
  }
  const b = asWord(right, user);
  const amount = integerOf(table, right);
  if (amount === undefined) return sized(shiftBy(table, kind, a, b, at));
  if (amount < 0n) throw new OperandError('a shift amount cannot be negative; shift the other way');
  const result = word(table.shift(kind, a, amount));
  if (amount > 0n || (kind === 'shl' && table.valueOf(a) !== undefined)) return result;
  // A shift by 0 gives its operand, which must be a literal just as far as another shift's result is.
  const isLiteral = kind === 'lshr' && (table.valueOf(a) ?? -1n) >= 0n;
  return isLiteral ? word(table.make('and', a, a)) : computed(table, result);
}

function power(table: TermTable, left: Value, right: Value, at: number): Value {
  const [a, b] = [asWord(left, '**'), asWord(right, '**')];
  const [base, exponent] = [table.valueOf(a), integerOf(table, right)];
  if (exponent !== undefined && exponent < 0n) throw new OperandError('an exponent cannot be negative');
  if (exponent !== undefined && base !== undefined && table.widthOf(a) === ANY)
    return word(table.power(base, exponent));
  if (exponent === 0n) return asWideAs(table, a, table.constant(1n));
  if (exponent !== undefined) return computed(table, word(powerOf(table, a, exponent, at)));
  const reason = 'a power by a variable is not decided; for a power of two, write `1 << y`';
  return word(table.named('beyond', reason, table.widthOf(a), at, a, b));
}

const RELATIONS = { '==': 'eq', '!=': 'ne', '<': 'ult', '<=': 'ule', '>': 'ugt', '>=': 'uge' } as const;
type Comparison = keyof typeof RELATIONS;

function compareInteger(
  table: TermTable,
  relation: Relation,
  { sort, term }: Value,
  other: Value,
  at: number,
): number {
  if (sort === 'width' && other.sort === 'word' && integerOf(table, other) === undefined) {
    const { width, value } = table.terms[term];
    if (value === 0n && width === table.widthOf(other.term))
      return PREDICATES[relation](table, sumWord(table, sumOf(width), width, at), other.term);
    return compareWidth(table, relation, 0n, (most) =>
      table.not(isBelowWidth(table, other.term, width, value - most, at)),
    );
  }
  return compareWidth(table, relation, constantFor(table, other), (most) =>
    sort === 'width'
      ? widthAtMost(table, table.widthOf(term), most - table.terms[term].value)
      : table.make('remainderAtMost', term, NO_TERM, NO_TERM, most),
  );
}

function compare(table: TermTable, relation: Comparison, left: Value, right: Value, at: number): number {
  if (left.sort === 'width' && right.sort === 'width') {
    const [a, b] = [table.terms[left.term], table.terms[right.term]];
    return compareWidth(table, RELATIONS[relation], b.value - a.value, (most) =>
      widthAtMost(table, a.width, most, b.width),
    );
  }
  if (left.sort === 'width' || left.sort === 'remainder')
    return compareInteger(table, RELATIONS[relation], left, right, at);
  if (right.sort === 'width' || right.sort === 'remainder')
    return compareInteger(table, MIRRORED[RELATIONS[relation]], right, left, at);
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

function remainder(table: TermTable, left: Value, right: Value, at: number): Value {
  if (left.sort !== 'width' || table.valueOf(left.term) !== 0n)
    return word(DIVISIONS.urem(table, asWord(left, '%'), asWord(right, '%'), at));
  const modulus = constantFor(table, right);
  if (modulus < 1n) throw new OperandError('`width % k` needs a k of 1 or more');
  return { sort: 'remainder', term: table.like(left.term, modulus) };
}

export function applyUnary(table: TermTable, operator: string, operand: Value): Value {
  if (operator === '~') return word(table.not(asWord(operand, '~')));
  if (operator === '!') return bool(table.not(asBool(operand, '`!`')));
  return word(operator === 'negate' ? table.neg(asWord(operand, '-')) : asWord(operand, '+'));
}

/** A width that meets a word in arithmetic becomes a word too. */
function beside(table: TermTable, value: Value, other: Value, at: number): Value {
  if (value.sort !== 'width' || other.sort !== 'word' || integerOf(table, other) !== undefined) return value;
  const { width, value: offset } = table.terms[value.term];
  const own = table.widthOf(other.term);
  return word(sumWord(table, plus(sumOf(width), integer(offset)), own === ANY ? width : own, at));
}

export function applyBinary(
  table: TermTable,
  operator: string,
  left: Value,
  right: Value,
  at: number,
): Value {
  if ((left.sort === 'width' || right.sort === 'width') && '&|^+-*/%'.includes(operator))
    [left, right] = [beside(table, left, right, at), beside(table, right, left, at)];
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
      return remainder(table, left, right, at);
    case '/':
      return word(DIVISIONS.udiv(table, asWord(left, operator), asWord(right, operator), at));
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
      return bool(compare(table, operator as Comparison, left, right, at));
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
