// The types of a design (IEEE 1800, clauses 6 and 7). A value of any type is one row of bits, in the order of a
// bit-stream (6.24.3): the leftmost element, or the first member, is the most significant.
import type { Size } from '../../../families/sizes.js';
import type { Digits } from '../digits.js';

interface Bits {
  readonly width: Size;
  readonly signed: boolean;
  /** Whether some bit of it can be `x`. */
  readonly isFourState: boolean;
  /** A packed type is integral: it is also a number. */
  readonly isPacked: boolean;
}

export interface Range {
  readonly left: Size;
  readonly right: Size;
  readonly count: Size;
  /** As `[0:3]` is. */
  readonly isAscending: boolean;
}

export interface Member {
  readonly name: string;
  readonly type: Type;
  /** Of its least significant bit. */
  readonly offset: Size;
}

export type ArrayType = Bits & { readonly kind: 'array'; readonly range: Range; readonly element: Type };
export type StructType = Bits & { readonly kind: 'struct' | 'union'; readonly members: readonly Member[] };
export type EnumType = Bits & {
  readonly kind: 'enum';
  readonly base: Type;
  readonly members: readonly { readonly name: string; readonly digits: Digits }[];
};

/** A `vector` has the range `[width-1:0]`: it is `int` and its kin, a lone bit, or what an operator gives. */
export type Type = (Bits & { readonly kind: 'vector' }) | ArrayType | StructType | EnumType;

const SHARED_WIDTHS = 1024;
const vectors: Type[] = [];

export function vector(width: Size, signed = false, isFourState = true): Type {
  const make = (): Type => ({ kind: 'vector', width, signed, isFourState, isPacked: true });
  if (typeof width !== 'number' || width > SHARED_WIDTHS) return make();
  return (vectors[4 * width + 2 * Number(signed) + Number(isFourState)] ??= make());
}

export const LOGIC = vector(1);
export const INT = vector(32, true, false);
export const INTEGER = vector(32, true);

/** What is left of a type without its unpacked dimensions: a row of a memory, or the type itself. */
export function rowOf(type: Type): Type {
  while (type.kind === 'array' && !type.isPacked) type = type.element;
  return type;
}
