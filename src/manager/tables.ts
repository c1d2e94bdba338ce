// All that a manager holds, and gives back when it is disposed.
import { AlgorithmA } from '../core/algorithm-a.js';
import { CanonicalSet } from '../core/canonical.js';
import type { Canonical } from '../core/descriptor-table.js';
import { type Input, MetaSpace } from '../core/meta-space.js';
import { createKernel, type EngineName } from '../kernel/engines.js';
import type { Bdd } from '../kernel/kernel.js';
import { bytesAllowed } from '../options/options.js';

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
  readonly engine: EngineName | undefined;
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

  constructor(options: ManagerOptions) {
    const kernel = createKernel((this.engine = options.engine));
    if (options.tiny) kernel.resetTo(4, 8);
    const bytes = bytesAllowed(options.memory);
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
