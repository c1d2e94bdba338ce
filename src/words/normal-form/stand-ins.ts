// From a linear form to the bit of its word. Where that is no bitwise function of the atoms, a new atom stands
// in for it, and equal sums share one.
import { type Bdd, FALSE, type Kernel, not, type Variable } from '../../kernel/kernel.js';
import { constantValue, type Digits, digitsOf } from './digits.js';
import { LinearForm } from './linear-form.js';

export interface StandIn {
  readonly variable: Variable;
  readonly literal: Bdd;
}

export function isPlainBit(digits: Digits): boolean {
  return digits.length === 2 && digits[1] === FALSE;
}

export abstract class StandIns {
  readonly #known = new Map<string, Bdd>();
  readonly #forms = new Map<Variable, LinearForm>();

  constructor(
    readonly kernel: Kernel,
    /** Infinity, unless one width alone matters. */
    readonly width: number,
  ) {}

  /** The bit of a constant. */
  abstract mask(value: bigint): Bdd;

  protected abstract create(form: LinearForm, digits: Digits): StandIn;

  /** The sum that an atom stands in for, if it does. */
  formOf(atom: Variable): LinearForm | undefined {
    return this.#forms.get(atom);
  }

  protected digits(form: LinearForm): Digits {
    return digitsOf(this.kernel, form, this.width);
  }

  /** The newest stand-in for a sum that `form` reads, of those older than `before`. */
  #newestSum(form: LinearForm, before: number): Variable | undefined {
    if (this.#forms.size === 0 || form.weights.size === 0) return undefined;
    let newest: Variable | undefined;
    for (const variable of this.kernel.support([...form.weights.keys()])) {
      if (variable < before && variable > (newest ?? 0) && this.#forms.has(variable)) newest = variable;
    }
    return newest;
  }

  /**
   * Where V = V₀ + c·t for the bit t of an inner sum, puts c times that sum's own form in its place.
   * That undoes nesting such as ((x + y) & z) + ((x + y) | z), which is x + y + z.
   */
  unfold(form: LinearForm): LinearForm {
    const { kernel } = this;
    for (let sum = this.#newestSum(form, Infinity); sum !== undefined; sum = this.#newestSum(form, sum)) {
      const bit = kernel.literal(sum);
      const atZero = new LinearForm();
      const slope = new LinearForm();
      atZero.offset = form.offset;
      for (const [f, weight] of form.weights) {
        const low = kernel.restrict(f, not(bit));
        atZero.add(low, weight);
        if (low === f) continue;
        slope.add(kernel.restrict(f, bit), weight);
        slope.add(low, -weight);
      }
      const factor = this.#constantOf(slope);
      const inner = this.#forms.get(sum);
      if (factor === undefined || !inner) continue;
      atZero.addAll(inner, factor);
      form = atZero;
    }
    return form;
  }

  #constantOf(form: LinearForm): bigint | undefined {
    return form.weights.size === 0 ? form.offset : constantValue(this.digits(form));
  }

  /** The word's value, if it folds to a constant. */
  valueOf(form: LinearForm): bigint | undefined {
    const value = this.#constantOf(this.unfold(form));
    return value === undefined ? undefined : -value;
  }

  bitOf(given: LinearForm): Bdd {
    const unfolded = this.unfold(given);
    // A word and its complement share a stand-in: the one whose V is not positive at zero.
    return unfolded.offset > 0n ? not(this.bitOfForm(unfolded.complement())) : this.bitOfForm(unfolded);
  }

  protected bitOfForm(form: LinearForm): Bdd {
    return this.bitOfDigits(this.digits(form), form);
  }

  protected bitOfDigits(digits: Digits, form: LinearForm): Bdd {
    if (isPlainBit(digits)) return digits[0];
    const value = constantValue(digits);
    return value === undefined ? this.standIn(digits.join(), form, digits) : this.mask(-value);
  }

  /** Sums with the same `key` are equal. */
  protected standIn(key: string, form: LinearForm, digits: Digits = []): Bdd {
    const known = this.#known.get(key);
    if (known !== undefined) return known;
    const { variable, literal } = this.create(form, digits);
    this.#known.set(key, literal);
    this.#forms.set(variable, form);
    return literal;
  }
}
