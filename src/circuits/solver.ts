// Questions to the kernel's SAT solver about an and-inverter graph, which may grow between them.
import { type Pausable, retried } from '../core/pausable.js';
import type { Kernel } from '../kernel/kernel.js';
import { Gates } from './gates.js';

const NONE: readonly number[] = [];
const ANY_CONFLICTS = -1;

/** A kernel has one solver, so a new one ends the last. */
export class Solver {
  readonly gates: Gates;
  #given = 1;

  constructor(
    readonly kernel: Kernel,
    gates?: Gates,
  ) {
    this.gates = gates ?? new Gates(this.poll);
    kernel.clearClauses();
  }

  /** For work outside the kernel. It throws only once the time is up. */
  readonly poll = (): void => void this.kernel.expectPause(0);

  #catchUp(): void {
    if (this.#given === this.gates.size) return;
    this.kernel.addNodes(this.gates.operandsFrom(this.#given));
    this.#given = this.gates.size;
  }

  /** One of them holds from now on. */
  addClause(literals: readonly number[]): void {
    this.#catchUp();
    this.kernel.addClauses([...literals, -1]);
  }

  /** Lets the solver rest all gates that neither these nor a clause read, until a question needs them. */
  focusOn(literals: readonly number[]): void {
    this.#catchUp();
    this.kernel.focusOn(literals);
  }

  #solve(all: readonly number[], some: readonly number[], mostConflicts: number): number {
    this.#catchUp();
    return this.kernel.solve(all, some, mostConflicts);
  }

  /** Whether `all` can hold, with one of `some` unless that is empty. After a spent share it may be asked again. */
  allows(all: readonly number[], some = NONE): boolean {
    return this.#solve(all, some, ANY_CONFLICTS) === 1;
  }

  /** The same, across turns. */
  canHold(all: readonly number[], some = NONE): Pausable<boolean> {
    return retried(() => this.allows(all, some));
  }

  /** Undefined after so many conflicts. */
  *tryFor(all: readonly number[], mostConflicts: number): Pausable<boolean | undefined> {
    const answer = yield* retried(() => this.#solve(all, NONE, mostConflicts));
    return answer < 0 ? undefined : answer === 1;
  }

  /** Right after a yes: each literal or its inverse, whichever holds. A source that is left out may be anything. */
  modelOf(literals: readonly number[]): number[] {
    return this.kernel.modelOf(literals);
  }

  /** Right after a yes: whether any literal of the graph holds, with 0 for the sources that may be anything. */
  wholeModel(): (literal: number) => boolean {
    const operands = this.gates.operandsFrom(0);
    const values = new Uint8Array(this.gates.size);
    const sources: number[] = [];
    for (let node = 1; node < this.#given; node++) if (operands[2 * node] < 0) sources.push(2 * node);
    for (const literal of this.modelOf(sources)) values[literal >> 1] = ~literal & 1;
    const of = (literal: number): number => values[literal >> 1] ^ (literal & 1);
    for (let node = 1; node < values.length; node++)
      if (operands[2 * node] >= 0) values[node] = of(operands[2 * node]) & of(operands[2 * node + 1]);
    return (literal) => of(literal) === 1;
  }

  /** Right after a no: those of `all` that it needed, in their order. */
  core(): number[] {
    return this.kernel.core();
  }
}
