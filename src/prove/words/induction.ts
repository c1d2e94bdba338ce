// The paper's method, for a claim whose words have one width.
import { failureAt, type Holds, holdingInstances } from '../../core/single-instances.js';
import type { System } from '../../core/system.js';
import { BOTH_DIRECTIONS, leastFailure } from '../../core/tautology.js';
import { wordsOf } from '../../core/trace.js';
import { InterleavedOrder, LayeredOrder } from '../../core/variable-order.js';
import { BACKWARD, type Kernel, type Variable } from '../../kernel/kernel.js';
import type { Inputs } from '../../words/evaluation/samples.js';
import type { Claim } from '../../words/terms/terms.js';
import { Atoms } from '../../words/translation/atoms.js';
import { translate } from '../../words/translation/translate.js';
import type { Budget } from '../budget.js';
import { anyOf, type Method } from './shares.js';

export interface Failure {
  readonly bits: number;
  readonly inputs: Inputs;
}

function systemOf(
  kernel: Kernel,
  claim: Claim,
  width?: number,
  asInPaper = false,
): { system: System; inputNames: ReadonlyMap<Variable, string> } {
  const atoms = new Atoms(kernel, asInPaper ? new LayeredOrder() : new InterleavedOrder());
  const { bits, inputNames } = translate(atoms, claim.terms, [claim.root], { width });
  return { system: atoms.systemFor(bits[0]), inputNames };
}

/** A failure at `width`, or without one at the least width that has any. */
export function failureByInduction(
  kernel: Kernel,
  budget: Budget,
  claim: Claim,
  width?: number,
  asInPaper = false,
): Failure | undefined {
  const { system, inputNames } = systemOf(kernel, claim, width, asInPaper);
  const directions = asInPaper ? ([BACKWARD] as const) : BOTH_DIRECTIONS;
  const trace =
    width === undefined
      ? leastFailure(kernel, system, directions)
      : failureAt(kernel, system, width, directions);
  if (!trace) return undefined;
  const bits = trace.inputs.length;
  budget.afford((claim.terms.length * bits) / 8 + bits * (8 + inputNames.size));
  const inputs: Inputs = new Map();
  for (const [variable, value] of wordsOf(trace.inputs)) {
    const name = inputNames.get(variable);
    if (name !== undefined) inputs.set(name, value);
  }
  return { bits, inputs };
}

const STEPS_PER_TERM = 20;

/** Lemmas bring many registers and few inputs, which suits the paper's own order and direction. */
export function byInduction(claim: Claim, budget: Budget): Method<Failure | undefined> {
  const turn = (steps: number, asInPaper: boolean): Failure | undefined => {
    budget.spend(STEPS_PER_TERM * claim.terms.length);
    return budget.withKernel(
      (kernel) => failureByInduction(kernel, budget, claim, undefined, asInPaper),
      steps,
    );
  };
  return anyOf([(steps) => turn(steps, true), (steps) => turn(steps / 4, false)]);
}

export function holdingWidths(kernel: Kernel, claim: Claim): Holds {
  return holdingInstances(kernel, systemOf(kernel, claim).system);
}
