// The terms that may stand for a bound variable, the smallest first. They are made level by level from a claim's inputs,
// its own terms and its own operators. Of those that are equal on all probes, the first is kept.
import { evaluate } from '../evaluation/evaluate.js';
import { type Inputs, Samples } from '../evaluation/samples.js';
import { claimInOrder } from '../terms/cone.js';
import { Refolding } from '../terms/refold.js';
import type { TermTable } from '../terms/term-table.js';
import { type Claim, isQuadratic, NO_TERM, type Operation } from '../terms/terms.js';
import { widthWord } from '../terms/width-conditions.js';
import { BOOL, type Sizes, type Width } from '../terms/widths.js';

export interface Point {
  readonly sizes: Sizes;
  readonly inputs: Inputs;
}

const PROBES = 24;
/** Of the first terms, so many are combined with each other. */
const MOST_OPERANDS = 14;
/** Of the inputs, so many are combined with larger terms. */
const MOST_INPUTS = 3;
const SYMMETRIC = new Set<Operation>(['add', 'and', 'or', 'xor', 'mul']);
const LAST_LEVEL = 3;

export class SmallTerms {
  readonly #copies: Refolding;
  readonly #byWidth = new Map<Width, number[]>();
  readonly #values = new Map<Point, bigint[]>();
  /** For each width, how many terms the level before the last had. */
  readonly #older = new Map<Width, number>();
  #level = 0;

  /** Level 0 is the inputs. */
  constructor(
    private readonly claim: Claim,
    widths: readonly Width[],
    private readonly sizes: readonly Sizes[],
    private readonly poll: () => void,
  ) {
    this.#copies = new Refolding(claim);
    const { terms } = this.#table;
    for (const width of widths)
      this.#byWidth.set(
        width,
        [...terms.keys()].filter((input) => terms[input].width === width),
      );
  }

  get #table(): TermTable {
    return this.#copies.table;
  }

  of(width: Width): readonly number[] {
    return this.#byWidth.get(width) ?? [];
  }

  valueAt(term: number, point: Point): bigint {
    const { terms } = this.#table;
    if (terms[term].operation === 'input') return point.inputs.get(terms[term].name) ?? 0n;
    let values = this.#values.get(point);
    if (!values) this.#values.set(point, (values = evaluate(terms, point.sizes, point.inputs, this.poll)));
    return values[term];
  }

  alone(term: number): Claim {
    return claimInOrder(this.#table.terms, term);
  }

  /** About how many values of terms the next level takes to make. Infinity after the last. */
  get costOfGrowth(): number {
    if (this.#level === LAST_LEVEL) return Infinity;
    const operators = this.#operators().length;
    const each = (count: number): number =>
      [this.claim.terms.length, operators * MOST_OPERANDS ** 2, count * operators * MOST_INPUTS][this.#level];
    return PROBES * [...this.#byWidth.values()].reduce((total, { length }) => total + each(length), 0);
  }

  /** Those of a ring and of bits, and those that undo or repeat what the claim does beyond them. */
  #operators(): Operation[] {
    const has = (is: (operation: Operation) => boolean): boolean =>
      this.claim.terms.some(({ operation }) => is(operation));
    return [
      ...(['add', 'sub', 'and', 'or', 'xor'] as const),
      ...(has((operation) => operation.endsWith('By')) ? (['shlBy', 'lshrBy'] as const) : []),
      ...(has(isQuadratic) ? (['mul', 'udiv', 'urem'] as const) : []),
    ];
  }

  #firstLevel(width: Width, own: readonly number[]): number[] {
    const table = this.#table;
    const numbers = [0n, 1n, -1n].map((value) => table.constant(value, width));
    const ofClaim = own.filter((term) => table.widthOf(term) === width);
    if (width === BOOL) return ofClaim;
    const least = table.signedMin(width);
    const hasShift = this.#operators().includes('shlBy');
    const size = hasShift ? [widthWord(table, width)] : [];
    return [...numbers, least, table.not(least), ...size, ...ofClaim];
  }

  #nextLevel(width: Width, known: readonly number[]): number[] {
    const table = this.#table;
    const one = table.constant(1n, width);
    const newest = known.slice(this.#level === 1 ? 0 : this.#older.get(width));
    const made = newest.flatMap((term) => [
      table.not(term),
      table.neg(term),
      table.binary('add', term, one),
      table.binary('sub', term, one),
      table.shift('shl', term, 1n),
      table.shift('lshr', term, 1n),
    ]);
    const inputs = known.filter((term) => table.terms[term].operation === 'input').slice(0, MOST_INPUTS);
    const [left, right] =
      this.#level === 1 ? [0, 0].map(() => known.slice(0, MOST_OPERANDS)) : [newest, inputs];
    for (const operation of this.#operators())
      for (const a of left)
        for (const b of right) {
          if (this.#level > 1 || a >= b) made.push(table.make(operation, a, b));
          if (!SYMMETRIC.has(operation) && (this.#level > 1 || a > b)) made.push(table.make(operation, b, a));
        }
    return made;
  }

  grow(): void {
    const own = this.#level === 0 ? this.#copies.copyUnbound().filter((term) => term !== NO_TERM) : [];
    const made = [...this.#byWidth].map(([width, known]) =>
      this.#level === 0 ? this.#firstLevel(width, own) : width === BOOL ? [] : this.#nextLevel(width, known),
    );
    const { terms } = this.#table;
    const probes = this.sizes.flatMap((sizes) => {
      const samples = new Samples(this.claim, sizes);
      return Array.from({ length: PROBES / this.sizes.length }, () =>
        evaluate(terms, sizes, samples.next(), this.poll),
      );
    });
    const signatureOf = (term: number): string => probes.map((values) => values[term]).join();
    [...this.#byWidth].forEach(([width, known], i) => {
      this.#older.set(width, known.length);
      const seen = new Set(known.map(signatureOf));
      for (const term of made[i]) {
        if (seen.size < seen.add(signatureOf(term)).size) known.push(term);
        if (term % 256 === 0) this.poll();
      }
    });
    this.#values.clear();
    this.#level++;
  }
}
