// What is known of the widths of a claim that is not linear, or has several, and the methods that add to it.
import { bitLength } from '../../basics/integers.js';
import { atOneWidth, type OneWidth } from '../../words/terms/one-width.js';
import { hasQuantifier } from '../../words/terms/quantifiers.js';
import type { SizeRange } from '../../words/terms/sizes.js';
import { tableOf } from '../../words/terms/term-table.js';
import { type Claim, isQuadratic } from '../../words/terms/terms.js';
import { widthAtMost } from '../../words/terms/width-conditions.js';
import type { Sizes } from '../../words/terms/widths.js';
import type { Budget } from '../budget.js';
import { GIVEN_UP, GROWTH, type Method, NOT_YET } from '../schedule.js';
import { bySampling, type FixedMethod } from './fixed.js';
import { byInduction, type Failure, failureByInduction } from './induction.js';
import { finders } from './quantified.js';
import { type Finding, Refinement } from './refinement.js';
import { failsOn } from './replay.js';
import { byEachOfSizes, type Counterexample } from './small-widths.js';
import { Sweep } from './sweep.js';
import { byWitnesses, type Witnessed } from './witnessed.js';

/** Many facts fail for the narrowest words alone, so lemmas start here. */
const LEAST_FOR_LEMMAS = 5;
/** A proof that is stuck at a width below this starts again above that width. */
const MOST_LEAST = 9;
/** With no proof in sight, single widths stop after so many, or at one that needs more steps than that. */
const MOST_WIDTHS = 128;
const MOST_STEPS = 1_100_000;
const STEPS_FOR_NEXT = 5000;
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
  readonly isQuantified: boolean;
  #level: { readonly width: number; readonly method: Method<Counterexample | undefined> } | undefined;

  /** What it learns goes to `known`. The widths below `least` are no part of the question. */
  constructor(
    private readonly claim: Claim,
    private readonly range: SizeRange,
    private readonly budget: Budget,
    private readonly known: Budget['known'],
    private readonly least = 1,
  ) {
    this.isQuantified = hasQuantifier(claim);
    this.#holdsUpTo = least - 1;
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
    this.known.holdsUpTo = this.#holdsUpTo;
  }

  #fails(failure: Counterexample): void {
    const width = this.range.greatestOf(failure.sizes);
    if (width >= this.#failsAt) return;
    [this.#failure, this.#failsAt, this.known.failsAt] = [failure, width, width];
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
    return !this.isQuantified && range.names.length === 1 && range.allows(width)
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

  /** `methodFor` takes a claim, and the least width that it is asked about. Widths below that are decided one by one. */
  byWitnesses(
    methodFor: (
      claim: Claim,
      range: SizeRange,
      budget: Budget,
      least: number,
    ) => ReturnType<Witnessed['methodFor']>,
  ): Method<Least> {
    const { claim, range, budget } = this;
    const least = Math.max(this.least, leastWidthFor(claim));
    let proof: Method<undefined> | undefined;
    return (steps) => {
      this.#smallWidths(steps, least - 1);
      if (this.#isSettled()) return this.#failure;
      if (this.#holdsUpTo < least - 1) return NOT_YET;
      proof ??= byWitnesses(
        { claim, range, budget, methodFor: (each) => methodFor(each, range, budget, least) },
        (failure) => this.#fails(failure),
      );
      const answer = proof(steps);
      if (answer !== undefined) return answer;
      this.#holdsBelow(this.#failsAt);
      return this.#failure;
    };
  }

  /** The claim at one width, for the sizes whose greatest is from `least` up to the known failure. */
  #goal(least: number, saysLeast = false): OneWidth {
    const { claim, range } = this;
    const asItIs: OneWidth = { claim, namedAbove: 0, sizeOf: (_, bits) => bits };
    if (range.isOneName && (!saysLeast || least === 1)) return asItIs;
    const table = tableOf(claim.terms);
    // Witnesses may have folded away all the words of a width.
    for (const width of range.widths) table.constant(0n, width);
    const allAtMost = (most: number): number =>
      range.names
        .map((name) => widthAtMost(table, name, BigInt(most)))
        .reduce((a, b) => table.binary('and', a, b));
    let { root } = claim;
    if (least > 1) root = table.binary('or', allAtMost(least - 1), root);
    if (this.#failure) root = table.binary('or', table.not(allAtMost(this.#failsAt - 1)), root);
    const goal = { ...claim, terms: table.terms, root };
    return range.isOneName ? { ...asItIs, claim: goal } : atOneWidth(goal);
  }

  #sizesOf(goal: OneWidth | undefined, { bits, inputs }: Failure): Sizes {
    const named = this.range.names.map((name) => [name, goal?.sizeOf(name, bits, inputs) ?? bits] as const);
    return named.length === 1 ? named[0][1] : new Map(named);
  }

  #isFailure(found: Counterexample): boolean {
    const { claim, range, budget } = this;
    return (
      range.greatestOf(found.sizes) >= this.least &&
      range.allows(found.sizes) &&
      failsOn(claim, found, budget)
    );
  }

  /** The induction takes quantifiers over a linear body as they are. With several widths, it goes on below each failure. */
  byProjection(): Method<Least> {
    const { range, budget } = this;
    let open: { readonly goal: OneWidth; readonly method: Method<Failure | undefined> } | undefined;
    return (steps) => {
      for (const end = budget.work + steps; budget.work < end; open = undefined) {
        if (!open) {
          const goal = this.#goal(this.least, true);
          open = {
            goal,
            method: budget.pausable((kernel) => failureByInduction(kernel, budget, goal.claim)),
          };
        }
        const failure = open.method(steps);
        if (typeof failure === 'symbol') return failure;
        if (!failure) return this.#failure;
        finders.set(failure.inputs, 'induction');
        if (range.isOneName) return { sizes: failure.bits, inputs: failure.inputs };
        const found = { sizes: this.#sizesOf(open.goal, failure), inputs: failure.inputs };
        if (range.greatestOf(found.sizes) >= this.#failsAt || !this.#isFailure(found)) return GIVEN_UP;
        this.#fails(found);
      }
      return NOT_YET;
    };
  }

  /** The normal form and the lemmas, on the whole claim, or first on the subterms that `sweeps` finds equal. */
  byProof(sweeps: boolean): Method<Least> {
    const { claim, range, budget } = this;
    const leastForLemmas = Math.max(this.least, leastWidthFor(claim));
    let least = sweeps || this.least > 1 ? leastForLemmas : 1;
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
        const { inputs } = finding;
        const sizes = this.#sizesOf(open?.goal, finding);
        const isNew = finding.isReal && range.greatestOf(sizes) < this.#failsAt;
        open = undefined;
        if (isNew && this.#isFailure({ sizes, inputs })) this.#fails({ sizes, inputs });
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
