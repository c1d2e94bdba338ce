// The sorts of .lif values, and what to say when one is used as another.
import type { TermTable } from '../../words/terms/term-table.js';
import { ANY } from '../../words/terms/widths.js';
import { OperandError, quote } from '../source.js';

/**
 * A value of the sort `width` is the true integer `width + k`, and one of the sort `remainder` is
 * `width % k`. For those two, `term` is the constant k, and is of the width that they speak of.
 */
export interface Value {
  readonly sort: 'word' | 'bool' | 'width' | 'remainder';
  readonly term: number;
}

export const word = (term: number): Value => ({ sort: 'word', term });
export const bool = (term: number): Value => ({ sort: 'bool', term });

const WIDTH_USES =
  'a width is a true integer: compare it with a word or another width, compare `width % k` with a constant, shift by `width - 1`, or let it meet a word that is no literal';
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

/** The integer that a word is written as, if it is one. What has a width, or reads a sign as `ashr` does, is none. */
export function integerOf(table: TermTable, { sort, term }: Value): bigint | undefined {
  const { operation, a, b, value, width } = table.terms[term];
  if (sort !== 'word' || width !== ANY) return undefined;
  // An `and` of a constant with itself, which is not folded, stands for `>> 0`.
  const shifted = operation === 'lshr' || (operation === 'and' && a === b) ? table.valueOf(a) : undefined;
  return shifted === undefined || shifted < 0n ? table.valueOf(term) : shifted >> value;
}

export function constantFor(table: TermTable, value: Value): bigint {
  const integer = integerOf(table, value);
  if (integer === undefined) throw new OperandError(WIDTH_USES);
  return integer;
}
