// The first few instances as ordinary BDDs (section 4.2). From the reset state most logic is
// constant, so this finds a short failure even where the next-state logic is too large to build.
// It can only refute.
import { type Bdd, constant, FALSE, type Kernel, TRUE, type Variable } from '../kernel/kernel.js';
import { nodesOf } from '../kernel/nodes.js';
import { type Circuit, countNodes, firstGate, firstLatch, type Stimulus } from './circuit.js';
import { coneOf } from './cone.js';

const MOST_CYCLES = 32;

/** The variables that are 1 in the least assignment that satisfies `f`. */
function satisfy(kernel: Kernel, f: Bdd): Variable[] {
  const nodes = nodesOf(kernel, f, false);
  const ones: Variable[] = [];
  for (let node = nodes.get(f); node; node = nodes.get(node.low === FALSE ? node.high : node.low)) {
    if (node.low === FALSE) ones.push(node.variable);
  }
  return ones;
}

/** The shortest failing run, if one has at most so many cycles. */
export function shortFailure(
  kernel: Kernel,
  circuit: Circuit,
  bad: number,
  cycles = MOST_CYCLES,
): Stimulus | undefined {
  const { gates, latches, constraints } = circuit;
  const [latchStart, gateStart] = [firstLatch(circuit), firstGate(circuit)];
  const cone = coneOf(circuit, [bad, ...constraints]);
  const bdds = new Int32Array(countNodes(circuit));
  const of = (literal: number): Bdd => (bdds[literal >> 1] ^ (literal & 1)) as Bdd;
  const meanings = new Map<Variable, { node: number; cycle: number }>();
  function free(node: number, cycle: number): Bdd {
    const variable = kernel.newVariable(meanings.size);
    meanings.set(variable, { node, cycle });
    return kernel.literal(variable);
  }

  let kept = TRUE;
  let state = latches.map(({ reset }) => (reset === undefined ? undefined : constant(reset === 1)));
  for (let cycle = 0; cycle < cycles; cycle++) {
    kernel.spend(cone.length);
    for (const node of cone) {
      const at = 2 * (node - gateStart);
      bdds[node] =
        at >= 0
          ? kernel.and(of(gates[at]), of(gates[at + 1]))
          : (state[node - latchStart] ?? free(node, cycle));
    }
    for (const literal of constraints) kept = kernel.and(kept, of(literal));
    const failure = kernel.and(kept, of(bad));
    if (failure !== FALSE) {
      const ones = Array.from({ length: cycle + 1 }, (): number[] => []);
      for (const meaning of satisfy(kernel, failure).flatMap((variable) => meanings.get(variable) ?? []))
        ones[meaning.cycle].push(meaning.node);
      return ones;
    }
    state = latches.map(({ next }) => of(next));
  }
  return undefined;
}
