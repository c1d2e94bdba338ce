// What to choose, as terms. A claim with choices holds if it does with one of a few witnesses in their place, each of
// which gives every choice an input or a number. Samples only suggest the witnesses: that claim has still to be proved.
import { claimInOrder } from '../terms/cone.js';
import { anyOf } from '../terms/derived.js';
import { Refolding } from '../terms/refold.js';
import { type Claim, lastSlots } from '../terms/terms.js';
import { bitsOf, type Sizes } from '../terms/widths.js';
import { evaluate } from './evaluate.js';
import { type Inputs, Samples } from './samples.js';

/** For each slot an input's term, a number, or undefined for its likely value. */
type Witness = readonly (number | bigint | undefined)[];

const NUMBERS = [0n, 1n, -1n];
const MOST_CASES = 32;
const [LEAST_SAMPLES, MOST_SAMPLES] = [60, 200];

export class Witnesses {
  /** Which witness serves depends on all inputs, so the choices of an earlier round stay at their likely values. */
  readonly #slots: readonly number[];
  readonly #slotOf: number[];
  /** Inputs on which some witness has failed. */
  readonly #cases: Inputs[] = [];
  #witnesses: Witness[] = [[]];
  #samples: Samples | undefined;
  #runs = 0;

  constructor(
    private readonly whole: Claim,
    private readonly sizes: Sizes,
    private readonly poll: () => void,
  ) {
    this.#slots = lastSlots(whole);
    this.#slotOf = whole.terms.map(() => this.#slots.length);
    this.#slots.forEach((slot, i) => (this.#slotOf[slot] = i));
  }

  get count(): number {
    return this.#witnesses.length;
  }

  /** A claim with no choices, which implies the whole. */
  claim(witnesses: readonly Witness[] = this.#witnesses): Claim {
    const { terms } = this.whole;
    const copies = new Refolding(this.whole);
    const roots = witnesses.map((witness) =>
      copies.copy((index) => (terms[index].operation === 'choice' ? 0n : witness[this.#slotOf[index]])),
    );
    return claimInOrder(copies.table.terms, anyOf(copies.table, roots));
  }

  /** The same with 0, 1 or all ones for all, which is what makes a division undefined, or a shift poison. */
  withNumbers(): Claim {
    return this.claim(NUMBERS.map((number) => this.#slots.map(() => number)));
  }

  #serves(witness: Witness, inputs: Inputs): boolean {
    const { terms, root } = this.whole;
    if (++this.#runs % 16 === 0) this.poll();
    const values = evaluate(terms, this.sizes, inputs, this.poll, (index, own) => {
      const given = witness[this.#slotOf[index]];
      if (typeof given === 'number') return inputs.get(terms[given].name) ?? 0n;
      return given === undefined ? own : BigInt.asUintN(bitsOf(terms[index].width, this.sizes), given);
    });
    return values[root] !== 0n;
  }

  covers(inputs: Inputs): boolean {
    return this.#witnesses.some((witness) => this.#serves(witness, inputs));
  }

  /** Adds the numbers that some choices give on these inputs. */
  addNumbers(inputs: Inputs, choices: Inputs): void {
    const values = evaluate(this.whole.terms, this.sizes, new Map([...inputs, ...choices]), this.poll);
    this.#witnesses.push(this.#slots.map((slot) => values[slot]));
  }

  /** The witness near `start` that fails on the fewest of `cases`, by a random walk that never gets worse. */
  #climb(start: Witness, cases: readonly Inputs[], runs: number, onlyNumbers: boolean): Witness {
    const { terms, inputs } = this.whole;
    const samples = this.#samples as Samples;
    const pick = <Each>(some: readonly Each[]): Each => some[samples.below(some.length)];
    /** The cases that it fails on, or undefined if they are more than `most`. */
    const missesOf = (witness: Witness, most: number): Inputs[] | undefined => {
      const missed: Inputs[] = [];
      for (const each of cases)
        if (!this.#serves(witness, each) && missed.push(each) > most) return undefined;
      return missed;
    };
    const values = this.#slots.map((slot) =>
      inputs.filter((input) => terms[input].width === terms[slot].width),
    );
    let [best, missed] = [start, missesOf(start, Infinity) as Inputs[]];
    for (const end = this.#runs + runs; missed.length > 0 && this.#runs < end;) {
      const changes = 1 + samples.below(1 + samples.below(2 * values.length));
      const next = values.map((some, i) =>
        samples.below(values.length) >= changes
          ? best[i]
          : onlyNumbers || samples.below(6) === 0
            ? pick(NUMBERS)
            : pick(some),
      );
      // Most are no better, which one run shows.
      if (!this.#serves(next, pick(missed))) continue;
      const fewer = missesOf(next, missed.length);
      if (fewer) [best, missed] = [next, fewer];
    }
    // The likely value makes a term that the other side has too, so it stays where nothing speaks against it.
    for (const [i, given] of onlyNumbers ? [] : best.entries())
      if (given !== undefined && missesOf(best.with(i, undefined), missed.length))
        best = best.with(i, undefined);
    return best;
  }

  /**
   * Looks for few witnesses that serve all the cases so far, in about `runs` runs of the evaluator. Gives the runs that
   * it made, and whether the witnesses have changed.
   */
  search(runs: number, failure?: Inputs): { runs: number; changed: boolean } {
    const [cases, start, before] = [this.#cases, this.#runs, this.#witnesses];
    if (this.#slots.length === 0) return { runs: 0, changed: false };
    const samples = (this.#samples ??= new Samples(this.whole, this.sizes));
    if (failure) cases.unshift(failure);
    const zeros = this.#slots.map(() => 0n);
    for (
      let left = Math.min(MOST_SAMPLES, LEAST_SAMPLES + runs / 8);
      left > 0 && cases.length < MOST_CASES;
      left--
    ) {
      const inputs = samples.next();
      if (!this.#serves(left % 2 < 1 ? zeros : before[0], inputs)) cases.push(inputs);
    }
    // Numbers are the easiest to prove with, and serve where the source can give whatever the target does.
    const numbers = this.#cover([zeros, zeros], runs / 2, true);
    const { found, open } = numbers.open === 0 ? numbers : this.#cover([...before, []], runs, false);
    const wasOpen = cases.filter((inputs) => !this.covers(inputs)).length;
    const changed =
      found.length > 0 && (open < wasOpen || (open === wasOpen && found.length < before.length));
    if (changed) this.#witnesses = found;
    return { runs: this.#runs - start, changed };
  }

  /** A witness from each start, for the cases that those before it leave. `open` counts the cases that none serves. */
  #cover(starts: readonly Witness[], runs: number, onlyNumbers: boolean): { found: Witness[]; open: number } {
    const found: Witness[] = [];
    let open: readonly Inputs[] = this.#cases;
    for (const start of starts) {
      const witness = this.#climb(start, open, runs / 2 ** (found.length + 1), onlyNumbers);
      const left = open.filter((inputs) => !this.#serves(witness, inputs));
      if (left.length < open.length) found.push(witness);
      if ((open = left).length === 0) break;
    }
    return { found, open: open.length };
  }
}
