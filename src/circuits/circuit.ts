// A sequential circuit as an and-inverter graph, numbered as binary AIGER numbers it: node 0 is
// false, then come the inputs, the latches, and the gates, each after its operands. A literal is a
// node's number doubled, plus 1 where it is inverted.

/** What a signal is to the user. AIGER has the name alone; the rest comes from Verilog. */
export interface Label {
  readonly name: string | undefined;
  /** It is a bit of a vector whose lowest index is its most significant bit. */
  readonly ascending?: boolean | undefined;
  /** For a bit of a port, its name if the port were numbered down to 0. */
  readonly place?: string | undefined;
  /** The user did not write it, so no trace shows it. Helpers come after the other inputs or latches. */
  readonly helper?: boolean | undefined;
  /** For a helper that stands for an `x`, what makes that. */
  readonly unknown?: string | undefined;
}

export interface Signal extends Label {
  readonly literal: number;
}

export interface Input extends Label {
  /** It is free, but is no port. */
  readonly internal?: boolean | undefined;
  /** It answers a test for `x`, which two values cannot decide. A failure that relies on it shows nothing. */
  readonly undecided?: boolean | undefined;
}

export interface Latch extends Label {
  readonly next: number;
  /** Undefined if it may start at either value. */
  readonly reset: 0 | 1 | undefined;
  /** The literal that goes by its name, where an asynchronous input can override what is stored. */
  readonly shown?: number | undefined;
  /** It is an assertion or an assumption of a clocked block, and so speaks of the cycle before. */
  readonly samples?: boolean | undefined;
  /** It is 1 while an attempt of a concurrent assertion or cover, begun in an earlier cycle, is in some state. */
  readonly monitors?: boolean | undefined;
}

export interface Clock {
  readonly name: string;
  readonly edge: 'posedge' | 'negedge' | 'global';
}

export interface Circuit {
  readonly inputs: readonly Input[];
  readonly latches: readonly Latch[];
  /** Two literals for each gate. */
  readonly gates: Int32Array;
  readonly outputs: readonly Signal[];
  /** They must hold in every cycle of a run, the failing one included. */
  readonly constraints: readonly number[];
  readonly clock?: Clock | undefined;
}

/** A circuit, and the literal that must never be 1. */
export interface Safety {
  readonly circuit: Circuit;
  readonly bad: number;
  /** Those of the design's other assertions, which may be false. Proved with this one, they can make it inductive. */
  readonly others?: readonly number[] | undefined;
}

/** The ports are not what the question about them needs. */
export class PortError extends Error {}

export function firstLatch({ inputs }: Circuit): number {
  return 1 + inputs.length;
}

export function firstGate(circuit: Circuit): number {
  return firstLatch(circuit) + circuit.latches.length;
}

export function countGates({ gates }: Circuit): number {
  return gates.length / 2;
}

export function countNodes(circuit: Circuit): number {
  return firstGate(circuit) + countGates(circuit);
}

export function isSampled(circuit: Circuit, literal: number): boolean {
  return circuit.latches[(literal >> 1) - firstLatch(circuit)]?.samples === true;
}

/** A name of its own for each: its symbol, or else its letter and position. */
export function distinctNames(labels: readonly Pick<Label, 'name'>[], letter: string): string[] {
  const taken = new Set<string>();
  return labels.map((label, index) => {
    let name = label.name ?? `${letter}${index}`;
    while (taken.has(name)) name += `#${index}`;
    taken.add(name);
    return name;
  });
}

/** The same latches, outputs and constraints, with each literal as `move` renumbers it. */
export function moved(
  { latches, outputs, constraints }: Pick<Circuit, 'latches' | 'outputs' | 'constraints'>,
  move: (literal: number) => number,
): Pick<Circuit, 'latches' | 'outputs' | 'constraints'> {
  return {
    latches: latches.map((latch) => ({
      ...latch,
      next: move(latch.next),
      shown: latch.shown === undefined ? undefined : move(latch.shown),
    })),
    outputs: outputs.map((output) => ({ ...output, literal: move(output.literal) })),
    constraints: constraints.map(move),
  };
}

/** For each cycle of a run, the inputs that are 1, as nodes. The first also lists the uninitialised latches that start at 1. */
export type Stimulus = readonly (readonly number[])[];
