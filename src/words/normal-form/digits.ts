// The value V of a linear form at one position, in binary: a BDD for each digit.
import { abs, bitLength, fromBits } from '../../basics/integers.js';
import { LimitError, LIMITS, pastLimit } from '../../basics/limits.js';
import { BudgetError } from '../../kernel/budget-error.js';
import { type Bdd, FALSE, isConstant, type Kernel, not, TRUE } from '../../kernel/kernel.js';
import { LinearForm } from './linear-form.js';

/** V in two's complement, lowest digit first and sign last, as short as it can be. It is canonical for V. */
export type Digits = readonly Bdd[];

/** A sum's carry register is as long as its digits, and holds a delay of that many positions. */
export function formOfDigits(digits: Digits): LinearForm {
  if (digits.length > LIMITS.shift.most) throw new LimitError(pastLimit('shift'));
  const form = new LinearForm();
  digits.forEach((digit, j) => form.add(digit, (j === digits.length - 1 ? -1n : 1n) << BigInt(j)));
  return form;
}

function enter(columns: Bdd[][], f: Bdd, weight: bigint): void {
  if (weight <= 0x7fffffffn) {
    for (let rest = Number(weight), j = 0; rest !== 0 && j < columns.length; rest >>= 1, j++)
      if (rest & 1) columns[j].push(f);
    return;
  }
  const text = weight.toString(2);
  const count = Math.min(text.length, columns.length);
  for (let j = 0; j < count; j++) if (text[text.length - 1 - j] === '1') columns[j].push(f);
}

/** The columns are laid out before the kernel, and its budget, can see them. */
const MOST_COLUMN_BITS = 2 ** 25;

/** The low `count` digits of V. */
export function lowDigits(kernel: Kernel, form: LinearForm, count: number): Bdd[] {
  if (count * form.weights.size > MOST_COLUMN_BITS) throw new BudgetError('memory');
  const columns: Bdd[][] = [];
  for (let j = 0; j < count; j++) columns.push([]);
  let { offset } = form;
  for (const [f, weight] of form.weights) {
    kernel.spend(count);
    if (weight < 0n) offset += weight;
    enter(columns, weight < 0n ? not(f) : f, abs(weight));
  }
  enter(columns, TRUE, BigInt.asUintN(count, offset));
  return kernel.addColumns(columns);
}

export function trimmed(digits: readonly Bdd[]): Digits {
  let length = digits.length;
  while (length > 1 && digits[length - 1] === digits[length - 2]) length--;
  return digits.slice(0, length);
}

/** The digits of V modulo 2^width, which is all that a word of that width shows. */
export function digitsOf(kernel: Kernel, form: LinearForm, width: number): Digits {
  let bound = abs(form.offset);
  for (const weight of form.weights.values()) bound += abs(weight);
  return bound === 0n ? [FALSE] : trimmed(lowDigits(kernel, form, Math.min(bitLength(bound) + 1, width)));
}

/** V, if it is the same whatever the atoms are. */
export function constantValue(digits: Digits): bigint | undefined {
  return digits.every(isConstant) ? BigInt.asIntN(digits.length, fromBits(digits)) : undefined;
}

/** The least or the greatest value of V, found digit by digit from the sign down. */
export function extreme(kernel: Kernel, digits: Digits, greatest: boolean): bigint {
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
