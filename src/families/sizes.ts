// Widths, bounds and indices. While a parameter N is left open, each may be a·N + b, and may also follow a loop's
// counter or a position in a word.
import { describeSum, integer, plus as plusSums, type Sum, valueOfSum } from '../words/terms/widths.js';

/** A true integer. A `Sum` always has a name in it. */
export type Size = number | Sum;

/** The names of the counter of the open loop under way, and of the position in a run of bits. No parameter has them. */
export const ROUND = 'i ';
export const POSITION = 'position ';

export const named = (name: string): Sum => ({ offset: 0n, counts: [[name, 1n]] });

const sumOf = (size: Size): Sum => (typeof size === 'number' ? integer(BigInt(size)) : size);

/** `a` plus `times` times `b`. */
export function plus(a: Size, b: Size, times = 1): Size {
  if (typeof b === 'number') {
    if (typeof a === 'number') return a + times * b;
    return b === 0 ? a : { offset: a.offset + BigInt(times) * BigInt(b), counts: a.counts };
  }
  const sum = plusSums(sumOf(a), b, BigInt(times));
  return sum.counts.length === 0 ? Number(sum.offset) : sum;
}

export const minus = (a: Size, b: Size): Size => plus(a, b, -1);

export const isSame = (a: Size, b: Size): boolean => a === b || minus(a, b) === 0;

export const describeSize = (size: Size): string => describeSum(sumOf(size)).replace(ROUND, ROUND.trim());

export function keyOf(size: Size): string {
  return typeof size === 'number' ? String(size) : `${size.offset},${size.counts.join()}`;
}

/** How often it has that name. */
export function countIn(size: Size, name: string): number {
  return typeof size === 'number' ? 0 : Number(size.counts.find(([own]) => own === name)?.[1] ?? 0);
}

/** How often it has the parameter. */
export function slopeOf(size: Size): number {
  if (typeof size === 'number') return 0;
  return Number(size.counts.find(([name]) => name !== ROUND && name !== POSITION)?.[1] ?? 0);
}

export const offsetOf = (size: Size): number => (typeof size === 'number' ? size : Number(size.offset));

export function substituted(size: Size, name: string, value: Size): Size {
  const count = countIn(size, name);
  return count === 0 ? size : plus(size, minus(value, named(name)), count);
}

/** It has no other name than the parameter's. */
export function valueAt(size: Size, parameter: number): number {
  return typeof size === 'number' ? size : Number(valueOfSum(size, parameter));
}

/** The design is no linear family here. Whoever knows the construct and its place adds them. */
export class OpenSizeError extends Error {
  isPlaced = false;
}

export function fixed(size: Size): number {
  if (typeof size === 'number') return size;
  throw new OpenSizeError(`\`${describeSize(size)}\` is no fixed number`);
}

export function times(a: Size, b: Size): Size {
  if (typeof a === 'number') return plus(0, b, a);
  if (typeof b === 'number') return plus(0, a, b);
  throw new OpenSizeError(`\`(${describeSize(a)}) * (${describeSize(b)})\` is not linear`);
}

export function isDivisible(size: Size, divisor: number): boolean {
  return typeof size === 'number' || size.counts.every(([, count]) => count % BigInt(divisor) === 0n);
}

/** Rounded down. */
export function divided(size: Size, divisor: number): Size {
  const offset = Math.floor(offsetOf(size) / divisor);
  if (typeof size === 'number') return offset;
  if (!isDivisible(size, divisor))
    throw new OpenSizeError(`\`(${describeSize(size)}) / ${divisor}\` is not linear`);
  return {
    offset: BigInt(offset),
    counts: size.counts.map(([name, count]) => [name, count / BigInt(divisor)]),
  };
}

/** Past so many stretches of rounds that are alike, or with a greater step, a loop is no linear family. */
export const [MOST_STRETCHES, MOST_STEP] = [48, 16];

/** Consecutive values of a loop's counter, for which one run of its body stands. */
export interface Rounds {
  readonly first: Size;
  readonly step: 1 | -1;
  last: Size;
}

export function isShort({ first, last }: Rounds): boolean {
  const gap = minus(last, first);
  return typeof gap === 'number' && Math.abs(gap) < 2;
}

/**
 * The values of N for which one elaboration stands. Each comparison is answered as at `from`, and `to` comes down
 * until that answer holds throughout. So `max(N, 32)` is a plain size, and the next stretch starts after this one.
 * A comparison with a loop's counter cuts the rounds short in the same way.
 */
export class Stretch {
  rounds: Rounds | undefined;
  /** Why it ends at a power of two, if a logarithm makes it. The reader words that. */
  bend: string | undefined;
  logarithms = 0;
  to = Infinity;

  constructor(readonly from = 1) {}

  isLess(a: Size, b: Size): boolean {
    const gap = minus(b, a);
    if (typeof gap === 'number') return gap > 0;
    if (countIn(gap, ROUND) !== 0) return this.#isPositiveInRounds(gap);
    const [first, slope] = [valueAt(gap, this.from), slopeOf(gap)];
    if (first > 0 !== slope > 0) {
      const room = first > 0 ? first - 1 : -first;
      this.to = Math.min(this.to, this.from + Math.floor(room / Math.abs(slope)));
    }
    return first > 0;
  }

  #isPositiveInRounds(gap: Size): boolean {
    const { rounds } = this;
    if (!rounds) throw new OpenSizeError("a loop's counter is used outside the loop");
    const [start, rate] = [substituted(gap, ROUND, rounds.first), countIn(gap, ROUND) * rounds.step];
    const holds = this.isLess(0, start);
    if (holds === rate > 0 || holds === this.isLess(0, substituted(gap, ROUND, rounds.last))) return holds;
    rounds.last = plus(
      rounds.first,
      divided(holds ? minus(start, 1) : minus(0, start), Math.abs(rate)),
      rounds.step,
    );
    return holds;
  }

  isEqual(a: Size, b: Size): boolean {
    return !this.isLess(a, b) && !this.isLess(b, a);
  }

  max(a: Size, b: Size): Size {
    return this.isLess(a, b) ? b : a;
  }

  min(a: Size, b: Size): Size {
    return this.isLess(b, a) ? b : a;
  }

  /** Runs `work` for those rounds, which it may cut short. */
  within<Result>(rounds: Rounds, work: () => Result): Result {
    if (this.rounds) throw new OpenSizeError('one loop over the parameter stands within another');
    this.rounds = rounds;
    try {
      return work();
    } finally {
      this.rounds = undefined;
    }
  }

  /** What an integer of `width` bits holds of it. It may wrap around once. */
  wrapped(size: Size, width: number, signed: boolean): Size {
    const period = 2 ** Math.min(width, 40);
    const least = signed ? -period / 2 : 0;
    const turns = this.isLess(size, least) ? 1 : this.isLess(size, least + period) ? 0 : -1;
    if (turns === 0) return size;
    const kept = plus(size, period, turns);
    if (width <= 40 && !this.isLess(kept, least) && this.isLess(kept, least + period)) return kept;
    throw new OpenSizeError(`\`${describeSize(size)}\` does not fit in ${width} bits`);
  }

  /** `$clog2`, which stays the same from one power of two to the next. */
  logarithm(size: Size): number {
    if (countIn(size, ROUND) !== 0)
      throw new OpenSizeError("the logarithm of a loop's counter is not linear");
    let exponent = 0;
    if (typeof size !== 'number') this.logarithms++;
    while (this.isLess(2 ** exponent, size)) exponent++;
    return exponent;
  }
}
