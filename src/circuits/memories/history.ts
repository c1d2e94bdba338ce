// A column in an unrolling. Only the rows that are read are built: each from its first value, through every cycle's step.
import { equal } from '../arithmetic.js';
import type { Copy } from '../copy.js';
import type { Gates } from '../gates.js';
import type { RowStep } from './row-step.js';

interface Row {
  readonly address: readonly number[];
  readonly first: number;
  /** What it has after so many cycles. */
  value: number;
  cycles: number;
}

export class History {
  readonly #rows = new Map<string, Row>();
  /** For each cycle so far, the literals of the step's shared nodes, end to end. */
  readonly #shared: number[] = [];
  #cycles = 0;

  /** `resets` has the first value of each row, unless all are free. */
  constructor(
    private readonly gates: Gates,
    private readonly step: RowStep,
    private readonly resets: readonly number[] | undefined,
  ) {}

  /** Those whose first value is the solver's choice. */
  get freeRows(): readonly Pick<Row, 'address' | 'first'>[] {
    return this.resets ? [] : [...this.#rows.values()];
  }

  #firstAt(address: readonly number[]): number {
    const { gates, resets } = this;
    if (resets)
      return address.reduce(
        (values, bit) => values.flatMap((low, i) => (i & 1 ? [] : gates.mux(bit, values[i + 1], low))),
        resets,
      )[0];
    // A free value is that of any earlier read with the same address (Ackermann).
    let first = gates.source();
    for (const row of this.#rows.values())
      first = gates.mux(equal(gates, row.address, address), row.first, first);
    return first;
  }

  /** In the cycle after those that have ended. It also gives how many gates that took. */
  read(address: readonly number[]): { value: number; work: number } {
    const { graph, next, shared } = this.step;
    const key = address.join();
    let row = this.#rows.get(key);
    if (!row) {
      const first = this.#firstAt(address);
      this.#rows.set(key, (row = { address, first, value: first, cycles: 0 }));
    }
    const operands = graph.operandsFrom(0);
    const work = (this.#cycles - row.cycles) * graph.size + this.#rows.size * address.length;
    const literals = new Int32Array(graph.size);
    const of: Copy = (literal) => literals[literal >> 1] ^ (literal & 1);
    for (let at = row.cycles * shared.size; row.cycles < this.#cycles; row.cycles++) {
      for (const source of shared.keys()) literals[source] = this.#shared[at++];
      literals.set([row.value, ...address], 1);
      for (let node = 1; node < literals.length; node++)
        if (operands[2 * node] >= 0)
          literals[node] = this.gates.and(of(operands[2 * node]), of(operands[2 * node + 1]));
      row.value = of(next);
    }
    return { value: row.value, work };
  }

  /** It gives how many numbers it keeps of that cycle. */
  endCycle(of: Copy): number {
    for (const node of this.step.shared.values()) this.#shared.push(of(2 * node));
    this.#cycles++;
    return this.step.shared.size;
  }
}
