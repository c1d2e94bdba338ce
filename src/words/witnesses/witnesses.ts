// Terms for the loose variables of a body. It holds if it does with one of a few witnesses in their place, each of which
// gives every variable a small term or a number. Samples only suggest the witnesses: that claim has still to be proved.
import { evaluate } from '../evaluation/evaluate.js';
import { type Inputs, Samples } from '../evaluation/samples.js';
import { trialsOf } from '../evaluation/trials.js';
import { claimInOrder } from '../terms/cone.js';
import { anyOf } from '../terms/derived.js';
import { hasExists, looseVariables, slotsOf } from '../terms/quantifiers.js';
import { Refolding } from '../terms/refold.js';
import type { Claim } from '../terms/terms.js';
import { bitsOf, type Sizes } from '../terms/widths.js';
import { leastCover } from './cover.js';
import { type Point, SmallTerms } from './small-terms.js';
import { byWalks, type Found, type Given, type Landscape, NUMBERS, type Witness } from './walks.js';

const MOST_POINTS = 32;
const [LEAST_SAMPLES, MOST_SAMPLES] = [60, 200];
/** With more variables, a walk among more than the inputs finds nothing. */
const MOST_FOR_TERMS = 4;
const MOST_IN_COVER = 4;
const SETS_PER_RUN = 50;

export class Witnesses {
  readonly #slots: readonly number[];
  readonly #slotOf: number[];
  readonly #loose: ReadonlySet<number>;
  readonly #hasInner: boolean;
  /** Inputs on which some witness has failed. */
  readonly #points: Point[] = [];
  /** For a body with one variable: whether each of its values serves at a point. */
  readonly #served = new Map<Point, Map<bigint | undefined, boolean>>();
  readonly #shunned = new Set<Given>();
  #witnesses: Witness[] = [[]];
  #samples: Samples[] | undefined;
  #small: SmallTerms | undefined;
  #runs = 0;

  /** Samples are taken at each of `sizes`. */
  constructor(
    private readonly body: Claim,
    private readonly sizes: readonly Sizes[],
    private readonly poll: () => void,
  ) {
    const { terms } = body;
    const loose = looseVariables(body);
    this.#loose = new Set(loose);
    this.#hasInner = hasExists(terms);
    this.#slots = this.#hasInner ? loose : slotsOf(terms, loose);
    this.#slotOf = terms.map(() => this.#slots.length);
    this.#slots.forEach((slot, i) => (this.#slotOf[slot] = i));
  }

  get count(): number {
    return this.#witnesses.length;
  }

  get #terms(): SmallTerms {
    const { body } = this;
    const widths = new Set(this.#slots.map((slot) => body.terms[slot].width));
    return (this.#small ??= new SmallTerms(body, [...widths], this.sizes, this.poll));
  }

  /** A claim with no loose variable, which implies the body. */
  claim(witnesses: readonly Witness[] = this.#witnesses): Claim {
    const copies = new Refolding(this.body);
    const roots = witnesses.map((witness) =>
      copies.copy((index) => {
        const given = witness[this.#slotOf[index]];
        if (typeof given === 'number') return (this.#small as SmallTerms).alone(given);
        return given ?? (this.#loose.has(index) ? 0n : undefined);
      }),
    );
    return claimInOrder(copies.table.terms, anyOf(copies.table, roots));
  }

  /** The same with 0, 1 or all ones for all, which is what makes a division undefined, or a shift poison. */
  withNumbers(): Claim {
    return this.claim(NUMBERS.map((number) => this.#slots.map(() => number)));
  }

  /** What one evaluation costs, in those of a body with no quantifier. Infinity if the evaluator cannot make it. */
  #runsAt(sizes: Sizes): number {
    const { terms } = this.body;
    return this.#hasInner ? trialsOf(terms, sizes).updates / terms.length : 1;
  }

  #valueAt(given: Given, slot: number, point: Point): bigint | undefined {
    if (typeof given === 'number') return (this.#small as SmallTerms).valueAt(given, point);
    return given === undefined
      ? given
      : BigInt.asUintN(bitsOf(this.body.terms[slot].width, point.sizes), given);
  }

  #holds(witness: Witness, point: Point): boolean {
    const { terms, root } = this.body;
    this.#runs += this.#runsAt(point.sizes);
    if (this.#hasInner || this.#runs % 16 < 1) this.poll();
    const given = (index: number, own: bigint): bigint =>
      this.#valueAt(witness[this.#slotOf[index]], index, point) ?? own;
    return evaluate(terms, point.sizes, point.inputs, this.poll, given)[root] !== 0n;
  }

  #serves(witness: Witness, point: Point): boolean {
    const served = this.#served.get(point);
    if (!served) return this.#holds(witness, point);
    const value = this.#valueAt(witness[0], this.#slots[0], point);
    this.#runs += 1 / SETS_PER_RUN;
    let serves = served.get(value);
    if (serves === undefined) served.set(value, (serves = this.#holds(witness, point)));
    return serves;
  }

  #add(point: Point, isFailure: boolean): void {
    this.#points[isFailure ? 'unshift' : 'push'](point);
    if (this.#slots.length === 1) this.#served.set(point, new Map());
  }

  /** False also where the evaluator cannot tell. */
  covers(point: Point): boolean {
    return (
      this.#runsAt(point.sizes) < Infinity && this.#witnesses.some((witness) => this.#serves(witness, point))
    );
  }

  get coversAll(): boolean {
    return this.count > 0 && this.#points.every((point) => this.covers(point));
  }

  /** Adds the numbers that the slots have on these inputs, where the variables have these values. */
  addNumbers({ sizes, inputs }: Point, variables: Inputs): void {
    const { terms } = this.body;
    const values = this.#hasInner
      ? []
      : evaluate(terms, sizes, new Map([...inputs, ...variables]), this.poll);
    this.#witnesses.push(this.#slots.map((slot) => values[slot] ?? variables.get(terms[slot].name) ?? 0n));
  }

  /** The next search looks for others, which may be easier to prove with. False if there are none to look for. */
  shun(): boolean {
    const rank = (given: Given): number => (typeof given === 'number' ? given : -1);
    const [largest] = this.#witnesses.flat().sort((a, b) => rank(b) - rank(a));
    if (this.#slots.length > 1 || this.#witnesses.length === 0) return false;
    this.#shunned.add(largest);
    this.#witnesses = [];
    return true;
  }

  /**
   * Looks for few witnesses that serve all the points so far, in about `runs` runs of the evaluator. Gives the runs that
   * it made, and whether the witnesses have changed.
   */
  search(runs: number, failure?: Point): { runs: number; changed: boolean } {
    const [points, start, before] = [this.#points, this.#runs, this.#witnesses];
    if (this.#slots.length === 0 || this.sizes.some((sizes) => this.#runsAt(sizes) === Infinity))
      return { runs: 0, changed: false };
    if (failure && this.#runsAt(failure.sizes) < Infinity) this.#add(failure, true);
    if (runs === 0) return { runs, changed: false };
    this.#sample(runs);
    const end = this.#runs + runs;
    let best = this.#slots.length === 1 ? this.#byCover(end) : this.#byWalks(runs);
    while (best.open > 0 && this.#grows(end))
      best = this.#slots.length === 1 ? this.#byCover(end) : this.#byWalks(end - this.#runs);
    const { found, open } = best;
    const wasOpen = points.filter((point) => !this.covers(point)).length;
    const changed =
      found.length > 0 && (open < wasOpen || (open === wasOpen && found.length < before.length));
    if (changed) this.#witnesses = found;
    return { runs: this.#runs - start, changed };
  }

  #sample(runs: number): void {
    const samples = (this.#samples ??= this.sizes.map((sizes) => new Samples(this.body, sizes)));
    const zeros = this.#slots.map(() => 0n);
    const count =
      this.body.inputs.length === 0 ? samples.length : Math.min(MOST_SAMPLES, LEAST_SAMPLES + runs / 8);
    const end = this.#runs + Math.max(count, runs);
    for (let i = 0; i < count && this.#runs < end && this.#points.length < MOST_POINTS; i++) {
      const which = (i >> 1) % samples.length;
      const point = { sizes: this.sizes[which], inputs: samples[which].next() };
      if (!this.#serves((i % 2 && this.#witnesses[0]) || zeros, point)) this.#add(point, false);
    }
  }

  #grows(end: number): boolean {
    const runs = this.#terms.costOfGrowth / this.body.terms.length;
    if (this.#slots.length > MOST_FOR_TERMS || this.#runs + runs > end) return false;
    this.#runs += runs;
    this.#terms.grow();
    return true;
  }

  /** For one variable: the fewest terms that serve all points, and of those the smallest. */
  #byCover(end: number): Found {
    const points = this.#points;
    const none = { found: [], open: points.length };
    const [slot] = this.#slots;
    const likely = this.#loose.has(slot) ? [] : [undefined];
    const candidates = [...NUMBERS, ...likely, ...this.#terms.of(this.body.terms[slot].width)]
      .filter((given) => !this.#shunned.has(given))
      .map((given) => [given]);
    for (const witness of candidates) {
      if (points.every((point) => this.#serves(witness, point))) return { found: [witness], open: 0 };
      if (this.#runs > end) return none;
    }
    const sets: bigint[] = [];
    for (const witness of candidates) {
      sets.push(points.reduce((set, point) => 2n * set + BigInt(this.#serves(witness, point)), 0n));
      if (this.#runs > end) break;
    }
    const spend = (count: number): boolean => {
      this.poll();
      return (this.#runs += count / SETS_PER_RUN) < end;
    };
    const places = leastCover(sets, (1n << BigInt(points.length)) - 1n, MOST_IN_COVER, spend);
    return places ? { found: places.map((place) => candidates[place]), open: 0 } : none;
  }

  #byWalks(runs: number): Found {
    const small = this.#terms;
    const landscape: Landscape = {
      points: this.#points,
      terms: this.#slots.map((slot) => small.of(this.body.terms[slot].width)),
      serves: (witness, point) => this.#serves(witness, point),
      runs: () => this.#runs,
      below: (bound) => (this.#samples as Samples[])[0].below(bound),
    };
    return byWalks(landscape, this.#witnesses, runs);
  }
}
