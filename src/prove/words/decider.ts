// A claim about words, to its outcome.
import type { Notify, WordProblem } from '../../formats/task.js';
import type { Options } from '../../options/options.js';
import { evaluate } from '../../words/evaluation/evaluate.js';
import type { Inputs } from '../../words/evaluation/samples.js';
import { BeyondError, castsFit, widthsOf } from '../../words/terms/terms.js';
import { bitsOf, type Sizes, type Width } from '../../words/terms/widths.js';
import type { Budget } from '../budget.js';
import { decide, type Decider } from '../decider.js';
import type { Outcome } from '../result.js';
import { failureByInduction, holdingWidths } from './induction.js';
import { failureAtSizes } from './methods.js';
import { sidesOf } from './sides.js';

/** Replays the counterexample on the terms as they were read. `hasOwnWidths` says that not all of them are `width`. */
function refutation(
  problem: WordProblem,
  sizes: Sizes,
  found: Inputs,
  width: number,
  hasOwnWidths: boolean,
  budget: Budget,
): Outcome {
  const { claim } = problem;
  const { terms } = claim;
  const values = evaluate(terms, sizes, found, budget.poll);
  if (values[claim.root] !== 0n) throw new Error(`a counterexample at width ${width} did not replay`);
  const inputs = new Map(claim.inputs.map((input) => [terms[input].name, values[input]]));
  const explanation = problem.explain?.(inputs, sizes);
  const sides = explanation ? undefined : sidesOf(claim, values, sizes, width);
  const bits =
    hasOwnWidths &&
    claim.inputs.map((input) => [terms[input].name, bitsOf(terms[input].width, sizes)] as const);
  return {
    verdict: 'refuted',
    width,
    counterexample: Object.fromEntries(inputs),
    ...(bits && { bits: Object.fromEntries(bits) }),
    ...(sides && { sides }),
    ...explanation,
  };
}

function atSizes(
  problem: WordProblem,
  widths: readonly Width[],
  sizes: number,
  budget: Budget,
  notify: Notify,
): Outcome {
  const width =
    problem.width ??
    widths.reduce<number>((most, each) => Math.max(most, bitsOf(each, sizes)), widths.length > 0 ? 1 : sizes);
  const fits = widths.length < 2 || castsFit(problem.claim.terms, sizes);
  if (!fits) notify(`at width ${sizes} a cast goes the wrong way, and its claim then says nothing`);
  const found = fits ? failureAtSizes(problem.claim, sizes, budget) : undefined;
  const hasOwnWidths = problem.width !== undefined || widths.some((each) => typeof each === 'number');
  return found
    ? refutation(problem, sizes, found, width, hasOwnWidths, budget)
    : { verdict: 'proved', width };
}

export function decideWords(problem: WordProblem, budget: Budget, options: Options, notify: Notify): Outcome {
  const { claim } = problem;
  const beyond = claim.terms.find(({ operation }) => operation === 'beyond');
  if (beyond) throw new BeyondError(beyond.name, beyond.at);
  const widths = widthsOf(claim.terms);
  const named = widths.filter((width) => typeof width === 'string');
  if (named.length === 0 && (widths.length > 0 || problem.width !== undefined)) {
    if (options.width !== undefined || options.widths)
      notify(`--width${options.widths ? 's' : ''} changes nothing about a claim that gives its own widths`);
    return atSizes(problem, widths, 1, budget, notify);
  }
  function needOne(some: readonly Width[]): void {
    if (some.length > 1)
      throw new BeyondError('words of two widths are decided only where each width is a number');
  }
  const decider: Decider = {
    at(width) {
      needOne(named);
      return atSizes(problem, widths, width, budget, notify);
    },
    refute() {
      needOne(widths);
      const found = budget.withKernel((kernel) => failureByInduction(kernel, budget, claim));
      return found && refutation(problem, found.sizes, found.inputs, found.sizes, false, budget);
    },
    holds() {
      needOne(widths);
      return budget.withKernel((kernel) => holdingWidths(kernel, claim));
    },
  };
  return decide(decider, budget, options, notify);
}
