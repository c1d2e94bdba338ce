// Which signals of a circuit may be equal, for all that the runs so far have shown.
import { type Circuit, countNodes } from './circuit.js';
import type { Leaders } from './copy.js';
import type { Simulator } from './simulate.js';

export class Guesses {
  readonly leaders: Leaders;
  /** The nodes that have a leader, lowest first. */
  #members: number[] = [];

  /** Each node starts as the constant that it is in the first copy of `simulator`. */
  constructor(circuit: Circuit, simulator: Simulator) {
    this.leaders = new Int32Array(countNodes(circuit)).fill(-1);
    for (let node = 1; node < this.leaders.length; node++) {
      this.leaders[node] = simulator.valueOf(2 * node) & 1;
      this.#members.push(node);
    }
  }

  get count(): number {
    return this.#members.length;
  }

  /** Nodes that differ from their leader in the same way stay together. It tells whether any did. */
  splitBy(simulator: Simulator): boolean {
    const { leaders } = this;
    const parts = new Map<number, Map<number, number>>();
    for (const node of this.#members) {
      const leader = leaders[node];
      const difference = simulator.valueOf(2 * node) ^ simulator.valueOf(leader);
      if (difference === 0) continue;
      let part = parts.get(leader >> 1);
      if (!part) parts.set(leader >> 1, (part = new Map()));
      const first = part.get(difference);
      if (first === undefined) part.set(difference, 2 * node + (leader & 1));
      leaders[node] = first === undefined ? -1 : first ^ (leader & 1);
    }
    if (parts.size > 0) this.#sweep();
    return parts.size > 0;
  }

  drop(node: number): void {
    this.leaders[node] = -1;
    this.#sweep();
  }

  #sweep(): void {
    this.#members = this.#members.filter((node) => this.leaders[node] >= 0);
  }
}
