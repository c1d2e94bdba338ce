// The tables of methods for words at fixed widths.
import { asTheyMeet, fromTheBottom, fromTheTop } from '../../blasting/orders.js';
import { evaluate } from '../../words/evaluation/evaluate.js';
import type { Inputs } from '../../words/evaluation/samples.js';
import { forAnyFunctions, hasCalls } from '../../words/terms/functions.js';
import { atOneFixedWidth } from '../../words/terms/one-width.js';
import { partsOf } from '../../words/terms/parts.js';
import { hasQuantifier } from '../../words/terms/quantifiers.js';
import { hasManyComparisons } from '../../words/terms/skeleton.js';
import { substituted } from '../../words/terms/substitution.js';
import {
  type Claim,
  isProduct,
  isQuadratic,
  looksAhead,
  onWholeWords,
  widthsOf,
} from '../../words/terms/terms.js';
import { bitsOf, BOOL, type Sizes } from '../../words/terms/widths.js';
import type { Budget } from '../budget.js';
import { favouring, type Favourites } from '../racer.js';
import { eachOf, FIRST_SHARE, GIVEN_UP, GROWTH, NOT_YET, type Row, schedule } from '../schedule.js';
import { Blasting } from './blasting.js';
import { bySkeleton } from './by-skeleton.js';
import {
  briefAtFirst,
  byCases,
  bySampling,
  type Fixed,
  type FixedMethod,
  onlyProving,
  STEPS_PER_GATE,
} from './fixed.js';
import { byInductionAtWidth } from './induction.js';
import { overIntegers } from './over-integers.js';
import { byTwoMethods, type Way, withQuantifiers } from './quantified.js';
import { Refinement, type Search } from './refinement.js';

interface Problem extends Fixed {
  /** False for what the lemmas have left, and where they are not worth their time. */
  readonly hasLemmas: boolean;
  /** False for a case of a skeleton, which is not split again, and where the comparisons are those of operands. */
  readonly hasSkeleton: boolean;
  readonly blasting: Blasting;
  readonly lemmas: FixedMethod;
}

type FixedRow = Row<Problem, Inputs | undefined>;

/** What the first order cannot do, SAT mostly can, so the other orders wait for this round. */
const SECOND_ROUND = GROWTH * FIRST_SHARE;

const SAMPLES: FixedRow = {
  name: 'samples',
  share: 1,
  start: ({ claim, sizes, budget }) => bySampling(claim, sizes, budget),
};
const TRUTH_TABLE: FixedRow = {
  name: 'truth table',
  share: 4,
  start: ({ blasting }) => blasting.asTruthTable(),
};
const INDUCTION: FixedRow = { name: 'induction', applies: isLinear, share: 1, start: byLongInduction };
const INTEGERS: FixedRow = { name: 'integers', share: 2, start: overIntegers };
const FIRST_BDD: FixedRow = {
  name: 'BDD, from the top bit',
  share: 1,
  start: ({ blasting }) => blasting.inOrder(fromTheTop),
};
const NORMAL_FORM: FixedRow = {
  name: 'normal form',
  applies: ({ claim: { terms }, hasLemmas }) => hasLemmas && terms.some((term) => isProduct(terms, term)),
  share: 0,
  start: ({ lemmas }) => lemmas,
};
const LEMMAS: FixedRow = {
  name: 'normal form and lemmas',
  applies: ({ claim, hasLemmas }) => hasLemmas && hasProduct(claim),
  share: 1,
  start: ({ lemmas }) => lemmas,
};
const SAT: FixedRow = { name: 'SAT', share: 8, start: ({ blasting }) => briefAtFirst(blasting.asClauses()) };

const LAST_ROWS: readonly FixedRow[] = [
  {
    name: 'cases of a shift amount',
    share: 1,
    start: (problem) => byCases(problem, forCases(problem, problem.hasSkeleton)),
  },
  {
    name: 'BDD, from the bottom bit',
    share: 1,
    from: SECOND_ROUND,
    start: ({ blasting }) => blasting.inOrder(fromTheBottom),
  },
  {
    name: 'BDD, as the bits meet',
    share: 1,
    from: SECOND_ROUND,
    start: ({ blasting }) => blasting.inOrder(asTheyMeet),
  },
  {
    name: 'BDD, in the order that leads',
    share: ({ blasting }) => (blasting.hasLeader ? 4 : 1),
    from: SECOND_ROUND,
    start: ({ blasting }) => blasting.inLeadingOrder(),
  },
  {
    name: 'cases of the comparisons',
    applies: ({ claim, hasSkeleton }) => hasSkeleton && hasManyComparisons(claim),
    // Each case is progress. But what the lemmas leave has many comparisons that only stand for them.
    share: ({ hasLemmas }) => (hasLemmas ? 16 : 2),
    start: (problem) => bySkeleton(problem.claim, problem.budget, forCases(problem, false)),
  },
];

/** Most claims have a small circuit, which is the quickest thing to try. */
const GATES_FIRST: readonly FixedRow[] = [
  NORMAL_FORM,
  { ...TRUTH_TABLE, applies: hasFewInputs, share: 8 },
  { ...INDUCTION, applies: (problem) => isLinear(problem) && !isEasierAsGates(problem) },
  FIRST_BDD,
  { ...INDUCTION, applies: (problem) => isLinear(problem) && isEasierAsGates(problem) },
  SAMPLES,
  { ...TRUTH_TABLE, applies: (problem) => !hasFewInputs(problem) },
  LEMMAS,
  SAT,
  INTEGERS,
  ...LAST_ROWS,
];

/** The gates of a wide product or quotient cost more to make than most such claims cost as words. */
const WORDS_FIRST: readonly FixedRow[] = [
  INDUCTION,
  NORMAL_FORM,
  { ...SAMPLES, share: 1 / 2 },
  {
    name: 'products as any functions',
    applies: (problem) => !hasFewInputs(problem),
    share: 1,
    start: byAnyFunctions,
  },
  // With no product of two variables it seldom gives up, and the gates seldom win.
  { ...INTEGERS, share: ({ claim }) => (hasCalls(claim) ? 2 : 12) },
  FIRST_BDD,
  TRUTH_TABLE,
  LEMMAS,
  SAT,
  ...LAST_ROWS,
];

const BDDS = [FIRST_BDD, ...LAST_ROWS].map(({ name }) => name).filter((name) => name.startsWith('BDD'));

/** SAT has most of the first thread's time. */
const FAVOURITES: Favourites = [
  [...BDDS, TRUTH_TABLE.name, INDUCTION.name, INTEGERS.name],
  [LEMMAS.name, 'cases of a shift amount', 'cases of the comparisons'],
  [SAT.name],
];

const MANY_GATES = 2000;
/** With more, one position of the induction is a large BDD itself. */
const MANY_INPUTS = 64;
/** With so few bits of input, a product's truth table is quicker than its BDD. */
const FEW_BITS = 18;

function hasProduct({ terms }: Claim): boolean {
  return terms.some(({ operation }) => isQuadratic(operation));
}

/** A bool counts half, as one of its values mostly settles the claim. */
function hasFewInputs({ claim, sizes }: Problem): boolean {
  const widths = claim.inputs.map((input) => claim.terms[input].width);
  const bits = widths.reduce<number>(
    (total, width) => total + (width === BOOL ? 1 / 2 : bitsOf(width, sizes)),
    0,
  );
  return bits <= FEW_BITS && hasProduct(claim);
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

/** Sums cancel in the induction's linear form, so its first turn is at least what blasting them would cost. */
function byLongInduction(problem: Problem): FixedMethod {
  const { claim, blasting } = problem;
  const method = byInductionAtWidth(problem);
  let extra = claim.inputs.length > MANY_INPUTS ? 0 : STEPS_PER_GATE * blasting.gates;
  return (steps) => {
    const share = steps + extra;
    extra = 0;
    return method(share);
  };
}

/** For products that are too much for a BDD. What the lemmas leave is linear. A turn of no steps tries the normal form alone. */
function byLemmas({ claim, sizes, budget }: Fixed): FixedMethod {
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
  return stronger ? onlyProving(byTable(stronger, sizes, budget, false, false)) : () => GIVEN_UP;
}

function problemOf(fixed: Fixed, hasLemmas: boolean, hasSkeleton: boolean): Problem {
  const { claim, sizes, budget } = fixed;
  return {
    claim,
    sizes,
    budget,
    hasLemmas,
    hasSkeleton,
    blasting: new Blasting(fixed),
    lemmas: byLemmas(fixed),
  };
}

function tableFor({ claim, blasting }: Problem): readonly FixedRow[] {
  return hasProduct(claim) && blasting.gates > MANY_GATES ? WORDS_FIRST : GATES_FIRST;
}

function byTable(
  claim: Claim,
  sizes: Sizes,
  budget: Budget,
  hasLemmas: boolean,
  hasSkeleton = true,
): FixedMethod {
  const problem = problemOf({ claim, sizes, budget }, hasLemmas, hasSkeleton);
  return schedule(favouring(tableFor(problem), FAVOURITES, budget.side), problem);
}

/** The cases of a claim are alike, so the row that has decided one goes first in the next, with a longer turn. */
function forCases(
  { sizes, budget, hasLemmas }: Problem,
  hasSkeleton: boolean,
): (claim: Claim) => FixedMethod {
  let winner: FixedRow | undefined;
  const watched = (row: FixedRow): FixedRow => ({
    ...row,
    start(problem) {
      const method = row.start(problem);
      return (steps) => {
        const answer = method(row === winner ? GROWTH * steps : steps);
        if (typeof answer !== 'symbol') winner = row;
        return answer;
      };
    },
  });
  return (claim) => {
    const problem = problemOf({ claim, sizes, budget }, hasLemmas, hasSkeleton);
    const rows = tableFor(problem).toSorted((a, b) => Number(b === winner) - Number(a === winner));
    return schedule(rows.map(watched), problem, winner ? Infinity : FIRST_SHARE);
  };
}

function inParts(claim: Claim, sizes: Sizes, budget: Budget, hasLemmas: boolean): FixedMethod {
  const parts = partsOf(claim, budget.poll);
  if (!parts) return byTable(claim, sizes, budget, hasLemmas);
  return eachOf(parts.map((part) => () => byTable(part(), sizes, budget, hasLemmas)));
}

function plainMethod(claim: Claim, sizes: Sizes, budget: Budget, hasLemmas: boolean): FixedMethod {
  const simpler = substituted(claim, budget.poll);
  if (!simpler) return inParts(claim, sizes, budget, hasLemmas);
  const method = inParts(simpler.claim, sizes, budget, hasLemmas);
  return (steps) => {
    const failure = method(steps);
    if (!(failure instanceof Map)) return failure;
    budget.afford(simpler.terms.reduce((bits, { width }) => bits + bitsOf(width, sizes), 0) / 8);
    const values = evaluate(simpler.terms, sizes, failure, budget.poll);
    return new Map([...simpler.inputs].map(([name, term]) => [name, values[term]]));
  };
}

/**
 * Gives inputs on which a claim at fixed widths is false, or undefined if there are none. With `without`, it is a check on
 * that way of dealing with quantifiers.
 */
export function methodAtSizes(
  claim: Claim,
  sizes: Sizes,
  budget: Budget,
  hasLemmas = true,
  without?: Way,
): FixedMethod {
  if (!hasQuantifier(claim)) return plainMethod(claim, sizes, budget, hasLemmas);
  return withQuantifiers({
    claim,
    sizes,
    budget,
    without,
    plainMethod: (each) =>
      without === 'witnesses'
        ? byTwoMethods({ claim: each, sizes, budget })
        : plainMethod(each, sizes, budget, hasLemmas),
  });
}
