// Words of one fixed width, as gates. Carries ripple, which is the shape that BDDs like best.
import { toBits } from '../basics/integers.js';
import type { Gates } from './gates.js';

/** Literals, the least significant first. The operands of one operation have the same width, but for a shift's amount. */
export type Word = readonly number[];

export function constantWord(value: number, width: number): Word {
  return [...toBits(BigInt(value), width)];
}

export function signOf(a: Word): number {
  return a.at(-1) ?? 0;
}

export function resize(a: Word, width: number, signed = false): Word {
  return Array.from({ length: width }, (_, i) => a[i] ?? (signed ? signOf(a) : 0));
}

export function invert(a: Word): Word {
  return a.map((bit) => bit ^ 1);
}

export function choose(gates: Gates, condition: number, high: Word, low: Word): Word {
  return high.map((bit, i) => gates.mux(condition, bit, low[i]));
}

export function add(gates: Gates, a: Word, b: Word, carry = 0): Word {
  return a.map((bit, i) => {
    const differ = gates.xor(bit, b[i]);
    const sum = gates.xor(differ, carry);
    carry = gates.or(gates.and(bit, b[i]), gates.and(differ, carry));
    return sum;
  });
}

export function subtract(gates: Gates, a: Word, b: Word): Word {
  return add(gates, a, invert(b), 1);
}

export function negate(gates: Gates, a: Word): Word {
  return subtract(gates, resize([], a.length), a);
}

export function multiply(gates: Gates, a: Word, b: Word): Word {
  const row = (bit: number, place: number): Word => a.map((_, i) => gates.and(bit, a[i - place] ?? 0));
  return b.reduce(
    (sum, bit, place) => (bit === 0 ? sum : add(gates, sum, row(bit, place))),
    resize([], a.length),
  );
}

export function equal(gates: Gates, a: Word, b: Word): number {
  return gates.all(a.map((bit, i) => gates.xor(bit, b[i]) ^ 1));
}

export function less(gates: Gates, a: Word, b: Word, signed = false): number {
  return a.reduce((below, bit, i) => {
    const flip = Number(signed && i === a.length - 1);
    const [low, high] = [bit ^ 1 ^ flip, b[i] ^ flip];
    return gates.or(gates.and(low, high), gates.and(gates.or(low, high), below));
  }, 0);
}

interface Division {
  readonly quotient: Word;
  readonly remainder: Word;
}

function divideUnsigned(gates: Gates, a: Word, b: Word): Division {
  const quotient = [...a];
  let remainder: Word = [];
  // The remainder has only as many bits as were brought down, so a divisor with a higher bit cannot fit.
  for (let i = a.length - 1; i >= 0; i--) {
    remainder = [a[i], ...remainder];
    const low = b.slice(0, remainder.length);
    quotient[i] = gates.or(gates.any(b.slice(remainder.length)), less(gates, remainder, low)) ^ 1;
    remainder = choose(gates, quotient[i], subtract(gates, remainder, low), remainder);
  }
  return { quotient, remainder };
}

/** It rounds towards zero. By zero it gives what SMT-LIB does. */
export function divide(gates: Gates, a: Word, b: Word, signed: boolean): Division {
  if (!signed) return divideUnsigned(gates, a, b);
  const negatedIf = (sign: number, word: Word): Word => choose(gates, sign, negate(gates, word), word);
  const { quotient, remainder } = divideUnsigned(gates, negatedIf(signOf(a), a), negatedIf(signOf(b), b));
  return {
    quotient: negatedIf(gates.xor(signOf(a), signOf(b)), quotient),
    remainder: negatedIf(signOf(a), remainder),
  };
}

export function shiftRight(gates: Gates, a: Word, amount: Word, fill = 0): Word {
  const stages = Math.ceil(Math.log2(Math.max(1, a.length)));
  const by = (word: Word, places: number): Word => word.map((_, i) => word[i + places] ?? fill);
  const shifted = amount
    .slice(0, stages)
    .reduce<Word>((word, bit, stage) => choose(gates, bit, by(word, 2 ** stage), word), a);
  return choose(gates, gates.any(amount.slice(stages)), by(a, a.length), shifted);
}

export function shiftLeft(gates: Gates, a: Word, amount: Word): Word {
  return shiftRight(gates, a.toReversed(), amount).toReversed();
}

/** The exponent is unsigned, and of any width. */
export function power(gates: Gates, base: Word, exponent: Word): Word {
  return exponent.reduceRight<Word>(
    (sofar, bit) => {
      const square = multiply(gates, sofar, sofar);
      return bit === 0 ? square : choose(gates, bit, multiply(gates, square, base), square);
    },
    constantWord(1, base.length),
  );
}
