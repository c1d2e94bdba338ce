// A circuit cycle after cycle, as gates. These are its instances (section 4.2). From the reset state most logic is
// constant, and folds away.
import { BudgetError } from '../kernel/budget-error.js';
import { countNodes, firstGate, firstLatch, type Stimulus } from './circuit.js';
import type { Copy } from './copy.js';
import type { Column } from './memories/columns.js';
import { History } from './memories/history.js';
import type { Plan } from './memories/plan.js';
import type { Solver } from './solver.js';

/** In numbers. Cycles that fold to constants make no gates, so the kernel's budget of memory does not see them. */
const [HELD_PER_CYCLE, MOST_HELD] = [4, 4_000_000];

export class Unrolling {
  /** That the constraints hold in all cycles so far. */
  allowed = 1;
  /** What the plan's latches have in the next cycle, but for those of its columns. */
  state: readonly number[];
  readonly #start: readonly number[];
  /** The nodes of those latches, and of the plan's inputs. */
  readonly #latches: readonly number[];
  readonly #inputs: readonly number[];
  /** For each cycle, the literals of the inputs. */
  readonly #given: (readonly number[])[] = [];
  readonly #histories = new Map<Column, History>();
  readonly #literals: Int32Array;
  #held = 0;

  constructor(
    private readonly solver: Solver,
    private readonly plan: Plan,
    from: 'reset' | 'anywhere',
  ) {
    const { circuit, nodes, reads, steps } = plan;
    const { gates } = solver;
    const resetOf = (node: number): number | undefined =>
      from === 'reset' ? circuit.latches[node - firstLatch(circuit)].reset : undefined;
    const sources = nodes.filter((node) => node < firstGate(circuit) && !reads.has(node));
    this.#inputs = sources.filter((node) => node < firstLatch(circuit));
    this.#latches = sources.slice(this.#inputs.length);
    this.#start = this.state = this.#latches.map((node) => resetOf(node) ?? gates.source());
    for (const [column, step] of steps) {
      const resets = resetOf(column[0]) === undefined ? undefined : (column.map(resetOf) as number[]);
      this.#histories.set(column, new History(gates, step, resets));
    }
    this.#literals = new Int32Array(countNodes(circuit));
  }

  get cycles(): number {
    return this.#given.length;
  }

  /** Adds a cycle. The copy is good until the next. */
  next(): Copy {
    const { circuit, nodes, reads } = this.plan;
    const { gates, kernel } = this.solver;
    const literals = this.#literals;
    const of: Copy = (literal) => literals[literal >> 1] ^ (literal & 1);
    this.#given.push(this.#inputs.map((node) => (literals[node] = gates.source())));
    this.#latches.forEach((node, index) => (literals[node] = this.state[index]));
    const [latchStart, gateStart] = [firstLatch(circuit), firstGate(circuit)];
    for (const node of nodes) {
      const read = reads.size > 0 ? reads.get(node) : undefined;
      const at = 2 * (node - gateStart);
      if (read) {
        const { value, work } = (this.#histories.get(read.column) as History).read(read.address.map(of));
        literals[node] = value ^ Number(at >= 0);
        kernel.charge(work);
      } else if (at >= 0) literals[node] = gates.and(of(circuit.gates[at]), of(circuit.gates[at + 1]));
    }
    for (const history of this.#histories.values()) this.#held += history.endCycle(of);
    if ((this.#held += HELD_PER_CYCLE) > MOST_HELD) throw new BudgetError('memory');
    this.state = this.#latches.map((node) => of(circuit.latches[node - latchStart].next));
    this.allowed = gates.and(this.allowed, gates.all(circuit.constraints.map(of)));
    kernel.charge(16 + nodes.length);
    return of;
  }

  /** The run in the solver's model. */
  run(): Stimulus {
    const holds = this.solver.wholeModel();
    const run = this.#given.map((literals) => this.#inputs.filter((_, index) => holds(literals[index])));
    this.#latches.forEach(
      (node, index) => this.#start[index] > 1 && holds(this.#start[index]) && run[0].push(node),
    );
    for (const [column, { freeRows }] of this.#histories)
      for (const { address, first } of freeRows)
        if (holds(first))
          run[0].push(column[address.reduce((row, bit, i) => row | (Number(holds(bit)) << i), 0)]);
    // Two reads may be of one row.
    return run.with(0, [...new Set(run[0])]);
  }
}
