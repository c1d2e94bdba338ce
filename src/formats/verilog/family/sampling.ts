// What a process of a design with an open parameter reads of the cycles: sampled values, `$past`, and its checks.
import type { Bit } from '../../../families/family.js';
import { type Row, single } from '../../../families/rows.js';
import { OpenSizeError } from '../../../families/sizes.js';
import type { Check, Expression, Past, Variable } from '../design/design.js';
import type { Clock } from '../design/properties.js';
import type { Timed } from '../execute/evaluator.js';
import { isBare } from '../lower/checks.js';
import { monitor } from '../lower/monitors/monitor.js';
import type { Slot } from './paths.js';
import type { Run } from './run.js';
import { describe } from './signals.js';
import type { Datum } from './values.js';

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

const MOST_PAST = 16;

export class Sampling {
  /** While it holds, a signal has the value that it is declared with. */
  readsDeclared = false;
  #isConcurrent = false;

  constructor(private readonly run: Run) {}

  declaredSlot(variable: Variable): Slot {
    const { declared, type, at } = variable;
    const [{ values }, { width }] = [this.run, type];
    const initial = declared
      ? this.run.row(declared)
      : type.isFourState
        ? values.unknown(width, at)
        : values.filled(0, width);
    return { what: describe(variable), at, width, initial };
  }

  /** Any signal that the block has set is a wire again. */
  sampled(node: Expression): Row {
    return this.run.aside(() => {
      for (const [variable, [slot]] of this.run.signals)
        if (!this.run.counting.includes(variable)) this.run.paths.state?.slots.delete(slot);
      return this.run.row(node);
    });
  }

  #sampledBit(node: Expression): Bit {
    return this.run.values.bitAt(this.sampled(node)[0]);
  }

  /** The bit that rises at its edge. */
  edgeOf(clock: Clock): Bit {
    return clock.edge === 'global'
      ? this.run.setting.time.globalClock
      : this.#sampledBit(clock.signal) ^ Number(clock.edge === 'negedge');
  }

  /** With the values that the signals are declared with (IEEE 1800, 16.5.1). */
  #declared(node: Expression): Row {
    const was = this.readsDeclared;
    this.readsDeclared = true;
    try {
      return this.run.aside(() => this.run.row(node));
    } finally {
      this.readsDeclared = was;
    }
  }

  /** Before the first cycle it is an `x`, but in a concurrent check the value from the declarations (16.9.3). */
  #past({ operand, cycles, gate, clock, type, at }: Past): Row {
    const { values } = this.run;
    if (this.readsDeclared) return this.run.row(operand);
    if (clock) this.run.setting.time.tick(this.edgeOf(clock), at);
    const counts = gate ? this.run.acrossCycles(() => this.#sampledBit(gate)) : 1;
    if (cycles > MOST_PAST) throw new OpenSizeError('`$past` looks too far back');
    let row = this.run.acrossCycles(() => this.sampled(operand));
    for (let cycle = 0; cycle < cycles; cycle++) {
      const start = this.#isConcurrent ? this.#declared(operand) : undefined;
      const { now, set } = values.delayed('past', this.run.sized(type.width), at, start);
      set(values.choose(counts, row, now));
      row = now;
    }
    return row;
  }

  timed(node: Timed): Datum {
    const { values } = this.run;
    const width = this.run.sized(node.type.width);
    if (node.kind === 'past') return this.#past(node);
    if (node.kind === 'sampled') return this.sampled(node.operand);
    if (node.kind === 'initstate')
      return this.readsDeclared ? values.unknown(1, node.at) : single(this.run.setting.time.first);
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
    const { values } = this.run;
    const { gates, poll } = values.family;
    const { time } = this.run.setting;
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

  check(check: Check): void {
    const { values, setting } = this.run;
    const { gates } = values.family;
    const isClocked = setting.kind === 'clocked';
    let event = gates.and(this.run.paths.state?.when ?? 0, setting.phase?.holds ?? 1);
    if (check.form === 'immediate') event = gates.and(event, this.run.bit(check.condition) ^ 1);
    const isCertain = event === 1;
    if (setting.kind === 'initial') event = gates.and(event, setting.time.first);
    const isConcurrent = check.form === 'concurrent' && !isBare(check);
    if (check.form === 'concurrent')
      event = this.run.acrossCycles(
        () => this.#watched(check, event, !isConcurrent && isClocked),
        isConcurrent,
      );
    const timing = isConcurrent ? 'concurrent' : isClocked ? 'late' : 'now';
    values.inSomeRound(event, check.at, (some) =>
      setting.found({ check, event: some, timing, isCertain, isInitial: setting.kind === 'initial' }),
    );
  }
}
