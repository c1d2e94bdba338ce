// The order in which the methods for words are tried.
import { gatesNeeded } from '../../blasting/blast.js';
import { atOneFixedWidth } from '../../words/terms/one-width.js';
import { partsOf } from '../../words/terms/parts.js';
import { hasManyComparisons } from '../../words/terms/skeleton.js';
import {
  type Claim,
  hasChoice,
  isQuadratic,
  looksAhead,
  onWholeWords,
  widthsOf,
} from '../../words/terms/terms.js';
import { bitsOf, BOOL, type Sizes } from '../../words/terms/widths.js';
import type { Budget } from '../budget.js';
import { bySkeleton } from './by-skeleton.js';
import { withChoices } from './choices.js';
import { byBlasting, byCases, bySampling, type FixedMethod, STEPS_PER_GATE } from './fixed.js';
import { failureByInduction } from './induction.js';
import { Refinement, type Search } from './refinement.js';
import { anyOf, eachOf, FIRST_SHARE, GIVEN_UP, NOT_YET } from '../schedule.js';

/** The normal form and the lemmas, for products that are too much for a BDD. What they leave is linear. */
function byLemmas(claim: Claim, sizes: Sizes, budget: Budget): FixedMethod {
  let refinement: Refinement | undefined;
  return (steps) => {
    if (!refinement) {
      const { claim: one, width } = atOneFixedWidth(claim, sizes);
      const search: Search = (linear) => {
        const method = anyOf(methodsFor(linear, width, budget, false));
        return (share) => {
          const inputs = method(share);
          return inputs instanceof Map ? { bits: width, inputs } : inputs;
        };
      };
      refinement = new Refinement(one, { least: width, isFixed: true }, budget, search);
    }
    const finding = refinement.run(steps);
    if (finding === NOT_YET || finding === undefined) return finding;
    return finding.isReal ? finding.inputs : GIVEN_UP;
  };
}

function onBits(claim: Claim, sizes: Sizes, budget: Budget, hasLemmas: boolean): FixedMethod[] {
  const [first, ...rest] = byBlasting(claim, sizes, budget);
  const split = byCases(claim, sizes, (each) => methodsFor(each, sizes, budget, hasLemmas));
  const lemmas =
    hasLemmas && claim.terms.some(({ operation }) => isQuadratic(operation))
      ? [byLemmas(claim, sizes, budget)]
      : [];
  return [first, bySampling(claim, sizes, budget), ...lemmas, split, ...rest];
}

function withoutSkeleton(claim: Claim, sizes: Sizes, budget: Budget, hasLemmas: boolean): FixedMethod[] {
  const widths = widthsOf(claim.terms);
  if (widths.length > 1 || claim.terms.some(onWholeWords)) return onBits(claim, sizes, budget, hasLemmas);
  // Sums cancel in the induction's linear form, so it gets at least what blasting them would cost.
  const least = STEPS_PER_GATE * gatesNeeded(claim, sizes);
  const byInduction: FixedMethod = (steps) =>
    budget.withKernel(
      (kernel) => failureByInduction(kernel, budget, claim, bitsOf(widths[0] ?? 1, sizes))?.inputs,
      steps + least,
    );
  // Guesses and bools cost the induction registers, and a small circuit nothing.
  if (
    least < FIRST_SHARE &&
    claim.terms.some((term) => looksAhead(term) || (term.width === BOOL && term.operation === 'input'))
  )
    return onBits(claim, sizes, budget, hasLemmas).toSpliced(1, 0, byInduction);
  let others: FixedMethod | undefined;
  return [byInduction, (steps) => (others ??= anyOf(onBits(claim, sizes, budget, hasLemmas)))(steps)];
}

function methodsFor(claim: Claim, sizes: Sizes, budget: Budget, hasLemmas: boolean): FixedMethod[] {
  const methods = (each: Claim): FixedMethod[] => withoutSkeleton(each, sizes, budget, hasLemmas);
  return hasManyComparisons(claim)
    ? [...methods(claim), bySkeleton(claim, budget, (each) => anyOf(methods(each)))]
    : methods(claim);
}

function asAWhole(claim: Claim, sizes: Sizes, budget: Budget, hasLemmas: boolean): FixedMethod {
  const methodFor = (each: Claim): FixedMethod => anyOf(methodsFor(each, sizes, budget, hasLemmas));
  return hasChoice(claim) ? withChoices(claim, sizes, budget, methodFor) : methodFor(claim);
}

/** Gives inputs on which a claim at fixed widths is false, or undefined if there are none. */
export function methodAtSizes(claim: Claim, sizes: Sizes, budget: Budget, hasLemmas = true): FixedMethod {
  const parts = partsOf(claim, budget.poll);
  if (!parts) return asAWhole(claim, sizes, budget, hasLemmas);
  return eachOf(parts.map((part) => () => asAWhole(part(), sizes, budget, hasLemmas)));
}
