// The BDDs of a circuit's gates in one cycle, and the reordering that keeps them small while they are built.
import type { Bdd, Kernel, Variable } from '../kernel/kernel.js';
import { type Circuit, countNodes, firstGate } from './circuit.js';

/** Live nodes at which building first stops to reorder. */
const FIRST_REORDER_AT = 30_000;
const SIFT_STEPS_PER_NODE = 40;

/** What all the frames of one circuit share: the kernel, and a variable for each input and latch. */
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
      kernel.sift(roots, SIFT_STEPS_PER_NODE * kernel.countNodes());
      this.#reorderAt = Math.max(this.#reorderAt, 2 * kernel.countNodes());
    }
    this.#checkAt = kernel.countNodes() + Math.max(this.#reorderAt, countNodes(this.circuit));
  }
}

export class Frame {
  readonly #bdds: Int32Array;
  /** The build in which each node was last given its BDD, and in which that last changed. */
  readonly #builtIn: Int32Array;
  readonly #changedIn: Int32Array;
  #build = 1;

  constructor(private readonly sources: Sources) {
    [this.#bdds, this.#builtIn, this.#changedIn] = [0, 0, 0].map(
      () => new Int32Array(countNodes(sources.circuit)),
    );
  }

  of(literal: number): Bdd {
    return (this.#bdds[literal >> 1] ^ (literal & 1)) as Bdd;
  }

  /** What a collection must spare for the frame to be built again. */
  roots(): Bdd[] {
    return Array.from(
      this.#bdds.filter((_, node) => this.#builtIn[node] >= Math.max(1, this.#build - 1)),
    ) as Bdd[];
  }

  /**
   * Gives each of `nodes` its BDD, in order: an input or a latch from `source`, a gate from its
   * operands. A gate whose operands are as they were in the last build keeps its own. `inUse` is
   * asked what a collection must spare, given the number of nodes that are done.
   */
  build(
    nodes: readonly number[],
    source: (node: number) => Bdd,
    inUse: (done: number) => readonly Bdd[],
  ): void {
    const { kernel, circuit } = this.sources;
    const { gates } = circuit;
    const gateStart = firstGate(circuit);
    const build = ++this.#build;
    kernel.spend(nodes.length >> 2);
    nodes.forEach((node, place) => {
      const [a, b] =
        node < gateStart ? [0, 0] : [gates[2 * (node - gateStart)], gates[2 * (node - gateStart) + 1]];
      const wasBuilt = this.#builtIn[node] === build - 1;
      this.#builtIn[node] = build;
      if (
        node >= gateStart &&
        wasBuilt &&
        this.#changedIn[a >> 1] !== build &&
        this.#changedIn[b >> 1] !== build
      )
        return;
      const f = node < gateStart ? source(node) : kernel.and(this.of(a), this.of(b));
      if (!wasBuilt || f !== this.#bdds[node]) this.#changedIn[node] = build;
      this.#bdds[node] = f;
      this.sources.tidy(() => inUse(place + 1));
    });
  }
}
