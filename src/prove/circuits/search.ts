// A safety property of a circuit under the paper's searches, once its equal signals are merged.
import { addCircuit } from '../../certificates/inductions.js';
import { countGates, type Safety, type Stimulus } from '../../circuits/circuit.js';
import { noReplacements } from '../../circuits/cone.js';
import { encode } from '../../circuits/encode.js';
import { type EqualSignals, findEqualSignals } from '../../circuits/equal-signals.js';
import { Sources } from '../../circuits/frame.js';
import { variableOrder } from '../../circuits/order.js';
import { type Pausable, proceed } from '../../core/pausable.js';
import { holdingInstances, type Holds, searchFailureAt } from '../../core/single-instances.js';
import type { System } from '../../core/system.js';
import { BOTH_DIRECTIONS, searchLeastFailure } from '../../core/tautology.js';
import type { Trace } from '../../core/trace.js';
import { within } from '../../core/turns.js';
import type { Bdd, Kernel } from '../../kernel/kernel.js';
import type { Budget } from '../budget.js';
import type { Certifier } from '../certify.js';
import { GIVEN_UP, type Method, NOT_YET } from '../schedule.js';

/** Gives a failing run, or undefined if there is none. */
export type RunMethod = Method<Stimulus | undefined>;

export interface Question {
  readonly safety: Safety;
  readonly budget: Budget;
  /** The cycle in which a run must fail. Without one, the shortest is wanted. */
  readonly cycle?: number | undefined;
  /** Present if a proof should have a certificate. */
  readonly certifier?: Certifier | undefined;
  /** What merging has found, for the methods that come after it. */
  merged?: EqualSignals | undefined;
}

/** Merging is a shortcut, so it gets only so many steps, and so many more for each gate. */
const MERGING_STEPS = 2_000_000;
const MERGING_STEPS_PER_GATE = 5000;

function equalSignals(
  { circuit, bad }: Safety,
  budget: Budget,
  steps = MERGING_STEPS + MERGING_STEPS_PER_GATE * countGates(circuit),
): EqualSignals | undefined {
  return budget.withKernel((kernel) =>
    within(kernel, steps, () => findEqualSignals(kernel, circuit, [bad, ...circuit.constraints])),
  );
}

/** It takes one turn, of its own length, and decides nothing itself. */
export function byMerging(question: Question, steps?: number): RunMethod {
  return () => {
    question.merged = equalSignals(question.safety, question.budget, steps);
    return GIVEN_UP;
  };
}

function* encodingOf(
  kernel: Kernel,
  { circuit, bad }: Safety,
  merged: EqualSignals | undefined,
): Pausable<{ system: System; sources: Sources }> {
  const replacements = merged?.replacements ?? noReplacements(circuit);
  const failure = merged?.classes.some((members) => members[0] === 0 && members.includes(bad)) ? 0 : bad;
  const sources = new Sources(
    kernel,
    circuit,
    variableOrder(circuit, [failure, ...circuit.constraints], replacements),
  );
  return { system: yield* encode(sources, failure, replacements), sources };
}

function stimulusOf({ initial, inputs }: Trace, { variables }: Sources): Stimulus {
  const nodes = new Map([...variables].map(([node, variable]) => [variable, node]));
  return inputs.map((ones, cycle) =>
    (cycle === 0 ? [...initial, ...ones] : ones).map((variable) => nodes.get(variable) as number),
  );
}

/** With the signals that are merged by now. It gives up after `mostSteps` in all. */
export function bySearch(
  { safety, budget, cycle, certifier, merged }: Question,
  mostSteps = Infinity,
): RunMethod {
  function* search(kernel: Kernel): Pausable<Stimulus | undefined> {
    const { system, sources } = yield* encodingOf(kernel, safety, merged);
    const certify = (invariant: Bdd): void =>
      certifier?.add((draft) => addCircuit(draft, safety, sources, merged?.classes ?? [], invariant));
    const trace = yield* cycle === undefined
      ? searchLeastFailure(kernel, system, BOTH_DIRECTIONS, certify)
      : searchFailureAt(kernel, system, cycle);
    return trace && stimulusOf(trace, sources);
  }
  const method = budget.pausable(search);
  let left = mostSteps;
  return (steps) => {
    const answer = method(Math.min(steps, left));
    if (answer !== NOT_YET || (left -= steps) > 0) return answer;
    budget.abandon(search);
    return GIVEN_UP;
  };
}

export function holdingCycles(safety: Safety, budget: Budget): Holds {
  const merged = equalSignals(safety, budget);
  return budget.withKernel((kernel) =>
    holdingInstances(kernel, proceed(encodingOf(kernel, safety, merged)).system),
  );
}
