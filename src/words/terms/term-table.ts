// Builds terms. Operations on constants are folded over the integers, which is right at every width.
import { bitLength } from '../../basics/integers.js';
import { LimitError, LIMITS, pastLimit } from '../../basics/limits.js';
import { NO_TERM, type Operation, type Term } from './terms.js';

type Binary = 'and' | 'or' | 'xor' | 'add' | 'sub' | 'mul';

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

export class TermTable {
  readonly terms: Term[] = [];
  readonly inputs: number[] = [];
  readonly #shared: Map<string, number> | undefined;

  /** With `share`, equal terms are one term, so that two uses of a cell with equal arguments are one instance. */
  constructor(share = false) {
    this.#shared = share ? new Map() : undefined;
  }

  make(operation: Operation, a = NO_TERM, b = NO_TERM, c = NO_TERM, value = 0n, at = 0): number {
    const shared = this.#shared;
    if (shared) {
      const key = `${operation} ${a} ${b} ${c} ${value.toString(16)} ${at}`;
      const known = shared.get(key);
      if (known !== undefined) return known;
      shared.set(key, this.terms.length);
    }
    return this.terms.push({ operation, a, b, c, value, name: '', at }) - 1;
  }

  /** A term that is equal to no other. */
  named(operation: Operation, name: string, at = 0, a = NO_TERM, b = NO_TERM): number {
    return this.terms.push({ operation, a, b, c: NO_TERM, value: 0n, name, at }) - 1;
  }

  input(name: string): number {
    if (this.inputs.length === LIMITS.inputs.most) throw new LimitError(pastLimit('inputs'));
    const term = this.named('input', name);
    this.inputs.push(term);
    return term;
  }

  constant(value: bigint): number {
    return this.make('constant', NO_TERM, NO_TERM, NO_TERM, checkSize(value));
  }

  truth(holds: boolean): number {
    return this.constant(holds ? -1n : 0n);
  }

  valueOf(term: number): bigint | undefined {
    const { operation, value } = this.terms[term];
    return operation === 'constant' ? value : undefined;
  }

  not(a: number): number {
    const value = this.valueOf(a);
    return value === undefined ? this.make('not', a) : this.constant(~value);
  }

  neg(a: number): number {
    const value = this.valueOf(a);
    return value === undefined ? this.make('neg', a) : this.constant(-value);
  }

  binary(operation: Binary, a: number, b: number, at = 0): number {
    const left = this.valueOf(a);
    const right = this.valueOf(b);
    if (left !== undefined && right !== undefined) return this.constant(fold(operation, left, right));
    const mayBeBeyond = operation === 'mul' && left === undefined && right === undefined;
    return this.make(operation, a, b, NO_TERM, 0n, mayBeBeyond ? at : 0);
  }

  /** `amount` is a true integer, 0 or more. */
  shift(operation: 'shl' | 'lshr' | 'ashr', a: number, amount: bigint): number {
    if (amount === 0n) return a;
    const value = this.valueOf(a);
    const folds = operation === 'shl' && value !== undefined;
    const limit = folds ? 'constantBits' : 'shift';
    if (amount > LIMITS[limit].most) throw new LimitError(pastLimit(limit));
    return folds ? this.constant(value << amount) : this.make(operation, a, NO_TERM, NO_TERM, amount);
  }

  delay(a: number, amount: bigint, below: boolean): number {
    if (amount > LIMITS.shift.most) throw new LimitError(pastLimit('shift'));
    return this.make('delay', a, this.truth(below), NO_TERM, amount);
  }

  power(base: bigint, exponent: bigint): number {
    const leastBits = BigInt(bitLength(base < 0n ? -base : base) - 1) * exponent;
    if (leastBits > LIMITS.constantBits.most) throw new LimitError(pastLimit('constantBits'));
    const sameAndSmall = leastBits <= 0n && exponent > 2n ? 2n + (exponent & 1n) : exponent;
    return this.constant(base ** sameAndSmall);
  }
}
