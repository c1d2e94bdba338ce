// Which value a sweep takes next. In a race, side 0 always takes the least that is open, as it would alone. Its helpers
// work ahead of it, and what they prove it can pass over. All else, such as a failure, it finds for itself.
import type { Member } from '../../formats/family.js';
import { HOLDS, OPEN, type Racer, TAKEN } from '../racer.js';
import type { Progress } from './progress.js';
import { topicOf } from './question.js';

export class Board {
  readonly #topics = new Set<string>();
  readonly #cells: Int32Array;
  readonly #isHelper: boolean;
  #taken: number | undefined;

  /** The values before `first` have more to show than their verdicts, so they have no cells. */
  constructor(
    private readonly progress: Progress,
    private readonly first: number,
    racer: Racer | undefined,
  ) {
    this.#cells = racer?.board ?? new Int32Array();
    this.#isHelper = Boolean(racer?.side);
  }

  next(): number | undefined {
    const least = this.#undecidedFrom();
    if (least === undefined || !this.#hasCell(least)) return least;
    if (this.#isHelper) return (this.#taken = this.#ahead(least));
    this.#take(least);
    return least;
  }

  /** The first member to give a notice is left for every racer to make, so that the winner has heard it. */
  tell(value: number, { notices, isClocked }: Member, holds: boolean): void {
    const { size } = this.#topics;
    for (const topic of [...notices.map(topicOf), String(isClocked)]) this.#topics.add(topic);
    if (holds && this.#topics.size === size && this.#hasCell(value))
      Atomics.store(this.#cells, value - this.first, HOLDS);
  }

  /** It leaves one value for side 0 to take next. */
  #ahead(least: number): number {
    if (this.#taken !== undefined && this.#undecidedFrom(this.#taken) === this.#taken) return this.#taken;
    let spare: number | undefined;
    let value: number | undefined = least;
    for (; value !== undefined && this.#hasCell(value); value = this.#undecidedFrom(value + 1)) {
      if (spare !== undefined && this.#take(value)) return value;
      if (this.#cellOf(value) === OPEN) spare ??= value;
    }
    return spare ?? least;
  }

  /** Notes on its way what the others have proved. */
  #undecidedFrom(start?: number): number | undefined {
    let value = this.progress.next(start);
    for (; value !== undefined && this.#cellOf(value) === HOLDS; value = this.progress.next(value))
      this.progress.mark(value, value, 'holds');
    return value;
  }

  #hasCell(value: number): boolean {
    return value >= this.first && value < this.first + this.#cells.length;
  }

  #cellOf(value: number): number {
    return this.#hasCell(value) ? Atomics.load(this.#cells, value - this.first) : OPEN;
  }

  /** False if another has been there first. */
  #take(value: number): boolean {
    return Atomics.compareExchange(this.#cells, value - this.first, OPEN, TAKEN) === OPEN;
  }
}
