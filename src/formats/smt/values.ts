// The values of SMT-LIB terms, and what is known of their sorts.
import type { TermTable } from '../../words/terms/term-table.js';
import { BOOL, describeSum, type Sum, sumOf, type Width } from '../../words/terms/widths.js';

export interface Value {
  /** `outside` is any term beyond the fragment, of whatever sort. Its `term` says why. */
  readonly sort: 'Bool' | 'BitVec' | 'Int' | 'outside';
  readonly term: number;
  /** Of a bit-vector. */
  readonly width?: Width | undefined;
  /** The value of an Int, unless it is `spelt`. */
  readonly sum?: Sum | undefined;
  /** For an Int, the word that spells it. Its `term` then says why only a cast takes it. */
  readonly spelt?: { readonly word: number; readonly signed: boolean };
  /** For a Bool, sums that are 0 or more where it holds. */
  readonly bounds?: readonly Sum[] | undefined;
}

export function outside(table: TermTable, what: string, at: number): Value {
  return {
    sort: 'outside',
    term: table.named('beyond', `${what} is outside the fragment that libdd decides`, BOOL, at),
  };
}

/** What an operator gives, unless it is a cast, if one of its operands is beyond it. */
export function beyondAmong(operands: readonly Value[]): Value | undefined {
  const beyond = operands.find(({ sort, spelt }) => sort === 'outside' || spelt);
  return beyond && { sort: 'outside', term: beyond.term };
}

export const bool = (term: number): Value => ({ sort: 'Bool', term });

export function bitVector(table: TermTable, term: number): Value {
  return { sort: 'BitVec', term, width: table.widthOf(term) };
}

export function describeSort({ sort, width }: Pick<Value, 'sort' | 'width'>): string {
  return sort === 'BitVec' ? `(_ BitVec ${describeSum(sumOf(width ?? 0))})` : sort;
}

export function sameSort(a: Pick<Value, 'sort' | 'width'>, b: Pick<Value, 'sort' | 'width'>): boolean {
  return a.sort === b.sort && (a.sort !== 'BitVec' || a.width === b.width);
}
