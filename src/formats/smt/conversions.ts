// Between words and integers. An integer that a word spells can only become a word again, which is a cast.
import type { TermTable } from '../../words/terms/term-table.js';
import { sumWord } from '../../words/terms/width-conditions.js';
import { plus, type Sum, sumOf, type Width, widthOfSum } from '../../words/terms/widths.js';
import { quote } from '../source.js';
import { outside, type Value } from './values.js';

export const TO_INTEGER = ['bv2nat', 'bv2int', 'ubv_to_int', 'sbv_to_int'];
export const FROM_INTEGER = /^(?:int2bv|nat2bv|int_to_bv)$/;

export function integerOfWord(table: TermTable, name: string, word: number, at: number): Value {
  const { term } = outside(table, `${quote(name)}, other than directly under \`int2bv\`,`, at);
  return { sort: 'Int', term, spelt: { word, signed: name === 'sbv_to_int' } };
}

/** `value` is an Int, and wraps. */
export function wordOfInteger(table: TermTable, { sum, spelt }: Value, width: Width, at: number): number {
  if (!spelt) return sumWord(table, sum as Sum, width, at);
  const [from, to] = [sumOf(table.widthOf(spelt.word)), sumOf(width)];
  const { offset, counts } = plus(to, from, -1n);
  // A cast leaves out the sizes at which it goes the wrong way. Where either width may be the greater, their sum holds both.
  const wide = widthOfSum(counts.length > 0 ? plus(from, to) : offset > 0n ? to : from);
  return table.cast('trunc', table.cast(spelt.signed ? 'sext' : 'zext', spelt.word, wide, at), width, at);
}
