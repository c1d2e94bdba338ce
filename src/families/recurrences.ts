// Some bits of a family, each of which should be 0 at every value of its stretch, as claims for the induction.
import type { Claim } from '../words/terms/terms.js';
import { Translation } from './claim.js';
import type { Bit, Family, Word } from './family.js';
import { layoutOf } from './layout.js';
import { Reads } from './reads.js';
import type { Row } from './rows.js';
import { plus, POSITION, type Size, substituted, valueAt } from './sizes.js';
import { type Directions, directionsOf } from './well-founded.js';

export interface Posed {
  /** That the bit is 0 at each value from `from` to `to`. */
  claim(from: number, to: number): Claim;
  /** The value and the digits of some free rows, the lowest first, from inputs on which a claim is false. */
  read(inputs: ReadonlyMap<string, bigint>): { readonly value: number; digitsOf(row: Row): boolean[] };
  /** Where the value makes no difference, the one width at which the claim for all values can be decided. */
  readonly onlyWidth: number | undefined;
  /** The words of which it reads bits that may be anything. */
  readonly free: ReadonlySet<Word>;
}

export class Recurrences {
  readonly #reads: Reads;
  readonly #directions: Directions;

  /** It throws unless all that `roots` and `words` depend on is well-founded. After that the stretch stays as it is. */
  constructor(
    private readonly family: Family,
    private readonly parameter: Size,
    roots: readonly Bit[],
    words: readonly Word[] = [],
  ) {
    this.#reads = new Reads(family);
    this.#directions = directionsOf(this.#reads, roots, words);
  }

  /** `fails` is a function of the roots. */
  posed(fails: Bit): Posed {
    const layout = layoutOf(this.#reads, this.#directions, [fails], this.parameter);
    const translation = new Translation(this.family, this.#reads, layout, fails);
    return {
      claim: (from, to) => translation.claim(from, to),
      read: (inputs) => {
        const { value, bitAt } = translation.read(inputs);
        return { value, digitsOf: (row) => this.#digitsOf(row, value, bitAt) };
      },
      onlyWidth: translation.onlyWidth,
      free: layout.free,
    };
  }

  #digitsOf(row: Row, value: number, bitAt: (word: Word, index: number) => boolean): boolean[] {
    return row.flatMap(({ bit, from, width }) => {
      const atom = this.family.atomAt(bit >> 1);
      return Array.from({ length: valueAt(width, value) }, (_, offset) => {
        if (!atom) return bit === 1;
        const { word, index } = atom;
        const own = valueAt(substituted(index, POSITION, plus(from, offset)), value);
        const count = word.lanes?.length ?? 1;
        return bitAt(word.lanes?.[own % count] ?? word, Math.floor(own / count));
      });
    });
  }
}
