// The methods for a linear claim of one width, at every width. Most need only the induction.
import type { Kernel } from '../../kernel/kernel.js';
import { withCarriesAsSums } from '../../words/terms/carries.js';
import { withRippleAdders } from '../../words/terms/ripple.js';
import { hasManyComparisons } from '../../words/terms/skeleton.js';
import { type Claim, isNonLinear } from '../../words/terms/terms.js';
import type { Budget } from '../budget.js';
import { besides } from '../decider.js';
import { bySkeleton } from './by-skeleton.js';
import { byInduction, cancels, certifyAs, type Failure, failureByInduction, toTheEnd } from './induction.js';
import { methodAtSizes } from './methods.js';
import { anyOf, attempt, GIVEN_UP, inShares, type Method, NOT_YET } from '../schedule.js';

const STEPS_PER_CELL_TERM = 20_000;
/** An invariant that takes more to find is slow to check, too. */
const STEPS_FOR_RIPPLE_ADDERS = 300_000;

/** The least failure is that of the whole claim, or the least of those of its cases, or that of the first single width that has one. */
function withManyComparisons(claim: Claim, budget: Budget): Failure | undefined {
  const cases = bySkeleton(claim, budget, (each) => byInduction(each, budget));
  let least: Failure | undefined;
  let bits = 1;
  let atBits: ReturnType<typeof methodAtSizes> | undefined;
  let hasCases = true;
  const leastOfCases: Method<Failure | undefined> = (steps) => {
    for (const end = budget.work + steps; budget.work < end;) {
      const failure = attempt(() => cases(steps));
      hasCases = failure !== GIVEN_UP;
      if (typeof failure === 'symbol') return failure;
      if (failure && failure.bits < (least?.bits ?? Infinity)) least = failure;
      if (!failure || least?.bits === bits) return least;
    }
    return NOT_YET;
  };
  const widthsBelowLeast: Method<Failure> = (steps) => {
    if (!least && !hasCases) return GIVEN_UP;
    for (const end = budget.work + steps; least && budget.work < end; atBits = undefined) {
      const inputs =
        bits === least.bits ? least.inputs : (atBits ??= methodAtSizes(claim, bits, budget))(steps);
      if (inputs) return typeof inputs === 'symbol' ? inputs : { bits, inputs };
      budget.known.holdsUpTo = bits++;
    }
    return NOT_YET;
  };
  const whole: Method<Failure | undefined> = (steps) =>
    budget.withKernel((kernel) => failureByInduction(kernel, budget, claim), steps / 2);
  return inShares(anyOf([leastOfCases, whole, widthsBelowLeast]));
}

function leastFailure(claim: Claim, budget: Budget): Failure | undefined {
  if (hasManyComparisons(claim) && !claim.terms.some((term) => isNonLinear(claim.terms, term)))
    return withManyComparisons(claim, budget);
  const summed = withCarriesAsSums(claim);
  const steps = STEPS_PER_CELL_TERM * claim.terms.length;
  if (summed && attempt(() => budget.withKernel((kernel) => cancels(kernel, summed), steps)) === true)
    return undefined;
  return toTheEnd(budget, (kernel) => failureByInduction(kernel, budget, claim));
}

/** Throws a `BeyondError` for a claim that is not linear. */
export function leastLinearFailure(claim: Claim, budget: Budget): Failure | undefined {
  const failure = leastFailure(claim, budget);
  const { certifier } = budget;
  if (failure || !certifier) return failure;
  certifier.isLinear = true;
  // The certificate so far is of what the normal form has left. One of the claim as it is written leaves less on trust.
  const asWritten = (kernel: Kernel): void => certifyAs(kernel, certifier, withRippleAdders(claim));
  besides(budget, () => attempt(() => budget.withKernel(asWritten, STEPS_FOR_RIPPLE_ADDERS)));
  return undefined;
}
