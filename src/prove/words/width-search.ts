// What is known of the widths of a claim that is not linear, or has several, and the methods that add to it.
import { bitLength } from '../../basics/integers.js';
import { evaluate } from '../../words/evaluation/evaluate.js';
import { Witnesses } from '../../words/evaluation/witnesses.js';
import { atOneWidth, type OneWidth } from '../../words/terms/one-width.js';
import type { SizeRange } from '../../words/terms/sizes.js';
import { TermTable } from '../../words/terms/term-table.js';
import { type Claim, hasChoice, isQuadratic } from '../../words/terms/terms.js';
import { widthAtMost } from '../../words/terms/width-conditions.js';
import type { Sizes } from '../../words/terms/widths.js';
import type { Budget } from '../budget.js';
import { GIVEN_UP, GROWTH, type Method, NOT_YET } from '../schedule.js';
import { bySampling, type FixedMethod } from './fixed.js';
import { byInduction } from './induction.js';
import { type Finding, Refinement } from './refinement.js';
import { byEachOfSizes, type Counterexample } from './small-widths.js';
import { Sweep } from './sweep.js';

/** Many facts fail for the narrowest words alone, so lemmas start here. */
const LEAST_FOR_LEMMAS = 5;
/** A proof that is stuck at a width below this starts again above that width. */
const MOST_LEAST = 9;
/** With no proof in sight, single widths stop after so many, or at one that needs more steps than that. */
const MOST_WIDTHS = 128;
const MOST_STEPS = 1_100_000;
const STEPS_FOR_NEXT = 5000;
const [WIDTH_FOR_WITNESSES, RUNS_FOR_WITNESSES] = [16, 4000];
const SAMPLED_WIDTHS = [8, 16, 32, 64, 128];

/** A constant divisor is itself only from some width on. */
function leastWidthFor({ terms }: Claim): number {
  const hasDivision = terms.some(({ operation }) => isQuadratic(operation) && operation !== 'mul');
  const widths = terms.map(({ operation, value }) =>
    hasDivision && operation === 'constant' ? bitLength(value) + 1 : 0,
  );
  return widths.reduce(
    (most, width) => (width <= MOST_LEAST ? Math.max(most, width) : most),
    LEAST_FOR_LEMMAS,
  );
}

/** The answer where no proof is in sight, and no failure is known. */
export const NO_PROOF = Symbol('no proof');

/** The least failure, or undefined if there is none. */
export type Least = Counterexample | undefined | typeof NO_PROOF;

export class WidthSearch {
  /** The least failure that is known. With several widths, each number here is the greatest of the named ones. */
  #failure: Counterexample | undefined;
  #failsAt = Infinity;
  #holdsUpTo = 0;
  /** Where single widths stop, unless a failure is known. */
  #lastWidth = Infinity;
  /** Then inputs on which the evaluator fails may still be mended. */
  readonly #hasChoice: boolean;
  #chosen: Claim | undefined;
  #level: { readonly width: number; readonly method: Method<Counterexample | undefined> } | undefined;

  constructor(
    private readonly claim: Claim,
    private readonly range: SizeRange,
    private readonly budget: Budget,
  ) {
    this.#hasChoice = hasChoice(claim);
  }

  get hasFailure(): boolean {
    return this.#failure !== undefined;
  }

  bySmallWidths(): Method<Least> {
    return (steps) => {
      this.#smallWidths(steps, this.#failure ? Infinity : this.#lastWidth);
      return this.#isSettled() ? this.#failure : NOT_YET;
    };
  }

  /** The same, where no proof is in sight. */
  byFurtherWidths(): Method<Least> {
    this.#lastWidth = this.#holdsUpTo + MOST_WIDTHS;
    return this.bySmallWidths();
  }

  /** Only a known failure is worth more than the further widths. */
  byGivingUp(): Method<Least> {
    return (steps) =>
      !this.#failure && (steps * GROWTH > MOST_STEPS || this.#holdsUpTo >= this.#lastWidth)
        ? NO_PROOF
        : NOT_YET;
  }

  #isSettled(): boolean {
    return this.#holdsUpTo + 1 >= this.#failsAt;
  }

  #holdsBelow(width: number): void {
    this.#holdsUpTo = Math.max(this.#holdsUpTo, width - 1);
    this.budget.known.holdsUpTo = this.#holdsUpTo;
  }

  #fails(failure: Counterexample): void {
    const width = this.range.greatestOf(failure.sizes);
    if (width >= this.#failsAt) return;
    [this.#failure, this.#failsAt, this.budget.known.failsAt] = [failure, width, width];
  }

  #smallWidths(steps: number, most: number): void {
    const { claim, range, budget } = this;
    for (
      const end = budget.work + steps;
      budget.work < end && this.#holdsUpTo < most && !this.#isSettled();
    ) {
      const width = this.#holdsUpTo + 1;
      if (this.#level?.width !== width)
        this.#level = {
          width,
          method: byEachOfSizes(claim, range, width, budget, this.#failure !== undefined),
        };
      const failure = this.#level.method(steps);
      if (typeof failure === 'symbol') return;
      if (failure) this.#fails(failure);
      else this.#holdsBelow(width + 1);
    }
  }

  #sampler(width: number): FixedMethod | undefined {
    const { claim, range } = this;
    return !this.#hasChoice && range.names.length === 1 && range.allows(width)
      ? bySampling(claim, width, this.budget)
      : undefined;
  }

  /** A failure at some width says that the search for the least is worth its time. */
  bySampling(): Method<Least> {
    const samplers = SAMPLED_WIDTHS.map((width) => [width, this.#sampler(width)] as const);
    return (steps) => {
      for (const [sizes, sampler] of samplers) {
        const inputs = sizes > this.#holdsUpTo && sizes < this.#failsAt && sampler?.(steps / 16);
        if (inputs instanceof Map) this.#fails({ sizes, inputs });
      }
      return NOT_YET;
    };
  }

  /** A polynomial that is 0 in so many low bits is seldom 0 in the next. */
  #tryNext(width: number): void {
    this.#holdsBelow(Math.min(width, this.#failsAt));
    const inputs = this.#sampler(width)?.(STEPS_FOR_NEXT * this.claim.terms.length);
    if (inputs instanceof Map) this.#fails({ sizes: width, inputs });
  }

  /** What serves at one middling width mostly serves at all. */
  #withWitnesses(): Claim {
    const { claim, range, budget } = this;
    const witnesses = new Witnesses(claim, WIDTH_FOR_WITNESSES, budget.poll);
    if (range.names.length === 1 && range.allows(WIDTH_FOR_WITNESSES)) witnesses.search(RUNS_FOR_WITNESSES);
    return witnesses.claim();
  }

  /** The claim at one width, for the sizes whose greatest is from `least` up to the known failure. */
  #goal(least: number): OneWidth {
    const { claim, range } = this;
    const plain = (this.#chosen ??= this.#hasChoice ? this.#withWitnesses() : claim);
    if (range.isOneName) return { claim: plain, namedAbove: 0, sizeOf: (_, bits) => bits };
    const table = new TermTable();
    for (const term of plain.terms) table.terms.push(term);
    // The witnesses may have folded away all the words of a width.
    for (const width of range.widths) table.constant(0n, width);
    const allAtMost = (most: number): number =>
      range.names
        .map((name) => widthAtMost(table, name, BigInt(most)))
        .reduce((a, b) => table.binary('and', a, b));
    let { root } = plain;
    if (least > 1) root = table.binary('or', allAtMost(least - 1), root);
    if (this.#failure) root = table.binary('or', table.not(allAtMost(this.#failsAt - 1)), root);
    return atOneWidth({ ...plain, terms: table.terms, root });
  }

  /** The normal form and the lemmas, on the whole claim, or first on the subterms that `sweeps` finds equal. */
  byProof(sweeps: boolean): Method<Least> {
    const { claim, range, budget } = this;
    const leastForLemmas = leastWidthFor(claim);
    let least = sweeps ? leastForLemmas : 1;
    let open: { readonly goal: OneWidth; readonly proof: Refinement | Sweep } | undefined;
    const round = (steps: number): Finding | typeof NOT_YET | typeof GIVEN_UP => {
      this.#smallWidths(steps, least - 1);
      if (this.#holdsUpTo < least - 1 || this.#isSettled()) return NOT_YET;
      if (!open) {
        const goal = this.#goal(least);
        open = {
          goal,
          proof: new (sweeps ? Sweep : Refinement)(goal.claim, { least, isFixed: false }, budget, (linear) =>
            byInduction(linear, budget),
          ),
        };
        if (open.proof.holdsBelow > Math.max(goal.namedAbove, this.#holdsUpTo + 1))
          this.#tryNext(open.proof.holdsBelow);
        if (this.#isSettled()) return NOT_YET;
      }
      return open.proof.run(steps, least > 1);
    };
    return (steps) => {
      for (const end = budget.work + steps; budget.work < end;) {
        let finding: ReturnType<typeof round>;
        try {
          finding = round(steps);
        } finally {
          if (open && open.proof.holdsBelow > open.goal.namedAbove)
            this.#holdsBelow(Math.min(open.proof.holdsBelow, this.#failsAt));
        }
        if (typeof finding === 'symbol') return this.#isSettled() ? this.#failure : finding;
        if (!finding) {
          this.#holdsBelow(this.#failsAt);
          return this.#failure;
        }
        const { bits, inputs } = finding;
        const named = range.names.map(
          (name) => [name, open?.goal.sizeOf(name, bits, inputs) ?? bits] as const,
        );
        const sizes: Sizes = named.length === 1 ? named[0][1] : new Map(named);
        const isNew = finding.isReal && range.greatestOf(sizes) < this.#failsAt;
        open = undefined;
        if (
          isNew &&
          !this.#hasChoice &&
          range.allows(sizes) &&
          evaluate(claim.terms, sizes, inputs, budget.poll)[claim.root] === 0n
        )
          this.#fails({ sizes, inputs });
        else if (least === 1) least = leastForLemmas;
        else if (range.greatestOf(sizes) < MOST_LEAST && least < MOST_LEAST)
          least = Math.max(least, range.greatestOf(sizes)) + 1;
        else return GIVEN_UP;
        if (this.#isSettled()) return this.#failure;
      }
      return NOT_YET;
    };
  }
}
