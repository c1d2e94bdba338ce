// A family over several cycles, as one family: each cycle is a copy of the words, whose registers are the next values of the copy before.
import type { Bit, Word } from './family.js';
import type { Machine } from './machine.js';
import { ON_ANY_WORD } from './registers.js';
import type { Row } from './rows.js';

export class Cycle {
  readonly #words = new Map<Word, Word>();
  readonly #bits = new Map<number, Bit>();
  readonly #unfinished: Word[] = [];

  /** It follows a cycle, or is the first of a run, or has any values in its registers. */
  constructor(
    private readonly machine: Machine,
    private readonly before: Cycle | 'start' | 'any',
  ) {}

  #word(word: Word): Word {
    const [{ before }, register] = [this, this.machine.registers.storing(word)];
    if (register && before === 'start') return this.#word(register.start);
    if (register && typeof before === 'object') return before.#word(register.next);
    let copy = this.#words.get(word);
    if (!copy) {
      this.#words.set(
        word,
        (copy = { ...word, equations: [], lanes: word.lanes?.map((lane) => this.#word(lane)) }),
      );
      this.#unfinished.push(word);
    }
    return copy;
  }

  #copy(bit: Bit): Bit {
    const { family } = this.machine.rows;
    return family.rebuilt(
      bit,
      ON_ANY_WORD,
      ({ word, index }) => family.atom(this.#word(word), index),
      this.#bits,
    );
  }

  #finish(): void {
    for (let word; (word = this.#unfinished.pop());) {
      const copy = this.#words.get(word) as Word;
      for (const equation of word.equations)
        copy.equations.push({ ...equation, word: copy, bit: this.#copy(equation.bit) });
    }
    if (typeof this.before === 'object') this.before.#finish();
  }

  /** Its value in this cycle. */
  bit(bit: Bit): Bit {
    const copy = this.#copy(bit);
    this.#finish();
    return copy;
  }

  row(row: Row): Row {
    return row.map((piece) => ({ ...piece, bit: this.bit(piece.bit) }));
  }
}

export function cyclesOf(machine: Machine, count: number, first: 'start' | 'any'): Cycle[] {
  const cycles = [new Cycle(machine, first)];
  while (cycles.length < count) cycles.push(new Cycle(machine, cycles[cycles.length - 1]));
  return cycles;
}
