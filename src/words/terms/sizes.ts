// The numbers that a claim's named widths can have.
import { LimitError, LIMITS, pastLimit } from '../../basics/limits.js';
import { goesWrongWay, isCast, type Term, widthsOf } from './terms.js';
import { bitsOf, isName, namesIn, type Sizes, type Width } from './widths.js';

export class SizeRange {
  readonly widths: readonly Width[];
  readonly names: readonly string[];
  /** All its words have one named width, as the induction needs. */
  readonly isOneName: boolean;
  readonly #casts: readonly Term[];

  constructor(private readonly terms: readonly Term[]) {
    this.widths = widthsOf(terms);
    this.names = namesIn(this.widths);
    this.isOneName = this.widths.length <= 1 && this.widths.every(isName);
    this.#casts = terms.filter(({ operation }) => isCast(operation));
  }

  /** A claim says nothing about sizes at which a word would have no bits, or a cast would go the wrong way. */
  allows(sizes: Sizes): boolean {
    const bits = (width: Width): number => bitsOf(width, sizes);
    if (this.widths.some((width) => bits(width) > LIMITS.width.most))
      throw new LimitError(pastLimit('width'));
    return (
      this.widths.every((width) => bits(width) >= 1) &&
      this.#casts.every(
        ({ operation, a, width }) => !goesWrongWay(operation, bits(this.terms[a].width), bits(width)),
      )
    );
  }

  greatestOf(sizes: Sizes): number {
    return typeof sizes === 'number' ? sizes : Math.max(...sizes.values());
  }

  /** All sizes whose greatest is `greatest`, allowed or not. */
  *withGreatest(greatest: number): Generator<Sizes> {
    const { names } = this;
    if (names.length <= 1) return yield greatest;
    // Each has a first name that is the greatest. The others count up as the digits of a number do.
    for (let first = names.length - 1; first >= 0; first--) {
      const lastOf = (i: number): number => (i < first ? greatest - 1 : greatest);
      const values = names.map((_, i) => (i === first ? greatest : 1));
      if (lastOf(0) === 0) continue;
      for (let next = 0; next >= 0;) {
        yield new Map(names.map((name, i) => [name, values[i]]));
        next = values.findIndex((value, i) => value < lastOf(i));
        for (let i = 0; i < next; i++) if (i !== first) values[i] = 1;
        if (next >= 0) values[next]++;
      }
    }
  }
}
