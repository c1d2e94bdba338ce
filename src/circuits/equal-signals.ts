// Equal functions share one descriptor, so a latch that always equals another signal needs no
// variable of its own. Random runs suggest which signals are equal. That proves nothing: the
// guesses are then split until all that remain follow from each other by induction over the cycles
// (van Eijk's method). Gates that read latches alone take part, because retiming turns them into latches.
import { groupBy } from '../basics/group-by.js';
import { type Bdd, constant, type Kernel } from '../kernel/kernel.js';
import { type Circuit, countNodes, firstGate, firstLatch, type Latch } from './circuit.js';
import { coneOf, noReplacements, type Replacements } from './cone.js';
import { Frame, Sources } from './frame.js';
import { variableOrder } from './order.js';
import { Simulator } from './simulate.js';

/** Literals that are guessed to be equal in every cycle, lowest first. */
type Classes = readonly (readonly number[])[];

/** Simulation goes on until this many cycles have split nothing. */
const QUIET_CYCLES = 48;

function same(before: Classes, after: Classes): boolean {
  return before.length === after.length && before.every((members, i) => members === after[i]);
}

/** Splits each class by `key`, and keeps the parts with two members or more. */
function split(classes: Classes, key: (literal: number) => number): Classes {
  return classes.flatMap((members) => {
    const first = key(members[0]);
    if (members.every((literal) => key(literal) === first)) return [members];
    return [...groupBy(members, key).values()].filter((part) => part.length > 1);
  });
}

function guessClasses(kernel: Kernel, circuit: Circuit, nodes: readonly number[]): Classes {
  let seed = 0x2c1b3c6d;
  const random = (): number => {
    seed ^= seed << 13;
    seed ^= seed >>> 17;
    return (seed ^= seed << 5);
  };
  const simulator = new Simulator(circuit, random);
  simulator.step(random);
  let classes: Classes = [[0, ...nodes].map((node) => 2 * node + (simulator.valueOf(2 * node) & 1))];
  // Inputs that are nearly always 0, or nearly always 1, get past resets and enables.
  const biased = (): number => (random() & random() & random() & random() & 0xffffff00) | (random() & 0xff);
  const usual = circuit.inputs.map(() => random());
  for (let quiet = 0; quiet < QUIET_CYCLES && classes.length > 0; quiet++) {
    const before = classes;
    classes = split(classes, (literal) => simulator.valueOf(literal));
    if (!same(before, classes)) quiet = 0;
    kernel.spend(countNodes(circuit) >> 3);
    simulator.step((input) => biased() ^ usual[input]);
  }
  return classes;
}

/** The latches of `cone`, and its gates that read no input, in the circuit's order. */
function stateSignals(circuit: Circuit, cone: readonly number[]): number[] {
  const isState = new Uint8Array(countNodes(circuit));
  isState[0] = 1;
  for (const node of cone) {
    const at = 2 * (node - firstGate(circuit));
    isState[node] =
      at < 0
        ? Number(node >= firstLatch(circuit))
        : isState[circuit.gates[at] >> 1] & isState[circuit.gates[at + 1] >> 1];
  }
  return cone.filter((node) => isState[node]).sort((a, b) => a - b);
}

/** Gives each latch that it can a member of its class to stand for it, so long as that does not read the latch itself. */
function chooseReplacements(kernel: Kernel, circuit: Circuit, classes: Classes): Replacements {
  const replacements = noReplacements(circuit);
  const gateStart = firstGate(circuit);
  const isFixedLatch = (literal: number): boolean =>
    literal > 1 &&
    literal >> 1 < gateStart &&
    circuit.latches[(literal >> 1) - firstLatch(circuit)].reset !== undefined;
  const visits = new Int32Array(countNodes(circuit));
  let visit = 0;
  const operands = (gate: number): number[] => [
    circuit.gates[2 * (gate - gateStart)] >> 1,
    circuit.gates[2 * (gate - gateStart) + 1] >> 1,
  ];
  function reads(gate: number, latch: number): boolean {
    visit++;
    const stack = operands(gate);
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (node === latch) return true;
      if (visits[node] === visit) continue;
      visits[node] = visit;
      kernel.spend(1);
      if (replacements[node] >= 0) stack.push(replacements[node] >> 1);
      else if (node >= gateStart) stack.push(...operands(node));
    }
    return false;
  }

  for (const [leader, ...others] of classes) {
    for (const literal of others) {
      if (isFixedLatch(literal)) replacements[literal >> 1] = leader ^ (literal & 1);
    }
  }
  for (const [leader, ...others] of classes) {
    const gate = isFixedLatch(leader)
      ? others.find((literal) => literal >> 1 >= gateStart && !reads(literal >> 1, leader >> 1))
      : undefined;
    if (gate === undefined) continue;
    replacements[leader >> 1] = gate ^ (leader & 1);
  }
  return replacements;
}

function verify(sources: Sources, guessed: Classes): Replacements {
  const { kernel, circuit } = sources;
  const none = noReplacements(circuit);
  const latchOf = (node: number): Latch => circuit.latches[node - firstLatch(circuit)];
  const [now, next] = [new Frame(sources), new Frame(sources)];
  const inUse = (): Bdd[] => [...now.roots(), ...next.roots()];

  const basis = (node: number): Bdd =>
    latchOf(node).reset === undefined ? sources.literalOf(node) : constant(latchOf(node).reset === 1);
  next.build(coneOf(circuit, guessed.flat(), none, false), basis, inUse);
  let classes = split(guessed, (literal) => next.of(literal));
  for (;;) {
    // If the replacements hold in one cycle, and that makes every class hold in the next, they hold for ever.
    const replacements = chooseReplacements(kernel, circuit, classes);
    if (replacements.every((literal) => literal < 0)) return replacements;
    const signals = coneOf(circuit, classes.flat(), none, false);
    const steps = signals.filter((node) => node < firstGate(circuit)).map((latch) => latchOf(latch).next);
    now.build(
      coneOf(circuit, steps, replacements, false),
      (node) => (replacements[node] < 0 ? sources.literalOf(node) : now.of(replacements[node])),
      inUse,
    );
    next.build(signals, (latch) => now.of(latchOf(latch).next), inUse);
    const before = classes;
    classes = split(classes, (literal) => next.of(literal));
    if (same(before, classes)) return replacements;
  }
}

/** Replacements that hold in every cycle of every run, and variables in an order that suits the merged circuit. */
export function findEqualSignals(
  kernel: Kernel,
  circuit: Circuit,
  roots: readonly number[],
): { sources: Sources; replacements: Replacements } {
  const cone = coneOf(circuit, roots);
  const classes = guessClasses(kernel, circuit, stateSignals(circuit, cone));
  const sources = new Sources(
    kernel,
    circuit,
    variableOrder(circuit, roots, chooseReplacements(kernel, circuit, classes)),
  );
  return { sources, replacements: verify(sources, classes) };
}
