// What a manager and its descriptors share. Every public call goes through `run`, where the
// contracts are checked and the budgets are set.
import { AlgorithmA } from '../core/algorithm-a.js';
import { type Canonical, CanonicalSet } from '../core/canonical.js';
import { type Input, MetaSpace } from '../core/meta-space.js';
import { createKernel, type EngineName } from '../kernel/engines.js';
import type { Bdd } from '../kernel/kernel.js';
import { bytesAllowed } from '../options.js';

export interface ManagerOptions {
  /** By default Wasm, or TypeScript where Wasm is forbidden. */
  readonly engine?: EngineName | undefined;
  /** Seconds for each call. By default there is no limit. */
  readonly timeout?: number | undefined;
  /** Megabytes for the diagrams, and as many again for the descriptors. The default is 512. */
  readonly memory?: number | undefined;
  /** @internal Tiny tables, so that tests meet growth and collections. */
  readonly tiny?: boolean;
}

export class Tables {
  readonly space: MetaSpace;
  readonly canonicals: CanonicalSet;
  readonly algorithmA: AlgorithmA;
  /** The Meta-BDD of each function with a name, inputs included. */
  readonly named = new Map<string, Bdd>();
  /** Why a name of a loaded text is no linearly inductive function. */
  readonly refused = new Map<string, string>();
  /** The one public object for each descriptor, and the first name that it was asked for by. */
  readonly descriptors = new Map<Canonical, unknown>();
  readonly tentatives = new Map<Bdd, unknown>();
  readonly names = new Map<Canonical, string>();

  constructor({ engine, memory, tiny }: ManagerOptions) {
    const kernel = createKernel(engine);
    if (tiny) kernel.reset(4, 8);
    const bytes = bytesAllowed(memory);
    kernel.limitMemory(bytes);
    this.space = new MetaSpace(kernel);
    this.canonicals = new CanonicalSet(this.space, bytes);
    this.algorithmA = new AlgorithmA(this.space);
  }

  checkNew(name: string): void {
    if (this.named.has(name))
      throw new Error(`\`${name}\` is defined already in this manager; choose another name`);
  }

  input(name: string): Input {
    if (!this.space.inputs.has(name)) this.checkNew(name);
    const input = this.space.input(name);
    this.named.set(name, input.meta);
    return input;
  }

  collect(): void {
    this.algorithmA.forget();
    this.space.kernel.collect([
      ...this.canonicals.prune(),
      ...this.named.values(),
      ...this.tentatives.keys(),
    ]);
  }
}

export class Workspace {
  #tables: Tables | undefined;
  /** The outermost call in progress. Only it collects, so edges are safe for as long as it lasts. */
  #call: object | undefined;
  readonly #timeout: number;

  constructor(options: ManagerOptions) {
    this.#tables = new Tables(options);
    this.#timeout = options.timeout ?? Infinity;
  }

  get call(): object | undefined {
    return this.#call;
  }

  run<Answer>(work: (tables: Tables) => Answer, ...owners: readonly (Workspace | undefined)[]): Answer {
    const tables = this.#tables;
    if (!tables) throw new Error('this manager has been disposed');
    if (owners.includes(undefined)) throw new TypeError('expected a descriptor');
    if (owners.some((owner) => owner !== this))
      throw new Error('these descriptors belong to different managers, and cannot be mixed');
    if (this.#call) return work(tables);
    tables.space.kernel.limitTime(performance.now() + this.#timeout * 1000);
    if (tables.space.kernel.isCrowded()) tables.collect();
    this.#call = {};
    try {
      return work(tables);
    } finally {
      this.#call = undefined;
    }
  }

  collect(): void {
    if (this.#call) throw new Error('a manager cannot collect while a definition is being made');
    this.run((tables) => tables.collect());
  }

  dispose(): void {
    this.#tables = undefined;
  }
}
