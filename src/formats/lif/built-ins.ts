// The built-in constants and functions.
import { absolute, EXTREMES, PREDICATES } from '../../words/terms/derived.js';
import type { TermTable } from '../../words/terms/term-table.js';
import { OperandError, quote } from '../source.js';
import { shift } from './operators.js';
import { asWord, bool, integerOf, type Value, word } from './values.js';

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

interface BuiltIn {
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
