// Inputs that are likely to break a claim: the corners of each width, the claim's own constants, and random words.
// They find counterexamples, and prove nothing.
import { bitLength } from '../../basics/integers.js';
import type { Claim } from '../terms/terms.js';
import { bitsOf, type Sizes } from '../terms/widths.js';
import { evaluate } from './evaluate.js';

export type Inputs = Map<string, bigint>;

/** The same sequence every time, so that a claim always gets the same counterexample. */
export class Samples {
  #state = 0x2545f491;
  readonly #constants: readonly bigint[];

  constructor(
    private readonly claim: Claim,
    private readonly sizes: Sizes,
  ) {
    this.#constants = [...new Set(claim.terms.map(({ value }) => value))];
  }

  below(bound: number): number {
    this.#state ^= this.#state << 13;
    this.#state ^= this.#state >>> 17;
    this.#state ^= this.#state << 5;
    return Math.floor(((this.#state >>> 0) / 2 ** 32) * bound);
  }

  #random(bits: number): bigint {
    let digits = '0x0';
    for (let made = 0; made < bits; made += 28)
      digits += (2 ** 28 + this.below(2 ** 28)).toString(16).slice(1);
    return BigInt.asUintN(bits, BigInt(digits));
  }

  #word(bits: number, earlier: readonly bigint[]): bigint {
    const near = (value: bigint): bigint => value + BigInt([0, 0, 1, -1][this.below(4)]);
    const signed = (value: bigint): bigint => (this.below(4) === 0 ? -value : value);
    // A bool is mostly false, since that is where an argument is not poison.
    if (bits === 1) return BigInt(this.below(4) === 0);
    switch (this.below(9)) {
      case 0:
        return near(0n);
      case 1:
        return near(1n << BigInt(bits - 1));
      case 2:
        return signed(near(1n << BigInt(this.below(bits))));
      case 3:
        return signed(near(this.#constants[this.below(this.#constants.length)]));
      case 4:
        return signed(near(earlier[this.below(earlier.length)] ?? 2n));
      case 5:
        return BigInt(this.below(this.below(2) === 0 ? Math.min(bits, 8) : bits + 1));
      case 6:
        return signed(this.#random(1 + this.below(bits)));
      default:
        return this.#random(bits);
    }
  }

  next(): Inputs {
    const inputs: Inputs = new Map();
    const earlier: bigint[] = [];
    for (const input of this.claim.inputs) {
      const { name, width } = this.claim.terms[input];
      const bits = bitsOf(width, this.sizes);
      inputs.set(name, BigInt.asUintN(bits, this.#word(bits, earlier)));
      if (bits > 1) earlier.push(inputs.get(name) as bigint);
    }
    return inputs;
  }
}

const MOST_TRIES = 200;

/** A counterexample with bits cleared while it stays one, so that it is easier to read. */
export function simplified({ terms, root }: Claim, sizes: Sizes, inputs: Inputs, poll: () => void): Inputs {
  let tries = 0;
  function keeps(name: string, value: bigint): boolean {
    const before = inputs.get(name) as bigint;
    if (value >= before || ++tries > MOST_TRIES) return false;
    poll();
    if (evaluate(terms, sizes, inputs.set(name, value), poll)[root] === 0n) return true;
    inputs.set(name, before);
    return false;
  }
  for (const name of inputs.keys()) void (keeps(name, 0n) || keeps(name, 1n));
  for (const [name, first] of inputs) {
    for (let run = bitLength(first) >> 1; run >= 1 && tries < MOST_TRIES; run >>= 1) {
      for (let low = bitLength(first) - run; low > -run && tries < MOST_TRIES; low -= run)
        keeps(name, (inputs.get(name) as bigint) & ~(((1n << BigInt(run)) - 1n) << BigInt(low)));
    }
  }
  return inputs;
}
