// The values of variables along the paths of a block, which part at a choice and meet again after it.
import type { Bit } from '../../../families/family.js';
import type { Row } from '../../../families/rows.js';
import { isSame, type Size } from '../../../families/sizes.js';
import type { Label } from '../design/design.js';
import { type Place } from '../place.js';
import { type Datum, isRow, type Values } from './values.js';

export interface Slot {
  readonly what: string;
  readonly at: Place;
  readonly width: Size;
  /** What it holds until it is written. A local variable has nothing outside its life. */
  readonly initial: Datum | undefined;
}

export interface State {
  readonly slots: Map<Slot, Datum>;
  /** Whether the block comes here. */
  readonly when: Bit;
}

export const isSameDatum = (a: Datum, b: Datum): boolean =>
  a === b || (!isRow(a) && !isRow(b) && isSame(a, b));

export const copyOf = ({ slots, when }: State): State => ({ slots: new Map(slots), when });

export class Paths {
  /** Undefined once every path has left. */
  state: State | undefined = { slots: new Map(), when: 1 };
  /** The paths that have left for the end of each block. */
  exits = new Map<Label, State[]>();
  /** How many those are. */
  leavings = 0;

  /** Whether the parameter or a loop's round may be all that decides some choice so far. At a fixed size one arm is then dead. */
  hasDeadArm = false;
  /** The slots that some arm writes whole, whichever are dead. */
  whole: ReadonlySet<Slot> = new Set();
  #mayBeDead = false;

  constructor(private readonly values: Values) {}

  get(slot: Slot): Datum {
    return this.state?.slots.get(slot) ?? slot.initial ?? this.values.unknown(slot.width, slot.at);
  }

  set(slot: Slot, datum: Datum): void {
    this.state?.slots.set(slot, datum);
  }

  noteWhole(slot: Slot): void {
    if (!this.#mayBeDead && !this.whole.has(slot)) this.whole = new Set([...this.whole, slot]);
  }

  merged(condition: Bit, a: State | undefined, b: State | undefined): State | undefined {
    if (!a || !b) return a ?? b;
    const { values } = this;
    const slots = new Map<Slot, Datum>();
    for (const slot of new Set([...a.slots.keys(), ...b.slots.keys()])) {
      const [high, low] = [a, b].map((state) => state.slots.get(slot) ?? slot.initial);
      if (!high || !low) continue;
      const rowOf = (datum: Datum): Row => values.rowOf(datum, slot.width, slot.at);
      slots.set(slot, isSameDatum(high, low) ? high : values.choose(condition, rowOf(high), rowOf(low)));
    }
    return { slots, when: values.family.gates.or(a.when, b.when) };
  }

  fork(condition: Bit, then: () => void, otherwise: () => void): void {
    const [before, leavings] = [this.state, this.leavings];
    if (!before) return;
    if (condition <= 1) return condition === 1 ? then() : otherwise();
    const [isFixed, whole, wholes] = [
      this.values.mayBeFixed(condition),
      this.whole,
      [] as ReadonlySet<Slot>[],
    ];
    const [high, low] = [then, otherwise].map((arm, i) => {
      this.state = copyOf({ ...before, when: this.values.family.gates.and(before.when, condition ^ i) });
      if (isFixed) this.whole = whole;
      arm();
      wholes.push(this.whole);
      return this.state as State | undefined;
    });
    if (isFixed) this.whole = new Set([...wholes[0]].filter((slot) => wholes[1].has(slot)));
    this.hasDeadArm ||= isFixed;
    this.#mayBeDead ||= this.hasDeadArm && leavings !== this.leavings;
    const after = this.merged(condition, high, low);
    this.state = after && leavings === this.leavings ? { ...after, when: before.when } : after;
  }

  leave(label: Label): void {
    if (this.state) this.exits.set(label, [...(this.exits.get(label) ?? []), this.state]);
    this.state = undefined;
    this.leavings++;
  }

  rejoin(states: readonly State[]): void {
    for (const state of states.toReversed()) this.state = this.merged(state.when, state, this.state);
  }

  block(label: Label, body: () => void): void {
    const [when, leavings, outer] = [this.state?.when ?? 0, this.leavings, this.exits.get(label)];
    this.exits.delete(label);
    body();
    const own = this.exits.get(label) ?? [];
    if (outer) this.exits.set(label, outer);
    else this.exits.delete(label);
    this.rejoin(own);
    this.leavings -= own.length;
    if (this.state && leavings === this.leavings) this.state = { ...this.state, when };
  }

  /** Gives the paths that `body` makes leave, in place of letting them. */
  catching(body: () => void): Map<Label, State[]> {
    const [outer, leavings] = [this.exits, this.leavings];
    const caught = (this.exits = new Map());
    try {
      body();
    } finally {
      [this.exits, this.leavings] = [outer, leavings];
    }
    return caught;
  }
}
