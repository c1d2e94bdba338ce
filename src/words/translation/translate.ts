// From terms to inductive definitions. Each word becomes its bit at the current position, and each
// bool the bit that is its value if that position is the top one.
import { takeAtomsFrom } from '../../kernel/engines.js';
import { integerOut } from '../../kernel/integers.js';
import {
  type AtomSource,
  type Bdd,
  constant,
  FALSE,
  isConstant,
  not,
  TRUE,
  type Variable,
} from '../../kernel/kernel.js';
import { clearTerms, termsIn } from '../normal-form/encoding.js';
import { type Chain, chainsOf } from '../terms/quantifiers.js';
import { BeyondError, isCast, onWholeWords, type Term } from '../terms/terms.js';
import { BOOL } from '../terms/widths.js';
import type { Atom, Atoms } from './atoms.js';
import { existsBit } from './exists.js';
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

/** The kernel takes the sums and the bitwise operations. What is left here is all that needs a register. */
class Translator implements AtomSource {
  readonly inputNames = new Map<Variable, string>();
  readonly #registers: Registers;
  #counter: Position | undefined;
  readonly #sums: Sums;
  readonly #width: number;
  readonly #cycleClosers: (readonly [Atom, number])[] = [];
  #terms: readonly Term[] = [];
  #roots: readonly number[] = [];
  #chains: ReadonlyMap<number, Chain> | undefined;
  readonly #bound: Variable[] = [];

  constructor(
    private readonly atoms: Atoms,
    private readonly options: TranslationOptions,
  ) {
    this.#width = options.width ?? Infinity;
    this.#registers = new Registers(atoms);
    this.#sums = new Sums(atoms, this.#registers);
    takeAtomsFrom(this);
    atoms.kernel.setWidth(options.width ?? 0);
  }

  get #position(): Position {
    return (this.#counter ??= new Position(this.atoms));
  }

  newStandIn(form: number): Variable {
    return this.#sums.standIn(form);
  }

  maskOf(integer: number): Bdd {
    return this.#position.mask(integerOut(this.atoms.kernel, integer));
  }

  /** The bit of each root. The kernel must have no terms. */
  ofTerms(terms: readonly Term[], roots: readonly number[]): Bdd[] {
    const { kernel } = this.atoms;
    this.#roots = roots;
    termsIn(kernel, (this.#terms = terms));
    for (let index; (index = kernel.normaliseTerms()) < terms.length;)
      kernel.addBit(this.#translate(terms[index], index));
    this.#closeCycles();
    const bits = roots.map((root) => this.#bit(root));
    if (bits.every(isConstant)) return bits;
    this.#sums.finish();
    this.#counter?.finish();
    return bits;
  }

  #bit(index: number): Bdd {
    return this.atoms.kernel.bitOfTerm(index);
  }

  #input(name: string): Bdd {
    if (this.options.resolve) return this.options.resolve(name, this.#registers);
    const variable = this.atoms.input();
    this.inputNames.set(variable, name);
    return this.atoms.kernel.literal(variable);
  }

  #delay({ a, b, value }: Term, index: number): Bdd {
    const below = this.#bit(b);
    if (a < index) return this.#registers.delayed(this.#bit(a), Number(value), below);
    // The operand is still to come, so the first position of the delay is closed later.
    const register = this.atoms.register(below);
    this.#cycleClosers.push([register, a]);
    return this.#registers.delayed(register.literal, Number(value) - 1, below);
  }

  /** A bool is a register that starts at either value, and keeps it. */
  #boundVariable({ width }: Term, index: number): Bdd {
    const { atoms } = this;
    const atom = width === BOOL ? atoms.register(undefined) : atoms.create(atoms.order.input());
    if (width === BOOL) atom.step = atom.literal;
    this.#bound[index] = atom.variable;
    return atom.literal;
  }

  #exists(index: number): Bdd {
    const chain = (this.#chains ??= chainsOf(this.#terms, this.#roots)).get(index);
    // Nothing reads a link of a chain but its head.
    if (!chain) return FALSE;
    this.#closeCycles();
    this.#sums.finish();
    const variables = chain.variables.map((variable) => this.#bound[variable]);
    return existsBit(this.atoms, variables, this.#bit(chain.body), this.#position.short());
  }

  #closeCycles(): void {
    for (const [register, term] of this.#cycleClosers.splice(0)) register.step = this.#bit(term);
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
        throw new BeyondError('a product of two variables is beyond linearly inductive functions', term.at);
      case 'input':
        return term.width === BOOL ? this.#registers.lowest(this.#input(term.name)) : this.#input(term.name);
      case 'bound':
        return this.#boundVariable(term, index);
      case 'exists':
        return this.#exists(index);
      case 'eq':
        return this.#sums.areEqual(a, b);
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
        const modulus = this.#terms[a].value;
        return this.#width === Infinity
          ? this.#position.remainderAtMost(modulus, value)
          : constant(BigInt(this.#width) % modulus <= value);
      }
      case 'beyond':
      case 'alias':
      case 'compose':
        throw new BeyondError(term.name, term.at);
      default:
        // A bound name may get its width only after it has been cast to that.
        if (isCast(operation) && this.#terms[a].width === term.width) return this.#bit(a);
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
  clearTerms(atoms.kernel);
  const translator = new Translator(atoms, options);
  return { bits: translator.ofTerms(terms, roots), inputNames: translator.inputNames };
}
