// From terms to inductive definitions. Each word becomes its bit at the current position, and each
// bool the bit that is its value if that position is the top one.
import { type Bdd, constant, FALSE, not, TRUE, type Variable } from '../../kernel/kernel.js';
import { Forms, NO_BIT } from '../normal-form/forms.js';
import type { LinearForm } from '../normal-form/linear-form.js';
import { BeyondError, NO_TERM, onWholeWords, type Term } from '../terms/terms.js';
import { BOOL } from '../terms/widths.js';
import type { Atom, Atoms } from './atoms.js';
import { Position } from './position.js';
import { Registers } from './registers.js';
import { Sums } from './sums.js';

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
  readonly #forms: Forms;
  readonly #valueOf = (form: LinearForm): bigint | undefined => this.#sums.valueOf(form);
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
    this.#forms = new Forms(terms, this.#sums);
  }

  run(roots: readonly number[]): Bdd[] {
    const { terms } = this;
    const forms = this.#forms;
    const uses: number[] = [];
    for (const { a, b, c } of terms) {
      uses.push(0);
      if (a !== NO_TERM && a < uses.length) uses[a]++;
      if (b !== NO_TERM) uses[b]++;
      if (c !== NO_TERM) uses[c]++;
    }
    for (let index = 0; index < terms.length; index++) {
      const bit = forms.ofLinear(terms[index]) ?? this.#translate(terms[index], index);
      forms.bits.push(bit);
      if (bit === NO_BIT && uses[index] > 1 && terms[index].operation !== 'constant') forms.share(index);
      if (index % 256 === 255) this.atoms.kernel.spend(1024);
    }
    for (const [register, term] of this.#cycleClosers) register.step = this.#bit(term);
    const bits = roots.map((root) => this.#bit(root));
    this.#position.finish();
    return bits;
  }

  #bit(index: number): Bdd {
    return this.#forms.bit(index);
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

  #translate(term: Term, index: number): Bdd {
    const { kernel } = this.atoms;
    const { operation, a, b, c, value } = term;
    switch (operation) {
      case 'mul':
        if (this.#forms.isMultiple(index, this.#valueOf)) return NO_BIT;
        throw new BeyondError('a product of two variables is beyond linearly inductive functions', term.at);
      case 'input':
        return term.width === BOOL ? this.#registers.lowest(this.#input(term.name)) : this.#input(term.name);
      case 'eq':
        return this.#sums.isZero(this.#forms.difference(a, b));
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
