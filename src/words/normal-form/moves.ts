// Right shifts and reversal only move bits, so each goes through a bitwise function to its atoms.
import { type Bdd, FALSE, not, TRUE, type Variable } from '../../kernel/kernel.js';
import type { Products } from './products.js';
import type { TermAtoms } from './term-atoms.js';

/** `base` shifted right by each of `amounts`, which are in order. */
interface Shifted {
  readonly base: Bdd;
  readonly amounts: readonly Bdd[];
}

const MOST_AMOUNTS = 16;

export class Moves {
  readonly #shifted = new Map<Bdd, Shifted>();
  readonly #reversed = new Map<Bdd, Bdd>();

  constructor(
    private readonly atoms: TermAtoms,
    private readonly products: Products,
  ) {}

  /** `image` moves one word. Where it brings zeros in, its image of all ones has them too. */
  #moved(f: Bdd, image: (bit: Bdd) => Bdd): Bdd {
    const { atoms } = this;
    const { kernel } = atoms;
    const words: Variable[] = kernel.support([f]).filter((atom) => !atoms.isCondition(atom));
    const [moved] = kernel.compose(
      [f],
      words,
      words.map((atom) => image(kernel.literal(atom))),
    );
    const [atZero] = kernel.compose(
      [f],
      words,
      words.map(() => FALSE),
    );
    return atZero === FALSE ? moved : kernel.and(moved, kernel.or(image(TRUE), not(atZero)));
  }

  shiftedRight(f: Bdd, amount: Bdd): Bdd {
    const { atoms } = this;
    const result = this.#moved(f, (bit) => {
      const before = this.products.unshifted(bit, amount);
      if (before !== undefined) return atoms.kernel.and(before, this.#atomFor(TRUE, [amount]));
      const known = this.#shifted.get(bit);
      const { base, amounts } =
        known && known.amounts.length < MOST_AMOUNTS ? known : { base: bit, amounts: [] };
      return this.#atomFor(
        base,
        [...amounts, amount].sort((a, b) => a - b),
      );
    });
    atoms.applications.push(() => ({
      operation: 'lshrBy',
      a: atoms.termOf(f),
      b: atoms.termOf(amount),
      result: atoms.termOf(result),
    }));
    return result;
  }

  #atomFor(base: Bdd, amounts: readonly Bdd[]): Bdd {
    const { atoms } = this;
    return amounts.reduce((bit, amount, i) => {
      const { literal } = atoms.atom(atoms.apply('lshrBy', atoms.termOf(bit), atoms.termOf(amount)));
      this.#shifted.set(literal, { base, amounts: amounts.slice(0, i + 1) });
      return literal;
    }, base);
  }

  reversed(f: Bdd): Bdd {
    const { atoms } = this;
    return this.#moved(f, (bit) => {
      if (bit === TRUE) return bit;
      if (!this.#reversed.has(bit)) {
        const { literal } = atoms.atom(atoms.apply('reverse', atoms.termOf(bit)));
        this.#reversed.set(bit, literal).set(literal, bit);
      }
      return this.#reversed.get(bit) as Bdd;
    });
  }
}
