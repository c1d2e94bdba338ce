// A claim about words, to its outcome.
import type { Notify, WordProblem } from '../../formats/task.js';
import type { Options } from '../../options/options.js';
import { withInputsForAll } from '../../words/terms/prefix.js';
import { checkDepth, hasQuantifier } from '../../words/terms/quantifiers.js';
import { SizeRange } from '../../words/terms/sizes.js';
import {
  BeyondError,
  type Claim,
  isCast,
  isNonLinear,
  onWholeWords,
  type Term,
} from '../../words/terms/terms.js';
import { bitsOf } from '../../words/terms/widths.js';
import type { Budget } from '../budget.js';
import { decide, type Decider } from '../decider.js';
import type { Outcome } from '../result.js';
import { inShares } from '../schedule.js';
import { methodAtEveryWidth } from './every-width.js';
import { holdingWidths } from './induction.js';
import { leastLinearFailure } from './linear.js';
import { methodAtSizes } from './methods.js';
import { replay, withAnswers } from './replay.js';
import { sidesOf } from './sides.js';
import { byEachOfSizes, type Counterexample } from './small-widths.js';
import { NO_PROOF } from './width-search.js';

/** Replays the counterexample on the terms as they were read. */
function refutation(
  problem: WordProblem,
  range: SizeRange,
  found: Counterexample,
  width: number,
  budget: Budget,
): Outcome {
  const { claim } = problem;
  const { terms } = claim;
  const { sizes } = found;
  const values = replay(claim, found, width, budget);
  const valueOf = ({ name, width: own }: Term): bigint =>
    BigInt.asUintN(bitsOf(own, sizes), found.inputs.get(name) ?? 0n);
  const inputs = new Map(claim.inputs.map((input) => [terms[input].name, valueOf(terms[input])]));
  const explanation = problem.explain?.(withAnswers(claim, { sizes, inputs }, budget), sizes);
  const sides = values && !explanation && sidesOf(claim, values, sizes, width);
  const isSeveral = !range.isOneName;
  const named = range.names.map((name) => [name, bitsOf(name, sizes)] as const);
  const bits =
    (isSeveral || problem.width !== undefined) &&
    claim.inputs.map((input) => [terms[input].name, bitsOf(terms[input].width, sizes)] as const);
  return {
    verdict: 'refuted',
    width,
    ...(isSeveral && named.length > 0 && { sizes: Object.fromEntries(named) }),
    counterexample: Object.fromEntries(inputs),
    ...(bits && { bits: Object.fromEntries(bits) }),
    ...(sides && { sides }),
    ...explanation,
  };
}

function atSizes(
  problem: WordProblem,
  range: SizeRange,
  size: number,
  budget: Budget,
  notify: Notify,
): Outcome {
  const { claim } = problem;
  const { widths, names } = range;
  if (names.length > 1) {
    const found = inShares(byEachOfSizes(claim, range, size, budget));
    return found ? refutation(problem, range, found, size, budget) : { verdict: 'proved', width: size };
  }
  const fixed = widths.filter((each) => typeof each === 'number');
  const width = problem.width ?? Math.max(names.length > 0 || fixed.length === 0 ? size : 1, ...fixed);
  const fits = names.length === 0 || range.allows(size);
  if (!fits) notify(`at width ${size} a cast goes the wrong way, and its claim then says nothing`);
  const inputs = fits ? inShares(methodAtSizes(claim, size, budget)) : undefined;
  return inputs
    ? refutation(problem, range, { sizes: size, inputs }, width, budget)
    : { verdict: 'proved', width };
}

function whyQuantifiersStay({ terms }: Claim): BeyondError {
  const hard = terms.find((term) => isNonLinear(terms, term) && !isCast(term.operation));
  const cause = hard
    ? `${onWholeWords(hard) ?? 'a product of two variables'} is beyond linearly inductive functions`
    : 'a quantifier has too many states';
  const { at } = hard ?? (terms.findLast(({ operation }) => operation === 'exists') as Term);
  return new BeyondError(`${cause}, and no proof was found with small terms as witnesses`, at);
}

/** The induction alone decides a linear claim. Its complaint about any other says best what is hard. */
function leastFailure(problem: WordProblem, range: SizeRange, budget: Budget): Counterexample | undefined {
  const claim = hasQuantifier(problem.claim) ? withInputsForAll(problem.claim, budget.poll) : problem.claim;
  const isQuantified = hasQuantifier(claim);
  if (isQuantified && budget.certifier)
    budget.certifier.whyNone = 'its quantifiers leave nothing for an induction';
  let beyond: BeyondError | undefined;
  try {
    if (range.isOneName && !isQuantified) {
      const found = leastLinearFailure(claim, budget);
      return found && { sizes: found.bits, inputs: found.inputs };
    }
  } catch (error) {
    if (!(error instanceof BeyondError)) throw error;
    beyond = error;
  }
  const found = inShares(methodAtEveryWidth(claim, range, budget));
  if (found !== NO_PROOF) return found;
  if (isQuantified) throw whyQuantifiersStay(claim);
  throw new BeyondError(
    `${beyond?.message ?? 'the widths are beyond linearly inductive functions'}, and no proof was found`,
    beyond?.at,
  );
}

export function decideWords(problem: WordProblem, budget: Budget, options: Options, notify: Notify): Outcome {
  const { claim } = problem;
  const beyond = claim.terms.find(({ operation }) => operation === 'beyond');
  if (beyond) throw new BeyondError(beyond.name, beyond.at);
  if (hasQuantifier(claim)) checkDepth(claim);
  const range = new SizeRange(claim.terms);
  if (range.names.length === 0 && (range.widths.length > 0 || problem.width !== undefined)) {
    if (options.width !== undefined || options.widths)
      notify(`--width${options.widths ? 's' : ''} changes nothing about a claim that gives its own widths`);
    if (options.everyWidth)
      notify(
        '--every-width is for LLVM IR with types wider than `i1`, and changes nothing about other claims',
      );
    return atSizes(problem, range, 1, budget, notify);
  }
  const decider: Decider = {
    at: (width) => atSizes(problem, range, width, budget, notify),
    refute() {
      const found = leastFailure(problem, range, budget);
      return found && refutation(problem, range, found, range.greatestOf(found.sizes), budget);
    },
    holds() {
      if (!range.isOneName) throw new BeyondError('there are several widths');
      return budget.withKernel((kernel) => holdingWidths(kernel, claim));
    },
  };
  return decide(decider, budget, options, notify);
}
