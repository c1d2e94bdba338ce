// Whatever depends on the position alone: constants used as masks, and conditions on the width.
// All of them read one shared counter, so masks combine and cancel as plain BDDs.
import { bitLength, toBits } from '../../basics/integers.js';
import { LIMITS, pastLimit } from '../../basics/limits.js';
import { type Bdd, constant, FALSE, not, TRUE, type Variable } from '../../kernel/kernel.js';
import { BeyondError } from '../terms/terms.js';
import type { Atom, Atoms } from './atoms.js';

const COUNTER_BITS = bitLength(BigInt(LIMITS.width.most));

function withinLimit(width: bigint): number {
  if (width > LIMITS.width.most)
    throw new BeyondError(`a condition on \`width\` speaks of ${pastLimit('width')}`);
  return Number(width);
}

/** A function of the counter stays the same with 0 for each of `zeros`, and then these functions for its other `bits`. */
export interface ShortCounter {
  readonly zeros: readonly Variable[];
  readonly bits: ReadonlyMap<Variable, Bdd>;
}

export class Position {
  /** Counts the positions below the current one. */
  #counter: Atom[] | undefined;
  /** Nothing tells counts from here on apart, so the counter stops here. */
  #lastCount = 0;
  readonly #masks = new Map<bigint, Bdd>();
  readonly #remainders = new Map<number, Atom[]>();

  constructor(private readonly atoms: Atoms) {}

  #countTo(count: number): Atom[] {
    this.#lastCount = Math.max(this.#lastCount, count);
    return (this.#counter ??= Array.from({ length: COUNTER_BITS }, () =>
      this.atoms.register(FALSE, FALSE, this.atoms.order.position()),
    ));
  }

  #atMost(counter: readonly Atom[], bound: number): Bdd {
    const { kernel } = this.atoms;
    if (bound < 0 || bound >= 2 ** counter.length) return constant(bound >= 0);
    return counter.reduce(
      (below, { literal }, j) => ((bound >> j) & 1 ? kernel.or : kernel.and)(not(literal), below),
      TRUE,
    );
  }

  /** Makes `counter` go up by 1 until it reaches `last`, and from there to `afterLast` of each bit. */
  #count(counter: readonly Atom[], last: number, afterLast: (bit: Bdd) => Bdd): void {
    const { kernel } = this.atoms;
    const running = this.#atMost(counter, last - 1);
    let carry = TRUE;
    for (const bit of counter) {
      bit.step = kernel.ite(running, kernel.xor(bit.literal, carry), afterLast(bit.literal));
      carry = kernel.and(carry, bit.literal);
    }
  }

  /** The current bit of a constant. */
  mask(value: bigint): Bdd {
    if (value === 0n || value === -1n) return constant(value !== 0n);
    if (value < 0n) return not(this.mask(~value));
    let mask = this.#masks.get(value);
    if (mask === undefined) {
      const bits = toBits(value, bitLength(value));
      const counter = this.#countTo(bits.length);
      const build = (j: number, start: number): Bdd => {
        if (start >= bits.length) return FALSE;
        if (j < 0) return constant(bits[start] === 1);
        return this.atoms.kernel.ite(counter[j].literal, build(j - 1, start + 2 ** j), build(j - 1, start));
      };
      this.#masks.set(value, (mask = build(COUNTER_BITS - 1, 0)));
    }
    return mask;
  }

  widthAtMost(bound: bigint): Bdd {
    if (bound < 1n) return FALSE;
    const most = withinLimit(bound);
    return this.#atMost(this.#countTo(most), most - 1);
  }

  remainderAtMost(modulus: bigint, bound: bigint): Bdd {
    if (bound < 0n || bound >= modulus - 1n) return constant(bound >= 0n);
    const period = withinLimit(modulus);
    let counter = this.#remainders.get(period);
    if (!counter) {
      counter = Array.from({ length: bitLength(modulus - 1n) }, (_, j) =>
        this.atoms.register(constant(j === 0)),
      );
      this.#count(counter, period - 1, () => FALSE);
      this.#remainders.set(period, counter);
    }
    return this.#atMost(counter, Number(bound));
  }

  /** The counter's range is not known yet, but what has been asked so far needs only its lowest bits. */
  short(): ShortCounter {
    const [counter, last] = [this.#counter ?? [], this.#lastCount];
    const used = counter.slice(0, bitLength(BigInt(last)));
    const running = this.#atMost(counter, last - 1);
    const stopped = ({ variable, literal }: Atom, j: number): [Variable, Bdd] => [
      variable,
      this.atoms.kernel.ite(running, literal, constant(((last >> j) & 1) === 1)),
    ];
    return {
      zeros: counter.slice(used.length).map(({ variable }) => variable),
      bits: new Map(used.map(stopped)),
    };
  }

  /** Defines the counter, now that its range is known. Bits above that range are 0. */
  finish(): void {
    if (!this.#counter) return;
    const used = bitLength(BigInt(this.#lastCount));
    this.#count(this.#counter.slice(0, used), this.#lastCount, (bit) => bit);
    for (const unused of this.#counter.slice(used)) unused.spell = () => FALSE;
  }
}
