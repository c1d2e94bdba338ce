// The registers of a sum. A whole sum has one carry register, however many terms it has, and is a stand-in until
// the claim is known to need that register.
import { bitLength, toBits } from '../../basics/integers.js';
import { LimitError, LIMITS, pastLimit } from '../../basics/limits.js';
import { type Bdd, constant, FALSE, type Kernel, not, TRUE, type Variable } from '../../kernel/kernel.js';
import type { Atom, Atoms } from './atoms.js';
import { type Registers, SHORT_REGISTER } from './registers.js';

/** The value V of a linear form at one position, in two's complement: a BDD for each digit, the lowest first. */
type Digits = readonly Bdd[];

function trimmed(digits: Digits): Digits {
  let length = digits.length;
  while (length > 1 && digits[length - 1] === digits[length - 2]) length--;
  return digits.slice(0, length);
}

/** How many low digits are 0: the power of two that V is a multiple of. */
function lowZeros(digits: Digits): number {
  return digits.findIndex((digit) => digit !== FALSE);
}

/** A sum's carry register is as long as its digits, and holds a delay of that many positions. */
function withinLimit(digits: Digits): Digits {
  if (digits.length > LIMITS.shift.most) throw new LimitError(pastLimit('shift'));
  return digits;
}

/** The least or the greatest value of V, found digit by digit from the sign down. */
function extreme(kernel: Kernel, digits: Digits, greatest: boolean): bigint {
  let where = TRUE;
  let text = '0b';
  for (let j = digits.length - 1; j >= 0; j--) {
    const wantOne = greatest !== (j === digits.length - 1);
    const narrowed = kernel.and(where, wantOne ? digits[j] : not(digits[j]));
    if (narrowed !== FALSE) where = narrowed;
    text += (narrowed !== FALSE) === wantOne ? '1' : '0';
  }
  return BigInt.asIntN(digits.length, BigInt(text));
}

export class Sums {
  /** Most cancel, so they get their spellings last. */
  readonly #standIns: { readonly atom: Atom; readonly form: number; readonly heights: number[] }[] = [];

  constructor(
    private readonly atoms: Atoms,
    private readonly registers: Registers,
  ) {}

  standIn(form: number): Variable {
    const { atoms } = this;
    const atom = atoms.create(atoms.order.state());
    const heights: number[] = [];
    while (heights.length < SHORT_REGISTER) heights.push(atoms.order.state());
    this.#standIns.push({ atom, form, heights });
    return atom.variable;
  }

  finish(): void {
    for (const { atom, form, heights } of this.#standIns.splice(0)) {
      atom.parts = this.atoms.kernel.digitsOf(form);
      atom.spell = (parts) => this.#spell(trimmed(parts), heights);
    }
  }

  /** Whether the words of two terms are equal on the positions up to here. */
  areEqual(a: number, b: number): Bdd {
    const { kernel } = this.atoms;
    const all = kernel.digitsOfDifference(a, b);
    const shift = lowZeros(all);
    if (shift < 0) return TRUE;
    const digits = all.slice(shift);
    // Where V is odd unless it is 0, the first position with any V shows a 1, before a carry can matter.
    const needsCarry = digits.some((digit) => kernel.and(digit, not(digits[0])) !== FALSE);
    const bit = needsCarry ? kernel.standInFor(kernel.formOfDigits(withinLimit(digits))) : digits[0];
    return not(this.registers.delayed(this.registers.ever(bit), shift));
  }

  /** A common power of two is a delay, and needs no room in the carry register. */
  #spell(all: Digits, heights: readonly number[]): Bdd {
    const shift = lowZeros(all);
    if (shift < 0) return FALSE;
    const digits = all.slice(shift);
    const isPlainBit = digits.length === 2 && digits[1] === FALSE;
    return this.registers.delayed(isPlainBit ? digits[0] : this.#add(withinLimit(digits), heights), shift);
  }

  /** V + carry gives the bit and, halved, the next carry. The register holds the carry plus a bias that keeps it unsigned. */
  #add(digits: Digits, heights: readonly number[]): Bdd {
    const { atoms } = this;
    const least = extreme(atoms.kernel, digits, false);
    const greatest = extreme(atoms.kernel, digits, true);
    const bias = least < 0n ? -least : 0n;
    const length = bitLength(bias + (greatest > 1n ? greatest - 1n : 0n));
    const biasBits = Array.from(toBits(bias, length + 1), (bit) => constant(bit === 1));
    const carry = biasBits
      .slice(0, length)
      .map((basis, j) =>
        atoms.register(basis, FALSE, length > SHORT_REGISTER ? atoms.order.register(j) : heights[j]),
      );
    const sum = atoms.kernel.addColumns(
      biasBits.map((bit, j) => [digits[Math.min(j, digits.length - 1)], bit, carry[j]?.literal ?? FALSE]),
    );
    carry.forEach((bit, j) => (bit.step = sum[j + 1]));
    return sum[0];
  }
}
