// The small inductive definitions that words are built from. Each is made once for its operands.
import { type Bdd, FALSE, holdsAtZero, isConstant, not, TRUE } from '../../kernel/kernel.js';
import type { Atoms } from './atoms.js';

/** A register of up to this many bits stays beside its operands in the order. */
export const SHORT_REGISTER = 3;

export class Registers {
  #made: Map<string, Bdd> | undefined;

  constructor(private readonly atoms: Atoms) {}

  #once(key: string, make: () => Bdd): Bdd {
    let made = (this.#made ??= new Map<string, Bdd>()).get(key);
    if (made === undefined) this.#made.set(key, (made = make()));
    return made;
  }

  /** The register that starts at `basis`, and then takes the value that `step` makes of it. */
  #recursive(key: string, basis: Bdd, step: (previous: Bdd) => Bdd): Bdd {
    return this.#once(key, () => {
      const register = this.atoms.register(basis);
      register.step = step(register.literal);
      return register.literal;
    });
  }

  #height(length: number, weight: number): number {
    return length > SHORT_REGISTER ? this.atoms.order.register(weight) : this.atoms.order.state();
  }

  /** `f` as it was `distance` positions lower, and `below` where there is no such position. */
  delayed(f: Bdd, distance: number, below: Bdd = FALSE): Bdd {
    for (let weight = distance - 1; weight >= 0 && f !== below; weight--) {
      const step = f;
      this.atoms.kernel.spend(8);
      f = this.#once(
        `delay ${f} ${below}`,
        () => this.atoms.register(below, step, this.#height(distance, weight)).literal,
      );
    }
    return f;
  }

  first(): Bdd {
    return this.delayed(FALSE, 1, TRUE);
  }

  /** Whether `f` is 1 here or anywhere below. */
  ever(f: Bdd): Bdd {
    if (isConstant(f)) return f;
    const { kernel } = this.atoms;
    return kernel.or(
      f,
      this.#recursive(`ever ${f}`, FALSE, (previous) => kernel.or(f, previous)),
    );
  }

  /** `f` as it was at position 1. */
  lowest(f: Bdd): Bdd {
    if (isConstant(f)) return f;
    const hold = (previous: Bdd): Bdd => this.atoms.kernel.ite(this.first(), f, previous);
    return hold(this.#recursive(`lowest ${f}`, FALSE, hold));
  }

  /** Whether a < b on the bits up to here. The highest position at which they differ decides. */
  less(a: Bdd, b: Bdd, signed: boolean): Bdd {
    if (a === b) return FALSE;
    const { kernel } = this.atoms;
    const differ = kernel.xor(a, b);
    const key = `less ${differ} ${kernel.and(differ, b)}`;
    return kernel.ite(
      differ,
      signed ? a : b,
      this.#recursive(key, FALSE, (previous) => kernel.ite(differ, b, previous)),
    );
  }

  /** At every position, the value that `f` has at the top: a guess that never changes, and is checked there. */
  topOf(f: Bdd): Bdd {
    if (holdsAtZero(f)) return not(this.topOf(not(f)));
    if (f === FALSE) return f;
    return this.#once(`top ${f}`, () => {
      const guess = this.atoms.register(undefined);
      guess.step = guess.literal;
      guess.atTop = not(this.atoms.kernel.xor(guess.literal, f));
      return guess.literal;
    });
  }

  /**
   * `f` as it will be `distance` positions higher. Each position of look-ahead is a guessed input,
   * which a register takes up to be checked. Past the top lie zeros, or copies of the top bit.
   */
  ahead(f: Bdd, distance: number, signed: boolean): Bdd {
    const { atoms } = this;
    const { kernel } = atoms;
    for (let weight = 0; weight < distance && f !== FALSE && !(signed && f === TRUE); weight++) {
      const actual = f;
      kernel.spend(8);
      f = this.#once(`ahead ${f} ${signed}`, () => {
        const guessed = atoms.register(undefined, FALSE, this.#height(distance, weight));
        const guess = atoms.create(
          distance > SHORT_REGISTER ? atoms.order.guess(weight) : atoms.order.input(),
        );
        guessed.step = guess.literal;
        guess.always = not(kernel.xor(guessed.literal, actual));
        guess.atTop = not(kernel.xor(guess.literal, signed ? actual : FALSE));
        return guess.literal;
      });
    }
    return f;
  }
}
