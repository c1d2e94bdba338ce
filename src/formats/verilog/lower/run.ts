// One run of a process, with what it knows of time: sampled and past values, free values, and its checks.
import { fixed } from '../../../families/sizes.js';
import type { Check, Expression, Past, Variable } from '../design/design.js';
import type { Clock } from '../design/properties.js';
import type { Timed } from '../execute/evaluator.js';
import { isSignal } from '../execute/reads.js';
import type { Reference } from '../execute/references.js';
import { knownOf, type Value } from '../execute/values.js';
import { type Bit, TRUE } from '../execute/words.js';
import { type Place, UnmodelledError } from '../place.js';
import type { Netlist, Source } from './netlist.js';
import type { Timing, Trigger } from './rows.js';
import { type Setting, SignalRun, type View } from './signal-run.js';

export type OnCheck = (run: Run, check: Check) => void;

export class Run extends SignalRun {
  /** Within what speaks of other cycles, the number of calls that were under way at its start. */
  #spanning: number | undefined;
  /** Within a concurrent check, its clock and then those of its `$past`s. */
  #timings: Timing[] | undefined;

  constructor(
    netlist: Netlist,
    setting: Setting,
    private readonly onCheck?: OnCheck,
  ) {
    super(netlist, setting);
  }

  /** The names that stand between a process and the statement under way. */
  get innerScopes(): readonly string[] {
    return this.scopes;
  }

  /** An attempt keeps the value that a local variable had at its start (16.14.6.1), and `$past` its present one. */
  protected override variable(variable: Variable, at: Place): Reference {
    const reference = super.variable(variable, at);
    if (
      this.#spanning === this.calls.length &&
      !isSignal(variable) &&
      !knownOf(reference.read(0, reference.width))
    )
      throw new UnmodelledError(
        'a local variable that is no constant in `$past` or a property over several cycles',
        at,
      );
    return reference;
  }

  #viewed<Result>(view: View, work: () => Result): Result {
    const outer = this.view;
    if (outer !== 'declared' && (view !== 'own' || outer === 'current')) this.view = view;
    try {
      return work();
    } finally {
      this.view = outer;
    }
  }

  /** The condition of an immediate check. */
  conditionOf(expression: Expression): Bit {
    return this.#viewed('own', () => this.truthOf(this.evaluate(expression)));
  }

  /** With `spansCycles`, the value is used in other cycles than this. */
  sampled(expression: Expression, spansCycles = false): Value {
    const outer = this.#spanning;
    if (spansCycles) this.#spanning = this.calls.length;
    try {
      return this.#viewed('sampled', () => this.evaluate(expression));
    } finally {
      this.#spanning = outer;
    }
  }

  /** `timings` starts with the check's own, and gets those of the `$past`s that `work` meets. */
  concurrently<Result>(timings: Timing[], work: () => Result): Result {
    const outer = this.#timings;
    this.#timings = timings;
    try {
      return work();
    } finally {
      this.#timings = outer;
    }
  }

  triggerOf(clock: Clock): Trigger {
    return clock.edge === 'global' ? clock : { ...clock, signal: this.sampled(clock.signal) };
  }

  /** Before the first cycle it is an `x`, but in a concurrent check the value from the declarations (16.9.3). */
  #past({ operand, cycles, gate, clock, type, at }: Past): Value {
    const { netlist } = this;
    if (this.view === 'declared') return this.evaluate(operand);
    const timing = clock ? { trigger: this.triggerOf(clock) } : (this.#timings?.[0] ?? this.setting.timing);
    this.#timings?.push(timing);
    const reset = this.#timings && this.#viewed('declared', () => this.evaluate(operand));
    const counts = gate ? this.truthOf(this.sampled(gate, true)) : TRUE;
    const source = { kind: 'helper', at, what: 'a value from before the first cycle' } as const;
    let value = netlist.definite(this.sampled(operand, true));
    this.spend(cycles * fixed(type.width), at);
    for (let cycle = 0; cycle < cycles; cycle++) {
      const [stored, state] = netlist.latch(fixed(type.width), source, reset, timing);
      state.next = netlist.choose(counts, value, stored);
      value = stored;
    }
    return value;
  }

  #free(kind: 'anyseq' | 'anyconst', width: number, at: Place): Value {
    const source: Source = { kind: 'free', at, what: `\`$${kind}\``, names: [] };
    return kind === 'anyseq' ? this.netlist.source(width, source) : this.netlist.latch(width, source)[0];
  }

  protected timed(node: Timed): Value {
    const { netlist } = this;
    const width = fixed(node.type.width);
    if (node.kind === 'past') return this.#past(node);
    if (node.kind === 'sampled') return this.sampled(node.operand);
    if (node.kind !== 'initstate') return this.#free(node.kind, width, node.at);
    return netlist.resize(netlist.valueOf(netlist.firstCycle(node.at)), width);
  }

  protected check(check: Check): void {
    this.onCheck?.(this, check);
  }
}
