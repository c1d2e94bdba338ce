// A cone as a circuit, with its sources in the order in which the user declared them.
import { DenseIntMap } from '../../../basics/dense-map.js';
import { groupBy } from '../../../basics/group-by.js';
import type { Circuit, Input, Label, Latch, Signal } from '../../../circuits/circuit.js';
import { type Bits, labelOfLeaf, type Leaf, namingOf, resetOf } from './bits.js';
import type { Cone } from './cone.js';
import { byRank, isMemory, labelsOf, ranking } from './rows.js';

interface Interface {
  /** The top's inputs, in order. */
  readonly ports: readonly Signal[];
  readonly outputs: readonly Signal[];
  readonly constraints: readonly number[];
}

/** Inputs come before latches. Among each come the user's signals, then free values, memories and helpers. */
function inOrder({ netlist }: Bits, { leaves }: Cone): { node: number; leaf: Leaf; label: Label }[] {
  const inner = [...leaves].filter(([, { source }]) => source.kind !== 'port');
  if (inner.length === 0) return [];
  const rankOf = ranking(netlist.rows);
  return Array.from(groupBy(inner, ([, leaf]) => namingOf(leaf) ?? leaf.source).values(), (group) => {
    const [[, first]] = group;
    const naming = namingOf(first);
    const kind = 2 * Number(first.source.state !== undefined) + Number(!naming);
    const isFree = first.source.kind === 'free';
    const place = naming ? [isMemory(naming.row.variable) ? 2 : Number(isFree), ...rankOf(naming.row)] : [];
    return { group, naming, rank: [kind, ...place, first.term] };
  })
    .sort((a, b) => byRank(a.rank, b.rank))
    .flatMap(({ group, naming }) => {
      const labelAt = naming && labelsOf(naming.row);
      return group
        .sort(([a], [b]) => a - b)
        .map(([node, leaf]) => ({
          node,
          leaf,
          label: labelAt ? labelAt(naming.start + leaf.bit - naming.from) : labelOfLeaf(leaf),
        }));
    });
}

/** The order of a BDD's variables follows the operands. With the more widely read first, a choice's control comes before its data. */
function gatesOf(bits: Bits, cone: Cone, renumbered: (literal: number) => number): Int32Array {
  const gates = new Int32Array(2 * cone.gates.length);
  const readers = new Int32Array(bits.gates.size);
  for (const node of cone.gates) for (const literal of bits.gates.operandsOf(node)) readers[literal >> 1]++;
  cone.gates.forEach((node, i) => {
    const [a, b] = bits.gates.operandsOf(node);
    const isSwapped = readers[b >> 1] > readers[a >> 1];
    gates[2 * i] = renumbered(isSwapped ? b : a);
    gates[2 * i + 1] = renumbered(isSwapped ? a : b);
  });
  return gates;
}

/** `move` takes a literal of the cone to the circuit's. */
export function extract(
  bits: Bits,
  cone: Cone,
  { ports, outputs, constraints }: Interface,
): { circuit: Circuit; move: (literal: number) => number } {
  const others = inOrder(bits, cone);
  const numbers = new DenseIntMap<number, number>();
  [0, ...ports.map(({ literal }) => literal >> 1), ...others.map(({ node }) => node), ...cone.gates].forEach(
    (node, number) => numbers.set(node, number),
  );
  const renumbered = (literal: number): number => 2 * (numbers.get(literal >> 1) as number) + (literal & 1);
  const move = (literal: number): number => renumbered(bits.fold(literal));

  const inputs: Input[] = ports.map(({ name, ascending, place }) => ({ name, ascending, place }));
  const latches: Latch[] = [];
  for (const { node, leaf, label } of others) {
    const { state, marks } = leaf.source;
    if (!state) {
      inputs.push(Object.assign(label, marks, { internal: true }));
      continue;
    }
    const own = state.shown && move(bits.bitOf(state.shown, leaf.bit));
    const shown = own === renumbered(2 * node) ? undefined : own;
    const next = move(bits.bitOf(state.next, leaf.bit));
    latches.push(Object.assign(label, marks, { next, reset: resetOf(state, leaf.bit), shown }));
  }
  const gates = gatesOf(bits, cone, renumbered);
  const moved = outputs.map((output) => ({ ...output, literal: move(output.literal) }));
  return { circuit: { inputs, latches, gates, outputs: moved, constraints: constraints.map(move) }, move };
}
