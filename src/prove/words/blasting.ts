// A claim at fixed widths as gates, and their BDD under several orders. With choices, this alone is complete.
import { fromBits } from '../../basics/integers.js';
import { blast, type Blasted, gatesNeeded } from '../../blasting/blast.js';
import type { Order } from '../../blasting/orders.js';
import { type Progress, satisfy } from '../../blasting/satisfy.js';
import { isLate, type Term } from '../../words/terms/terms.js';
import { NOT_YET } from '../schedule.js';
import { type Fixed, type FixedMethod, STEPS_PER_GATE } from './fixed.js';

const BYTES_PER_GATE = 32;

interface Runner extends Progress {
  readonly order: Order;
}

/** The orders share the gates, which are made once. Each turn builds its BDD anew. */
export class Blasting {
  readonly #runners: Runner[] = [];
  #gates: number | undefined;
  #blasted: Blasted | undefined;

  constructor(private readonly fixed: Fixed) {}

  get gates(): number {
    return (this.#gates ??= gatesNeeded(this.fixed.claim, this.fixed.sizes));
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
    return (steps) =>
      this.#turn({ ...this.#runners.reduce((best, next) => (next.built > best.built ? next : best)) }, steps);
  }

  #turn(runner: Runner, steps: number): ReturnType<FixedMethod> {
    const { claim, sizes, budget } = this.fixed;
    const { terms, inputs } = claim;
    const { gates } = this;
    budget.afford(gates * BYTES_PER_GATE);
    if (steps < gates) return NOT_YET;
    if (!this.#blasted) budget.spend(STEPS_PER_GATE * gates);
    const circuit = (this.#blasted ??= blast(claim, sizes, budget.poll));
    if (circuit.bad === 0) return undefined;
    const nodesOf = (term: number): number[] => circuit.words[term].map((literal) => literal >> 1);
    const nodesIf = (is: (term: Term) => boolean): Set<number> =>
      new Set(terms.some(is) ? terms.flatMap((term, index) => (is(term) ? nodesOf(index) : [])) : []);
    const roles = { chosen: nodesIf(({ operation }) => operation === 'choice'), late: nodesIf(isLate) };
    const ones = budget.withKernel(
      (kernel) => satisfy(kernel, circuit, runner.order(claim, circuit), roles, runner),
      steps,
    );
    const valueOf = (input: number): bigint =>
      fromBits(nodesOf(input).map((node) => Number(ones?.has(node))));
    return ones && new Map(inputs.map((input) => [terms[input].name, valueOf(input)]));
  }
}
