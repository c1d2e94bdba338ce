// A safety property of a circuit under the paper's searches.
import type { Safety, Stimulus } from '../../circuits/circuit.js';
import { encode } from '../../circuits/encode.js';
import { Sources } from '../../circuits/frame.js';
import { variableOrder } from '../../circuits/order.js';
import { type Pausable, proceed } from '../../core/pausable.js';
import { holdingInstances, type Holds, searchFailureAt } from '../../core/single-instances.js';
import type { System } from '../../core/system.js';
import { BOTH_DIRECTIONS, instancesPassed, searchLeastFailure } from '../../core/tautology.js';
import type { Trace } from '../../core/trace.js';
import type { Bdd, Kernel, Variable } from '../../kernel/kernel.js';
import type { Method } from '../schedule.js';
import type { Question, RunMethod } from './question.js';

function* encodingOf(
  kernel: Kernel,
  { circuit, bad }: Safety,
): Pausable<{ system: System; nodeOf: (variable: Variable) => number }> {
  const sources = new Sources(kernel, circuit, variableOrder(circuit, [bad, ...circuit.constraints]));
  const nodes = new Map([...sources.variables].map(([node, variable]) => [variable, node]));
  return { system: yield* encode(sources, bad), nodeOf: (variable) => nodes.get(variable) as number };
}

function stimulusOf({ initial, inputs }: Trace, nodeOf: (variable: Variable) => number): Stimulus {
  return inputs.map((ones, cycle) => (cycle === 0 ? [...initial, ...ones] : ones).map(nodeOf));
}

export function bySearch(question: Question): RunMethod {
  const { cycle } = question;
  return question.by(function* (kernel, view) {
    const { system, nodeOf } = yield* encodingOf(kernel, view);
    const certify = (invariant: Bdd): void =>
      question.proved(
        view,
        (of, draft) => draft.ofBdds(kernel, [invariant], (variable) => of(2 * nodeOf(variable)))[0],
      );
    const search =
      cycle === undefined
        ? searchLeastFailure(kernel, system, BOTH_DIRECTIONS, certify)
        : searchFailureAt(kernel, system, cycle);
    for (;;) {
      const next = search.next();
      if (next.done) return next.value && stimulusOf(next.value, nodeOf);
      question.searchedCycles = instancesPassed(kernel);
      yield next.value;
    }
  });
}

/** In which cycles the property holds. Each turn starts anew. */
export function byInstances(question: Question): Method<Holds> {
  return (steps) =>
    question.budget.withKernel(
      (kernel) => holdingInstances(kernel, proceed(encodingOf(kernel, question.view)).system),
      steps,
    );
}
