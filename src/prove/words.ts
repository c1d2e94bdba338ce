// A claim about words, to its verdict.
import { failureAt, holdingInstances } from '../core/single-instances.js';
import type { System } from '../core/system.js';
import { leastFailure } from '../core/tautology.js';
import { type Trace, wordsOf } from '../core/trace.js';
import { InterleavedOrder } from '../core/variable-order.js';
import type { Kernel, Variable } from '../kernel/kernel.js';
import { evaluate } from '../words/evaluation/evaluate.js';
import type { Claim } from '../words/terms/terms.js';
import { Atoms } from '../words/translation/atoms.js';
import { translate } from '../words/translation/translate.js';
import type { Budget } from './budget.js';
import type { Decider } from './decider.js';
import type { Outcome } from './result.js';
import { sidesOf } from './sides.js';

function systemOf(
  kernel: Kernel,
  claim: Claim,
  width?: number,
): { system: System; inputNames: ReadonlyMap<Variable, string> } {
  const atoms = new Atoms(kernel, new InterleavedOrder());
  const { bits, inputNames } = translate(atoms, claim.terms, [claim.root], { width });
  return { system: atoms.systemFor(bits[0]), inputNames };
}

function refutation(
  claim: Claim,
  trace: Trace,
  inputNames: ReadonlyMap<Variable, string>,
  budget: Budget,
): Outcome {
  const width = trace.inputs.length;
  budget.afford((claim.terms.length * width) / 8 + width * (8 + inputNames.size));
  const inputs = new Map(claim.inputs.map((input) => [claim.terms[input].name, 0n]));
  for (const [variable, value] of wordsOf(trace.inputs)) {
    const name = inputNames.get(variable);
    if (name !== undefined) inputs.set(name, value);
  }
  const values = evaluate(claim.terms, width, inputs, budget.poll);
  if (values[claim.root] !== 0n) throw new Error(`a counterexample at width ${width} did not replay`);
  const sides = sidesOf(claim, values);
  return { verdict: 'refuted', width, counterexample: Object.fromEntries(inputs), ...(sides && { sides }) };
}

export function wordDecider(claim: Claim, budget: Budget): Decider {
  return {
    refute: (width) =>
      budget.withKernel((kernel) => {
        const { system, inputNames } = systemOf(kernel, claim, width);
        const trace = width === undefined ? leastFailure(kernel, system) : failureAt(kernel, system, width);
        return trace && refutation(claim, trace, inputNames, budget);
      }),
    holds: () => budget.withKernel((kernel) => holdingInstances(kernel, systemOf(kernel, claim).system)),
  };
}
