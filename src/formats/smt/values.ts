// The values of SMT-LIB terms, and what is known of their sorts.
import type { TermTable } from '../../words/terms/term-table.js';

/** A number of bits, or the name of the Int constant that gives it. */
export type Width = number | string;

export interface Value {
  /** `outside` is any term beyond the fragment, of whatever sort. Its `term` says why. */
  readonly sort: 'Bool' | 'BitVec' | 'Int' | 'outside';
  readonly term: number;
  /** A bit-vector's width. For a Bool or an Int, the width that it speaks of, if any. */
  readonly width?: Width | undefined;
  /** For an Int, and for a bit-vector made from `(_ bvk k)`: the value is the width plus this. */
  readonly offset?: bigint | undefined;
}

export function outside(table: TermTable, what: string, at: number): Value {
  return {
    sort: 'outside',
    term: table.named('beyond', `${what} is outside the fragment that libdd decides`, at),
  };
}

export function describeSort({ sort, width }: Pick<Value, 'sort' | 'width'>): string {
  return sort === 'BitVec' ? `(_ BitVec ${width})` : sort;
}

export function sameSort(a: Pick<Value, 'sort' | 'width'>, b: Pick<Value, 'sort' | 'width'>): boolean {
  return a.sort === b.sort && (a.sort !== 'BitVec' || a.width === b.width);
}

/** The word whose value is the width plus `offset`. It has a meaning as a shift amount, and nowhere else. */
export function widthWord(table: TermTable, width: Width, offset: bigint, at: number): Value {
  return {
    ...outside(table, `\`(_ bv${width} ${width})\`, other than as a shift amount,`, at),
    sort: 'BitVec',
    width,
    offset,
  };
}
