// The table of methods for words at fixed widths.
import { asTheyMeet, fromTheBottom, fromTheTop } from '../../blasting/orders.js';
import { evaluate } from '../../words/evaluation/evaluate.js';
import type { Inputs } from '../../words/evaluation/samples.js';
import { forAnyFunctions } from '../../words/terms/functions.js';
import { atOneFixedWidth } from '../../words/terms/one-width.js';
import { partsOf } from '../../words/terms/parts.js';
import { hasManyComparisons } from '../../words/terms/skeleton.js';
import { substituted } from '../../words/terms/substitution.js';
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
import { eachOf, FIRST_SHARE, GIVEN_UP, GROWTH, NOT_YET, schedule, type Table } from '../schedule.js';
import { Blasting } from './blasting.js';
import { bySkeleton } from './by-skeleton.js';
import { withChoices } from './choices.js';
import { byCases, bySampling, type Fixed, type FixedMethod, STEPS_PER_GATE } from './fixed.js';
import { failureByInduction } from './induction.js';
import { overIntegers } from './over-integers.js';
import { Refinement, type Search } from './refinement.js';

interface Problem extends Fixed {
  /** False for what the lemmas have left, and where they are not worth their time. */
  readonly hasLemmas: boolean;
  /** False for a case of a skeleton, which is not split again. */
  readonly hasSkeleton: boolean;
  readonly blasting: Blasting;
}

const FIXED_WIDTHS: Table<Problem, Inputs | undefined> = [
  { name: 'truth table', applies: hasFewInputs, share: 8, start: ({ blasting }) => blasting.asTruthTable() },
  {
    name: 'induction',
    applies: (problem) => isLinear(problem) && !isEasierAsGates(problem),
    share: 1,
    start: byInductionAtWidth,
  },
  { name: 'products as any functions', applies: isHardAsGates, share: 1, start: byAnyFunctions },
  { name: 'integers', applies: isHardAsGates, share: 2, start: overIntegers },
  { name: 'BDD, from the top bit', share: 1, start: ({ blasting }) => blasting.inOrder(fromTheTop) },
  {
    name: 'induction, after the gates',
    applies: (problem) => isLinear(problem) && isEasierAsGates(problem),
    share: 1,
    start: byInductionAtWidth,
  },
  { name: 'samples', share: 1, start: ({ claim, sizes, budget }) => bySampling(claim, sizes, budget) },
  {
    name: 'truth table, after the BDD',
    applies: (problem) => !hasFewInputs(problem),
    share: 4,
    start: ({ blasting }) => blasting.asTruthTable(),
  },
  {
    name: 'normal form and lemmas',
    applies: ({ claim, hasLemmas }) => hasLemmas && hasProduct(claim),
    share: 1,
    start: byLemmas,
  },
  { name: 'SAT', share: 2, start: ({ blasting }) => blasting.asClauses() },
  {
    name: 'integers, after the gates',
    applies: (problem) => !isHardAsGates(problem),
    share: 2,
    start: overIntegers,
  },
  {
    name: 'cases of a shift amount',
    share: 1,
    start: ({ claim, sizes, budget, hasLemmas }) =>
      byCases(claim, sizes, forCases(sizes, budget, hasLemmas, true)),
  },
  { name: 'BDD, from the bottom bit', share: 1, start: ({ blasting }) => blasting.inOrder(fromTheBottom) },
  { name: 'BDD, as the bits meet', share: 1, start: ({ blasting }) => blasting.inOrder(asTheyMeet) },
  {
    name: 'BDD, in the order that leads',
    share: ({ blasting }) => (blasting.hasLeader ? 4 : 1),
    start: ({ blasting }) => blasting.inLeadingOrder(),
  },
  {
    name: 'cases of the comparisons',
    applies: ({ claim, hasSkeleton }) => hasSkeleton && hasManyComparisons(claim),
    share: 1,
    start: ({ claim, sizes, budget, hasLemmas }) =>
      bySkeleton(claim, budget, forCases(sizes, budget, hasLemmas, false)),
  },
];

function hasProduct({ terms }: Claim): boolean {
  return terms.some(({ operation }) => isQuadratic(operation));
}

/** Bools do not count, as they mostly say that nothing is owed. */
function hasFewInputs({ claim, sizes }: Problem): boolean {
  const { terms, inputs } = claim;
  const bits = inputs.reduce(
    (total, input) => total + (terms[input].width === BOOL ? 0.5 : bitsOf(terms[input].width, sizes)),
    0,
  );
  return bits <= (hasProduct(claim) ? 18 : 11);
}

function isHardAsGates({ claim, blasting }: Problem): boolean {
  return hasProduct(claim) && blasting.gates > 2000;
}

function isLinear({ claim }: Problem): boolean {
  return !claim.terms.some(onWholeWords) && widthsOf(claim.terms).length <= 1;
}

/** Guesses and bools cost the induction registers, and a small circuit nothing. */
function isEasierAsGates({ claim, blasting }: Problem): boolean {
  return (
    STEPS_PER_GATE * blasting.gates < FIRST_SHARE &&
    claim.terms.some((term) => looksAhead(term) || (term.width === BOOL && term.operation === 'input'))
  );
}

/** Sums cancel in the induction's linear form, so it gets at least what blasting them would cost. */
function byInductionAtWidth({ claim, sizes, budget, blasting }: Problem): FixedMethod {
  const width = bitsOf(widthsOf(claim.terms)[0] ?? 1, sizes);
  const method = budget.pausable((kernel) => failureByInduction(kernel, budget, claim, width));
  return (steps) => {
    const failure = method(steps + STEPS_PER_GATE * blasting.gates);
    return typeof failure === 'object' ? failure.inputs : failure;
  };
}

/** The normal form and the lemmas, for products that are too much for a BDD. What they leave is linear. */
function byLemmas({ claim, sizes, budget }: Problem): FixedMethod {
  let refinement: Refinement | undefined;
  return (steps) => {
    if (!refinement) {
      const { claim: one, width } = atOneFixedWidth(claim, sizes);
      const search: Search = (linear) => {
        const method = byTable(linear, width, budget, false);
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

function byAnyFunctions({ claim, sizes, budget }: Problem): FixedMethod {
  const stronger = forAnyFunctions(claim);
  if (!stronger) return () => GIVEN_UP;
  const method = byTable(stronger, sizes, budget, false);
  return (steps) => {
    const failure = method(steps);
    return failure instanceof Map ? GIVEN_UP : failure;
  };
}

function byTable(
  claim: Claim,
  sizes: Sizes,
  budget: Budget,
  hasLemmas: boolean,
  hasSkeleton = true,
  table = FIXED_WIDTHS,
): FixedMethod {
  const blasting = new Blasting({ claim, sizes, budget });
  return schedule(table, { claim, sizes, budget, hasLemmas, hasSkeleton, blasting });
}

/** The cases of a claim are alike, so the row that has decided one goes first in the next, with a longer turn. */
function forCases(
  sizes: Sizes,
  budget: Budget,
  hasLemmas: boolean,
  hasSkeleton: boolean,
): (claim: Claim) => FixedMethod {
  let winner = -1;
  const rows = FIXED_WIDTHS.map((row, place) => ({
    ...row,
    start(problem: Problem): FixedMethod {
      const method = row.start(problem);
      return (steps) => {
        const answer = method(place === winner ? GROWTH * steps : steps);
        if (typeof answer !== 'symbol') winner = place;
        return answer;
      };
    },
  }));
  return (claim) =>
    byTable(
      claim,
      sizes,
      budget,
      hasLemmas,
      hasSkeleton,
      winner < 0 ? rows : [rows[winner], ...rows.toSpliced(winner, 1)],
    );
}

function asAWhole(claim: Claim, sizes: Sizes, budget: Budget, hasLemmas: boolean): FixedMethod {
  const methodFor = (each: Claim): FixedMethod => byTable(each, sizes, budget, hasLemmas);
  return hasChoice(claim) ? withChoices({ claim, sizes, budget, methodFor }) : methodFor(claim);
}

function inParts(claim: Claim, sizes: Sizes, budget: Budget, hasLemmas: boolean): FixedMethod {
  const parts = partsOf(claim, budget.poll);
  if (!parts) return asAWhole(claim, sizes, budget, hasLemmas);
  return eachOf(parts.map((part) => () => asAWhole(part(), sizes, budget, hasLemmas)));
}

/** Gives inputs on which a claim at fixed widths is false, or undefined if there are none. */
export function methodAtSizes(claim: Claim, sizes: Sizes, budget: Budget, hasLemmas = true): FixedMethod {
  const simpler = substituted(claim, budget.poll);
  if (!simpler) return inParts(claim, sizes, budget, hasLemmas);
  const method = inParts(simpler.claim, sizes, budget, hasLemmas);
  return (steps) => {
    const failure = method(steps);
    if (!(failure instanceof Map)) return failure;
    const values = evaluate(simpler.terms, sizes, failure, budget.poll);
    return new Map([...simpler.inputs].map(([name, term]) => [name, values[term]]));
  };
}
