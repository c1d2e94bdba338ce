// The searches of one claim that wait for their next turn, each with a kernel of its own. To forget one
// is always safe, as it then starts again.
import type { Pausable } from '../core/pausable.js';
import type { Kernel } from '../kernel/kernel.js';

export interface Paused<Answer> {
  readonly kernel: Kernel;
  readonly search: Pausable<Answer>;
}

/** What makes a search. It also names it. */
export type Start<Answer> = (kernel: Kernel) => Pausable<Answer>;

const MOST_PAUSED = 8;

export class PausedSearches {
  /** The one that has waited longest comes first. */
  readonly #searches = new Map<Start<unknown>, Paused<unknown>>();

  get bytes(): number {
    let bytes = 0;
    for (const { kernel } of this.#searches.values()) bytes += kernel.usedBytes();
    return bytes;
  }

  has(kernel: Kernel): boolean {
    return [...this.#searches.values()].some((paused) => paused.kernel === kernel);
  }

  put<Answer>(start: Start<Answer>, paused: Paused<Answer>): void {
    this.#searches.set(start, paused);
  }

  take<Answer>(start: Start<Answer>): Paused<Answer> | undefined {
    const paused = this.#searches.get(start);
    this.#searches.delete(start);
    return paused as Paused<Answer> | undefined;
  }

  /** Forgets searches until the rest fit into `bytes`, and hands over their kernels. */
  trim(bytes: number, release: (kernel: Kernel) => void): void {
    for (const [start, { kernel }] of this.#searches) {
      if (this.#searches.size <= MOST_PAUSED && this.bytes <= bytes) return;
      this.#searches.delete(start);
      release(kernel);
    }
  }
}
