// The linear form and the bit of each term of a table that grows. Its arithmetic goes to the kernel term by term.
import { integerIn } from '../../kernel/integers.js';
import { type Bdd, not } from '../../kernel/kernel.js';
import { NO_TERM, type Term } from '../terms/terms.js';
import { encodeTerm, formIn, formOut, isLinear, KNOWN, MULTIPLE, OTHER, SHARED } from './encoding.js';
import { LinearForm } from './linear-form.js';
import type { TermAtoms } from './term-atoms.js';

export const NO_BIT = -1 as Bdd;

export class Forms {
  /** Whoever walks the terms fills this in, with NO_BIT for arithmetic. */
  readonly bits: Bdd[] = [];
  /** The kernel's term for each of ours that is arithmetic, or that arithmetic reads. */
  readonly #own = new Map<number, number>();

  constructor(
    private readonly terms: readonly Term[],
    private readonly atoms: TermAtoms,
  ) {}

  #add(index: number, [kind, a = 0, b = 0]: readonly number[]): Bdd {
    const { kernel } = this.atoms;
    this.#own.set(index, kernel.addTerm(kind, a, b, 0));
    kernel.normaliseTerms();
    return NO_BIT;
  }

  #termFor(index: number): number {
    if (index === NO_TERM) return index;
    if (!this.#own.has(index)) {
      this.#add(index, [OTHER]);
      this.atoms.kernel.addBit(this.bits[index]);
    }
    return this.#own.get(index) as number;
  }

  setForm(index: number, form: LinearForm): Bdd {
    return this.#add(index, [KNOWN, formIn(this.atoms.kernel, form)]);
  }

  setMultiple(index: number, other: number, factor: bigint): Bdd {
    return this.#add(index, [MULTIPLE | SHARED, this.#termFor(other), integerIn(this.atoms.kernel, factor)]);
  }

  form(index: number): LinearForm {
    const { kernel } = this.atoms;
    return this.#own.has(index)
      ? formOut(kernel, kernel.formOfTerm(this.#termFor(index)))
      : LinearForm.of(this.bits[index]);
  }

  difference(a: number, b: number): LinearForm {
    const { kernel } = this.atoms;
    return formOut(kernel, kernel.differenceOf(this.#termFor(a), this.#termFor(b)));
  }

  bit(index: number): Bdd {
    const { operation, value } = this.terms[index];
    if (this.bits[index] === NO_BIT)
      this.bits[index] =
        operation === 'constant' ? this.atoms.mask(value) : this.atoms.bitOf(this.form(index));
    return this.bits[index];
  }

  /** The entry in `bits` of a sum or a bitwise operation. Undefined for any other term. */
  ofLinear(index: number, isShared: boolean): Bdd | undefined {
    const { kernel } = this.atoms;
    const term = this.terms[index];
    const { operation, a, b, c } = term;
    if (operation === 'not' && this.bits[a] !== NO_BIT) return not(this.bits[a]);
    if (operation === 'and' || operation === 'or' || operation === 'xor')
      return kernel[operation](this.bit(a), this.bit(b));
    if (operation === 'mux') return kernel.ite(this.bit(a), this.bit(b), this.bit(c));
    if (!isLinear(operation) || operation === 'mul') return undefined;
    const words: number[] = [];
    encodeTerm(kernel, words, term, this.#termFor(a), this.#termFor(b));
    return this.#add(index, words.with(0, words[0] | (isShared ? SHARED : 0)));
  }
}
