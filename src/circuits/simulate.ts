// The plain simulator. It replays every trace, so it shares nothing with the engine.
import { type Circuit, countNodes, firstGate, firstLatch, type Stimulus } from './circuit.js';

/** Runs 32 copies of the circuit at once, one in each bit of a number. */
export class Simulator {
  readonly #values: Int32Array;
  readonly #next: Int32Array;

  /** `initial` gives the first value of a latch that has no reset. */
  constructor(
    private readonly circuit: Circuit,
    initial: (latch: number) => number,
  ) {
    this.#values = new Int32Array(countNodes(circuit));
    this.#next = Int32Array.from(circuit.latches, ({ reset }, index) =>
      reset === undefined ? initial(index) : -reset,
    );
  }

  /** The next cycle has this state, whatever the resets are. */
  restart(state: (latch: number) => number): void {
    for (let index = 0; index < this.#next.length; index++) this.#next[index] = state(index);
  }

  valueOf(literal: number): number {
    return this.#values[literal >> 1] ^ -(literal & 1);
  }

  /** Moves to the next cycle, or to the first. */
  step(input: (index: number) => number): void {
    const { circuit } = this;
    const { gates, latches } = circuit;
    const values = this.#values;
    for (let index = 0; index < circuit.inputs.length; index++) values[1 + index] = input(index);
    values.set(this.#next, firstLatch(circuit));
    for (let at = 0, node = firstGate(circuit); at < gates.length; at += 2)
      values[node++] = this.valueOf(gates[at]) & this.valueOf(gates[at + 1]);
    for (let index = 0; index < latches.length; index++)
      this.#next[index] = this.valueOf(latches[index].next);
  }
}

export function simulatorFor(
  circuit: Circuit,
  stimulus: Stimulus,
): { simulator: Simulator; step(cycle: number): void } {
  const among = (ones: readonly number[], start: number): ((index: number) => number) => {
    const set = new Set(ones);
    return (index) => Number(set.has(start + index));
  };
  const simulator = new Simulator(circuit, among(stimulus[0], firstLatch(circuit)));
  return { simulator, step: (cycle) => simulator.step(among(stimulus[cycle], 1)) };
}
