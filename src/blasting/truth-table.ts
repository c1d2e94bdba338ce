// Every input of a small circuit, 32 at a time. A product of a few bits has a truth table that is sooner read than its
// BDD is built.
import { firstGate, type Safety } from '../circuits/circuit.js';
import { conjoinedSources } from '../circuits/cone.js';

/** Node 0 is false, the next so many are inputs, and then come the gates, each as two literals. */
interface Net {
  readonly inputs: number;
  readonly gates: Int32Array;
  readonly bad: number;
}

/** So many inputs take all their values in one pass over the gates. */
const BLOCK_INPUTS = 10;
const MOST_FREE_INPUTS = 28;
const WORDS_PER_STEP = 32;
const STEPS_PER_COFACTOR = 40;
const LANES = [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000];

const KEPT_WORDS = 2 ** 18;
let kept = new Int32Array(0);

/** Room for one pass over a net, with anything in it. Most nets are small, and making an array would take longer than the pass. */
function scratch(words: number): Int32Array {
  if (words > KEPT_WORDS) return new Int32Array(words);
  return kept.length >= words ? kept : (kept = new Int32Array(Math.min(4 * words, KEPT_WORDS)));
}

/** With a literal in the place of each input, and only the gates that are still read. */
function rewired({ inputs, gates, bad }: Net, newInputs: number, literalOf: (input: number) => number): Net {
  const start = 1 + inputs;
  const size = start + (gates.length >> 1);
  const literals = scratch(size).fill(0, 0, 1);
  for (let node = 1; node < start; node++) literals[node] = literalOf(node);
  const at = (literal: number): number => literals[literal >> 1] ^ (literal & 1);
  const made = new Int32Array(gates.length);
  let count = 0;
  for (let node = start; node < size; node++) {
    const a = at(gates[2 * (node - start)]);
    const b = at(gates[2 * (node - start) + 1]);
    if (a === 0 || b === 0 || a === (b ^ 1)) literals[node] = 0;
    else if (a === 1 || b === 1 || a === b) literals[node] = a === 1 ? b : a;
    else {
      made[2 * count] = a;
      made[2 * count + 1] = b;
      literals[node] = 2 * (1 + newInputs + count++);
    }
  }
  return pruned({ inputs: newInputs, gates: made.subarray(0, 2 * count), bad: at(bad) });
}

/** It reuses the array of gates. */
function pruned({ inputs, gates, bad }: Net): Net {
  const start = 1 + inputs;
  const size = start + (gates.length >> 1);
  const nodes = scratch(size).fill(0, 0, size);
  nodes[bad >> 1] = 1;
  for (let node = bad >> 1; node >= start; node--)
    if (nodes[node] === 1)
      nodes[gates[2 * (node - start)] >> 1] = nodes[gates[2 * (node - start) + 1] >> 1] = 1;
  const at = (literal: number): number => 2 * nodes[literal >> 1] + (literal & 1);
  let count = 0;
  for (let node = 0; node < size; node++) {
    if (node < start) nodes[node] = node;
    else if (nodes[node] === 1) {
      gates[2 * count] = at(gates[2 * (node - start)]);
      gates[2 * count + 1] = at(gates[2 * (node - start) + 1]);
      nodes[node] = start + count++;
    }
  }
  return { inputs, gates: gates.subarray(0, 2 * count), bad: at(bad) };
}

const wordsFor = ({ inputs }: Net): number => 1 << Math.max(0, inputs - LANES.length);

/** The first row in which the bad signal is 1, or -1. Bit i of a row is input i + 1. */
function firstBadRow(net: Net): number {
  const { inputs, gates, bad } = net;
  const words = wordsFor(net);
  const table = scratch(words * (1 + inputs + (gates.length >> 1))).fill(0, 0, words);
  let to = words;
  for (let input = 0; input < inputs; input++)
    for (let word = 0; word < words; word++)
      table[to++] = input < LANES.length ? LANES[input] : -((word >> (input - LANES.length)) & 1);
  for (let at = 0; at < gates.length; at += 2) {
    const flipA = -(gates[at] & 1);
    const flipB = -(gates[at + 1] & 1);
    let a = (gates[at] >> 1) * words;
    let b = (gates[at + 1] >> 1) * words;
    for (const end = to + words; to < end;) table[to++] = (table[a++] ^ flipA) & (table[b++] ^ flipB);
  }
  for (let word = 0; word < words; word++) {
    const lanes = table[(bad >> 1) * words + word] ^ -(bad & 1);
    if (lanes !== 0) return 32 * word + 31 - Math.clz32(lanes & -lanes);
  }
  return -1;
}

/** So many bytes for each gate. */
export const TABLE_BYTES = 2 ** BLOCK_INPUTS / 8;

/**
 * The input nodes that are 1 where the bad signal is, or false if it never is. Those at the top of `order` are 0 if they
 * can be. Undefined if there are too many.
 */
export function* firstFailure(
  { circuit, bad }: Safety,
  order: readonly number[],
  spend: (steps: number) => void,
): Generator<void, Set<number> | false | undefined, void> {
  const premises = new Map(
    conjoinedSources(circuit, bad).map((literal) => [literal >> 1, 1 - (literal & 1)]),
  );
  const free = order.filter((node) => !premises.has(node)).reverse();
  if (free.length > MOST_FREE_INPUTS) return undefined;
  const whole = rewired(
    { inputs: firstGate(circuit) - 1, gates: circuit.gates, bad },
    free.length,
    (node) => premises.get(node) ?? 2 * (1 + free.indexOf(node)),
  );

  /** The inputs above the block take their values one by one, so that what they decide folds away. */
  function* search(net: Net): Generator<void, number, void> {
    const { inputs, gates } = net;
    if (net.bad <= 1) return net.bad - 1;
    yield;
    if (inputs <= BLOCK_INPUTS) {
      spend(((gates.length >> 1) * wordsFor(net)) / WORDS_PER_STEP);
      return firstBadRow(net);
    }
    for (const value of [0, 1]) {
      spend(STEPS_PER_COFACTOR + gates.length / 8);
      const row = yield* search(rewired(net, inputs - 1, (node) => (node === inputs ? value : 2 * node)));
      if (row >= 0) return row + value * 2 ** (inputs - 1);
    }
    return -1;
  }

  const row = yield* search(whole);
  const fixed = [...premises.keys()].filter((node) => premises.get(node) === 1);
  return row >= 0 && new Set([...fixed, ...free.filter((_, i) => (row >>> i) & 1)]);
}
