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
  /** By place in the order, each block's immediate dominator. */
  readonly #dominators: number[] = [];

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
    this.order.forEach((block, place) => {
      for (const next of successors(block).map((each) => this.#placeOf(each)))
        this.#dominators[next] = this.#meeting(place, this.#dominators[next] ?? place);
    });
  }

  block(label: string): Block {
    return this.#blocks.get(label) as Block;
  }

  /** Whether every way to `later` goes through `block`. */
  dominates(block: Block, later: Block): boolean {
    return (
      block === later || this.#meeting(this.#placeOf(block), this.#placeOf(later)) === this.#placeOf(block)
    );
  }

  #placeOf(block: Block): number {
    return this.#places.get(block) as number;
  }

  #meeting(a: number, b: number): number {
    while (a !== b) {
      if (a > b) a = this.#dominators[a];
      else b = this.#dominators[b];
    }
    return a;
  }
}
