// Where new variables go. No two heights are the same, and all are even, which leaves room for primed copies.

export interface VariableOrder {
  input(): number;
  state(): number;
  /** A bit of a long register, which shows in the word `weight` positions from now. */
  register(weight: number): number;
  /** An input that guesses such a bit. */
  guess(weight: number): number;
  /** A bit of the position counter, asked for from the lowest up. */
  position(): number;
  /** A register that is a leaf of a LIBDD, and so lies below all that there is so far. */
  leaf(): number;
  /** A variable of a copy that is made on the side. It lies below the last such one, and above all others. */
  aside(): number;
}

const STATE_BAND = 2 ** 27;
const ASIDE_BAND = 2 ** 31;
const REGISTER_BAND = 2 ** 29;
const POSITION_BAND = 2 ** 30;
const REGISTERS_PER_WEIGHT = 2 ** 12;
const WEIGHTS = 2 ** 16;

/**
 * The prover's order. Each variable goes on top of those that it is computed from, so a cascade of
 * cells stays linear in size. Long registers are interleaved by weight instead, because a claim
 * relates them bit by bit.
 */
export class InterleavedOrder implements VariableOrder {
  #next = STATE_BAND;
  #nextLeaf = STATE_BAND;
  #nextAside = ASIDE_BAND;
  #nextPosition = POSITION_BAND;
  readonly #registers: number[] = [];

  input(): number {
    return this.state();
  }

  state(): number {
    return (this.#next += 2);
  }

  register(weight: number): number {
    const taken = this.#registers[weight] ?? 0;
    if (weight >= WEIGHTS || taken === REGISTERS_PER_WEIGHT) return this.state();
    this.#registers[weight] = taken + 1;
    return REGISTER_BAND + 2 * (weight * REGISTERS_PER_WEIGHT + taken);
  }

  guess(weight: number): number {
    return this.register(weight);
  }

  position(): number {
    return (this.#nextPosition += 2);
  }

  leaf(): number {
    return (this.#nextLeaf -= 2);
  }

  aside(): number {
    return (this.#nextAside -= 2);
  }
}

/** The paper's order: the inputs as they were declared, and every meta-variable below them. */
export class LayeredOrder implements VariableOrder {
  #nextInput = 2 ** 30;
  #nextState = 2 ** 29;
  #nextAside = ASIDE_BAND;

  input(): number {
    return (this.#nextInput -= 2);
  }

  state(): number {
    return (this.#nextState -= 2);
  }

  register(): number {
    return this.state();
  }

  guess(): number {
    return this.input();
  }

  position(): number {
    return this.state();
  }

  leaf(): number {
    return this.state();
  }

  aside(): number {
    return (this.#nextAside -= 2);
  }
}
