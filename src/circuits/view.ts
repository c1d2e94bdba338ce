// A smaller circuit with the same runs as the user's: only what a property reads, and one node for equal signals.
import { type Circuit, countNodes, firstGate, firstLatch, type Safety, type Stimulus } from './circuit.js';
import { coneOf } from './cone.js';
import { type Copy, copyOf, type Leaders } from './copy.js';
import { Gates } from './gates.js';

export interface View extends Safety {
  readonly others: readonly number[];
  readonly whole: Safety;
  /** For each of its inputs and latches, by its node, that of the whole. */
  readonly origins: readonly number[];
  /** The view that it was made from, and the equal signals there. */
  readonly merged?: { readonly view: View; readonly leaders: Leaders };
}

/** The cone of the property, the constraints and `others`, with its nodes in their order. */
export function viewOf(whole: Safety, others: readonly number[] = []): View {
  const { circuit, bad } = whole;
  const [latchStart, gateStart] = [firstLatch(circuit), firstGate(circuit)];
  const numbers = new Int32Array(countNodes(circuit));
  const cone = coneOf(circuit, [bad, ...circuit.constraints, ...others]);
  for (const node of cone) numbers[node] = 1;
  const origins = [0];
  for (let node = 1; node < gateStart; node++) if (numbers[node]) numbers[node] = origins.push(node) - 1;
  const move: Copy = (literal) => 2 * numbers[literal >> 1] + (literal & 1);
  const gates = new Int32Array(2 * (1 + cone.length - origins.length));
  for (let node = gateStart, at = 0; at < gates.length; node++) {
    if (!numbers[node]) continue;
    numbers[node] = origins.length + at / 2;
    gates[at++] = move(circuit.gates[2 * (node - gateStart)]);
    gates[at++] = move(circuit.gates[2 * (node - gateStart) + 1]);
  }
  const inputs = origins
    .filter((node) => node > 0 && node < latchStart)
    .map((node) => circuit.inputs[node - 1]);
  const latches = origins.slice(1 + inputs.length).map((node) => {
    const { name, helper, next, reset } = circuit.latches[node - latchStart];
    return { name, helper, next: move(next), reset };
  });
  return {
    circuit: { inputs, latches, gates, outputs: [], constraints: circuit.constraints.map(move) },
    bad: move(bad),
    others: others.map(move),
    whole,
    origins,
  };
}

/** `leaders` must hold in every cycle of every run. */
export function mergedView(view: View, leaders: Leaders, poll: () => void): View {
  const gates = new Gates(poll);
  const of = copyOf(view.circuit, gates, () => gates.source(), leaders);
  const circuit: Circuit = {
    ...view.circuit,
    latches: view.circuit.latches.map((latch) => ({ ...latch, next: of(latch.next) })),
    gates: gates.operandsFrom(firstGate(view.circuit)),
    constraints: view.circuit.constraints.map(of),
  };
  const smaller = viewOf({ circuit, bad: of(view.bad) });
  const origins = smaller.origins.map((node) => view.origins[node]);
  return { ...smaller, whole: view.whole, origins, merged: { view, leaders } };
}

export function asRunOfWhole({ origins }: View, run: Stimulus): Stimulus {
  return run.map((ones) => ones.map((node) => origins[node]));
}
