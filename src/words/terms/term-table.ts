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

function hashOf(operation: Operation, a: number, b: number, c: number, value: bigint, at: number): number {
  const mix = (hash: number, next: number): number => Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + next;
  const own = 32 * operation.charCodeAt(0) + operation.charCodeAt(1) + 4096 * operation.length;
  const hash = mix(mix(mix(mix(mix(own, a), b), c), value === 0n ? 0 : Number(value % HASH_MODULUS)), at);
  return (mix(hash, 0) >>> 3) & 0x1fffffff;
}

const FIRST_SLOTS = 16;

function grown(slots: Int32Array): Int32Array {
  const larger = new Int32Array(slots.length * (slots.length === FIRST_SLOTS ? 16 : 2));
  for (let from = 0; from < slots.length; from += 2) {
    if (slots[from] === 0) continue;
    let to = (2 * slots[from + 1]) & (larger.length - 1);
    while (larger[to] !== 0) to = (to + 2) & (larger.length - 1);
    larger[to] = slots[from];
    larger[to + 1] = slots[from + 1];
  }
  return larger;
}

export class TermTable {
  readonly terms: Term[];
  readonly inputs: number[] = [];
  /** Whether some input or cast has a width other than the common one. */
  hasOtherWidths: boolean;
  /** Named widths of which the terms need be right only from this number up. */
  #least: Map<Width, number> | undefined;
  /** The shared terms by their hashes: open-addressed, at most half full, each as its index plus 1 and then its hash. */
  #slots: Int32Array | undefined;
  #taken = 0;

  /** With `share`, equal terms are one term, so that two uses of a cell with equal arguments are one instance. With `earlier`, it appends to that table's terms. */
  constructor(share = false, earlier?: TermTable) {
    this.terms = earlier?.terms ?? [];
    this.hasOtherWidths = earlier?.hasOtherWidths ?? false;
    this.#slots = share ? new Int32Array(FIRST_SLOTS) : undefined;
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
    const slots = this.#slots;
    if (slots) {
      const hash = hashOf(operation, a, b, c, value, at);
      let slot = (2 * hash) & (slots.length - 1);
      for (; slots[slot] !== 0; slot = (slot + 2) & (slots.length - 1)) {
        if (slots[slot + 1] !== hash) continue;
        const term = this.terms[slots[slot] - 1];
        const isSame = term.operation === operation && term.a === a && term.b === b && term.c === c;
        if (isSame && term.value === value && term.at === at && term.width === width) return slots[slot] - 1;
      }
      slots[slot] = this.terms.length + 1;
      slots[slot + 1] = hash;
      if (4 * ++this.#taken >= slots.length) this.#slots = grown(slots);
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

/** A table that starts with these terms, each at its own index. */
export function tableOf(terms: readonly Term[]): TermTable {
  const table = new TermTable();
  for (const term of terms) table.terms.push(term);
  return table;
}
