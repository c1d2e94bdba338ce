// From a linear form to the bit of its word. A whole sum has one carry register, however many terms
// it has, and is a stand-in until the claim is known to need that register.
import { bitLength, toBits } from '../../basics/integers.js';
import { type Bdd, constant, FALSE, not, type Variable } from '../../kernel/kernel.js';
import {
  constantValue,
  type Digits,
  digitsOf,
  extreme,
  formOfDigits,
  lowDigits,
  trimmed,
} from '../normal-form/digits.js';
import { LinearForm } from '../normal-form/linear-form.js';
import type { Atoms } from './atoms.js';
import type { Position } from './position.js';
import { type Registers, SHORT_REGISTER } from './registers.js';

/** How many low digits are 0: the power of two that V is a multiple of. */
function lowZeros(digits: Digits): number {
  return digits.findIndex((digit) => digit !== FALSE);
}

function isPlainBit(digits: Digits): boolean {
  return digits.length === 2 && digits[1] === FALSE;
}

export class Sums {
  readonly #byDigits = new Map<string, Bdd>();
  readonly #forms = new Map<Variable, LinearForm>();

  constructor(
    private readonly atoms: Atoms,
    private readonly registers: Registers,
    private readonly position: Position,
    /** Infinity, unless one width alone matters. */
    private readonly width: number,
  ) {}

  #digits(form: LinearForm): Digits {
    return digitsOf(this.atoms.kernel, form, this.width);
  }

  /** The newest stand-in for a sum that `form` reads, of those older than `before`. */
  #newestSum(form: LinearForm, before: number): Variable | undefined {
    if (this.#forms.size === 0 || form.weights.size === 0) return undefined;
    let newest: Variable | undefined;
    for (const variable of this.atoms.kernel.support([...form.weights.keys()])) {
      if (variable < before && variable > (newest ?? 0) && this.#forms.has(variable)) newest = variable;
    }
    return newest;
  }

  /**
   * Where V = V₀ + c·t for the bit t of an inner sum, puts c times that sum's own form in its place.
   * That undoes nesting such as ((x + y) & z) + ((x + y) | z), which is x + y + z.
   */
  #unfold(form: LinearForm): LinearForm {
    const { kernel } = this.atoms;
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
    return form.weights.size === 0 ? form.offset : constantValue(this.#digits(form));
  }

  /** The word's value, if it folds to a constant. */
  valueOf(form: LinearForm): bigint | undefined {
    const value = this.#constantOf(this.#unfold(form));
    return value === undefined ? undefined : -value;
  }

  bitOf(given: LinearForm): Bdd {
    const unfolded = this.#unfold(given);
    // A word and its complement share a stand-in: the one whose V is not positive at zero.
    const inverted = unfolded.offset > 0n;
    const form = inverted ? unfolded.complement() : unfolded;
    const bit = this.#bitOfDigits(this.#digits(form), form);
    return inverted ? not(bit) : bit;
  }

  /** Whether the word is 0 on the positions up to here. */
  isZero(form: LinearForm): Bdd {
    const { kernel } = this.atoms;
    const all = this.#digits(this.#unfold(form));
    const shift = lowZeros(all);
    if (shift < 0) return not(FALSE);
    const digits = all.slice(shift);
    // Where V is odd unless it is 0, the first position with any V shows a 1, before a carry can matter.
    const needsCarry = digits.some((digit) => kernel.and(digit, not(digits[0])) !== FALSE);
    const bit = needsCarry ? this.#bitOfDigits(digits, formOfDigits(digits)) : digits[0];
    return not(this.registers.delayed(this.registers.ever(bit), shift));
  }

  #bitOfDigits(digits: Digits, form: LinearForm): Bdd {
    if (isPlainBit(digits)) return digits[0];
    const value = constantValue(digits);
    if (value !== undefined) return this.position.mask(-value);
    const key = digits.join();
    const known = this.#byDigits.get(key);
    if (known !== undefined) return known;

    const { atoms } = this;
    const sum = atoms.create(atoms.order.state());
    const heights: number[] = [];
    while (heights.length < SHORT_REGISTER) heights.push(atoms.order.state());
    sum.parts = digits;
    sum.spell = (parts) => this.#spell(trimmed(parts), heights);
    this.#byDigits.set(key, sum.literal);
    this.#forms.set(sum.variable, form);
    return sum.literal;
  }

  /** A common power of two is a delay, and needs no room in the carry register. */
  #spell(all: Digits, heights: readonly number[]): Bdd {
    const shift = lowZeros(all);
    if (shift < 0) return FALSE;
    const digits = all.slice(shift);
    return this.registers.delayed(isPlainBit(digits) ? digits[0] : this.#add(digits, heights), shift);
  }

  /** V + carry gives the bit and, halved, the next carry. The register holds the carry plus a bias that keeps it unsigned. */
  #add(digits: Digits, heights: readonly number[]): Bdd {
    const { atoms } = this;
    const least = extreme(atoms.kernel, digits, false);
    const greatest = extreme(atoms.kernel, digits, true);
    const bias = least < 0n ? -least : 0n;
    const length = bitLength(bias + (greatest > 1n ? greatest - 1n : 0n));
    const total = formOfDigits(digits);
    total.offset += bias;
    const carry = Array.from(toBits(bias, length), (basis, j) => {
      const bit = atoms.register(
        constant(basis === 1),
        FALSE,
        length > SHORT_REGISTER ? atoms.order.register(j) : heights[j],
      );
      total.add(bit.literal, 1n << BigInt(j));
      return bit;
    });
    const sum = lowDigits(atoms.kernel, total, length + 1);
    carry.forEach((bit, j) => (bit.step = sum[j + 1]));
    return sum[0];
  }
}
