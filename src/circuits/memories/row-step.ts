// The next value of a column's latch, as one small function of its address. To pick a row commutes with every gate:
// where each row has an `and`, the picked one has the `and` of the picked operands. Rows are built alike, so this
// goes down to the column itself, to signals that all rows share, and to the constants of the address decoders.
import { type Circuit, countNodes, firstGate, firstLatch } from '../circuit.js';
import { Gates } from '../gates.js';
import type { Column } from './columns.js';

/** Its inputs are the latch's own value, the bits of its address, and then the `shared` nodes of the circuit. */
export interface RowStep {
  readonly graph: Gates;
  readonly next: number;
  /** For each source after those of the latch and its address, by its node in the graph. */
  readonly shared: ReadonlyMap<number, number>;
}

/** A bound on the work for rows that only seem alike. */
const MOST_VECTORS = 1000;

const mix = (a: number, b: number): number =>
  Math.imul(a ^ (a >>> 15), 0x2c1b3c6d) + Math.imul(b ^ (b >>> 13), 0x297a2d39);

/** A number for each node that tells neither signs nor rows apart. It only guides the search. */
export function shapesOf(circuit: Circuit, columns: Iterable<Column>): Int32Array {
  const shapes = new Int32Array(countNodes(circuit));
  const { gates } = circuit;
  for (let node = 0; node < firstGate(circuit); node++) shapes[node] = node;
  for (const column of columns) for (const latch of column) shapes[latch] = column[0];
  for (let node = firstGate(circuit), at = 0; at < gates.length; at += 2) {
    const [a, b] = [shapes[gates[at] >> 1], shapes[gates[at + 1] >> 1]];
    shapes[node++] = mix(Math.min(a, b) + 1, Math.max(a, b));
  }
  return shapes;
}

export function rowStepOf(circuit: Circuit, column: Column, shapes: Int32Array, poll: () => void): RowStep {
  const graph = new Gates(poll);
  const own = graph.source();
  const address = Array.from({ length: Math.log2(column.length) }, () => graph.source());
  const gateStart = firstGate(circuit);
  const sources = new Map([[0, 0]]);
  const known = new Map<number, { readonly nodes: Column; readonly literal: number }>();
  let vectors = 0;

  function sourceOf(node: number): number {
    if (!sources.has(node)) sources.set(node, graph.source());
    return sources.get(node) as number;
  }
  function picked(literals: number[]): number {
    for (let [level, count] = [0, literals.length >> 1]; count > 0; level++, count >>= 1)
      for (let i = 0; i < count; i++) {
        const [low, high] = [literals[2 * i], literals[2 * i + 1]];
        literals[i] =
          high === (low ^ 1) ? graph.xor(address[level], low) : graph.mux(address[level], high, low);
      }
    return literals[0];
  }
  function ofNodes(nodes: Column): number {
    const [first] = nodes;
    if (nodes.every((node) => node === first)) return sourceOf(first);
    if (nodes.every((node, row) => node === column[row])) return own;
    if (
      ++vectors > MOST_VECTORS ||
      !nodes.every((node) => node >= gateStart && shapes[node] === shapes[first])
    )
      return picked(nodes.map(sourceOf));
    const operands = (side: number): number[] =>
      nodes.map((node) => {
        const at = 2 * (node - gateStart);
        return circuit.gates[
          at + (side ^ Number(shapes[circuit.gates[at] >> 1] > shapes[circuit.gates[at + 1] >> 1]))
        ];
      });
    return graph.and(ofLiterals(operands(0)), ofLiterals(operands(1)));
  }
  function ofLiterals(literals: readonly number[]): number {
    const nodes = literals.map((literal) => literal >> 1);
    let found = known.get(nodes[0]);
    if (!found?.nodes.every((node, row) => node === nodes[row]))
      known.set(nodes[0], (found = { nodes, literal: ofNodes(nodes) }));
    return graph.xor(found.literal, picked(literals.map((literal) => literal & 1)));
  }

  const next = ofLiterals(column.map((node) => circuit.latches[node - firstLatch(circuit)].next));
  sources.delete(0);
  return { graph, next, shared: new Map([...sources].map(([node, literal]) => [literal >> 1, node])) };
}
