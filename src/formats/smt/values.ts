// The values of SMT-LIB terms, and what is known of their sorts.
import type { TermTable } from '../../words/terms/term-table.js';
import { BOOL, describeSum, type Sum, sumOf, type Width } from '../../words/terms/widths.js';

export interface Value {
  /** `outside` is any term beyond the fragment, of whatever sort. Its `term` says why. */
  readonly sort: 'Bool' | 'BitVec' | 'Int' | 'outside';
  readonly term: number;
  /** Of a bit-vector. */
  readonly width?: Width | undefined;
  /** The value of an Int. */
  readonly sum?: Sum | undefined;
  /** For a Bool, sums that are 0 or more where it holds. */
  readonly bounds?: readonly Sum[] | undefined;
}

export function outside(table: TermTable, what: string, at: number): Value {
  return {
    sort: 'outside',
    term: table.named('beyond', `${what} is outside the fragment that libdd decides`, BOOL, at),
  };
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
