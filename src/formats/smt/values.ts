// The values of SMT-LIB terms, and what is known of their sorts.
import type { TermTable } from '../../words/terms/term-table.js';
import { BOOL, type Width } from '../../words/terms/widths.js';

export interface Value {
  /** `outside` is any term beyond the fragment, of whatever sort. Its `term` says why. */
  readonly sort: 'Bool' | 'BitVec' | 'Int' | 'outside';
  readonly term: number;
  /** A bit-vector's width. For an Int, the constant that it is made from, if any. */
  readonly width?: Width | undefined;
  /** For an Int, and for a bit-vector made from `(_ bvk k)`: the value is the width plus this. */
  readonly offset?: bigint | undefined;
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
  return sort === 'BitVec' ? `(_ BitVec ${width})` : sort;
}

export function sameSort(a: Pick<Value, 'sort' | 'width'>, b: Pick<Value, 'sort' | 'width'>): boolean {
  return a.sort === b.sort && (a.sort !== 'BitVec' || a.width === b.width);
}
