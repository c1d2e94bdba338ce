// Which value a sweep takes next. In a race each thread takes others, and tells the rest what it has found.
import type { Member } from '../../formats/family.js';
import { FAILS, HOLDS, OPEN, type Racer, TAKEN } from '../racer.js';
import type { Progress } from './progress.js';
import { topicOf } from './question.js';

export class Board {
  readonly #topics = new Set<string>();
  #taken: number | undefined;

  /** The values before `first` have more to show than their verdicts, so each racer decides them itself. */
  constructor(
    private readonly progress: Progress,
    private readonly first: number,
    private readonly racer: Racer | undefined,
  ) {}

  /** The least open value that no other racer is at, or if there is none such, the least open value. */
  next(): number | undefined {
    const { progress, racer } = this;
    if (!racer) return progress.next();
    for (let value = progress.next(); value !== undefined; value = progress.next(value + 1)) {
      const cell = this.#exchange(value, OPEN, TAKEN + racer.side);
      if (cell === HOLDS) progress.mark(value, value, 'holds');
      // The least failure needs its counterexample.
      else if (cell === FAILS && value > (progress.least.fails?.value ?? Infinity))
        progress.mark(value, value, 'fails');
      else if (cell < TAKEN || cell === TAKEN + racer.side) return this.#take(value);
    }
    return this.#take(progress.next());
  }

  /** The first member to give a notice is left for every racer to make, so that the winner has heard it. */
  tell(value: number, { notices, isClocked }: Member, holds: boolean): void {
    const { size } = this.#topics;
    for (const topic of [...notices.map(topicOf), String(isClocked)]) this.#topics.add(topic);
    if (this.racer && this.#topics.size === size)
      this.#exchange(value, TAKEN + this.racer.side, holds ? HOLDS : FAILS);
  }

  leave(): void {
    this.#take(undefined);
  }

  #take(value: number | undefined): number | undefined {
    if (this.racer && this.#taken !== undefined && this.#taken !== value)
      this.#exchange(this.#taken, TAKEN + this.racer.side, OPEN);
    return (this.#taken = value);
  }

  /** Gives what the cell had. A value without one is always open. */
  #exchange(value: number, expected: number, replacement: number): number {
    const { board } = this.racer as Racer;
    const cell = value - this.first;
    return cell >= 0 && cell < board.length
      ? Atomics.compareExchange(board, cell, expected, replacement)
      : OPEN;
  }
}
