// The next value of a column's latch, as one small function of its address. To pick a row commutes with every gate:
// where each row has an `and`, the picked one has the `and` of the picked operands. Rows are built alike, so this
// goes down to the column itself, to signals that all rows share, and to the constants of the address decoders.
// Rows that are not alike are taken half by half.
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
  const [{ gates }, gateStart] = [circuit, firstGate(circuit)];
  const sources = new Map([[0, 0]]);
  const known = new Map<string, { readonly nodes: Column; readonly literal: number }>();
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
  /** For the rows from `start` on, which are so many that the low bits of the address tell them apart. */
  function ofNodes(nodes: Column, start: number): number {
    const [first] = nodes;
    if (nodes.every((node, row) => node === column[start + row])) return own;
    if (nodes.every((node) => node === first)) return sourceOf(first);
    if (++vectors > MOST_VECTORS) return picked(nodes.map(sourceOf));
    if (!nodes.every((node) => node >= gateStart && shapes[node] === shapes[first])) {
      const half = nodes.length / 2;
      const [low, high] = [0, half].map((from) => ofNodes(nodes.slice(from, from + half), start + from));
      return graph.mux(address[Math.log2(half)], high, low);
    }
    const operands = (side: number): number[] =>
      nodes.map((node) => {
        const at = 2 * (node - gateStart);
        return gates[at + (side ^ Number(shapes[gates[at] >> 1] > shapes[gates[at + 1] >> 1]))];
      });
    return graph.and(ofLiterals(operands(0), start), ofLiterals(operands(1), start));
  }
  function ofLiterals(literals: readonly number[], start: number): number {
    const nodes = literals.map((literal) => literal >> 1);
    const key = `${start} ${nodes.length} ${nodes[0]}`;
    let found = known.get(key);
    if (!found?.nodes.every((node, row) => node === nodes[row]))
      known.set(key, (found = { nodes, literal: ofNodes(nodes, start) }));
    const signs = literals.map((literal) => literal & 1);
    return graph.xor(found.literal, signs.includes(signs[0] ^ 1) ? picked(signs) : signs[0]);
  }

  const next = ofLiterals(
    column.map((node) => circuit.latches[node - firstLatch(circuit)].next),
    0,
  );
  sources.delete(0);
  return { graph, next, shared: new Map([...sources].map(([node, literal]) => [literal >> 1, node])) };
}
