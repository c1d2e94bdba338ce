// The BDDs of a circuit's gates in one cycle, and the reordering that keeps them small while they are built.
import { unbroken } from '../core/pausable.js';
import type { Bdd, Kernel, Variable } from '../kernel/kernel.js';
import { type Circuit, countNodes, firstGate } from './circuit.js';

/** Live nodes at which building first stops to reorder. */
const FIRST_REORDER_AT = 30_000;
const SIFT_STEPS_PER_NODE = 40;

/** A variable for each input and latch. */
export class Sources {
  readonly variables = new Map<number, Variable>();
  #reorderAt = FIRST_REORDER_AT;
  #checkAt = FIRST_REORDER_AT;

  /** The first inputs and latches of `cone` go on top. */
  constructor(
    readonly kernel: Kernel,
    readonly circuit: Circuit,
    cone: readonly number[],
  ) {
    const sources = cone.filter((node) => node < firstGate(circuit));
    sources.forEach((node, place) =>
      this.variables.set(node, kernel.newVariable(2 * (sources.length - place))),
    );
  }

  variableOf(node: number): Variable {
    return this.variables.get(node) as Variable;
  }

  literalOf(node: number): Bdd {
    return this.kernel.literal(this.variableOf(node));
  }

  /** Collects if the nodes have piled up, and reorders if those in use have doubled. */
  tidy(inUse: () => readonly Bdd[]): void {
    const { kernel } = this;
    if (kernel.countNodes() < this.#checkAt) return;
    const roots = inUse();
    kernel.collect(roots);
    if (kernel.countNodes() >= this.#reorderAt) {
      unbroken(kernel, () => kernel.sift(roots, SIFT_STEPS_PER_NODE * kernel.countNodes()));
      this.#reorderAt = Math.max(this.#reorderAt, 2 * kernel.countNodes());
    }
    this.#checkAt = kernel.countNodes() + Math.max(this.#reorderAt, countNodes(this.circuit));
  }
}

export class Frame {
  readonly #bdds: Int32Array;
  #done = 0;

  constructor(private readonly sources: Sources) {
    this.#bdds = new Int32Array(countNodes(sources.circuit));
  }

  of(literal: number): Bdd {
    return (this.#bdds[literal >> 1] ^ (literal & 1)) as Bdd;
  }

  /**
   * Gives each of `nodes` its BDD, in order: an input or a latch from `source`, a gate from its operands.
   * `inUse` is asked what a collection must spare, given the number of nodes that are done.
   * After a spent share, the same call goes on where it stopped.
   */
  build(
    nodes: readonly number[],
    source: (node: number) => Bdd,
    inUse: (done: number) => readonly Bdd[],
  ): void {
    const { kernel, circuit } = this.sources;
    const { gates } = circuit;
    if (this.#done === 0) kernel.spend(nodes.length >> 2);
    while (this.#done < nodes.length) {
      const node = nodes[this.#done];
      const at = 2 * (node - firstGate(circuit));
      this.#bdds[node] = at < 0 ? source(node) : kernel.and(this.of(gates[at]), this.of(gates[at + 1]));
      this.#done++;
      this.sources.tidy(() => inUse(this.#done));
    }
  }
}
