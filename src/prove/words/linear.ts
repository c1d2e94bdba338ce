// The table of methods for a linear claim of one width, at every width. Most need only the induction.
import { proceed } from '../../core/pausable.js';
import type { Kernel } from '../../kernel/kernel.js';
import { withCarriesAsSums } from '../../words/terms/carries.js';
import { withRippleAdders } from '../../words/terms/ripple.js';
import { hasManyComparisons } from '../../words/terms/skeleton.js';
import { type Claim, isNonLinear } from '../../words/terms/terms.js';
import type { Budget } from '../budget.js';
import { besides } from '../decider.js';
import { attempt, GIVEN_UP, inShares, type Method, NOT_YET, schedule, type Table } from '../schedule.js';
import { bySkeleton } from './by-skeleton.js';
import type { FixedMethod } from './fixed.js';
import {
  byInduction,
  cancels,
  certifyAs,
  FAMILY_INDUCTIONS,
  type Failure,
  failureByInduction,
  toTheEnd,
} from './induction.js';
import { methodAtSizes } from './methods.js';

const STEPS_PER_CELL_TERM = 20_000;
/** An invariant that takes more to find is slow to check, too. */
const STEPS_FOR_RIPPLE_ADDERS = 300_000;

interface Problem {
  readonly claim: Claim;
  readonly budget: Budget;
  /** It has too many comparisons to leave them to one search. */
  readonly isSplit: boolean;
  /** The least failure of the cases so far. */
  least?: Failure;
  /** The claim holds below this width. */
  bits: number;
}

type LinearMethod = Method<Failure | undefined>;

const isSplit = (problem: Problem): boolean => problem.isSplit;
const isWhole = (problem: Problem): boolean => !problem.isSplit;

/** Where it is split, the least failure is the least of its cases, or the whole claim's, or the first of the single widths. */
const LINEAR: Table<Problem, Failure | undefined> = [
  { name: 'adder cells as sums', applies: isWhole, share: 1, start: bySums },
  {
    name: 'induction in other orders, for a helper',
    applies: (problem) => isWhole(problem) && problem.budget.side > 0,
    share: Infinity,
    start:
      ({ claim, budget }) =>
      () =>
        inShares(byInduction(claim, budget, budget.side > 1 ? FAMILY_INDUCTIONS : undefined)),
  },
  { name: 'induction', applies: isWhole, share: Infinity, start: byInductionAlone },
  { name: 'cases of the comparisons', applies: isSplit, share: 1, start: byLeastOfCases },
  {
    name: 'induction, beside the cases',
    applies: isSplit,
    share: 1 / 2,
    start: ({ claim, budget }) => budget.pausable((kernel) => failureByInduction(kernel, budget, claim)),
  },
  {
    name: 'widths below a failure',
    applies: isSplit,
    until: ['cases of the comparisons'],
    share: 1,
    start: byWidthsBelowLeast,
  },
  {
    name: 'widths below the last failure',
    applies: ({ least }) => least !== undefined,
    after: ['cases of the comparisons'],
    share: 1,
    start: byWidthsBelowLeast,
  },
];

/** It takes one turn, of its own length. */
function bySums({ claim, budget }: Problem): LinearMethod {
  return () => {
    const summed = withCarriesAsSums(claim);
    const steps = STEPS_PER_CELL_TERM * claim.terms.length;
    return summed && attempt(() => budget.withKernel((kernel) => cancels(kernel, summed), steps)) === true
      ? undefined
      : GIVEN_UP;
  };
}

function byInductionAlone({ claim, budget }: Problem): LinearMethod {
  return () => toTheEnd(budget, (kernel) => proceed(failureByInduction(kernel, budget, claim)));
}

function byLeastOfCases(problem: Problem): LinearMethod {
  const { claim, budget } = problem;
  const cases = bySkeleton(claim, budget, (each) => byInduction(each, budget));
  return (steps) => {
    for (const end = budget.work + steps; budget.work < end;) {
      const failure = attempt(() => cases(steps));
      if (typeof failure === 'symbol') return failure;
      if (failure && failure.bits < (problem.least?.bits ?? Infinity)) problem.least = failure;
      if (!failure || problem.least?.bits === problem.bits) return problem.least;
    }
    return NOT_YET;
  };
}

function byWidthsBelowLeast(problem: Problem): LinearMethod {
  const { claim, budget } = problem;
  let atBits: FixedMethod | undefined;
  return (steps) => {
    for (const end = budget.work + steps; problem.least && budget.work < end; atBits = undefined) {
      const { least, bits } = problem;
      const inputs =
        bits === least.bits ? least.inputs : (atBits ??= methodAtSizes(claim, bits, budget))(steps);
      if (inputs) return typeof inputs === 'symbol' ? inputs : { bits, inputs };
      budget.known.holdsUpTo = problem.bits++;
    }
    return NOT_YET;
  };
}

/** Throws a `BeyondError` for a claim that is not linear. */
export function leastLinearFailure(claim: Claim, budget: Budget): Failure | undefined {
  const hasCases = hasManyComparisons(claim) && !claim.terms.some((term) => isNonLinear(claim.terms, term));
  const failure = inShares(schedule(LINEAR, { claim, budget, isSplit: hasCases, bits: 1 }));
  const { certifier } = budget;
  if (failure || !certifier) return failure;
  certifier.isLinear = true;
  // The certificate so far is of what the normal form has left. One of the claim as it is written leaves less on trust.
  const asWritten = (kernel: Kernel): void => certifyAs(kernel, certifier, withRippleAdders(claim));
  besides(budget, () => attempt(() => budget.withKernel(asWritten, STEPS_FOR_RIPPLE_ADDERS)));
  return undefined;
}
