// The built-in constants and functions.
import { LimitError, LIMITS, pastLimit } from '../../basics/limits.js';
import { absolute, COUNTS, DIVISIONS, EXTREMES, PREDICATES } from '../../words/terms/derived.js';
import { funnelShift } from '../../words/terms/shifts.js';
import type { TermTable } from '../../words/terms/term-table.js';
import { ANY, COMMON, type Width } from '../../words/terms/widths.js';
import { OperandError, quote } from '../source.js';
import { asWideAs, shift } from './operators.js';
import { asWord, bool, integerOf, type Value, word } from './values.js';

const CONSTANTS = new Map<string, (table: TermTable) => Value>([
  ['true', (table) => bool(table.truth(true))],
  ['false', (table) => bool(table.truth(false))],
  ['SMIN', (table) => word(table.signedMin())],
  ['SMAX', (table) => word(table.not(table.signedMin()))],
  ['width', (table) => ({ sort: 'width', term: table.constant(0n, COMMON) })],
]);

export const CONSTANT_NAMES: readonly string[] = [...CONSTANTS.keys()];

export function isReserved(name: string): boolean {
  return CONSTANTS.has(name);
}

export function builtInConstant(table: TermTable, name: string): Value | undefined {
  return CONSTANTS.get(name)?.(table);
}

/** What a number, or the name of a width, stands for after `:` and in a cast. */
export function asWidth(table: TermTable, value: Value): Width {
  if (value.sort === 'width' && table.valueOf(value.term) === 0n) return table.widthOf(value.term);
  const bits = integerOf(table, value);
  if (bits === undefined || bits < 1n)
    throw new OperandError(
      'a width is a number from 1 up, `width`, or a name such as the m of `input x : m`',
    );
  if (bits > LIMITS.width.most) throw new LimitError(pastLimit('width'));
  return Number(bits);
}

function composeAtTop(
  table: TermTable,
  user: string,
  [f, x]: readonly Value[],
  replacement: number,
  at: number,
): Value {
  const { operation } = table.terms[x.term];
  if (operation !== 'input')
    throw new OperandError(
      `the second argument of ${quote(user)} must be an input${operation === 'bound' ? ', and this is a bound name' : ''}`,
    );
  // A bound name meets `x` here, also if nothing of `x` is left in the result.
  if (table.widthOf(replacement) === ANY && table.valueOf(replacement) === undefined)
    replacement = asWideAs(table, x.term, replacement).term;
  return word(table.make('compose', asWord(f, user), x.term, replacement, 0n, at));
}

interface BuiltIn {
  readonly arity: number;
  apply(table: TermTable, operands: readonly Value[], at: number): Value;
}

function onWords(
  name: string,
  arity: number,
  wrap: (term: number) => Value,
  make: (table: TermTable, a: number, b: number, at: number) => number,
): [string, BuiltIn] {
  return [
    name,
    {
      arity,
      apply: (table, operands, at) =>
        wrap(make(table, asWord(operands[0], name), asWord(operands[arity - 1], name), at)),
    },
  ];
}

export const BUILT_INS: ReadonlyMap<string, BuiltIn> = new Map<string, BuiltIn>([
  onWords('msb', 1, bool, (table, a) => table.make('msb', a)),
  onWords('lsb', 1, bool, (table, a) => table.make('lsb', a)),
  onWords('abs', 1, word, absolute),
  ...Object.entries(COUNTS).map(([name, count]) =>
    onWords(name, 1, word, (table, a, _, at) => count(table, a, at)),
  ),
  ...(['sdiv', 'srem'] as const).map((name) => onWords(name, 2, word, DIVISIONS[name])),
  ...['rotl', 'rotr'].map((name) =>
    onWords(name, 2, word, (table, a, amount, at) => funnelShift(table, name === 'rotl', a, a, amount, at)),
  ),
  ...(['zext', 'sext', 'trunc'] as const).map((name): [string, BuiltIn] => [
    name,
    {
      arity: 2,
      apply: (table, [a, to], at) => word(table.cast(name, asWord(a, name), asWidth(table, to), at)),
    },
  ]),
  ...(['slt', 'sle', 'sgt', 'sge', 'uaddo', 'usubo', 'saddo', 'ssubo', 'umulo', 'smulo'] as const).map(
    (name) => onWords(name, 2, bool, PREDICATES[name]),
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
        return composeAtTop(table, 'restrict', operands, table.constant(-bit), at);
      },
    },
  ],
]);
