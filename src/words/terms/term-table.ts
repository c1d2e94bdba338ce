// Builds terms. Operations on constants are folded over the integers, which is right at every width.
import { bitLength } from '../../basics/integers.js';
import { LimitError, LIMITS, pastLimit } from '../../basics/limits.js';
import { NO_TERM, type Operation, resultWidth, type Term } from './terms.js';
import { ANY, BOOL, COMMON, join, type Width } from './widths.js';

type Binary = 'and' | 'or' | 'xor' | 'add' | 'sub' | 'mul';
export type Shift = 'shl' | 'lshr' | 'ashr';
export type Cast = 'zext' | 'sext' | 'trunc';

const SURELY_SMALL = 2n ** 256n;
const SURELY_SMALL_NEGATIVE = -SURELY_SMALL;

export function checkSize(value: bigint): bigint {
  const small = value < SURELY_SMALL && value > SURELY_SMALL_NEGATIVE;
  if (!small && bitLength(value) > LIMITS.constantBits.most) throw new LimitError(pastLimit('constantBits'));
  return value;
}

function fold(operation: Binary, a: bigint, b: bigint): bigint {
  switch (operation) {
    case 'and':
      return a & b;
    case 'or':
      return a | b;
    case 'xor':
      return a ^ b;
    case 'add':
      return a + b;
    case 'sub':
      return a - b;
    case 'mul':
      return a * b;
  }
}

const HASH_MODULUS = 1_073_741_789n;

function hashOf(operation: Operation, a: number, b: number, c: number, value: bigint): number {
  const mix = (hash: number, next: number): number => Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + next;
  const own = 32 * operation.charCodeAt(0) + operation.charCodeAt(1) + 4096 * operation.length;
  return mix(mix(mix(mix(own, a), b), c), value === 0n ? 0 : Number(value % HASH_MODULUS)) & 0x3fffffff;
}

export class TermTable {
  readonly terms: Term[] = [];
  readonly inputs: number[] = [];
  /** Whether some input or cast has a width other than the common one. */
  hasOtherWidths = false;
  /** Named widths of which the terms need be right only from this number up. */
  #least: Map<Width, number> | undefined;
  /** The newest term of each hash, and for each term the one before it with the same. */
  readonly #shared: Map<number, number> | undefined;
  readonly #sameHash: number[] = [];

  /** With `share`, equal terms are one term, so that two uses of a cell with equal arguments are one instance. */
  constructor(share = false) {
    this.#shared = share ? new Map() : undefined;
  }

  /** `own` is the width of a leaf or a cast. Any other term takes its width from its operands. */
  make(
    operation: Operation,
    a = NO_TERM,
    b = NO_TERM,
    c = NO_TERM,
    value = 0n,
    at = 0,
    own: Width = ANY,
  ): number {
    const width = resultWidth(this.terms, operation, a, b, c, own);
    const shared = this.#shared;
    if (shared) {
      const hash = hashOf(operation, a, b, c, value);
      const newest = shared.get(hash) ?? NO_TERM;
      for (let known = newest; known !== NO_TERM; known = this.#sameHash[known]) {
        const term = this.terms[known];
        const isSame = term.operation === operation && term.a === a && term.b === b && term.c === c;
        if (isSame && term.value === value && term.at === at && term.width === width) return known;
      }
      while (this.#sameHash.length < this.terms.length) this.#sameHash.push(NO_TERM);
      shared.set(hash, this.#sameHash.push(newest) - 1);
    }
    return this.terms.push({ operation, a, b, c, value, name: '', at, width }) - 1;
  }

  /** A term that is equal to no other. */
  named(operation: Operation, name: string, width: Width = ANY, at = 0, a = NO_TERM, b = NO_TERM): number {
    return this.terms.push({ operation, a, b, c: NO_TERM, value: 0n, name, at, width }) - 1;
  }

  input(name: string, width: Width = COMMON): number {
    if (this.inputs.length === LIMITS.inputs.most) throw new LimitError(pastLimit('inputs'));
    const term = this.named('input', name, width);
    this.inputs.push(term);
    this.hasOtherWidths ||= width !== COMMON;
    return term;
  }

  /** At a fixed width it is kept as the signed number with those bits. */
  constant(value: bigint, width: Width = ANY): number {
    const kept = typeof width === 'number' ? BigInt.asIntN(Math.max(width, 1), value) : value;
    return this.make('constant', NO_TERM, NO_TERM, NO_TERM, checkSize(kept), 0, width);
  }

  /** A constant as wide as `term`. */
  like(term: number, value: bigint): number {
    return this.constant(value, this.widthOf(term));
  }

  truth(holds: boolean): number {
    return this.constant(holds ? -1n : 0n, BOOL);
  }

  signedMin(width: Width = ANY): number {
    return this.make('signedMin', NO_TERM, NO_TERM, NO_TERM, 0n, 0, width);
  }

  widthOf(term: number): Width {
    return this.terms[term].width;
  }

  /** Says that whoever reads the table leaves out the sizes at which `width` is below `least`. */
  assumeAtLeast(width: Width, least: number): void {
    (this.#least ??= new Map()).set(width, Math.max(least, this.leastOf(width)));
  }

  /** Whether it is assumed, and not only usual, that `width` is above `bits`. */
  isAbove(width: Width, bits: bigint): boolean {
    return bits < (this.#least?.get(width) ?? -Infinity);
  }

  leastOf(width: Width): number {
    return this.#least?.get(width) ?? 1;
  }

  valueOf(term: number): bigint | undefined {
    const { operation, value } = this.terms[term];
    return operation === 'constant' ? value : undefined;
  }

  not(a: number): number {
    const value = this.valueOf(a);
    return value === undefined ? this.make('not', a) : this.like(a, ~value);
  }

  neg(a: number): number {
    const value = this.valueOf(a);
    return value === undefined ? this.make('neg', a) : this.like(a, -value);
  }

  binary(operation: Binary, a: number, b: number, at = 0): number {
    const left = this.valueOf(a);
    const right = this.valueOf(b);
    if (left !== undefined && right !== undefined)
      return this.constant(fold(operation, left, right), join(this.widthOf(a), this.widthOf(b)));
    const mayBeBeyond = operation === 'mul' && left === undefined && right === undefined;
    return this.make(operation, a, b, NO_TERM, 0n, mayBeBeyond ? at : 0);
  }

  /** `amount` is a true integer, 0 or more. */
  shift(operation: Shift, a: number, amount: bigint): number {
    if (amount === 0n) return a;
    const value = this.valueOf(a);
    const folds = operation === 'shl' && value !== undefined;
    const limit = folds ? 'constantBits' : 'shift';
    if (amount > LIMITS[limit].most) throw new LimitError(pastLimit(limit));
    return folds ? this.like(a, value << amount) : this.make(operation, a, NO_TERM, NO_TERM, amount);
  }

  cast(operation: Cast, a: number, width: Width, at = 0): number {
    const from = this.widthOf(a);
    if (from === width) return a;
    this.hasOtherWidths = true;
    const value = this.valueOf(a);
    if (
      value === undefined ||
      typeof from !== 'number' ||
      typeof width !== 'number' ||
      from > LIMITS.constantBits.most
    )
      return this.make(operation, a, NO_TERM, NO_TERM, 0n, at, width);
    resultWidth(this.terms, operation, a, NO_TERM, NO_TERM, width);
    return this.constant(operation === 'zext' ? BigInt.asUintN(from, value) : value, width);
  }

  delay(a: number, amount: bigint, below: boolean): number {
    if (amount > LIMITS.shift.most) throw new LimitError(pastLimit('shift'));
    return this.make('delay', a, this.constant(below ? -1n : 0n), NO_TERM, amount);
  }

  power(base: bigint, exponent: bigint): number {
    const leastBits = BigInt(bitLength(base < 0n ? -base : base) - 1) * exponent;
    if (leastBits > LIMITS.constantBits.most) throw new LimitError(pastLimit('constantBits'));
    const sameAndSmall = leastBits <= 0n && exponent > 2n ? 2n + (exponent & 1n) : exponent;
    return this.constant(base ** sameAndSmall);
  }
}
