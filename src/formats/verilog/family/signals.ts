// The words of a design's signals. One that an open generate loop declares has a word for each bit, indexed by the round.
import type { Word } from '../../../families/family.js';
import type { Row } from '../../../families/rows.js';
import { type Size, slopeOf } from '../../../families/sizes.js';
import { quote } from '../../source.js';
import type { Variable } from '../design/design.js';
import type { Type } from '../design/types.js';
import { notLinear, onLine } from '../place.js';
import { type Values } from './values.js';

const MOST_BITS_IN_A_ROUND = 1024;

export const describe = ({ name, at }: Variable): string => onLine(quote(name), at);

/** The same for the copies of one declaration in all rounds. */
export const identityOf = (variable: Variable): Variable | string =>
  variable.round === undefined ? variable : `${variable.name} ${variable.at.offset} ${variable.at.order}`;

/** Whether it is many elements of a fixed size, or else a few of an open one. Undefined if its type does not say. */
function isInLanes(type: Type): boolean | undefined {
  if (type.kind !== 'array') return type.kind === 'vector' ? undefined : false;
  return type.element.width === 1 ? undefined : slopeOf(type.range.count) !== 0;
}

export class Signals {
  readonly #wires = new Map<Variable, Row>();
  readonly #repeated = new Map<Variable | string, Word[]>();
  /** Some signal is wider at each greater value. */
  grows = false;

  constructor(private readonly values: Values) {}

  /** Makes it another name for those bits. */
  join(variable: Variable, row: Row): void {
    this.#wires.set(variable, row);
  }

  /** `round` is the variable's own, as it is in the round under way. */
  wireOf(variable: Variable, round?: Size): Row {
    const { values } = this;
    const { type } = variable;
    if (round !== undefined) return values.across(this.#wordsOf(variable), round);
    let wire = this.#wires.get(variable);
    if (!wire) {
      if (slopeOf(type.width) > 1 && isInLanes(type) === undefined) values.onChoice();
      this.grows ||= slopeOf(type.width) > 0;
      wire = values.fresh(describe(variable), type.width, isInLanes(type) ?? values.inLanes);
      this.#wires.set(variable, wire);
    }
    return wire;
  }

  #wordsOf(variable: Variable): Word[] {
    const [key, { width }] = [identityOf(variable), variable.type];
    if (typeof width !== 'number' || width > MOST_BITS_IN_A_ROUND)
      throw notLinear(`${describe(variable)} is a whole word in each round of a loop`);
    const words =
      this.#repeated.get(key) ??
      Array.from({ length: width }, () => this.values.family.word(describe(variable)));
    if (words.length !== width)
      throw notLinear(`the width of ${describe(variable)} changes from round to round`);
    this.#repeated.set(key, words);
    return words;
  }
}
