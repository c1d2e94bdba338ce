// The methods that look only at the first cycles of a circuit. Each takes one turn, of its own length.
import { countGates, firstGate, firstLatch, type Safety, type Stimulus } from '../../circuits/circuit.js';
import { coneOf } from '../../circuits/cone.js';
import { sampledFailure } from '../../circuits/sample.js';
import { shortFailure } from '../../circuits/unroll.js';
import { within } from '../../core/turns.js';
import type { Budget } from '../budget.js';
import { GIVEN_UP } from '../schedule.js';
import type { Question, RunMethod } from './search.js';

/** Unrolling is a shortcut, so it gets only so many steps, and so many more for each gate. */
const UNROLLING_STEPS = 20_000;
const UNROLLING_STEPS_PER_GATE = 100;

/** Undefined if the steps ran out, and no `run` if none of the first cycles fails. */
export function unroll(
  { circuit, bad }: Safety,
  budget: Budget,
  cycles?: number,
): { readonly run: Stimulus | undefined } | undefined {
  const steps = UNROLLING_STEPS + UNROLLING_STEPS_PER_GATE * countGates(circuit);
  return budget.withKernel((kernel) =>
    within(kernel, steps, () => ({ run: shortFailure(kernel, circuit, bad, cycles) })),
  );
}

function readsLatch({ circuit, bad }: Safety): boolean {
  return (
    circuit.latches.length > 0 &&
    coneOf(circuit, [bad, ...circuit.constraints]).some(
      (node) => node >= firstLatch(circuit) && node < firstGate(circuit),
    )
  );
}

/** Where no latch is read, every cycle is as the first, so that one is a proof. It has no certificate. */
export function byUnrolling({ safety, budget, certifier }: Question): RunMethod {
  return () => {
    if (readsLatch(safety)) return unroll(safety, budget)?.run ?? GIVEN_UP;
    const first = unroll(safety, budget, 1);
    return first && (first.run || !certifier) ? first.run : GIVEN_UP;
  };
}

export function byRandomInputs({ safety, budget }: Question): RunMethod {
  return () => sampledFailure(safety, budget.poll) ?? GIVEN_UP;
}
