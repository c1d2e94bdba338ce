// What a family carries from one cycle to the next.
import { closure } from '../basics/graph.js';
import { type Bit, type Family, ON_SIGNAL, ON_UNKNOWN, type Word } from './family.js';
import type { Row } from './rows.js';

/** Three words with the same indices. `stored` has no equations. A bit of `start` that has none starts at any value. */
export interface Register {
  readonly name: string;
  readonly stored: Word;
  readonly next: Word;
  readonly start: Word;
}

export const ON_ANY_WORD = ON_SIGNAL | ON_UNKNOWN;

export class Registers {
  readonly #behind = new Map<Word, Register>();
  readonly #storing = new Map<Word, Register>();

  constructor(private readonly family: Family) {}

  #enter(word: Word, register: Register): void {
    this.#behind.set(word, register);
    this.#storing.set(register.stored, register);
    word.lanes?.forEach((lane, i) => {
      const [stored, next, start] = [register.stored, register.next, register.start].map(
        ({ lanes = [] }) => lanes[i],
      );
      this.#enter(lane, { name: `${register.name}_${i}`, stored, next, start });
    });
  }

  /** Gives a register to each word of a whole signal. */
  add(name: string, signal: Row): void {
    const { family } = this;
    const words = family.wordsIn(signal.map(({ bit }) => bit));
    for (const [i, word] of words.entries()) {
      if (this.#behind.has(word)) continue;
      const [stored, next, start] = [0, 1, 2].map(() => family.word(word.what, word.lanes?.length));
      this.#enter(word, { name: words.length > 1 ? `${name}_${i}` : name, stored, next, start });
    }
  }

  /** The same bits of that part of the registers behind them. */
  twin(row: Row, part: Exclude<keyof Register, 'name'>): Row {
    const { family } = this;
    return row.map((piece) => ({
      ...piece,
      bit: family.rebuilt(piece.bit, ON_ANY_WORD, ({ word, index }) =>
        family.atom((this.#behind.get(word) as Register)[part], index),
      ),
    }));
  }

  storing(word: Word): Register | undefined {
    return this.#storing.get(word);
  }

  /** The words that the bits depend on in any cycle. */
  wordsBehind(bits: readonly Bit[]): ReadonlySet<Word> {
    const wordsIn = (some: readonly Bit[]): Word[] => this.family.wordsIn(some);
    return closure(wordsIn(bits), (word) => {
      const register = this.#storing.get(word);
      return register ? [register.next, register.start] : wordsIn(word.equations.map(({ bit }) => bit));
    });
  }

  coneOf(bits: readonly Bit[]): Register[] {
    return [...this.wordsBehind(bits)].flatMap((word) => this.#storing.get(word) ?? []);
  }
}
