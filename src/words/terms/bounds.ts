// What is known of a word from what is known of its operands: its range, unsigned and signed, and some of its bits.
import { bitLength, max, min, productRange, type Range } from '../../basics/integers.js';
import type { Term } from './terms.js';

export interface Bounds {
  readonly bits: number;
  readonly unsigned: Range;
  readonly signed: Range;
  /** Masks of the bits that are known to be 0, and to be 1. */
  readonly zeros: bigint;
  readonly ones: bigint;
}

/** Its ranges are of any integer that is congruent to the word. */
export interface Hint {
  readonly ranges?: readonly Range[];
  readonly zeros?: bigint;
  readonly ones?: bigint;
}

const maskOf = (bits: number): bigint => (1n << BigInt(bits)) - 1n;
const exactly = (value: bigint): Hint => ({ zeros: ~value, ones: value });
const truth = (always: boolean, never: boolean): Hint => (always || never ? exactly(always ? 1n : 0n) : {});
const meet = (a: Range, b: Range): Range => ({ low: max(a.low, b.low), high: min(a.high, b.high) });
const lowZeros = ({ zeros }: Bounds): number => bitLength(~zeros & (zeros + 1n)) - 1;

export function anyWord(bits: number): Bounds {
  const half = maskOf(bits - 1);
  return {
    bits,
    unsigned: { low: 0n, high: maskOf(bits) },
    signed: { low: ~half, high: half },
    zeros: 0n,
    ones: 0n,
  };
}

/** Undefined if no word fits both. */
export function tightened(bounds: Bounds, { ranges = [], zeros = 0n, ones = 0n }: Hint): Bounds | undefined {
  const { bits } = bounds;
  const mask = maskOf(bits);
  let { unsigned, signed } = bounds;
  /** A range says something of each reading in which it does not wrap. */
  function learn({ low, high }: Range): void {
    const [from, signedFrom] = [low & mask, BigInt.asIntN(bits, low)];
    if (from + high - low <= mask) unsigned = meet(unsigned, { low: from, high: from + high - low });
    if (signedFrom + high - low <= mask >> 1n)
      signed = meet(signed, { low: signedFrom, high: signedFrom + high - low });
  }
  [zeros, ones] = [(zeros | bounds.zeros) & mask, (ones | bounds.ones) & mask];
  ranges.forEach(learn);
  learn({ low: ones, high: mask & ~zeros });
  learn(signed);
  learn(unsigned);
  if (unsigned.low > unsigned.high || signed.low > signed.high) return undefined;
  const common = mask & ~maskOf(bitLength(unsigned.low ^ unsigned.high));
  [zeros, ones] = [zeros | (common & ~unsigned.low), ones | (common & unsigned.low)];
  return (zeros & ones) === 0n ? { bits, unsigned, signed, zeros, ones } : undefined;
}

function inBothReadings(a: Bounds, b: Bounds, of: (x: Range, y: Range) => Range): Range[] {
  return [of(a.unsigned, b.unsigned), of(a.signed, b.signed)];
}

const less = (a: Range, b: Range): Hint => truth(a.high < b.low, a.low >= b.high);
const areApart = (a: Range, b: Range): boolean => a.high < b.low || b.high < a.low;

function overflow(product: Range, fitting: Range): Hint {
  return truth(areApart(product, fitting), product.low >= fitting.low && product.high <= fitting.high);
}

/** An operand that the term does not have is never read. */
export function hintFor({ operation, value }: Term, a: Bounds, b: Bounds, c: Bounds): Hint {
  const shifted = ({ low, high }: Range): Range => ({ low: low >> value, high: high >> value });
  switch (operation) {
    case 'constant':
      return exactly(value);
    case 'not':
      return {
        ranges: inBothReadings(a, a, ({ low, high }) => ({ low: ~high, high: ~low })),
        zeros: a.ones,
        ones: a.zeros,
      };
    case 'and':
      return {
        ranges: [{ low: 0n, high: min(a.unsigned.high, b.unsigned.high) }],
        zeros: a.zeros | b.zeros,
        ones: a.ones & b.ones,
      };
    case 'or':
      return { zeros: a.zeros & b.zeros, ones: a.ones | b.ones };
    case 'xor':
      return {
        zeros: (a.zeros & b.zeros) | (a.ones & b.ones),
        ones: (a.zeros & b.ones) | (a.ones & b.zeros),
      };
    case 'select': {
      const [x, y] = [a.zeros === 0n ? b : c, a.ones === 0n ? c : b];
      return {
        ranges: inBothReadings(x, y, (p, q) => ({ low: min(p.low, q.low), high: max(p.high, q.high) })),
        zeros: x.zeros & y.zeros,
        ones: x.ones & y.ones,
      };
    }
    case 'neg':
      return { ranges: inBothReadings(a, a, ({ low, high }) => ({ low: -high, high: -low })) };
    case 'add':
      return {
        ranges: inBothReadings(a, b, (x, y) => ({ low: x.low + y.low, high: x.high + y.high })),
        zeros: maskOf(Math.min(lowZeros(a), lowZeros(b))),
      };
    case 'sub':
      return {
        ranges: inBothReadings(a, b, (x, y) => ({ low: x.low - y.high, high: x.high - y.low })),
        zeros: maskOf(Math.min(lowZeros(a), lowZeros(b))),
      };
    case 'mul':
      return { ranges: inBothReadings(a, b, productRange), zeros: maskOf(lowZeros(a) + lowZeros(b)) };
    case 'udiv':
      return b.unsigned.low === 0n
        ? {}
        : { ranges: [{ low: a.unsigned.low / b.unsigned.high, high: a.unsigned.high / b.unsigned.low }] };
    case 'urem': {
      const { high } = a.unsigned;
      return { ranges: [{ low: 0n, high: b.unsigned.low === 0n ? high : min(high, b.unsigned.high - 1n) }] };
    }
    case 'shl': {
      const by = min(value, BigInt(a.bits));
      return {
        ranges: inBothReadings(a, a, ({ low, high }) => ({ low: low << by, high: high << by })),
        zeros: ~(~a.zeros << by),
        ones: a.ones << by,
      };
    }
    case 'lshr':
      return { ranges: [shifted(a.unsigned)], zeros: a.zeros >> value, ones: a.ones >> value };
    case 'ashr':
      return { ranges: [shifted(a.signed)], zeros: a.zeros >> value, ones: a.ones >> value };
    case 'lshrBy':
      return { ranges: [{ low: 0n, high: a.unsigned.high }] };
    case 'zext':
      return { ranges: [a.unsigned], zeros: a.zeros, ones: a.ones };
    case 'sext':
      return { ranges: [a.signed], zeros: a.zeros, ones: a.ones };
    case 'trunc':
    case 'lsb':
      return { ranges: [a.unsigned, a.signed], zeros: a.zeros, ones: a.ones };
    case 'popcount':
      return { ranges: [{ low: 0n, high: BigInt(a.bits) }] };
    case 'msb':
      return truth(a.signed.high < 0n, a.signed.low >= 0n);
    case 'eq':
      return truth(
        a.unsigned.low === b.unsigned.high && a.unsigned.high === b.unsigned.low,
        areApart(a.unsigned, b.unsigned) ||
          areApart(a.signed, b.signed) ||
          ((a.zeros & b.ones) | (a.ones & b.zeros)) !== 0n,
      );
    case 'ult':
      return less(a.unsigned, b.unsigned);
    case 'ugt':
      return less(b.unsigned, a.unsigned);
    case 'slt':
      return less(a.signed, b.signed);
    case 'sgt':
      return less(b.signed, a.signed);
    case 'umulo':
      return overflow(productRange(a.unsigned, b.unsigned), anyWord(a.bits).unsigned);
    case 'smulo':
      return overflow(productRange(a.signed, b.signed), anyWord(a.bits).signed);
    default:
      return {};
  }
}
