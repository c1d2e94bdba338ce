// One run of a process of a design with an open parameter: its statements and calls.
import type { Bit, Phase } from '../../../families/family.js';
import type { Row } from '../../../families/rows.js';
import { OpenSizeError, type Size } from '../../../families/sizes.js';
import type { Call, Case, Check, Expression, Loop, Process, Statement, Variable } from '../design/design.js';
import type { Timed } from '../execute/evaluator.js';
import { linearAt, notLinear } from '../place.js';
import { Evaluator } from './evaluator.js';
import { type Machine, runLoop } from './loops.js';
import { copyOf, type Slot } from './paths.js';
import { type Found, Sampling } from './sampling.js';
import { describe, identityOf, type Signals } from './signals.js';
import type { Time } from './time.js';
import { type Datum, isRow, type Values } from './values.js';

interface Setting {
  readonly values: Values;
  readonly signals: Signals;
  /** The value of the generate loop's counter, if only one is meant. */
  readonly round: Size | undefined;
  /** Which rounds a generate loop with a step comes to. */
  readonly phase: Phase | undefined;
  readonly time: Time;
  readonly kind: Process['kind'];
  found(found: Found): void;
}

const MOST_CALLS = 64;

export class Run extends Evaluator implements Machine {
  /** The signals that it has touched, each with its slots for `=` and for `<=`. */
  readonly signals = new Map<Variable, readonly [Slot, Slot]>();
  readonly counters = new Set<Variable>();
  /** Those of the loops under way. */
  readonly counting: (Variable | undefined)[] = [];
  readsOutsideChecks = false;
  readonly sampling = new Sampling(this);
  #locals = new Map<Variable, Slot>();
  #result: Variable | undefined;
  #depth = 0;
  #isAside = false;
  #checks = 0;
  /** The locals of the block, while an expression is read that may be about another cycle. */
  #outlived: Map<Variable, Slot> | undefined;

  constructor(readonly setting: Setting) {
    super(setting.values, setting.round);
  }

  get hasChecks(): boolean {
    return this.#checks > 0;
  }

  slotOf(variable: Variable, isNonBlocking = false): Slot {
    const local = this.#locals.get(variable);
    if (local && isNonBlocking)
      throw notLinear(`${describe(variable)} is local, and is assigned with \`<=\``);
    if (local && this.#outlived === this.#locals && this.#follows(local))
      throw notLinear(`${describe(variable)} is local, and is read in a later cycle`);
    if (local) return local;
    if (variable.storage === 'automatic' || variable.storage === 'scratch')
      throw notLinear(`${describe(variable)} is used outside its block`);
    if (this.sampling.readsDeclared && !this.counting.includes(variable))
      return this.sampling.declaredSlot(variable);
    this.readsOutsideChecks ||= !this.counting.includes(variable) && !this.#isAside;
    let slots = this.signals.get(variable) ?? this.#namesakeOf(variable);
    if (!slots) {
      const { at, type, round } = variable;
      const initial = this.setting.signals.wireOf(
        variable,
        round === undefined ? undefined : this.sized(round),
      );
      const slot = { what: describe(variable), at, width: type.width, initial };
      this.signals.set(variable, (slots = [slot, { ...slot }]));
    }
    return slots[Number(isNonBlocking)];
  }

  #follows(slot: Slot): boolean {
    const datum = this.paths.get(slot);
    return isRow(datum) && this.values.family.dependenceOn(datum.map(({ bit }) => bit)) !== 0;
  }

  acrossCycles<Result>(work: () => Result, applies = true): Result {
    const was = this.#outlived;
    if (applies) this.#outlived = this.#locals;
    try {
      return work();
    } finally {
      this.#outlived = was;
    }
  }

  /** A path such as `lane[i].x` may name a signal that the run has met under another name. */
  #namesakeOf(variable: Variable): readonly [Slot, Slot] | undefined {
    const { stretch } = this.values.family;
    if (variable.round === undefined) return undefined;
    const [identity, round] = [identityOf(variable), this.sized(variable.round)];
    for (const [other, slots] of this.signals)
      if (identityOf(other) === identity && stretch.isEqual(this.sized(other.round as Size), round))
        return slots;
    return undefined;
  }

  #declare(variable: Variable, given?: Datum): Slot {
    const { values } = this;
    const { type, at, storage } = variable;
    const slot = { what: describe(variable), at, width: this.sized(type.width), initial: undefined };
    const isZero = storage === 'automatic' && !type.isFourState;
    this.#locals.set(variable, slot);
    this.paths.set(slot, given ?? (isZero ? values.filled(0, slot.width) : values.unknown(slot.width, at)));
    return slot;
  }

  aside<Result>(work: () => Result): Result {
    const [{ paths }, was] = [this, this.#isAside];
    const { state } = paths;
    [paths.state, this.#isAside] = [state && copyOf(state), true];
    try {
      return work();
    } finally {
      [paths.state, this.#isAside] = [state, was];
    }
  }

  protected call({ subroutine, inputs, outputs }: Call): Datum {
    if (this.#depth === MOST_CALLS)
      throw new OpenSizeError(`the depth of calls of \`${subroutine.name}\` follows the parameter`);
    const { paths } = this;
    const { formals, result } = subroutine;
    const given = inputs.map((input) => input && this.evaluate(input));
    const caller = [this.#locals, this.#result] as const;
    const own = new Map<Variable, Slot>();
    let [returned, rows]: [Datum, Row[]] = [[], []];
    [this.#locals, this.#result] = [own, result];
    this.#depth++;
    try {
      formals.forEach((formal, i) => this.#declare(formal, given[i]));
      const slot = result && this.#declare(result);
      this.run(subroutine.body());
      rows = outputs.map(({ value }) => this.row(value));
      if (slot) returned = paths.get(slot);
    } finally {
      this.#depth--;
      [this.#locals, this.#result] = caller;
    }
    for (const slot of own.values()) paths.state?.slots.delete(slot);
    outputs.forEach(({ target }, i) => this.reference(target).write(rows[i]));
    return returned;
  }

  protected timed(node: Timed): Datum {
    return this.sampling.timed(node);
  }

  /** The first way whose test holds. Each test is made only where those before it have failed. */
  #first(ways: readonly (readonly [() => Bit, Statement])[], otherwise: () => void, from = 0): void {
    for (let i = from; i < ways.length; i++) {
      const [test, body] = ways[i];
      const holds = test();
      if (holds !== 0)
        return this.paths.fork(
          holds,
          () => this.run(body),
          () => this.#first(ways, otherwise, i + 1),
        );
    }
    otherwise();
  }

  /** Where a promise is broken, whatever the statement sets is `x`. */
  #case(node: Case): void {
    const { paths, values } = this;
    const { gates } = values.family;
    const selector = this.operand(node.selector);
    const isBelow = (a: Expression | undefined, b: Expression | undefined): Bit =>
      a && b ? this.matches('less', a, a === node.selector ? selector : this.operand(a), b) : 0;
    const tests = node.items.map(({ values: listed }) =>
      gates.any(
        listed.map((value) =>
          'kind' in value
            ? this.matches(node.match, node.selector, selector, value)
            : gates.or(isBelow(node.selector, value[0]), isBelow(value[1], node.selector)) ^ 1,
        ),
      ),
    );
    let [some, several] = [0, 0];
    for (const test of tests)
      [some, several] = [gates.or(some, test), gates.or(several, gates.and(some, test))];
    const isFull = !node.else && (node.isFull || values.isAlways(some));
    const ways = node.items.map(
      ({ body }, i) => [(): Bit => (isFull && i === tests.length - 1 ? 1 : tests[i]), body] as const,
    );
    const [before, checks, exits] = [new Map(paths.state?.slots), this.#checks, paths.leavings];
    this.#first(ways, () => node.else && this.run(node.else));
    const isBroken = gates.or(node.isParallel ? several : 0, isFull ? some ^ 1 : 0);
    if (values.isAlways(isBroken ^ 1)) return;
    if (checks !== this.#checks || exits !== paths.leavings)
      throw new OpenSizeError('a `case` that asserts or leaves may break its promise');
    for (const [slot, datum] of paths.state?.slots ?? []) {
      const old = before.get(slot) ?? slot.initial;
      if (!old || old === datum) continue;
      const [was, is] = [old, datum].map((each) => values.rowOf(each, slot.width, slot.at));
      const spoilt = values.zip([was, is, values.unknown(slot.width, node.at)], (a, b, x) =>
        a === b ? a : gates.mux(isBroken, x, b),
      );
      paths.set(slot, spoilt);
    }
  }

  #loop(loop: Loop): void {
    const { counter } = loop;
    if (counter) this.counters.add(counter);
    this.counting.push(counter);
    try {
      runLoop(this, loop);
    } finally {
      this.counting.pop();
    }
  }

  #check(check: Check): void {
    if (this.#isAside || check.role === 'cover') return;
    const { readsOutsideChecks } = this;
    this.#checks++;
    this.sampling.check(check);
    this.readsOutsideChecks = readsOutsideChecks;
  }

  run(statement: Statement): void {
    const { paths } = this;
    if (!paths.state) return;
    this.values.family.poll();
    switch (statement.kind) {
      case 'block': {
        const runAll = (): void => statement.statements.forEach((each) => this.run(each));
        return statement.label ? paths.block(statement.label, runAll) : runAll();
      }
      case 'leave':
        return paths.leave(statement.label);
      case 'declare': {
        const { variable } = statement;
        const isLocal = variable.storage === 'automatic' || variable.storage === 'scratch';
        return void (isLocal && variable !== this.#result && this.#declare(variable));
      }
      case 'expression':
        return void this.evaluate(statement.expression);
      case 'if': {
        const ways = statement.branches.map(
          ({ condition, body }) => [(): Bit => this.bit(condition), body] as const,
        );
        return this.#first(ways, () => statement.else && this.run(statement.else));
      }
      case 'case':
        return linearAt(statement.at, () => this.#case(statement));
      case 'loop':
        return linearAt(statement.at, () => this.#loop(statement));
      case 'check':
        return linearAt(statement.at, () => this.#check(statement));
    }
  }
}
