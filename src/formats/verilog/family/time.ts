// The clock of a design with an open parameter, and its first cycle.
import type { Bit } from '../../../families/family.js';
import { single } from '../../../families/rows.js';
import type { Place } from '../place.js';
import type { Values } from './values.js';

export class Time {
  /** It is 1 in the first cycle alone. */
  readonly first: Bit;
  /** It stands for `$global_clock`. */
  readonly globalClock: Bit;
  #someTicks: Bit = 0;
  #someRests: Bit = 0;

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
    this.globalClock = family.atom(family.word('`$global_clock`'), 0);
  }

  get counts(): Bit {
    return this.hasReset ? this.first ^ 1 : 1;
  }

  /** Something steps when this bit rises. */
  tick(bit: Bit, at: Place): void {
    const { values } = this;
    values.inSomeRound(bit, at, (some) => (this.#someTicks = values.family.gates.or(this.#someTicks, some)));
    values.inSomeRound(
      bit ^ 1,
      at,
      (some) => (this.#someRests = values.family.gates.or(this.#someRests, some)),
    );
  }

  /** Two clocks differ. A proof shows that they never do, as all registers are taken to step together. */
  get clash(): Bit {
    return this.values.family.gates.and(this.#someTicks, this.#someRests);
  }
}
