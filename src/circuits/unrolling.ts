// A circuit cycle after cycle, as gates. These are its instances (section 4.2). From the reset state most logic is
// constant, and folds away.
import { type Circuit, countNodes, firstLatch, type Stimulus } from './circuit.js';
import { type Copy, copyOf } from './copy.js';
import type { Solver } from './solver.js';

export class Unrolling {
  #state: readonly number[];
  /** That the constraints hold in all cycles so far. */
  allowed = 1;
  /** For each cycle, the literal of each input. */
  readonly #inputs: (readonly number[])[] = [];
  readonly #start: readonly number[];

  constructor(
    private readonly solver: Solver,
    private readonly circuit: Circuit,
    from: 'reset' | 'anywhere',
  ) {
    this.#start = this.#state = circuit.latches.map(
      ({ reset }) => (from === 'reset' ? reset : undefined) ?? solver.gates.source(),
    );
  }

  get cycles(): number {
    return this.#inputs.length;
  }

  /** What the latches have in the next cycle. */
  get state(): readonly number[] {
    return this.#state;
  }

  /** Adds a cycle. */
  next(): Copy {
    const { circuit, solver } = this;
    const { gates } = solver;
    const inputs = circuit.inputs.map(() => gates.source());
    const [state, latchStart] = [this.#state, firstLatch(circuit)];
    const of = copyOf(circuit, gates, (node) =>
      node < latchStart ? inputs[node - 1] : state[node - latchStart],
    );
    this.#inputs.push(inputs);
    this.#state = circuit.latches.map(({ next }) => of(next));
    this.allowed = gates.and(this.allowed, gates.all(circuit.constraints.map(of)));
    solver.kernel.charge(countNodes(circuit));
    return of;
  }

  /** The run in the solver's model. */
  run(): Stimulus {
    return this.#inputs.map((inputs, cycle) => {
      const sources = cycle === 0 ? [...inputs, ...this.#start] : inputs;
      const ones = new Set(this.solver.modelOf(sources.filter((literal) => literal > 1)));
      return sources.flatMap((literal, index) => (ones.has(literal) ? 1 + index : []));
    });
  }
}
