// The shape of a function's control flow.
import { components } from '../../basics/graph.js';
import { quote } from '../source.js';
import type { Block, Instruction, LlvmFunction } from './syntax.js';

const terminatorOf = ({ instructions }: Block): Instruction => instructions[instructions.length - 1];

export class Flow {
  /** The blocks that the entry reaches, each after all that lead to it. */
  readonly order: readonly Block[];
  readonly #blocks = new Map<string, Block>();
  readonly #places = new Map<Block, number>();
  /** By place in the order, the numbers of a block and of all that it dominates: the first, and how many. */
  readonly #firsts: number[] = [0];
  readonly #counts: number[];

  constructor({ blocks, source }: LlvmFunction) {
    for (const block of blocks) {
      if (this.#blocks.has(block.label))
        throw source.error(`the block ${quote(block.label)} is defined twice`, block.instructions[0].at);
      this.#blocks.set(block.label, block);
    }
    for (const { instructions } of blocks) {
      for (const { labels, at } of instructions) {
        const missing = labels.find((label) => !this.#blocks.has(label));
        if (missing) throw source.error(`there is no block ${quote(missing)}`, at);
      }
    }
    const successors = (block: Block): Block[] =>
      terminatorOf(block).labels.map((label) => this.block(label));
    const parts = components(blocks.slice(0, 1), successors).reverse();
    const loop = parts.find((part) => part.length > 1 || successors(part[0]).includes(part[0]));
    if (loop)
      throw source.unknown(
        `a loop, through ${quote(loop[0].label)}, is not read`,
        terminatorOf(loop[loop.length - 1]).at,
      );
    this.order = parts.flat();
    this.order.forEach((block, place) => this.#places.set(block, place));
    const before = this.order.map((): number[] => []);
    this.order.forEach((block, place) =>
      successors(block).forEach((next) => before[this.#placeOf(next)].push(place)),
    );
    const dominators: number[] = [];
    const meeting = (a: number, b: number): number => {
      while (a !== b) [a, b] = a > b ? [dominators[a], b] : [a, dominators[b]];
      return a;
    };
    // From the latest way in, each step of the walk is short.
    for (const places of before) dominators.push(places.length === 0 ? 0 : places.reduceRight(meeting));
    const [firsts, counts] = [this.#firsts, (this.#counts = before.map(() => 1))];
    for (let place = before.length - 1; place > 0; place--) counts[dominators[place]] += counts[place];
    const free = [1];
    for (let place = 1; place < before.length; place++) {
      free[place] = (firsts[place] = free[dominators[place]]) + 1;
      free[dominators[place]] += counts[place];
    }
  }

  block(label: string): Block {
    return this.#blocks.get(label) as Block;
  }

  /** Whether every way to `later` goes through `block`. */
  dominates(block: Block, later: Block): boolean {
    const [own, other] = [this.#placeOf(block), this.#firsts[this.#placeOf(later)]];
    return this.#firsts[own] <= other && other < this.#firsts[own] + this.#counts[own];
  }

  #placeOf(block: Block): number {
    return this.#places.get(block) as number;
  }
}
