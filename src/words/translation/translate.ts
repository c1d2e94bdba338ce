// From terms to inductive definitions. Each word becomes its bit at the current position, and each
// bool the bit that is its value if that position is the top one.
import { type Bdd, constant, FALSE, not, TRUE, type Variable } from '../../kernel/kernel.js';
import { LinearForm } from '../normal-form/linear-form.js';
import { checkSize } from '../terms/term-table.js';
import { BeyondError, NO_TERM, onWholeWords, type Term } from '../terms/terms.js';
import { BOOL } from '../terms/widths.js';
import type { Atom, Atoms } from './atoms.js';
import { Position } from './position.js';
import { Registers } from './registers.js';
import { Sums } from './sums.js';

const NO_BIT = -1 as Bdd;

interface Translation {
  /** The bit of each root. */
  readonly bits: readonly Bdd[];
  readonly inputNames: ReadonlyMap<Variable, string>;
}

interface TranslationOptions {
  /** The one width that matters. Constants are then reduced modulo 2^width. */
  readonly width?: number | undefined;
  /** The bit of an input that exists already. */
  readonly resolve?: (name: string, registers: Registers) => Bdd;
}

class Translator {
  readonly inputNames = new Map<Variable, string>();
  readonly #registers: Registers;
  readonly #position: Position;
  readonly #sums: Sums;
  readonly #width: number;
  /** NO_BIT for arithmetic, which stays in linear form until something needs its bit. */
  readonly #bits: Bdd[] = [];
  /** Forms of the arithmetic terms that are used more than once. The rest are expanded where they are used. */
  readonly #forms = new Map<number, LinearForm>();
  /** For a product, the term that is not the constant, and the constant. */
  readonly #products = new Map<number, readonly [number, bigint]>();
  readonly #cycleClosers: (readonly [Atom, number])[] = [];

  constructor(
    private readonly atoms: Atoms,
    private readonly terms: readonly Term[],
    private readonly options: TranslationOptions,
  ) {
    this.#width = options.width ?? Infinity;
    this.#registers = new Registers(atoms);
    this.#position = new Position(atoms);
    this.#sums = new Sums(atoms, this.#registers, this.#position, this.#width);
  }

  run(roots: readonly number[]): Bdd[] {
    const { terms } = this;
    const uses: number[] = [];
    for (const { a, b, c } of terms) {
      uses.push(0);
      if (a !== NO_TERM && a < uses.length) uses[a]++;
      if (b !== NO_TERM) uses[b]++;
      if (c !== NO_TERM) uses[c]++;
    }
    for (let index = 0; index < terms.length; index++) {
      const bit = this.#translate(terms[index], index);
      this.#bits.push(bit);
      if (bit === NO_BIT && uses[index] > 1 && terms[index].operation !== 'constant')
        this.#forms.set(index, this.#form(index));
      if (index % 256 === 255) this.atoms.kernel.spend(1024);
    }
    for (const [register, term] of this.#cycleClosers) register.step = this.#bit(term);
    const bits = roots.map((root) => this.#bit(root));
    this.#position.finish();
    return bits;
  }

  #reduce(value: bigint): bigint {
    return checkSize(this.#width === Infinity ? value : BigInt.asIntN(this.#width, value));
  }

  /** Adds `weight` times a term to `form`, pushing the weight down through the arithmetic. */
  #collect(form: LinearForm, start: number, startWeight: bigint): void {
    const indices = [start];
    const weights = [startWeight];
    for (let index = indices.pop(); index !== undefined; index = indices.pop()) {
      let weight = weights.pop() ?? 0n;
      for (;;) {
        const { operation, a, b, value }: Term = this.terms[index];
        const shared = this.#forms.size === 0 ? undefined : this.#forms.get(index);
        if (shared) {
          this.atoms.kernel.spend(shared.weights.size);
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
          const [other, factor]: readonly [number, bigint] = this.#products.get(index) ?? [a, 0n];
          weight = this.#reduce(weight * factor);
          index = other;
        } else if (operation === 'shl') {
          weight = this.#reduce(weight << value);
          index = a;
        } else if (operation === 'neg' || (operation === 'not' && this.#bits[index] === NO_BIT)) {
          if (operation === 'not') form.offset += weight;
          weight = -weight;
          index = a;
        } else {
          form.add(this.#bits[index], weight);
          break;
        }
      }
    }
  }

  #form(index: number): LinearForm {
    const form = new LinearForm();
    this.#collect(form, index, 1n);
    checkSize(form.offset);
    return form;
  }

  #bit(index: number): Bdd {
    const bit = this.#bits[index];
    if (bit !== NO_BIT) return bit;
    const { operation, value } = this.terms[index];
    return (this.#bits[index] =
      operation === 'constant'
        ? this.#position.mask(this.#reduce(value))
        : this.#sums.bitOf(this.#form(index)));
  }

  #noteProduct({ a, b, at }: Term, index: number): void {
    const sides = this.terms[a].operation === 'constant' ? [a, b] : [b, a];
    for (const side of sides) {
      const { operation, value } = this.terms[side];
      const factor = operation === 'constant' ? value : this.#sums.valueOf(this.#form(side));
      if (factor === undefined) continue;
      this.#products.set(index, [side === a ? b : a, factor]);
      return;
    }
    throw new BeyondError(
      'a product of two variables (`*`, `bvmul`) is beyond linearly inductive functions',
      at,
    );
  }

  #input(name: string): Bdd {
    if (this.options.resolve) return this.options.resolve(name, this.#registers);
    const { variable, literal } = this.atoms.create(this.atoms.order.input());
    this.inputNames.set(variable, name);
    return literal;
  }

  #delay({ a, b, value }: Term, index: number): Bdd {
    const below = this.#bit(b);
    if (a < index) return this.#registers.delayed(this.#bit(a), Number(value), below);
    // The operand is still to come, so the first position of the delay is closed later.
    const register = this.atoms.register(below);
    this.#cycleClosers.push([register, a]);
    return this.#registers.delayed(register.literal, Number(value) - 1, below);
  }

  #shiftRight(f: Bdd, distance: number, signed: boolean): Bdd {
    if (distance < this.#width - 1) return this.#registers.ahead(f, distance, signed);
    if (signed) return this.#registers.topOf(f);
    return distance >= this.#width
      ? FALSE
      : this.atoms.kernel.and(this.#registers.topOf(f), this.#registers.first());
  }

  #equal(a: number, b: number): Bdd {
    const difference = this.#form(a);
    this.#collect(difference, b, -1n);
    return this.#sums.isZero(difference);
  }

  #translate(term: Term, index: number): Bdd {
    const { kernel } = this.atoms;
    const { operation, a, b, c, value } = term;
    switch (operation) {
      case 'add':
      case 'sub':
      case 'neg':
      case 'shl':
      case 'constant':
        return NO_BIT;
      case 'not':
        return this.#bits[a] === NO_BIT ? NO_BIT : not(this.#bits[a]);
      case 'and':
        return kernel.and(this.#bit(a), this.#bit(b));
      case 'or':
        return kernel.or(this.#bit(a), this.#bit(b));
      case 'xor':
        return kernel.xor(this.#bit(a), this.#bit(b));
      case 'mul':
        this.#noteProduct(term, index);
        return NO_BIT;
      case 'input':
        return term.width === BOOL ? this.#registers.lowest(this.#input(term.name)) : this.#input(term.name);
      case 'eq':
        return this.#equal(a, b);
      case 'mux':
        return kernel.ite(this.#bit(a), this.#bit(b), this.#bit(c));
      case 'select':
        return kernel.ite(this.#registers.topOf(this.#bit(a)), this.#bit(b), this.#bit(c));
      case 'lshr':
      case 'ashr':
        return this.#shiftRight(this.#bit(a), Number(value), operation === 'ashr');
      case 'delay':
        return this.#delay(term, index);
      case 'first':
        return this.#registers.first();
      case 'signedMin':
        return not(this.#registers.ahead(TRUE, 1, false));
      case 'msb':
        return this.#bit(a);
      case 'lsb':
        return this.#registers.lowest(this.#bit(a));
      case 'ult':
      case 'slt':
        return this.#registers.less(this.#bit(a), this.#bit(b), operation === 'slt');
      case 'ugt':
      case 'sgt':
        return this.#registers.less(this.#bit(b), this.#bit(a), operation === 'sgt');
      case 'widthAtMost':
        return this.#width === Infinity ? this.#position.widthAtMost(value) : constant(this.#width <= value);
      case 'remainderAtMost': {
        const modulus = this.terms[a].value;
        return this.#width === Infinity
          ? this.#position.remainderAtMost(modulus, value)
          : constant(BigInt(this.#width) % modulus <= value);
      }
      case 'beyond':
      case 'alias':
      case 'choice':
      case 'compose':
        throw new BeyondError(term.name, term.at);
      default:
        throw new BeyondError(`${onWholeWords(term)} is beyond linearly inductive functions`, term.at);
    }
  }
}

export function translate(
  atoms: Atoms,
  terms: readonly Term[],
  roots: readonly number[],
  options: TranslationOptions = {},
): Translation {
  const translator = new Translator(atoms, terms, options);
  return { bits: translator.run(roots), inputNames: translator.inputNames };
}
