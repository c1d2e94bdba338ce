// A safety property of a circuit, to its verdict.
import { countGates, type Stimulus } from '../circuits/circuit.js';
import { noReplacements } from '../circuits/cone.js';
import { encode } from '../circuits/encode.js';
import { findEqualSignals } from '../circuits/equal-signals.js';
import { Sources } from '../circuits/frame.js';
import { variableOrder } from '../circuits/order.js';
import { shortFailure } from '../circuits/unroll.js';
import { failureAt, holdingInstances } from '../core/single-instances.js';
import type { System } from '../core/system.js';
import { leastFailure } from '../core/tautology.js';
import type { Trace } from '../core/trace.js';
import { within } from '../core/turns.js';
import type { CircuitProblem } from '../formats/task.js';
import type { Kernel } from '../kernel/kernel.js';
import type { Budget } from './budget.js';
import type { Decider } from './decider.js';
import { refutation } from './run.js';

/** Merging is a shortcut, so it gets only so many steps, and so many more for each gate. */
const MERGING_STEPS = 2_000_000;
const MERGING_STEPS_PER_GATE = 5000;

/** So is unrolling, which can only refute. */
const UNROLLING_STEPS = 20_000;
const UNROLLING_STEPS_PER_GATE = 100;

function encodingOf(
  kernel: Kernel,
  { circuit, bad }: CircuitProblem,
  budget: Budget,
): { system: System; sources: Sources } {
  const roots = [bad, ...circuit.constraints];
  let merged = within(kernel, MERGING_STEPS + MERGING_STEPS_PER_GATE * countGates(circuit), () =>
    findEqualSignals(kernel, circuit, roots),
  );
  if (!merged) {
    budget.restart(kernel);
    const replacements = noReplacements(circuit);
    merged = {
      replacements,
      sources: new Sources(kernel, circuit, variableOrder(circuit, roots, replacements)),
    };
  }
  return { system: encode(merged.sources, bad, merged.replacements), sources: merged.sources };
}

function stimulusOf({ initial, inputs }: Trace, { variables }: Sources): Stimulus {
  const nodes = new Map([...variables].map(([node, variable]) => [variable, node]));
  return inputs.map((ones, cycle) =>
    (cycle === 0 ? [...initial, ...ones] : ones).map((variable) => nodes.get(variable) as number),
  );
}

export function circuitDecider(problem: CircuitProblem, budget: Budget): Decider {
  const { circuit, bad } = problem;
  const unroll = (kernel: Kernel): Stimulus | undefined =>
    within(kernel, UNROLLING_STEPS + UNROLLING_STEPS_PER_GATE * countGates(circuit), () =>
      shortFailure(kernel, circuit, bad),
    );
  function search(kernel: Kernel, cycle: number | undefined): Stimulus | undefined {
    const { system, sources } = encodingOf(kernel, problem, budget);
    const trace = cycle === undefined ? leastFailure(kernel, system) : failureAt(kernel, system, cycle);
    return trace && stimulusOf(trace, sources);
  }
  return {
    refute(cycle) {
      const stimulus =
        (cycle === undefined ? budget.withKernel(unroll) : undefined) ??
        budget.withKernel((kernel) => search(kernel, cycle));
      return stimulus && refutation(problem, stimulus, budget);
    },
    holds: () =>
      budget.withKernel((kernel) => holdingInstances(kernel, encodingOf(kernel, problem, budget).system)),
  };
}
