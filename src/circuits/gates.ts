// An and-inverter graph while it is built. Constants fold, and equal gates are one gate.
import { LimitError, LIMITS, pastLimit } from '../basics/limits.js';
import type { Circuit } from './circuit.js';

const NO_OPERAND = -1;
const POLL_EVERY = 4096;
const FIRST_CAPACITY = 512;

export class Gates {
  #operands = new Int32Array(2 * FIRST_CAPACITY).fill(NO_OPERAND, 0, 2);
  /** The gates, by the hash of their operands. It is open-addressed, and at most half full. */
  #slots = new Int32Array(2 * FIRST_CAPACITY);
  #count = 1;
  #sources = 0;

  /** `poll` is called now and then, and may throw to stop the work. */
  constructor(private readonly poll: () => void) {}

  /** How many nodes it has. Each comes after its operands. */
  get size(): number {
    return this.#count;
  }

  #slotOf(a: number, b: number): number {
    const [slots, operands] = [this.#slots, this.#operands];
    const mask = slots.length - 1;
    let slot = (Math.imul(Math.imul(a, 0x9e3779b1) + b, 0x85ebca6b) >>> 7) & mask;
    for (let node; (node = slots[slot]) !== 0 && (operands[2 * node] !== a || operands[2 * node + 1] !== b);)
      slot = (slot + 1) & mask;
    return slot;
  }

  #grow(): void {
    const old = this.#operands;
    (this.#operands = new Int32Array(2 * old.length)).set(old);
    this.#slots = new Int32Array(2 * old.length);
    for (let at = 2; at < old.length; at += 2)
      if (old[at] !== NO_OPERAND) this.#slots[this.#slotOf(old[at], old[at + 1])] = at >> 1;
  }

  #add(a: number, b: number, slot?: number): number {
    const node = this.#count++;
    if (node > LIMITS.aigerItems.most) throw new LimitError(pastLimit('aigerItems'));
    this.#operands[2 * node] = a;
    this.#operands[2 * node + 1] = b;
    if (slot !== undefined) this.#slots[slot] = node;
    if (2 * this.#count === this.#operands.length) this.#grow();
    if (node % POLL_EVERY === 0) this.poll();
    return 2 * node;
  }

  /** A literal that is no gate. The caller gives it its meaning. */
  source(): number {
    this.#sources++;
    return this.#add(NO_OPERAND, NO_OPERAND);
  }

  /** A gate's two literals, and none for a source or the constant. */
  operandsOf(node: number): number[] {
    const operands = this.#operands;
    return operands[2 * node] === NO_OPERAND ? [] : [operands[2 * node], operands[2 * node + 1]];
  }

  /** Two numbers for each node from `first` on: a gate's literals, or -1 twice. The view is good until the next node is made. */
  operandsFrom(first: number): Int32Array {
    return this.#operands.subarray(2 * first, 2 * this.#count);
  }

  /** With the sources as its inputs. They must all have been made before the first gate. */
  circuit(): Circuit {
    const inputs = new Array<Circuit['inputs'][number]>(this.#sources).fill({ name: undefined });
    const gates = this.#operands.subarray(2 * (1 + this.#sources), 2 * this.#count);
    return { inputs, gates, latches: [], outputs: [], constraints: [] };
  }

  and(a: number, b: number): number {
    const low = a < b ? a : b;
    const high = a < b ? b : a;
    if (low === 0 || low === (high ^ 1)) return 0;
    if (low === 1 || low === high) return high;
    const slot = this.#slotOf(low, high);
    return 2 * this.#slots[slot] || this.#add(low, high, slot);
  }

  or(a: number, b: number): number {
    return this.and(a ^ 1, b ^ 1) ^ 1;
  }

  /** The signs come out, so that all four ways to write it share their gates. */
  xor(a: number, b: number): number {
    return this.or(this.and(a & ~1, b | 1), this.and(a | 1, b & ~1)) ^ ((a ^ b) & 1);
  }

  mux(condition: number, high: number, low: number): number {
    if (high === low) return high;
    if (high === 1 || low === 1) return high === 1 ? this.or(condition, low) : this.or(condition ^ 1, high);
    return this.or(this.and(condition, high), this.and(condition ^ 1, low));
  }

  all(literals: readonly number[]): number {
    return literals.reduce((a, b) => this.and(a, b), 1);
  }

  any(literals: readonly number[]): number {
    return literals.reduce((a, b) => this.or(a, b), 0);
  }
}
