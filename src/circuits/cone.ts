// The cone of influence.
import { type Circuit, countNodes, firstGate, firstLatch } from './circuit.js';

/** The nodes that `roots` depend on, each after those that it reads in the same cycle. */
export function coneOf(circuit: Circuit, roots: readonly number[]): number[] {
  const { gates, latches } = circuit;
  const [latchStart, gateStart] = [firstLatch(circuit), firstGate(circuit)];
  const seen = new Uint8Array(countNodes(circuit));
  const order: number[] = [];
  const queue = [...roots];
  seen[0] = 1;
  for (const root of queue) {
    // A node goes on the stack twice: to be opened, and with its bits inverted to be listed.
    const stack = [root >> 1];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (node < 0) order.push(~node);
      if (node < 0 || seen[node]) continue;
      seen[node] = 1;
      stack.push(~node);
      if (node >= gateStart)
        stack.push(gates[2 * (node - gateStart) + 1] >> 1, gates[2 * (node - gateStart)] >> 1);
      else if (node >= latchStart) queue.push(latches[node - latchStart].next);
    }
  }
  return order;
}

/** Literals of inputs and latches that are 1 wherever `root` is, as it is a conjunction with them. */
export function conjoinedSources(circuit: Circuit, root: number): number[] {
  const start = 2 * firstGate(circuit);
  const conjuncts = new Set([root]);
  for (const literal of conjuncts)
    if (literal >= start && (literal & 1) === 0)
      conjuncts.add(circuit.gates[literal - start]).add(circuit.gates[literal - start + 1]);
  return [...conjuncts].filter((literal) => literal > 1 && literal < start);
}
