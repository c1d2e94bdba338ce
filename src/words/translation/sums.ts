// The registers of a sum. A whole sum has one carry register, however many terms it has, and is a stand-in until
// the claim is known to need that register.
import { bitLength, toBits } from '../../basics/integers.js';
import { type Bdd, constant, FALSE, not } from '../../kernel/kernel.js';
import { type Digits, extreme, formOfDigits, lowDigits, trimmed } from '../normal-form/digits.js';
import type { LinearForm } from '../normal-form/linear-form.js';
import { isPlainBit, type StandIn, StandIns } from '../normal-form/stand-ins.js';
import type { Atoms } from './atoms.js';
import type { Position } from './position.js';
import { type Registers, SHORT_REGISTER } from './registers.js';

/** How many low digits are 0: the power of two that V is a multiple of. */
function lowZeros(digits: Digits): number {
  return digits.findIndex((digit) => digit !== FALSE);
}

export class Sums extends StandIns {
  constructor(
    private readonly atoms: Atoms,
    private readonly registers: Registers,
    private readonly position: Position,
    width: number,
  ) {
    super(atoms.kernel, width);
  }

  mask(value: bigint): Bdd {
    return this.position.mask(value);
  }

  /** Whether the word is 0 on the positions up to here. */
  isZero(form: LinearForm): Bdd {
    const { kernel } = this.atoms;
    const all = this.digits(this.unfold(form));
    const shift = lowZeros(all);
    if (shift < 0) return not(FALSE);
    const digits = all.slice(shift);
    // Where V is odd unless it is 0, the first position with any V shows a 1, before a carry can matter.
    const needsCarry = digits.some((digit) => kernel.and(digit, not(digits[0])) !== FALSE);
    const bit = needsCarry ? this.bitOfDigits(digits, formOfDigits(digits)) : digits[0];
    return not(this.registers.delayed(this.registers.ever(bit), shift));
  }

  protected create(_: LinearForm, digits: Digits): StandIn {
    const { atoms } = this;
    const sum = atoms.create(atoms.order.state());
    const heights: number[] = [];
    while (heights.length < SHORT_REGISTER) heights.push(atoms.order.state());
    sum.parts = digits;
    sum.spell = (parts) => this.#spell(trimmed(parts), heights);
    return sum;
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
