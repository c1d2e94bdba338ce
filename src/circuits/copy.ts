// One cycle of a circuit, as gates of another graph.
import { type Circuit, countNodes, firstGate } from './circuit.js';
import type { Gates } from './gates.js';

/** From a literal of the circuit to that of the graph. */
export type Copy = (literal: number) => number;

/** For each node, the literal of an earlier one that it equals, or -1. */
export type Leaders = Int32Array;

/**
 * `source` gives the literal of each input and latch, by its node and in their order. A node that has a leader is
 * read as that, and `onMerge` hears where this makes a difference.
 */
export function copyOf(
  circuit: Circuit,
  gates: Gates,
  source: (node: number) => number,
  leaders?: Leaders,
  onMerge?: (node: number, own: number, leader: number) => void,
): Copy {
  const literals = new Int32Array(countNodes(circuit));
  const of: Copy = (literal) => literals[literal >> 1] ^ (literal & 1);
  const operands = circuit.gates;
  for (let node = 1, at = 2 * (1 - firstGate(circuit)); node < literals.length; node++, at += 2) {
    const own = at < 0 ? source(node) : gates.and(of(operands[at]), of(operands[at + 1]));
    literals[node] = leaders && leaders[node] >= 0 ? of(leaders[node]) : own;
    if (literals[node] !== own) onMerge?.(node, own, literals[node]);
  }
  return of;
}
