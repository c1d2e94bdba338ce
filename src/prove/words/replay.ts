// No counterexample is shown before it has been replayed. The plain evaluator does that, unless it would have to try too
// many values of a bound word. Then the claim on those inputs is decided again, in another way than the one that found them.
import { evaluate } from '../../words/evaluation/evaluate.js';
import type { Inputs } from '../../words/evaluation/samples.js';
import { trialsOf } from '../../words/evaluation/trials.js';
import { onInputs, underRoot, withInputsForAll } from '../../words/terms/prefix.js';
import { hasExists, hasQuantifier } from '../../words/terms/quantifiers.js';
import type { Claim } from '../../words/terms/terms.js';
import type { Sizes } from '../../words/terms/widths.js';
import type { Budget } from '../budget.js';
import { inShares } from '../schedule.js';
import { methodAtSizes } from './methods.js';
import { finders, type Way } from './quantified.js';
import type { Counterexample } from './small-widths.js';

function canEvaluate(claim: Claim, sizes: Sizes): boolean {
  return !hasQuantifier(claim) || trialsOf(claim.terms, sizes).updates < Infinity;
}

/** The inputs also give the variables that `withInputsForAll` makes inputs of. A failure has no inputs left. */
function failureOn(
  claim: Claim,
  { sizes, inputs }: Counterexample,
  budget: Budget,
  without?: Way,
): Inputs | undefined {
  const rest = hasQuantifier(claim) ? onInputs(withInputsForAll(claim, budget.poll), inputs) : claim;
  if (!canEvaluate(rest, sizes)) return inShares(methodAtSizes(rest, sizes, budget, true, without));
  return evaluate(rest.terms, sizes, inputs, budget.poll)[rest.root] === 0n ? new Map() : undefined;
}

export function failsOn(claim: Claim, found: Counterexample, budget: Budget): boolean {
  return failureOn(claim, found, budget) !== undefined;
}

function failsInTwoWays(claim: Claim, found: Counterexample, budget: Budget): boolean {
  const first = finders.has(found.inputs) ? found.inputs : failureOn(claim, found, budget);
  const way = first && finders.get(first);
  return way ? failureOn(claim, found, budget, way) !== undefined : first !== undefined;
}

/** The values of the terms as they were read, where the evaluator can work those out. */
export function replay(
  claim: Claim,
  found: Counterexample,
  width: number,
  budget: Budget,
): bigint[] | undefined {
  const { sizes, inputs } = found;
  const values = canEvaluate(claim, sizes) ? evaluate(claim.terms, sizes, inputs, budget.poll) : undefined;
  if (values ? values[claim.root] !== 0n : !failsInTwoWays(claim, found, budget))
    throw new Error(`a counterexample at width ${width} did not replay`);
  return values;
}

/** The inputs, and where the variables at the root are 0, values for those of the next level that no further choice mends. */
export function withAnswers(claim: Claim, { sizes, inputs }: Counterexample, budget: Budget): Inputs {
  const body = underRoot(claim);
  if (!hasExists(body.terms)) return inputs;
  const answers = inShares(methodAtSizes(onInputs(body, inputs), sizes, budget));
  return new Map([...inputs, ...(answers ?? [])]);
}
