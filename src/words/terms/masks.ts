// The widths of a claim as masks within the greatest of them, and what is known of those masks.
import { both, either, isZero } from './derived.js';
import type { TermTable } from './term-table.js';
import { isCast, type Term, widthsOf } from './terms.js';
import { widthAtMost, widthWord } from './width-conditions.js';
import {
  COMMON,
  isName,
  leastOfSum,
  namesIn,
  plus,
  RESERVED,
  type Sum,
  sumOf,
  type Width,
  widthOfSum,
} from './widths.js';

/** The input that holds the mask of a width. */
export const maskName = (width: Width): string => `${RESERVED}mask ${width}`;

const difference = (a: Width, b: Width): Sum => plus(sumOf(a), sumOf(b), -1n);

export class Masks {
  /** The one width: a number if all are numbers. */
  readonly width: Width;
  /** A width that no other can exceed, if there is one. */
  readonly whole: Width | undefined;
  readonly #widths: readonly Width[];
  /** The two widths of each cast, the narrower first. */
  readonly #casts: readonly (readonly [Width, Width])[];
  readonly #above = new Map<Width, Set<Width>>();
  readonly #inputs = new Map<string, number>();
  readonly #sized = new Set<Width>();

  constructor(
    private readonly table: TermTable,
    terms: readonly Term[],
  ) {
    const written = widthsOf(terms);
    const widths = (this.#widths = [...new Set([...written, ...namesIn(written)])]);
    const casts = terms
      .filter(({ operation }) => isCast(operation))
      .map(({ operation, a, width }): [Width, Width] =>
        operation === 'trunc' ? [width, terms[a].width] : [terms[a].width, width],
      );
    this.#casts = [...new Map(casts.map((cast) => [JSON.stringify(cast), cast])).values()];
    for (const width of widths) {
      const above = new Set([width]);
      for (const low of above) {
        for (const [from, to] of this.#casts) if (from === low) above.add(to);
        for (const high of widths) if ((leastOfSum(difference(high, low)) ?? -1n) >= 0n) above.add(high);
      }
      this.#above.set(width, above);
    }
    this.whole = widths.find((high) => widths.every((low) => this.isAtMost(low, high)));
    this.width = widths.every((width) => typeof width === 'number') ? (this.whole ?? 1) : COMMON;
  }

  /** Whether that is so at all sizes that the claim speaks of. */
  isAtMost(low: Width, high: Width): boolean {
    return this.#above.get(low)?.has(high) === true;
  }

  #input(name: string): number {
    if (!this.#inputs.has(name)) this.#inputs.set(name, this.table.input(name));
    return this.#inputs.get(name) as number;
  }

  #mask(width: Width): number {
    const { table } = this;
    if (width === this.whole) return table.constant(-1n, this.width);
    if (typeof width === 'string') return this.#input(maskName(width));
    return table.not(table.shift('shl', table.constant(-1n, this.width), BigInt(width)));
  }

  /** The word with only the top bit of `width`. */
  top(width: Width): number {
    const { table } = this;
    if (typeof width === 'number')
      return table.shift('shl', table.constant(1n, this.width), BigInt(width - 1));
    return width === this.whole ? table.signedMin(this.width) : this.#input(`${RESERVED}top ${width}`);
  }

  within(word: number, width: Width): number {
    return width === this.whole ? word : this.table.binary('and', word, this.#mask(width));
  }

  /** The number of bits in `width`, as a word. */
  size(width: Width): number {
    if (typeof width === 'number') return this.table.constant(BigInt(width), this.width);
    this.#sized.add(width);
    return width === this.whole
      ? widthWord(this.table, this.width)
      : this.table.make('popcount', this.#mask(width));
  }

  /** Whether `width` is at most `most`, plus `other` if that is given. */
  atMost(width: Width, most: bigint, other?: Width): number {
    const { table } = this;
    if (typeof other === 'number') return this.atMost(width, most + BigInt(other));
    if (other === undefined) {
      if (typeof width === 'number' || most < 1n)
        return table.truth(typeof width === 'number' && width <= most);
      if (width === this.whole) return widthAtMost(table, this.width, most);
    } else if (typeof width === 'number') return table.not(this.atMost(other, BigInt(width) - most - 1n));
    else if (most < 0n) return table.not(this.atMost(other, -most - 1n, width));
    const above = other === undefined ? table.constant(-1n, this.width) : table.not(this.#mask(other));
    return isZero(table, table.binary('and', this.#mask(width), table.shift('shl', above, most)));
  }

  /** True at all sizes that the claim speaks of. Where a width is a sum of several, it is also true at some others. */
  facts(): number {
    const { table } = this;
    const equal = (a: number, b: number): number => table.make('eq', a, b);
    const facts = this.#casts.map(([low, high]) => this.atMost(low, 0n, high));
    if (typeof this.whole === 'number') facts.push(widthAtMost(table, this.width, BigInt(this.whole)));
    if (this.whole === undefined) {
      const isWhole = (width: Width): number =>
        typeof width === 'number'
          ? widthAtMost(table, this.width, BigInt(width))
          : table.make('msb', this.#mask(width));
      facts.push(this.#widths.map(isWhole).reduce((a, b) => either(table, a, b)));
    }
    for (const width of this.#widths) {
      if (typeof width === 'number') facts.push(table.not(widthAtMost(table, this.width, BigInt(width - 1))));
      else if (width !== this.whole) {
        const top = this.top(width);
        const below = table.binary('sub', top, table.like(top, 1n));
        facts.push(table.not(isZero(table, top)), isZero(table, table.binary('and', top, below)));
        facts.push(equal(this.#mask(width), table.binary('or', top, below)));
      }
      for (const other of this.#widths)
        if (other !== width && !(isName(width) && isName(other))) facts.push(...this.#between(other, width));
    }
    return facts.reduce((a, b) => both(table, a, b));
  }

  /** What their sums say of two widths. */
  #between(low: Width, high: Width): number[] {
    const { table } = this;
    const gap = difference(high, low);
    const least = leastOfSum(gap) ?? -1n;
    if (typeof high === 'number') return [];
    if (gap.counts.length === 0)
      return least < 0n ? [] : [table.make('eq', this.top(high), table.shift('shl', this.top(low), least))];
    const facts = least < 0n ? [] : [this.atMost(low, -least, high)];
    const rest = widthOfSum(gap);
    if (!this.#sized.has(low) || !this.#above.has(rest)) return facts;
    const shifted = (shift: 'shlBy' | 'lshrBy', word: number): number =>
      table.make(shift, word, this.size(low));
    return [
      ...facts,
      table.make('eq', shifted('lshrBy', this.#mask(high)), this.#mask(rest)),
      table.make('eq', shifted('shlBy', table.constant(-1n, this.width)), table.not(this.#mask(low))),
      isZero(table, shifted('lshrBy', this.#mask(low))),
    ];
  }
}
