// Whether the constraints allow runs of every length. They do if a run comes back to a state.
import type { Pausable } from '../core/pausable.js';
import type { Kernel } from '../kernel/kernel.js';
import { type Circuit, firstLatch, type Safety, type Stimulus } from './circuit.js';
import { type Plan, plainPlan, planOf } from './memories/plan.js';
import { simulatorFor } from './simulate.js';
import { Solver } from './solver.js';
import { Unrolling } from './unrolling.js';

/** A run that comes back to a state but for the plan's memories, or the least number of cycles for which there is no run. */
function* lassoOf(kernel: Kernel, plan: Plan): Pausable<Stimulus | number> {
  const solver = new Solver(kernel);
  const { gates } = solver;
  const unrolling = new Unrolling(solver, plan, 'reset');
  // The state to come back to moves on at each power of two (Brent), so every lasso is found in the end.
  for (let mark = unrolling.state; ;) {
    const last = unrolling.state;
    unrolling.next();
    const { state, cycles } = unrolling;
    solver.addClause([unrolling.allowed]);
    const repeats = [last, mark].map(
      (earlier) => gates.any(earlier.map((bit, i) => gates.xor(bit, state[i]))) ^ 1,
    );
    if (yield* solver.canHold([], repeats)) return unrolling.run();
    if (!(yield* solver.canHold([]))) return cycles;
    if ((cycles & (cycles - 1)) === 0) mark = state;
  }
}

function comesBack(circuit: Circuit, run: Stimulus, poll: () => void): boolean {
  const { simulator, step } = simulatorFor(circuit, run);
  const textOf = (literals: readonly number[]): string =>
    literals.map((literal) => simulator.valueOf(literal) & 1).join('');
  const stored = circuit.latches.map((_, index) => 2 * (firstLatch(circuit) + index));
  const states = run.map((_, cycle) => (poll(), step(cycle), textOf(stored)));
  return states.includes(textOf(circuit.latches.map(({ next }) => next)));
}

/** The least number of cycles for which the constraints allow no run, if there is one. */
export function* cyclesWithNoRun(
  kernel: Kernel,
  view: Safety,
  poll: () => void,
): Pausable<number | undefined> {
  const plan = planOf(view, poll);
  let found = yield* lassoOf(kernel, plan);
  // Such a run seldom writes to a memory. If it does, the rows must count as state too.
  if (typeof found !== 'number' && plan.steps.size > 0 && !comesBack(view.circuit, found, poll))
    found = yield* lassoOf(kernel, plainPlan(view.circuit));
  return typeof found === 'number' ? found : undefined;
}
