// Procedural loops. One whose end follows the parameter is run once for a whole stretch of rounds, with its counter as
// the position. With a step of k it goes through every value, and runs its body at each kth.
import { remainders } from '../../../families/chains.js';
import type { Bit } from '../../../families/family.js';
import { type Row, single } from '../../../families/rows.js';
import {
  isShort,
  minus,
  MOST_STEP,
  MOST_STRETCHES,
  named,
  OpenSizeError,
  plus,
  ROUND,
  type Rounds,
  type Size,
  times,
} from '../../../families/sizes.js';
import type { Label, Loop, Statement } from '../design/design.js';
import { strideOf } from '../execute/constant.js';
import { type Carrier, carrierOf, changesIn, type Shape, widened } from './carriers.js';
import type { Evaluator } from './evaluator.js';
import { wrapped } from './operators.js';
import { copyOf, isSameDatum, type Slot, type State } from './paths.js';
import { type Datum, isRow, type Values } from './values.js';

export interface Machine extends Evaluator {
  run(statement: Statement): void;
  /** Runs `work` for its value alone. */
  aside<Result>(work: () => Result): Result;
}

const I = named(ROUND);
const MOST_ROUNDS = 4096;
const MOST_TRIES = 40;

/** Whether a loop with that step, from `origin`, comes to `round`. */
export function comesTo(values: Values, round: Size, origin: Size, step: number): Bit {
  return Math.abs(step) === 1
    ? 1
    : remainders(values, times(Math.sign(step), minus(round, origin)), Math.abs(step))[0];
}

function oneByOne(machine: Machine, loop: Loop, end: Label): void {
  const { paths } = machine;
  for (let round = 0; paths.state; round++) {
    machine.hasMetSize = false;
    const holds = loop.testsLast && round === 0 ? 1 : machine.bit(loop.condition);
    if (round > (machine.hasMetSize || holds > 1 ? MOST_STRETCHES : MOST_ROUNDS))
      throw new OpenSizeError(
        machine.values.family.stretch.rounds
          ? 'one loop over the parameter stands within another'
          : 'a loop has no linear form',
      );
    paths.fork(
      holds,
      () => undefined,
      () => paths.leave(end),
    );
    machine.run(loop.body);
    if (paths.state) for (const step of loop.steps) machine.evaluate(step);
  }
}

class OpenLoop {
  readonly #way: 1 | -1;
  /** For each block that a round may leave, whether one has. */
  readonly #flags = new Map<Label, Slot>();

  constructor(
    private readonly machine: Machine,
    private readonly loop: Loop,
    private readonly end: Label,
    private readonly counter: Slot,
    private readonly isSigned: boolean,
    private readonly origin: Size,
    private readonly step: number,
  ) {
    this.#way = step > 0 ? 1 : -1;
  }

  #count(round: Size): void {
    const { machine, counter, isSigned } = this;
    machine.paths.set(counter, wrapped(machine.values, round, counter.width, isSigned) as Datum);
  }

  #stopsAt(round: Size): boolean {
    const { machine } = this;
    return machine.aside(() => (this.#count(round), machine.bit(this.loop.condition))) === 0;
  }

  #round(round: Size): void {
    const { machine, loop, counter } = this;
    const { paths, values } = machine;
    this.#count(round);
    const own = paths.get(counter);
    const body = (): void => {
      paths.fork(
        machine.bit(loop.condition),
        () => machine.run(loop.body),
        () => paths.leave(this.end),
      );
      if (paths.state && !isSameDatum(paths.get(counter), own))
        throw new OpenSizeError('a loop changes its own counter');
    };
    paths.fork(comesTo(values, round, this.origin, this.step), body, () => undefined);
  }

  /** A path that leaves sets a flag, by which the later rounds do nothing. */
  #flaggedRound(): void {
    const { paths, values } = this.machine;
    const hasLeft = values.family.gates.any([...this.#flags.values()].map((flag) => this.#isSet(flag)));
    this.#count(I);
    paths.fork(
      hasLeft,
      () => undefined,
      () => {
        const { when } = paths.state as State;
        for (const [label, states] of paths.catching(() => this.#round(I))) {
          const flag = this.#flags.get(label) ?? {
            what: 'a `break` or a `return`',
            at: this.loop.at,
            width: 1,
            initial: single(0),
          };
          this.#flags.set(label, flag);
          for (const { slots } of states) slots.set(flag, single(1));
          paths.rejoin(states);
        }
        paths.state = { ...(paths.state as State), when };
      },
    );
  }

  #isSet(flag: Slot): Bit {
    return this.machine.values.bitAt((this.machine.paths.get(flag) as Row)[0]);
  }

  /** Undefined if the shapes had to grow. */
  #try(before: State, rounds: Rounds, shapes: Map<Slot, Shape>): Map<Slot, () => Row> | undefined {
    const { paths, values } = this.machine;
    const rowOf = (slot: Slot, datum: Datum): Row => values.rowOf(datum, slot.width, slot.at);
    paths.state = copyOf(before);
    const carriers = new Map<Slot, Carrier>();
    for (const [slot, shape] of shapes) {
      const carrier = carrierOf(values, rounds, slot.what, paths.get(slot) as Row, shape);
      carriers.set(slot, carrier);
      paths.set(slot, carrier.start);
    }
    const start = copyOf(paths.state);
    this.#flaggedRound();
    let hasGrown = false;
    for (const [slot, datum] of paths.state.slots) {
      const old = start.slots.get(slot) ?? slot.initial;
      if (!old || slot === this.counter || isSameDatum(old, datum)) continue;
      const shape = widened(
        shapes.get(slot),
        changesIn(values, rowOf(slot, old), rowOf(slot, datum)),
        slot.what,
      );
      hasGrown ||= shape !== shapes.get(slot);
      if (shape) shapes.set(slot, shape);
    }
    if (hasGrown) return undefined;
    return new Map([...carriers].map(([slot, { close }]) => [slot, close(rowOf(slot, paths.get(slot)))]));
  }

  /** Runs as many rounds from `first` as are alike, and gives the last. */
  #stretchFrom(first: Size): Size {
    const { paths, values } = this.machine;
    const before = copyOf(paths.state as State);
    const all: Rounds = { first, step: this.#way, last: this.#way * 2 ** 31 };
    const shapes = new Map<Slot, Shape>();
    values.family.tentatively(all, () => this.#stopsAt(I));
    // The joints that earlier rounds have left would set each next round apart, so the shapes are first sought without them.
    const plain = copyOf(before);
    for (const [slot, datum] of plain.slots)
      if (
        isRow(datum) &&
        (typeof slot.width !== 'number' || (datum.length > 1 && datum.some(({ bit }) => bit > 1)))
      )
        plain.slots.set(slot, values.ofWord(values.family.word(slot.what), 0, slot.width));
    const scouted = { ...all };
    values.family.tentatively(scouted, () => this.#try(plain, scouted, shapes));
    if (isShort(scouted)) return ((paths.state = before), this.#round(first), first);
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const rounds = { ...all };
      for (const [slot, datum] of before.slots)
        if (shapes.has(slot)) before.slots.set(slot, values.rowOf(datum, slot.width, slot.at));
      const run = values.family.tentatively(rounds, () => this.#try(before, rounds, shapes));
      paths.state = copyOf(before);
      if (!run) return (this.#round(first), first);
      if (!run.result) continue;
      run.commit();
      for (const [slot, last] of run.result) paths.set(slot, last());
      this.#leaveAsFlagged();
      return rounds.last;
    }
    throw new OpenSizeError('a loop carries too much from round to round');
  }

  #leaveAsFlagged(): void {
    const { paths, values } = this.machine;
    const { width, at } = this.counter;
    for (const [label, flag] of this.#flags) {
      const isSet = this.#isSet(flag);
      paths.state?.slots.delete(flag);
      paths.fork(
        isSet,
        () => (
          paths.set(
            this.counter,
            values.beyond("the loop's last round", width, at, [values.free("the loop's last round", 1, at)]),
          ),
          paths.leave(label)
        ),
        () => undefined,
      );
    }
  }

  run(): void {
    const { paths } = this.machine;
    let next = this.origin;
    for (let count = 0; paths.state && !this.#stopsAt(next); count++) {
      if (count === MOST_STRETCHES) throw new OpenSizeError('the rounds of a loop are not alike');
      next = plus(this.#stretchFrom(next), this.#way);
    }
    if (!paths.state) return;
    for (let more = 1; more < Math.abs(this.step); more++)
      if (!this.#stopsAt(plus(next, more, this.#way)))
        throw new OpenSizeError('a loop may step over its end');
    // One of these makes the last test, which may have effects.
    for (let more = 0; more < Math.abs(this.step) && paths.state; more++)
      this.#round(plus(next, more, this.#way));
    paths.state = undefined;
  }
}

/** Undefined unless the loop counts by a constant, between ends of which one follows the parameter. */
function openLoop(machine: Machine, loop: Loop, end: Label): OpenLoop | undefined {
  const { paths, values } = machine;
  const { counter: variable, steps, condition } = loop;
  const [step] = steps;
  const isCounted =
    steps.length === 1 &&
    step.kind === 'assignment' &&
    step.target.kind === 'variable' &&
    step.target.variable === variable;
  if (!variable || !isCounted || values.family.stretch.rounds) return undefined;
  const counter = machine.slotOf(variable);
  const origin = values.sizeOf(paths.get(counter), variable.type.signed);
  machine.hasMetSize = false;
  if (origin === undefined || machine.aside(() => machine.bit(condition)) === 0 || !machine.hasMetSize)
    return undefined;
  const amount = strideOf(
    step.value,
    (node) => node.kind === 'target' || (node.kind === 'variable' && node.variable === variable),
    values.family.poll,
  );
  const isWide = typeof counter.width === 'number' && counter.width >= 32;
  return isWide && amount && Math.abs(amount) <= MOST_STEP
    ? new OpenLoop(machine, loop, end, counter, variable.type.signed, origin, amount)
    : undefined;
}

export function runLoop(machine: Machine, loop: Loop): void {
  const end: Label = { name: undefined };
  machine.paths.block(end, () => {
    const open = openLoop(machine, loop, end);
    if (open) open.run();
    else oneByOne(machine, loop, end);
  });
}
