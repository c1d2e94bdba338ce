// Terms that speak of a width itself, as a true integer or as a word.
import { abs, bitLength } from '../../basics/integers.js';
import { LIMITS } from '../../basics/limits.js';
import type { TermTable } from './term-table.js';
import { NO_TERM } from './terms.js';
import { ANY, integer, plus, type Sum, sumOf, type Width, widthOfSum } from './widths.js';

/** Each relation with its operands swapped. */
export const MIRRORED = { eq: 'eq', ne: 'ne', ult: 'ugt', ule: 'uge', ugt: 'ult', uge: 'ule' } as const;

export type Relation = keyof typeof MIRRORED;

/** Whether `width` is at most `most`, plus `other` if that is given. */
export function widthAtMost(table: TermTable, width: Width, most: bigint, other?: Width): number {
  if (width === other) return table.truth(most >= 0n);
  if (other === undefined && typeof width === 'number') return table.truth(width <= most);
  if (other === undefined && table.isAbove(width, most)) return table.truth(false);
  const b = other === undefined ? NO_TERM : table.constant(0n, other);
  return table.make('widthAtMost', table.constant(0n, width), b, NO_TERM, most);
}

/** Whether `width` is less than the table assumes, which whoever made the assumption must leave out. */
export function isNarrowerThanAssumed(table: TermTable, width: Width): number {
  return table.make(
    'widthAtMost',
    table.constant(0n, width),
    NO_TERM,
    NO_TERM,
    BigInt(table.leastOf(width) - 1),
  );
}

/** What is added and what is taken away are each 1 or more, and so can stand as widths. */
export function sumAtMost(table: TermTable, { offset, counts }: Sum, most: bigint): number {
  const [added, taken] = [1n, -1n].map((sign) => {
    const some = counts.filter(([, count]) => count * sign > 0n);
    return some.length > 0 ? widthOfSum(plus(integer(0n), { offset: 0n, counts: some }, sign)) : undefined;
  });
  if (added !== undefined) return widthAtMost(table, added, most - offset, taken);
  if (taken !== undefined) return table.not(widthAtMost(table, taken, offset - most - 1n));
  return table.truth(offset <= most);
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

/** The word of `width` whose value is the number of bits in `of`. Its own width always fits. */
export function widthWord(table: TermTable, width: Width, at = 0, of = width): number {
  if (typeof of === 'number') return table.constant(BigInt(of), width);
  return of === width
    ? table.make('popcount', table.constant(-1n, width), NO_TERM, NO_TERM, 0n, at)
    : table.make('size', table.constant(0n, of), NO_TERM, NO_TERM, 0n, at, width);
}

/** A true integer as a word, which wraps. */
export function sumWord(table: TermTable, sum: Sum, width: Width, at = 0): number {
  const own = sumOf(width);
  const rest = plus(sum, own, -1n);
  const isNearWidth = own.counts.length > 0 && rest.counts.length === 0;
  const { offset, counts } = isNearWidth ? { ...rest, counts: [[width, 1n] as const] } : sum;
  const parts = counts.map(([name, count]) => {
    const word = widthWord(table, width, at, name);
    return count === 1n ? word : table.binary('mul', table.constant(count, width), word);
  });
  if (offset !== 0n || parts.length === 0) parts.push(table.constant(offset, width));
  return parts.reduce((a, b) => table.binary('add', a, b));
}

/** The k of a word that is written as its own width plus k. */
export function offsetFromWidth(table: TermTable, word: number): bigint | undefined {
  for (let offset = 0n; ;) {
    const { operation, a, b } = table.terms[word];
    if (operation === 'popcount' && table.valueOf(a) === -1n) return offset;
    if (operation !== 'add' && operation !== 'sub') return undefined;
    const [rest, step] = operation === 'add' && table.valueOf(a) !== undefined ? [b, a] : [a, b];
    const value = table.valueOf(step);
    if (value === undefined) return undefined;
    [word, offset] = [rest, operation === 'add' ? offset + value : offset - value];
  }
}

/** Whether the unsigned `word` is less than the true integer `width` + `offset`. */
export function isBelowWidth(table: TermTable, word: number, width: Width, offset: bigint, at = 0): number {
  const own = table.widthOf(word) === ANY ? width : table.widthOf(word);
  const or = (a: number, b: number): number => table.binary('or', a, b);
  const digits = BigInt(bitLength(abs(offset)));
  if (offset < 0n && own !== width) {
    const roomy = table.cast('zext', word, widthOfSum(plus(sumOf(own), integer(digits))), at);
    return isBelowWidth(table, table.binary('sub', roomy, table.like(roomy, offset)), width, 0n, at);
  }
  if (offset !== 0n) {
    const step = table.constant(abs(offset), own);
    const passes = offset < 0n ? table.make('ugt', word, table.not(step)) : table.make('ult', word, step);
    const wraps = or(widthAtMost(table, own, digits - 1n), passes);
    const moved = isBelowWidth(table, table.binary('sub', word, table.constant(offset, own)), width, 0n, at);
    return offset < 0n ? table.binary('and', table.not(wraps), moved) : or(wraps, moved);
  }
  const isLess = table.make('ult', word, widthWord(table, own, at, width));
  if (own === width) return isLess;
  if (typeof own === 'number' && 2 ** own <= LIMITS.width.most)
    return or(table.not(widthAtMost(table, width, BigInt(2 ** own - 1))), isLess);
  const lost = table.make(
    'lshrBy',
    widthWord(table, width, at),
    widthWord(table, width, at, own),
    NO_TERM,
    0n,
    at,
  );
  const fits = or(widthAtMost(table, width, 0n, own), table.make('eq', lost, table.constant(0n, width)));
  return or(table.not(fits), isLess);
}
