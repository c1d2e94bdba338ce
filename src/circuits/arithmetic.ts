// Words of one fixed width, as gates. Carries ripple, which is the shape that BDDs like best.
import { fromBits, toBits } from '../basics/integers.js';
import type { Gates } from './gates.js';

/** Literals, the least significant first. The operands of one operation have the same width, but for a shift's amount. */
export type Word = readonly number[];

function constantWord(value: bigint, width: number): Word {
  return [...toBits(value, width)];
}

export function signOf(a: Word): number {
  return a.at(-1) ?? 0;
}

export function resize(a: Word, width: number, signed = false): Word {
  const word = a.slice(0, width);
  while (word.length < width) word.push(signed ? signOf(a) : 0);
  return word;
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
    carry = gates.mux(differ, carry, Math.min(bit, b[i]));
    return sum;
  });
}

export function subtract(gates: Gates, a: Word, b: Word): Word {
  return add(gates, a, invert(b), 1);
}

export function negate(gates: Gates, a: Word): Word {
  return subtract(gates, resize([], a.length), a);
}

const isKnown = (a: Word): boolean => a.every((bit) => bit <= 1);

/** The factors in one order, whichever way they were given, with a constant second. */
function ordered(a: Word, b: Word): readonly [Word, Word] {
  if (isKnown(a) || isKnown(b)) return isKnown(b) ? [a, b] : [b, a];
  const first = a.findIndex((bit, i) => bit !== b[i]);
  return first < 0 || a[first] < b[first] ? [a, b] : [b, a];
}

export function multiply(gates: Gates, one: Word, other: Word): Word {
  const [a, b] = ordered(one, other);
  const row = (bit: number, place: number): Word =>
    a.map((_, i) => (i < place ? 0 : gates.and(bit, a[i - place])));
  let sum = resize([], a.length);
  if (!isKnown(b))
    return b.reduce((sofar, bit, place) => (bit === 0 ? sofar : add(gates, sofar, row(bit, place))), sum);
  // A run of ones in a constant is one subtraction and one addition.
  for (let place = 0, carry = 0; place < b.length; place++) {
    if (b[place] === carry) continue;
    carry = b[place + 1] ?? 0;
    sum = (carry === 1 ? subtract : add)(gates, sum, row(1, place));
  }
  return sum;
}

export function productOverflows(gates: Gates, one: Word, other: Word, signed: boolean): number {
  const [a, b] = ordered(one, other);
  const width = a.length;
  if (isKnown(b)) {
    const factor = signed ? BigInt.asIntN(width, fromBits(b)) : fromBits(b);
    if (factor === 0n) return 0;
    const least = signed ? -1n << BigInt(width - 1) : 0n;
    const greatest = least + (1n << BigInt(width)) - 1n;
    const [low, high] =
      factor > 0n ? [least / factor, greatest / factor] : [greatest / factor, least / factor];
    const tooHigh = high > greatest ? 0 : less(gates, constantWord(high, width), a, signed);
    return gates.or(less(gates, a, constantWord(low, width), signed), tooHigh);
  }
  // Either two bits of the magnitudes weigh too much together, or the product fits in one more bit.
  const [p, q] = [a, b].map((word) =>
    signed ? word.slice(0, -1).map((bit) => gates.xor(bit, signOf(word))) : word,
  );
  let [above, tooHeavy] = [0, 0];
  for (let i = 1; i < p.length; i++) {
    above = gates.or(above, q[p.length - i]);
    tooHeavy = gates.or(tooHeavy, gates.and(p[i], above));
  }
  const product = multiply(gates, resize(a, width + 1, signed), resize(b, width + 1, signed));
  return gates.or(tooHeavy, gates.xor(product[width], signed ? product[width - 1] : 0));
}

export function equal(gates: Gates, a: Word, b: Word): number {
  return gates.all(a.map((bit, i) => gates.xor(bit, b[i]) ^ 1));
}

export function less(gates: Gates, a: Word, b: Word, signed = false): number {
  return a.reduce((below, bit, i) => {
    const decides = signed && i === a.length - 1 ? bit : b[i];
    const differ = gates.xor(bit, b[i]);
    // Where one bit is a constant, the other is known if they differ.
    return gates.mux(
      differ,
      bit <= 1 && decides !== bit ? bit ^ 1 : b[i] <= 1 && decides === bit ? b[i] ^ 1 : decides,
      below,
    );
  }, 0);
}

interface Division {
  readonly quotient: Word;
  readonly remainder: Word;
}

function divideUnsigned(gates: Gates, a: Word, b: Word): Division {
  const place = b.indexOf(1);
  if (isKnown(b) && place >= 0 && place === b.lastIndexOf(1))
    return { quotient: resize(a.slice(place), a.length), remainder: resize(a.slice(0, place), a.length) };
  const quotient = [...a];
  let remainder: Word = [];
  const longest = b.includes(1) ? b.findLastIndex((bit) => bit !== 0) + 1 : a.length;
  // The remainder has only as many bits as were brought down, so a divisor with a higher bit cannot fit.
  for (let i = a.length - 1; i >= 0; i--) {
    remainder = [a[i], ...remainder];
    const low = b.slice(0, remainder.length);
    quotient[i] = gates.or(gates.any(b.slice(remainder.length)), less(gates, remainder, low)) ^ 1;
    remainder = choose(gates, quotient[i], subtract(gates, remainder, low), remainder).slice(0, longest);
  }
  return { quotient, remainder: resize(remainder, a.length) };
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

export function countOnes(gates: Gates, a: Word): Word {
  const count = (bits: Word): Word => {
    if (bits.length === 1) return bits;
    const halves = [bits.slice(0, bits.length >> 1), bits.slice(bits.length >> 1)];
    const [low, high] = halves.map((half) => resize(count(half), 32 - Math.clz32(bits.length)));
    return add(gates, low, high);
  };
  return resize(count(a), a.length);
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
