// Bounded model checking: one question for each cycle, so the first run that it finds is the shortest.
import { type Pausable, pause } from '../core/pausable.js';
import type { Kernel } from '../kernel/kernel.js';
import type { Safety, Stimulus } from './circuit.js';
import { planOf } from './memories/plan.js';
import { Solver } from './solver.js';
import { Unrolling } from './unrolling.js';

/** What the methods for one property tell each other. */
export interface Depth {
  /** No run fails within so many cycles. */
  safeCycles: number;
}

/** It ends with no run only where there are no latches, as every cycle is then like the first. */
export function* shortestFailure(
  kernel: Kernel,
  safety: Safety,
  depth: Depth,
): Pausable<Stimulus | undefined> {
  const solver = new Solver(kernel);
  const unrolling = new Unrolling(solver, planOf(safety, solver.poll), 'reset');
  do {
    const fails = unrolling.next()(safety.bad);
    solver.addClause([unrolling.allowed]);
    if (yield* solver.canHold([unrolling.cycles > depth.safeCycles ? fails : 0])) return unrolling.run();
    solver.addClause([fails ^ 1]);
    depth.safeCycles = Math.max(depth.safeCycles, unrolling.cycles);
  } while (safety.circuit.latches.length > 0);
  return undefined;
}

/** A run that fails in just that cycle, whatever it does before. */
export function* failureIn(kernel: Kernel, safety: Safety, cycle: number): Pausable<Stimulus | undefined> {
  const solver = new Solver(kernel);
  const unrolling = new Unrolling(solver, planOf(safety, solver.poll), 'reset');
  let fails = 0;
  while (unrolling.cycles < cycle) {
    fails = unrolling.next()(safety.bad);
    solver.addClause([unrolling.allowed]);
    yield* pause(kernel);
  }
  return (yield* solver.canHold([fails])) ? unrolling.run() : undefined;
}
