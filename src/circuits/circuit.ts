// A sequential circuit as an and-inverter graph, numbered as binary AIGER numbers it: node 0 is
// false, then come the inputs, the latches, and the gates, each after its operands. A literal is a
// node's number doubled, plus 1 where it is inverted.

export interface Signal {
  readonly literal: number;
  readonly name: string | undefined;
}

export interface Latch {
  readonly next: number;
  /** Undefined if it may start at either value. */
  readonly reset: 0 | 1 | undefined;
  readonly name: string | undefined;
}

export interface Circuit {
  /** The inputs' names. */
  readonly inputs: readonly (string | undefined)[];
  readonly latches: readonly Latch[];
  /** Two literals for each gate. */
  readonly gates: Int32Array;
  readonly outputs: readonly Signal[];
  /** They must hold in every cycle of a run, the failing one included. */
  readonly constraints: readonly number[];
}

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

/** For each cycle of a run, the inputs that are 1, as nodes. The first also lists the uninitialised latches that start at 1. */
export type Stimulus = readonly (readonly number[])[];
