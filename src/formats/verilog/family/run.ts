// One run of a process of a design with an open parameter: its statements, calls and checks.
import type { Bit, Phase } from '../../../families/family.js';
import { type Row, single } from '../../../families/rows.js';
import { OpenSizeError, type Size } from '../../../families/sizes.js';
import type { Call, Case, Check, Expression, Past, Process, Statement, Variable } from '../design/design.js';
import type { Clock } from '../design/properties.js';
import { isBare } from '../lower/checks.js';
import type { Timed } from '../execute/evaluator.js';
import { monitor } from '../lower/monitors/monitor.js';
import { linearAt, notLinear } from '../place.js';
import { Evaluator } from './evaluator.js';
import { type Machine, runLoop } from './loops.js';
import { copyOf, type Slot } from './paths.js';
import { describe, identityOf, type Signals } from './signals.js';
import type { Time } from './time.js';
import { type Datum, type Values } from './values.js';

export interface Found {
  readonly check: Check;
  /** It is 1 in a cycle in which some copy fails. */
  readonly event: Bit;
  /** What an edge samples shows `late`, in the cycle after. */
  readonly timing: 'now' | 'late' | 'concurrent';
  /** It fails whatever the signals are. */
  readonly isCertain: boolean;
  readonly isInitial: boolean;
}

export interface Setting {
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

const [MOST_CALLS, MOST_PAST] = [64, 16];

export class Run extends Evaluator implements Machine {
  /** The signals that it has touched, each with its slots for `=` and for `<=`. */
  readonly signals = new Map<Variable, readonly [Slot, Slot]>();
  readonly counters = new Set<Variable>();
  #locals = new Map<Variable, Slot>();
  #result: Variable | undefined;
  #depth = 0;
  #isAside = false;
  #checks = 0;
  #isConcurrent = false;
  #readsDeclared = false;

  constructor(readonly setting: Setting) {
    super(setting.values, setting.round);
  }

  get hasChecks(): boolean {
    return this.#checks > 0;
  }

  slotOf(variable: Variable, isNonBlocking = false): Slot {
    const local = this.#locals.get(variable);
    if (local) return local;
    if (variable.storage === 'automatic' || variable.storage === 'scratch')
      throw notLinear(`${describe(variable)} is used outside its block`);
    if (this.#readsDeclared && !this.counters.has(variable)) {
      const { declared, type, at } = variable;
      const [{ values }, { width }] = [this, type];
      const initial = declared
        ? this.row(declared)
        : type.isFourState
          ? values.unknown(width, at)
          : values.filled(0, width);
      return { what: describe(variable), at, width, initial };
    }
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

  /** Any signal that the block has set is a wire again. */
  sampled(node: Expression): Row {
    return this.aside(() => {
      for (const [variable, [slot]] of this.signals)
        if (!this.counters.has(variable)) this.paths.state?.slots.delete(slot);
      return this.row(node);
    });
  }

  #sampledBit(node: Expression): Bit {
    return this.values.bitAt(this.sampled(node)[0]);
  }

  /** The bit that rises at its edge. */
  edgeOf(clock: Clock): Bit {
    return clock.edge === 'global'
      ? this.setting.time.globalClock
      : this.#sampledBit(clock.signal) ^ Number(clock.edge === 'negedge');
  }

  /** With the values that the signals are declared with (IEEE 1800, 16.5.1). */
  #declared(node: Expression): Row {
    const was = this.#readsDeclared;
    this.#readsDeclared = true;
    try {
      return this.aside(() => this.row(node));
    } finally {
      this.#readsDeclared = was;
    }
  }

  /** Before the first cycle it is an `x`, but in a concurrent check the value from the declarations (16.9.3). */
  #past({ operand, cycles, gate, clock, type, at }: Past): Row {
    const { values } = this;
    if (this.#readsDeclared) return this.row(operand);
    if (clock) this.setting.time.tick(this.edgeOf(clock), at);
    const [start, counts] = [
      this.#isConcurrent ? this.#declared(operand) : undefined,
      gate ? this.#sampledBit(gate) : 1,
    ];
    if (cycles > MOST_PAST) throw new OpenSizeError('`$past` looks too far back');
    let row = this.sampled(operand);
    for (let cycle = 0; cycle < cycles; cycle++) {
      const { now, set } = values.delayed('past', this.sized(type.width), at, start);
      set(values.choose(counts, row, now));
      row = now;
    }
    return row;
  }

  protected timed(node: Timed): Datum {
    const { values } = this;
    const width = this.sized(node.type.width);
    if (node.kind === 'past') return this.#past(node);
    if (node.kind === 'sampled') return this.sampled(node.operand);
    if (node.kind === 'initstate') return single(this.setting.time.first);
    if (node.kind === 'anyseq') return values.free('`$anyseq`', width, node.at);
    const { now, set } = values.delayed('anyconst', width, node.at);
    set(now);
    return now;
  }

  #watched(
    { role, property, disable, clock, at }: Extract<Check, { form: 'concurrent' }>,
    start: Bit,
    isPlain: boolean,
  ): Bit {
    const { values } = this;
    const { gates, poll } = values.family;
    const { time } = this.setting;
    if (clock) time.tick(this.edgeOf(clock), at);
    this.#isConcurrent = !isPlain;
    try {
      return monitor<Bit>(role, property, start, disable ? this.#sampledBit(disable) : 0, {
        truth: Number,
        not: (a) => a ^ 1,
        and: (a, b) => gates.and(a, b),
        or: (a, b) => gates.or(a, b),
        condition: (node) => this.#sampledBit(node),
        latch() {
          const { now, set } = values.delayed('attempt', 1, at, single(0));
          return {
            value: values.bitAt(now[0]),
            set: (next) => set(single(gates.and(next, role === 'assume' ? 1 : time.counts))),
          };
        },
        poll,
      });
    } finally {
      this.#isConcurrent = false;
    }
  }

  #check(check: Check): void {
    const { values, setting } = this;
    const { gates } = values.family;
    if (this.#isAside || check.role === 'cover') return;
    this.#checks++;
    const isClocked = setting.kind === 'clocked';
    let event = gates.and(this.paths.state?.when ?? 0, setting.phase?.holds ?? 1);
    if (check.form === 'immediate') event = gates.and(event, this.bit(check.condition) ^ 1);
    const isCertain = event === 1;
    if (setting.kind === 'initial') event = gates.and(event, setting.time.first);
    const isConcurrent = check.form === 'concurrent' && !isBare(check);
    if (check.form === 'concurrent') event = this.#watched(check, event, !isConcurrent && isClocked);
    const timing = isConcurrent ? 'concurrent' : isClocked ? 'late' : 'now';
    values.inSomeRound(event, check.at, (some) =>
      setting.found({ check, event: some, timing, isCertain, isInitial: setting.kind === 'initial' }),
    );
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
        if (statement.counter) this.counters.add(statement.counter);
        return linearAt(statement.at, () => runLoop(this, statement));
      case 'check':
        return linearAt(statement.at, () => this.#check(statement));
    }
  }
}
