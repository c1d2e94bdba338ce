// A circuit as inductive definitions. A latch is a linearly inductive function of time: its reset
// value is the basis, and its next-state logic the step.
import { type Pausable, retried } from '../core/pausable.js';
import type { Definition, System } from '../core/system.js';
import { type Bdd, constant, TRUE } from '../kernel/kernel.js';
import { type Circuit, countNodes, firstGate, firstLatch } from './circuit.js';
import { coneOf } from './cone.js';
import { Frame, type Sources } from './frame.js';

/** For each node, the last place in `cone` at which its BDD is needed. */
function lastUses(circuit: Circuit, cone: readonly number[], roots: readonly number[]): Int32Array {
  const last = new Int32Array(countNodes(circuit));
  cone.forEach((node, place) => {
    const at = 2 * (node - firstGate(circuit));
    if (at >= 0) last[circuit.gates[at] >> 1] = last[circuit.gates[at + 1] >> 1] = place;
  });
  for (const root of roots) last[root >> 1] = cone.length;
  return last;
}

export function* encode(sources: Sources, bad: number): Pausable<System> {
  const { kernel, circuit } = sources;
  const cone = coneOf(circuit, [bad, ...circuit.constraints]);
  const free = cone.filter((node) => node < firstGate(circuit));
  const latches = free.flatMap((node) =>
    node < firstLatch(circuit)
      ? []
      : { variable: sources.variableOf(node), ...circuit.latches[node - firstLatch(circuit)] },
  );
  const last = lastUses(circuit, cone, [bad, ...circuit.constraints, ...latches.map(({ next }) => next)]);
  const frame = new Frame(sources);
  yield* retried(() =>
    frame.build(
      cone,
      (node) => sources.literalOf(node),
      (done) => cone.slice(0, done).flatMap((node) => (last[node] >= done ? frame.of(2 * node) : [])),
    ),
  );

  const definitions = latches.map(({ variable, next, reset }): Definition => ({
    variable,
    basis: reset === undefined ? kernel.literal(variable) : constant(reset === 1),
    step: frame.of(next),
  }));
  const inputs = free.filter((node) => node < firstLatch(circuit)).map((node) => sources.variableOf(node));
  const constraint = yield* retried(() =>
    circuit.constraints.reduce<Bdd>((all, literal) => kernel.and(all, frame.of(literal)), TRUE),
  );
  return { definitions, inputs, constraint, failure: frame.of(bad) };
}
