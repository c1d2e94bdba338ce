// Which guesses of equal signals are true. They are split until all that remain hold in the first cycle, and follow
// from each other from one cycle to the next (van Eijk's method).
import { groupBy } from '../basics/group-by.js';
import type { Kernel } from '../kernel/kernel.js';
import { type Circuit, countNodes, firstGate, firstLatch } from './circuit.js';
import { Gates } from './gates.js';
import { Simulator } from './simulate.js';
import { Solver } from './solver.js';

/** Literals that are guessed to be equal in every cycle, lowest first. */
export type Classes = readonly (readonly number[])[];

/** A pair that is harder than this is taken to differ. */
const MOST_CONFLICTS = 2000;

/** Splits each class by `key`, and keeps the parts with two members or more. Gives `classes` itself if none splits. */
export function split(classes: Classes, key: (literal: number) => number): Classes {
  const isWhole = (members: readonly number[]): boolean =>
    members.every((literal) => key(literal) === key(members[0]));
  if (classes.every(isWhole)) return classes;
  return classes.flatMap((members) =>
    isWhole(members) ? [members] : [...groupBy(members, key).values()].filter((part) => part.length > 1),
  );
}

/** For each node, the first literal of its class, with the node's own sign. -1 for that first one, and for a node in no class. */
function leadersOf(circuit: Circuit, classes: Classes): Int32Array {
  const leaders = new Int32Array(countNodes(circuit)).fill(-1);
  for (const members of classes)
    for (let i = 1; i < members.length; i++) leaders[members[i] >> 1] = members[0] ^ (members[i] & 1);
  return leaders;
}

interface Cycle {
  /** The literal of each node, which is its leader's if it has one. */
  readonly literals: Int32Array;
  /** Each node whose own literal is not its leader's as it stands, and those two. */
  readonly pairs: readonly (readonly [node: number, own: number, leader: number])[];
}

/** Each gate reads the leaders of its operands, so most that are equal become one gate, and need no proof. */
function cycleOf(
  circuit: Circuit,
  cone: readonly number[],
  leaders: Int32Array,
  gates: Gates,
  source: (node: number) => number,
): Cycle {
  const literals = new Int32Array(countNodes(circuit));
  const of = (literal: number): number => literals[literal >> 1] ^ (literal & 1);
  const pairs: Cycle['pairs'][number][] = [];
  const start = firstGate(circuit);
  for (const node of cone) {
    const at = 2 * (node - start);
    const own = at < 0 ? source(node) : gates.and(of(circuit.gates[at]), of(circuit.gates[at + 1]));
    literals[node] = leaders[node] < 0 ? own : of(leaders[node]);
    if (literals[node] !== own) pairs.push([node, own, literals[node]]);
  }
  return { literals, pairs };
}

/** Splits the classes by the runs that break them: in the first cycle, or in one after a cycle in which they hold. */
function refined(
  kernel: Kernel,
  circuit: Circuit,
  cone: readonly number[],
  guessed: Classes,
  isFirst: boolean,
): Classes {
  const [latchStart, gateStart] = [firstLatch(circuit), firstGate(circuit)];
  const gates = new Gates(() => kernel.spend(4096));
  const free = Array.from({ length: gateStart }, (_, node) => {
    const reset = isFirst ? circuit.latches[node - latchStart]?.reset : undefined;
    return reset ?? (node === 0 ? 0 : gates.source());
  });
  const laterInputs = isFirst ? [] : circuit.inputs.map(() => gates.source());
  let leaders = leadersOf(circuit, guessed);
  const now = cycleOf(circuit, cone, leaders, gates, (node) => free[node]);
  const stepOf = ({ next }: Circuit['latches'][number]): number => now.literals[next >> 1] ^ (next & 1);
  const last = isFirst
    ? now
    : cycleOf(
        circuit,
        cone,
        leaders,
        gates,
        (node) => laterInputs[node - 1] ?? stepOf(circuit.latches[node - latchStart]),
      );
  const solver = new Solver(kernel, gates);
  if (!isFirst) for (const [, a, b] of now.pairs) solver.addClause([gates.xor(a, b) ^ 1]);

  const anywhere = { ...circuit, latches: circuit.latches.map((latch) => ({ ...latch, reset: undefined })) };
  const valueOf = (literal: number): number => -Number(solver.modelOf([literal])[0] === literal);
  const atFirst = leaders;
  let classes = guessed;
  for (const [node, own, leader] of last.pairs) {
    if (leaders[node] !== atFirst[node]) continue;
    const answer = solver.tryFor([gates.xor(own, leader)], [], MOST_CONFLICTS);
    if (answer === false) continue;
    if (answer === undefined) classes = split(classes, (literal) => Number(literal >> 1 === node));
    else {
      const simulator = new Simulator(anywhere, (latch) => valueOf(free[latchStart + latch]));
      simulator.step((input) => valueOf(free[1 + input]));
      if (!isFirst) simulator.step((input) => valueOf(laterInputs[input]));
      classes = split(classes, (literal) => simulator.valueOf(literal));
      if (classes === guessed) throw new Error('a run that was to tell two signals apart did not');
    }
    kernel.spend(countNodes(circuit));
    leaders = leadersOf(circuit, classes);
  }
  return classes;
}

/** What is left of `guessed` holds in every cycle of every run. `cone` is in the circuit's order, and has all that the classes read. */
export function provedClasses(
  kernel: Kernel,
  circuit: Circuit,
  cone: readonly number[],
  guessed: Classes,
): Classes {
  let classes = guessed;
  for (const isFirst of [true, false]) {
    for (let before; classes !== before && classes.length > 0;) {
      kernel.spend(8 * cone.length);
      classes = refined(kernel, circuit, cone, (before = classes), isFirst);
    }
  }
  return classes;
}
