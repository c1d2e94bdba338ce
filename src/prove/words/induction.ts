// The paper's method, for a claim whose words have one width.
import { failureAt, type Holds, holdingInstances } from '../../core/single-instances.js';
import type { System } from '../../core/system.js';
import { leastFailure } from '../../core/tautology.js';
import { wordsOf } from '../../core/trace.js';
import { InterleavedOrder } from '../../core/variable-order.js';
import type { Kernel, Variable } from '../../kernel/kernel.js';
import type { Inputs } from '../../words/evaluation/samples.js';
import type { Claim } from '../../words/terms/terms.js';
import { Atoms } from '../../words/translation/atoms.js';
import { translate } from '../../words/translation/translate.js';
import type { Budget } from '../budget.js';

function systemOf(
  kernel: Kernel,
  claim: Claim,
  width?: number,
): { system: System; inputNames: ReadonlyMap<Variable, string> } {
  const atoms = new Atoms(kernel, new InterleavedOrder());
  const { bits, inputNames } = translate(atoms, claim.terms, [claim.root], { width });
  return { system: atoms.systemFor(bits[0]), inputNames };
}

/** A failure at `width`, or without one at the least width that has any. */
export function failureByInduction(
  kernel: Kernel,
  budget: Budget,
  claim: Claim,
  width?: number,
): { sizes: number; inputs: Inputs } | undefined {
  const { system, inputNames } = systemOf(kernel, claim, width);
  const trace = width === undefined ? leastFailure(kernel, system) : failureAt(kernel, system, width);
  if (!trace) return undefined;
  const sizes = trace.inputs.length;
  budget.afford((claim.terms.length * sizes) / 8 + sizes * (8 + inputNames.size));
  const inputs: Inputs = new Map();
  for (const [variable, value] of wordsOf(trace.inputs)) {
    const name = inputNames.get(variable);
    if (name !== undefined) inputs.set(name, value);
  }
  return { sizes, inputs };
}

export function holdingWidths(kernel: Kernel, claim: Claim): Holds {
  return holdingInstances(kernel, systemOf(kernel, claim).system);
}
