// Which nodes of a circuit an unrolling builds, once its memories are taken row by row.
import { type Circuit, countNodes, firstGate, firstLatch, type Safety } from '../circuit.js';
import { type Column, type Read, readsOf } from './columns.js';
import { type RowStep, rowStepOf, shapesOf } from './row-step.js';

export interface Plan {
  readonly circuit: Circuit;
  /** In the circuit's order. */
  readonly nodes: readonly number[];
  /** Some of them: gates that are the inverse of a read, and latches of a column that are read by name. */
  readonly reads: ReadonlyMap<number, Read>;
  readonly steps: ReadonlyMap<Column, RowStep>;
}

/** A column of which more latches are read by name is taken latch by latch. */
const MOST_NAMED = 4;

export function plainPlan(circuit: Circuit): Plan {
  const nodes = Array.from({ length: countNodes(circuit) - 1 }, (_, index) => index + 1);
  return { circuit, nodes, reads: new Map(), steps: new Map() };
}

function planFor(circuit: Circuit, roots: readonly number[], poll: () => void): Plan {
  const trees = readsOf(circuit);
  if (trees.size === 0) return plainPlan(circuit);
  const [latchStart, gateStart] = [firstLatch(circuit), firstGate(circuit)];
  const isFree = (node: number): boolean => circuit.latches[node - latchStart].reset === undefined;
  const columns = new Set([...trees.values()].map(({ column }) => column));
  for (const column of columns) if (column.some(isFree) !== column.every(isFree)) columns.delete(column);
  const shapes = shapesOf(circuit, columns);
  const owners = new Array<Column | undefined>(gateStart).fill(undefined);
  const rows = new Int32Array(gateStart);
  for (const column of columns) column.forEach((node, row) => ([owners[node], rows[node]] = [column, row]));
  const allSteps = new Map(
    [...columns].map((column) => (poll(), [column, rowStepOf(circuit, column, shapes, poll)])),
  );

  for (;;) {
    const [reads, steps, named] = [
      new Map<number, Read>(),
      new Map<Column, RowStep>(),
      new Map<Column, number>(),
    ];
    const nodes = new Set([0, ...[...roots, ...circuit.constraints].map((literal) => literal >> 1)]);
    function readAt(node: number): Read | undefined {
      const column = trees.get(node)?.column ?? owners[node];
      if (!column || !columns.has(column)) return undefined;
      if (node >= gateStart) return trees.get(node);
      named.set(column, (named.get(column) ?? 0) + 1);
      const row = rows[node];
      return {
        column,
        address: Array.from({ length: Math.log2(column.length) }, (_, bit) => (row >> bit) & 1),
      };
    }
    for (const node of nodes) {
      if ((node & 0xffff) === 0) poll();
      const read = readAt(node);
      if (read) {
        reads.set(node, read);
        for (const literal of read.address) nodes.add(literal >> 1);
        if (steps.has(read.column)) continue;
        const step = allSteps.get(read.column) as RowStep;
        steps.set(read.column, step);
        for (const shared of step.shared.values()) nodes.add(shared);
      } else if (node >= gateStart)
        nodes
          .add(circuit.gates[2 * (node - gateStart)] >> 1)
          .add(circuit.gates[2 * (node - gateStart) + 1] >> 1);
      else if (node >= latchStart) nodes.add(circuit.latches[node - latchStart].next >> 1);
    }
    poll();
    const exposed = [...named].filter(([, count]) => count > MOST_NAMED);
    if (exposed.length === 0)
      return { circuit, nodes: [...nodes].sort((a, b) => a - b).slice(1), reads, steps };
    for (const [column] of exposed) columns.delete(column);
  }
}

const plans = new WeakMap<Safety, Plan>();

/** For the cone of the properties and the constraints. The unrollings of one view share it. */
export function planOf(safety: Safety, poll: () => void): Plan {
  const { circuit, bad, others = [] } = safety;
  const plan = plans.get(safety) ?? planFor(circuit, [bad, ...others], poll);
  plans.set(safety, plan);
  return plan;
}
