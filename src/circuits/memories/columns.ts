// The memories of a circuit, found in its gates. A read is a full tree of choices, with one address bit for each level
// and latches at its leaves. Those latches are a column: one bit of each row.
import { type Circuit, countNodes, firstGate, firstLatch } from '../circuit.js';

/** The nodes of its latches, by their address. */
export type Column = readonly number[];

export interface Read {
  readonly column: Column;
  /** Literals, from the least significant. */
  readonly address: readonly number[];
}

/** A smaller memory is as easy latch by latch. */
const LEAST_ADDRESS_BITS = 4;

/** Lists and trees as numbers: a pair of numbers has one of its own, from `first` up. */
class Pairs {
  readonly #numbers = new Map<number, Map<number, number>>();
  readonly #parts: number[] = [];

  constructor(private readonly first: number) {}

  numberOf(a: number, b: number): number {
    let withA = this.#numbers.get(a);
    if (!withA) this.#numbers.set(a, (withA = new Map()));
    let number = withA.get(b);
    if (number === undefined) withA.set(b, (number = this.first + this.#parts.push(a, b) / 2 - 1));
    return number;
  }

  /** What it is made of, in order. */
  leavesOf(number: number, leaves: number[] = []): number[] {
    const at = 2 * (number - this.first);
    if (at < 0) leaves.push(number);
    else this.leavesOf(this.#parts[at + 1], this.leavesOf(this.#parts[at], leaves));
    return leaves;
  }
}

/** By the node that is the inverse of each read. No latch is in two columns, or twice in one. */
export function readsOf(circuit: Circuit): Map<number, Read> {
  const reads = new Map<number, Read>();
  const { gates, latches } = circuit;
  if (latches.length < 2 ** LEAST_ADDRESS_BITS) return reads;
  const [latchStart, gateStart, count] = [firstLatch(circuit), firstGate(circuit), countNodes(circuit)];
  const [columns, addresses] = [new Pairs(count), new Pairs(2 * count)];
  // For each node that is a tree: its column, the first latch of that, its address and how many bits this has.
  const [column, first, address] = [0, 0, 0].map(() => new Int32Array(count));
  const depth = new Uint8Array(count);
  for (let node = latchStart; node < gateStart; node++) column[node] = first[node] = node;
  const isTree = (literal: number): boolean =>
    column[literal >> 1] > 0 && (literal & 1) === Number(literal >= 2 * gateStart);
  const roots: number[] = [];
  for (let node = gateStart, at = 0; node < count; node++, at += 2) {
    const [a, b] = [gates[at] - 1 - 2 * gateStart, gates[at + 1] - 1 - 2 * gateStart];
    if (a < 0 || b < 0 || ((a | b) & 1) === 1) continue;
    for (let way = 0; way < 4; way++) {
      const [i, j] = [a + (way & 1), b + (way >> 1)];
      if (gates[i] !== (gates[j] ^ 1) || !isTree(gates[i ^ 1]) || !isTree(gates[j ^ 1])) continue;
      const [high, low] = first[gates[i ^ 1] >> 1] > first[gates[j ^ 1] >> 1] ? [i, j] : [j, i];
      const [upper, lower] = [gates[high ^ 1] >> 1, gates[low ^ 1] >> 1];
      if (address[upper] !== address[lower] || first[upper] === first[lower]) continue;
      column[node] = columns.numberOf(column[lower], column[upper]);
      first[node] = first[lower];
      address[node] = addresses.numberOf(address[lower], gates[high]);
      depth[node] = depth[lower] + 1;
      if (depth[node] >= LEAST_ADDRESS_BITS && 2 ** depth[node] <= latches.length) roots.push(node);
      break;
    }
  }

  const taken = new Set<number>();
  const chosen = new Map<number, Column | undefined>();
  for (const node of roots.sort((a, b) => depth[b] - depth[a])) {
    if (!chosen.has(column[node])) {
      const leaves = taken.has(first[node]) ? [] : columns.leavesOf(column[node]);
      const isNew =
        leaves.length > 0 &&
        new Set(leaves).size === leaves.length &&
        !leaves.some((leaf) => taken.has(leaf));
      if (isNew) for (const leaf of leaves) taken.add(leaf);
      chosen.set(column[node], isNew ? leaves : undefined);
    }
    const own = chosen.get(column[node]);
    if (own) reads.set(node, { column: own, address: addresses.leavesOf(address[node]).slice(1) });
  }
  return reads;
}
