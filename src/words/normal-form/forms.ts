// The linear form and the bit of each term. Arithmetic stays a form until something needs its bit.
import { type Bdd, not } from '../../kernel/kernel.js';
import { checkSize } from '../terms/term-table.js';
import type { Term } from '../terms/terms.js';
import { LinearForm } from './linear-form.js';
import type { StandIns } from './stand-ins.js';

export const NO_BIT = -1 as Bdd;

export class Forms {
  /** Whoever walks the terms fills this in, with NO_BIT for arithmetic. */
  readonly bits: Bdd[] = [];
  /** Forms of products, and of the arithmetic terms that are used more than once. The rest are expanded where they are used. */
  readonly #shared = new Map<number, LinearForm>();
  /** For a product by a constant, the other term and the constant. */
  readonly #multiples = new Map<number, readonly [number, bigint]>();

  constructor(
    private readonly terms: readonly Term[],
    private readonly sums: StandIns,
  ) {}

  share(index: number, form = this.form(index)): void {
    this.#shared.set(index, form);
  }

  /** Takes a term as an atom, whatever its operation. */
  setAtom(index: number, literal: Bdd): void {
    this.bits[index] = literal;
    this.share(index, LinearForm.of(literal));
  }

  /** Whether one side of a product is a constant, as written or by `valueOf`. If so, the product is linear from now on. */
  isMultiple(index: number, valueOf: (form: LinearForm) => bigint | undefined): boolean {
    const { a, b } = this.terms[index];
    for (const side of this.terms[a].operation === 'constant' ? [a, b] : [b, a]) {
      const { operation, value } = this.terms[side];
      const factor = operation === 'constant' ? value : valueOf(this.form(side));
      if (factor === undefined) continue;
      this.#multiples.set(index, [side === a ? b : a, factor]);
      return true;
    }
    return false;
  }

  #reduce(value: bigint): bigint {
    return checkSize(this.sums.width === Infinity ? value : BigInt.asIntN(this.sums.width, value));
  }

  /** Adds `weight` times a term to `form`, pushing the weight down through the arithmetic. */
  #collect(form: LinearForm, start: number, startWeight: bigint): void {
    const indices = [start];
    const weights = [startWeight];
    for (let index = indices.pop(); index !== undefined; index = indices.pop()) {
      let weight = weights.pop() ?? 0n;
      for (;;) {
        const { operation, a, b, value }: Term = this.terms[index];
        const shared = this.#shared.size === 0 ? undefined : this.#shared.get(index);
        if (shared) {
          this.sums.kernel.spend(shared.weights.size);
          form.addAll(shared, weight);
          break;
        } else if (operation === 'add' || operation === 'sub') {
          indices.push(b);
          weights.push(operation === 'add' ? weight : -weight);
          index = a;
        } else if (operation === 'constant') {
          form.offset -= this.#reduce(value * weight);
          break;
        } else if (operation === 'mul') {
          const [other, factor]: readonly [number, bigint] = this.#multiples.get(index) as [number, bigint];
          weight = this.#reduce(weight * factor);
          index = other;
        } else if (operation === 'shl') {
          weight = this.#reduce(weight << value);
          index = a;
        } else if (operation === 'neg' || (operation === 'not' && this.bits[index] === NO_BIT)) {
          if (operation === 'not') form.offset += weight;
          weight = -weight;
          index = a;
        } else {
          form.add(this.bits[index], weight);
          break;
        }
      }
    }
  }

  form(index: number): LinearForm {
    const form = new LinearForm();
    this.#collect(form, index, 1n);
    checkSize(form.offset);
    return form;
  }

  bit(index: number): Bdd {
    const bit = this.bits[index];
    if (bit !== NO_BIT) return bit;
    const { operation, value } = this.terms[index];
    return (this.bits[index] =
      operation === 'constant' ? this.sums.mask(this.#reduce(value)) : this.sums.bitOf(this.form(index)));
  }

  difference(a: number, b: number): LinearForm {
    const form = this.form(a);
    this.#collect(form, b, -1n);
    return form;
  }

  /** The entry in `bits` of a sum or a bitwise operation. Undefined for any other term. */
  ofLinear({ operation, a, b, c }: Term): Bdd | undefined {
    const { kernel } = this.sums;
    switch (operation) {
      case 'add':
      case 'sub':
      case 'neg':
      case 'shl':
      case 'constant':
        return NO_BIT;
      case 'not':
        return this.bits[a] === NO_BIT ? NO_BIT : not(this.bits[a]);
      case 'and':
        return kernel.and(this.bit(a), this.bit(b));
      case 'or':
        return kernel.or(this.bit(a), this.bit(b));
      case 'xor':
        return kernel.xor(this.bit(a), this.bit(b));
      case 'mux':
        return kernel.ite(this.bit(a), this.bit(b), this.bit(c));
      default:
        return undefined;
    }
  }
}
