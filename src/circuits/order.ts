// A variable order from the circuit's structure. The property and then each latch's next-state logic
// are walked depth first, and a new variable goes just below the one that the
// walk met last. So signals that meet soon lie near each other (Fujii, Ootomo and Hori's interleaving).
import { type Circuit, countNodes, firstGate, firstLatch } from './circuit.js';

/** The inputs and latches that `roots` depend on, from the top down. The `$past` of a latch lies beside that latch. */
export function variableOrder(circuit: Circuit, roots: readonly number[]): number[] {
  const { gates, latches } = circuit;
  const [latchStart, gateStart] = [firstLatch(circuit), firstGate(circuit)];
  function neighbourOf(node: number): number[] {
    const latch = node >= latchStart ? latches[node - latchStart] : undefined;
    const copied = latch?.helper ? latch.next >> 1 : 0;
    return copied >= latchStart && copied < gateStart ? [copied] : [];
  }
  /** The order is a list that starts at node 0. */
  const below = new Int32Array(countNodes(circuit));
  /** For each node that was met, the variable that the walk had come to when it left it. */
  const leftAt = new Int32Array(countNodes(circuit)).fill(-1);
  const walks = roots.map((root) => ({ root, from: 0 }));
  for (const { root, from } of walks) {
    let last = from;
    const stack = [root >> 1];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (node < 0 && ~node < gateStart) {
        [below[~node], below[last]] = [below[last], ~node];
        last = ~node;
        if (last >= latchStart) walks.push({ root: latches[last - latchStart].next, from: last });
      }
      if (node < 0) {
        leftAt[~node] = last;
      } else if (leftAt[node] >= 0) {
        last = leftAt[node];
      } else if (node >= gateStart) {
        stack.push(~node, gates[2 * (node - gateStart) + 1] >> 1, gates[2 * (node - gateStart)] >> 1);
      } else if (node > 0) {
        leftAt[node] = last;
        stack.push(~node, ...neighbourOf(node));
      }
    }
  }
  const order: number[] = [];
  for (let node = below[0]; node !== 0; node = below[node]) order.push(node);
  return order;
}
