// What is known of the order of some words, unsigned and signed, with all that follows by transitivity.

const [AT_MOST, LESS, DIFFERS] = [1, 2, 4];

type Comparison = 'eq' | 'ult' | 'slt';

export class Ordering {
  /** A table of pairs for each of the two orders. */
  readonly #known: Uint8Array;

  constructor(
    private readonly count: number,
    known?: Uint8Array,
  ) {
    this.#known = known ?? new Uint8Array(2 * count * count);
    for (let i = 0; !known && i < 2 * count; i++) this.#known[i * count + (i % count)] = AT_MOST;
  }

  copy(): Ordering {
    return new Ordering(this.count, this.#known.slice());
  }

  #of(signed: number, a: number, b: number): number {
    return this.#known[(signed * this.count + a) * this.count + b];
  }

  /** Undefined if it may go either way. */
  holds(comparison: Comparison, a: number, b: number): boolean | undefined {
    if (comparison !== 'eq') {
      const signed = Number(comparison === 'slt');
      return this.#of(signed, a, b) & LESS ? true : this.#of(signed, b, a) & AT_MOST ? false : undefined;
    }
    for (const signed of [0, 1]) {
      const [there, back] = [this.#of(signed, a, b), this.#of(signed, b, a)];
      if ((there | back) & (LESS | DIFFERS)) return false;
      if (there & back & AT_MOST) return true;
    }
    return undefined;
  }

  /** For a comparison that may go either way. */
  assume(comparison: Comparison, a: number, b: number, holds: boolean): void {
    if (comparison !== 'eq')
      return holds
        ? this.#link(Number(comparison === 'slt'), a, b, LESS)
        : this.#link(Number(comparison === 'slt'), b, a, 0);
    if (!holds) this.#known[a * this.count + b] |= DIFFERS;
    for (const signed of holds ? [0, 1] : []) {
      this.#link(signed, a, b, 0);
      this.#link(signed, b, a, 0);
    }
  }

  /** All that is at most `low` is at most all that `high` is at most. */
  #link(signed: number, low: number, high: number, strictness: number): void {
    const { count } = this;
    const known = this.#known;
    const fromHigh = (signed * count + high) * count;
    for (let i = 0, row = signed * count * count; i < count; i++, row += count) {
      const below = known[row + low];
      if (!(below & AT_MOST)) continue;
      for (let j = 0; j < count; j++) {
        const above = known[fromHigh + j];
        if (above & AT_MOST) known[row + j] |= AT_MOST | strictness | ((below | above) & LESS);
      }
    }
  }
}
