// A solver sets inputs to 1 that have no part in the failure. A run is easier to read without them.
import { countNodes, firstLatch, type Safety, type Stimulus } from './circuit.js';
import { Simulator } from './simulate.js';

/** In nodes that are simulated. */
const MOST_WORK = 2_000_000;
const LANES = 32;

/** A run that still keeps the constraints, and fails in its last cycle. */
export function withFewOnes({ circuit, bad }: Safety, run: Stimulus): Stimulus {
  const cost = run.length * countNodes(circuit);
  if (cost > MOST_WORK) return run;
  // For each cycle and source, the lanes in which it is 1.
  const lanes = run.map((ones) => new Map(ones.map((node) => [node, -1])));
  const ones = run.flatMap((nodes, cycle) => nodes.map((node) => [lanes[cycle], node] as const));
  for (let [done, work] = [0, cost]; done < ones.length && work <= MOST_WORK; work += cost) {
    // Lane i does without the next i + 1.
    const tried = ones.slice(done, done + LANES);
    tried.forEach(([values, node], i) => values.set(node, ~(-1 << i)));
    const simulator = new Simulator(circuit, (latch) => lanes[0].get(firstLatch(circuit) + latch) ?? 0);
    let failing = -1;
    for (const values of lanes) {
      simulator.step((input) => values.get(1 + input) ?? 0);
      for (const literal of circuit.constraints) failing &= simulator.valueOf(literal);
    }
    const spared = LANES - Math.clz32(failing & simulator.valueOf(bad));
    tried.forEach(([values, node], i) => values.set(node, i < spared ? 0 : -1));
    done += Math.min(spared + 1, LANES);
  }
  return run.map((nodes, cycle) => nodes.filter((node) => lanes[cycle].get(node) !== 0));
}
