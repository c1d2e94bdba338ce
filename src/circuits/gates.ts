// An and-inverter graph while it is built. Constants fold, and equal gates are one gate.
import { LimitError, LIMITS, pastLimit } from '../basics/limits.js';

const NO_OPERAND = -1;
const POLL_EVERY = 4096;
/** Above every literal, and small enough for two of them to make one exact key. */
const KEY_BASE = 2 ** 26;

export class Gates {
  readonly #operands = [NO_OPERAND, NO_OPERAND];
  readonly #known = new Map<number, number>();

  /** `poll` is called now and then, and may throw to stop the work. */
  constructor(private readonly poll: () => void) {}

  #add(a: number, b: number): number {
    const node = this.#operands.length / 2;
    if (node > LIMITS.aigerItems.most) throw new LimitError(pastLimit('aigerItems'));
    if (node % POLL_EVERY === 0) this.poll();
    this.#operands.push(a, b);
    return 2 * node;
  }

  /** A literal that is no gate. The caller gives it its meaning. */
  source(): number {
    return this.#add(NO_OPERAND, NO_OPERAND);
  }

  /** A gate's two literals, and none for a source or the constant. */
  operandsOf(node: number): number[] {
    return this.#operands[2 * node] === NO_OPERAND ? [] : this.#operands.slice(2 * node, 2 * node + 2);
  }

  and(a: number, b: number): number {
    if (a === 0 || b === 0 || a === (b ^ 1)) return 0;
    if (a === 1 || a === b) return b;
    if (b === 1) return a;
    const key = Math.min(a, b) * KEY_BASE + Math.max(a, b);
    let gate = this.#known.get(key);
    if (gate === undefined) this.#known.set(key, (gate = this.#add(a, b)));
    return gate;
  }

  or(a: number, b: number): number {
    return this.and(a ^ 1, b ^ 1) ^ 1;
  }

  xor(a: number, b: number): number {
    return this.mux(a, b ^ 1, b);
  }

  mux(condition: number, high: number, low: number): number {
    return high === low ? high : this.or(this.and(condition, high), this.and(condition ^ 1, low));
  }

  all(literals: readonly number[]): number {
    return literals.reduce((a, b) => this.and(a, b), 1);
  }

  any(literals: readonly number[]): number {
    return literals.reduce((a, b) => this.or(a, b), 0);
  }
}
