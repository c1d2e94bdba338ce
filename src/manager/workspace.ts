// What a manager and its descriptors share. Every public call goes through `run`, where the
// contracts are checked and the budgets are set.
import { type ManagerOptions, Tables } from './tables.js';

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
