// A claim at fixed widths as gates, which become clauses, a truth table, or a BDD under several orders. Only the BDD
// takes quantifiers.
import { fromBits } from '../../basics/integers.js';
import { blast, type Blasted, gatesNeeded } from '../../blasting/blast.js';
import { fromTheTop, type Order } from '../../blasting/orders.js';
import { type Progress, satisfy } from '../../blasting/satisfy.js';
import { firstFailure, TABLE_BYTES } from '../../blasting/truth-table.js';
import { Solver } from '../../circuits/solver.js';
import type { Inputs } from '../../words/evaluation/samples.js';
import { narrowed } from '../../words/terms/narrowing.js';
import type { Claim } from '../../words/terms/terms.js';
import { NOT_YET } from '../schedule.js';
import { type Fixed, type FixedMethod, stepwise, STEPS_PER_GATE } from './fixed.js';

const BYTES_PER_GATE = 32;
/** Fewer gates are sooner built than spared. */
const WORTH_NARROWING = 3000;

interface Runner extends Progress {
  readonly order: Order;
}

/** The methods share the gates, which are made once. Each turn builds its BDD anew. */
export class Blasting {
  readonly #runners: Runner[] = [];
  #gates: number | undefined;
  #blasted: Blasted | undefined;

  #narrowed: Claim | undefined;

  constructor(private readonly fixed: Fixed) {}

  /** Of the claim as it is given. */
  get gates(): number {
    return (this.#gates ??= gatesNeeded(this.fixed.claim, this.fixed.sizes));
  }

  get #claim(): Claim {
    const { claim, sizes, budget } = this.fixed;
    return (this.#narrowed ??= this.gates < WORTH_NARROWING ? claim : narrowed(claim, sizes, budget.poll));
  }

  /** Whether some order has come further than none. */
  get hasLeader(): boolean {
    return this.#runners.some(({ built }) => built > 0);
  }

  inOrder(order: Order): FixedMethod {
    const runner = { order, built: 0 };
    this.#runners.push(runner);
    return (steps) => this.#turn(runner, steps);
  }

  /** In the order that came furthest on equal terms, so what it builds here does not count. */
  inLeadingOrder(): FixedMethod {
    const further = (best: Runner, next: Runner): Runner => (next.built > best.built ? next : best);
    return (steps) =>
      this.#turn({ ...this.#runners.reduce(further, { order: fromTheTop, built: 0 }) }, steps);
  }

  /** For a claim that has no quantifier. */
  asClauses(): FixedMethod {
    const inputsWith = (ones: ReadonlySet<number>): Inputs => this.#inputsWith(ones);
    const blasted = (): Blasted => this.#blasted as Blasted;
    const search = this.fixed.budget.pausable(function* (kernel) {
      const { gates, circuit, bad } = blasted();
      const solver = new Solver(kernel, gates);
      if (!(yield* solver.canHold([bad]))) return undefined;
      const model = solver.modelOf(circuit.inputs.map((_, i) => 2 * (i + 1)));
      return inputsWith(new Set(model.flatMap((literal) => (literal & 1 ? [] : literal >> 1))));
    });
    return (steps) => {
      const circuit = this.#blastedWithin(steps);
      if (!circuit) return NOT_YET;
      return circuit.bad === 0 ? undefined : search(steps);
    };
  }

  /** For a claim that has no quantifier. */
  asTruthTable(): FixedMethod {
    let search: FixedMethod | undefined;
    return (steps) => {
      const circuit = this.#blastedWithin(steps);
      if (!circuit) return NOT_YET;
      return circuit.bad === 0
        ? undefined
        : (search ??= stepwise(this.fixed.budget, this.#firstFailure(circuit)))(steps);
    };
  }

  *#firstFailure(circuit: Blasted): Generator<void, Inputs | false | undefined, void> {
    const { budget } = this.fixed;
    budget.afford(circuit.gates.size * TABLE_BYTES);
    const ones = yield* firstFailure(circuit, fromTheTop(this.#claim, circuit), (steps) =>
      budget.spend(steps),
    );
    return ones && this.#inputsWith(ones);
  }

  /** Undefined if the gates are too many for such a turn. */
  #blastedWithin(steps: number): Blasted | undefined {
    const { sizes, budget } = this.fixed;
    const claim = this.#claim;
    const gates = claim === this.fixed.claim ? this.gates : gatesNeeded(claim, sizes);
    budget.afford(gates * BYTES_PER_GATE);
    if (steps < gates) return undefined;
    if (!this.#blasted) budget.spend(STEPS_PER_GATE * gates);
    return (this.#blasted ??= blast(claim, sizes, budget.poll));
  }

  #nodesOf(term: number): number[] {
    return (this.#blasted as Blasted).words[term].map((literal) => literal >> 1);
  }

  #inputsWith(ones: ReadonlySet<number>): Inputs {
    const { terms, inputs } = this.#claim;
    const valueOf = (input: number): bigint =>
      fromBits(this.#nodesOf(input).map((node) => Number(ones.has(node))));
    return new Map(inputs.map((input) => [terms[input].name, valueOf(input)]));
  }

  #turn(runner: Runner, steps: number): ReturnType<FixedMethod> {
    const { budget } = this.fixed;
    const claim = this.#claim;
    const circuit = this.#blastedWithin(steps);
    if (!circuit) return NOT_YET;
    if (circuit.bad === 0) return undefined;
    const ones = budget.withKernel(
      (kernel) => satisfy(kernel, circuit, runner.order(claim, circuit), runner),
      steps,
    );
    return ones && this.#inputsWith(ones);
  }
}
