// The clock of a design with an open parameter, and its first cycle.
import type { Bit, Equation, Word } from '../../../families/family.js';
import { Reads } from '../../../families/reads.js';
import { single } from '../../../families/rows.js';
import { isSame, keyOf, named, OpenSizeError, ROUND } from '../../../families/sizes.js';
import { onLine, type Place } from '../place.js';
import type { Values } from './values.js';

export class Time {
  /** It is 1 in the first cycle alone. */
  readonly first: Bit;
  /** It stands for `$global_clock`. */
  readonly globalClock: Bit;
  readonly #global: Word;
  /** Their equations are the bits at whose rise something steps. */
  readonly #ticks: Word[] = [];

  /** With `hasReset`, nothing is checked in the first cycle. */
  constructor(
    private readonly values: Values,
    readonly hasReset: boolean,
  ) {
    const { family, registers } = values;
    const own = values.ofWord(family.word('the first cycle'), 0, 1);
    registers.add('first_cycle', own);
    values.drive(registers.twin(own, 'start'), single(1));
    values.drive(registers.twin(own, 'next'), single(0));
    this.first = values.bitAt(registers.twin(own, 'stored')[0]);
    this.globalClock = family.atom((this.#global = family.word('`$global_clock`')), 0);
  }

  get counts(): Bit {
    return this.hasReset ? this.first ^ 1 : 1;
  }

  /** Something steps when this bit rises. */
  tick(bit: Bit, at: Place): void {
    const { family } = this.values;
    const word = family.word(onLine('the clock', at));
    family.defineAt({ word, index: family.stretch.rounds ? named(ROUND) : 0 }, bit);
    this.#ticks.push(word);
  }

  /** All registers are taken to step together. So it throws unless every tick is one edge of one input, through wires alone. */
  checkClock(inputs: ReadonlySet<Word>, data: ReadonlySet<Word>): void {
    const { family } = this.values;
    const reads = new Reads(family);
    const [edges, signs] = [new Set<string>(), new Map<Equation, number>()];
    let clock: Word | undefined;
    const follow = (equation: Equation, above: number, what: string): void => {
      const sign = above ^ (equation.bit & 1);
      if (signs.get(equation) === sign) return;
      signs.set(equation, sign);
      const [read] = family.atomAt(equation.bit >> 1) && !equation.isLoose ? reads.of(equation) : [];
      if (read && !read.isOpen) return read.sources.forEach((each) => follow(each, sign, what));
      if (!read || !isSame(read.low, read.high) || !(inputs.has(read.word) || read.word === this.#global))
        throw new OpenSizeError(`${what} is gated or derived`);
      edges.add(`${keyOf(read.low)} ${sign}`);
      if (edges.size > 1 || (clock ??= read.word) !== read.word)
        throw new OpenSizeError(`${what} is not the only one`);
      if (data.has(clock)) throw new OpenSizeError(`${what} may be read as data`);
    };
    for (const { equations, what } of this.#ticks)
      for (const equation of equations) follow(equation, 0, what);
  }
}
