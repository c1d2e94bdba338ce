// Each copy of an assertion, an assumption or a cover, as the bit that is 1 where it fails or is reached.
import { LimitError } from '../../../basics/limits.js';
import type { Check } from '../design/design.js';
import type { Property } from '../design/properties.js';
import { rejectionBy } from '../design/rejection.js';
import { number } from '../execute/values.js';
import { type Bit, FALSE, TRUE } from '../execute/words.js';
import { placeOf, UnmodelledError } from '../place.js';
import { monitor } from './monitors/monitor.js';
import type { Timing } from './rows.js';
import type { Run } from './run.js';

interface Named {
  readonly check: Check;
  readonly name: string;
}

export interface Modelled extends Named {
  /** In the cycle in which it happens. */
  readonly event: Bit;
  /** An edge samples it, so it shows one cycle later. */
  readonly isLate: boolean;
  readonly isConcurrent: boolean;
  readonly isInitial: boolean;
  readonly timings: readonly Timing[];
  /** It fails whatever the signals are, and the design then rejects its parameters with these words. */
  readonly rejection?: string | undefined;
}

export interface Unmodelled extends Named {
  readonly reason: string;
}

export type Copy = Modelled | Unmodelled;

export const isAssumption = ({ check }: Copy): boolean => check.role === 'assume';

type Concurrent = Extract<Check, { form: 'concurrent' }>;

/** Scopes count up to the last that has an index. */
export function nameOf({ path, scopes, syntax, at }: Check, inner: readonly string[]): string {
  const all = [...scopes, ...inner];
  const kept = all.slice(0, all.findLastIndex((scope) => scope.endsWith(']')) + 1);
  return (
    path + [...kept.filter((scope) => !/^genblk\d+$/.test(scope)), syntax?.label ?? placeOf(at)].join('.')
  );
}

const isOneCondition = (property: Property): boolean =>
  property.kind === 'condition' || ('sequence' in property && property.sequence.kind === 'boolean');

/** To Yosys, and so to SymbiYosys, a bare `assert property` is an immediate assertion. */
export const isBare = ({ clock, disable, property }: Concurrent): boolean =>
  !clock && !disable && isOneCondition(property);

function watched(run: Run, { role, property, disable, at }: Concurrent, start: Bit): Bit {
  const { netlist } = run;
  const spansCycles = !isOneCondition(property);
  const marks = role === 'assume' ? {} : { monitors: true };
  return monitor<Bit>(
    role,
    property,
    start,
    disable ? run.truthOf(run.sampled(disable, spansCycles)) : FALSE,
    {
      truth: (holds) => (holds ? TRUE : FALSE),
      not: (a) => netlist.not(a),
      and: (a, b) => netlist.and(a, b),
      or: (a, b) => netlist.or(a, b),
      condition: (expression) => run.truthOf(run.sampled(expression, spansCycles)),
      latch() {
        const [value, state] = netlist.latch(1, { kind: 'helper', at, marks }, number(0n, 1));
        return { value: netlist.termOf(value), set: (next) => void (state.next = netlist.valueOf(next)) };
      },
      poll: netlist.poll,
    },
  );
}

function modelOf(run: Run, check: Exclude<Check, { form: 'unmodelled' }>): Omit<Modelled, keyof Named> {
  const { netlist, setting } = run;
  const [isLate, isInitial] = [setting.mode === 'clocked', setting.mode === 'initial'];
  const start = netlist.and(run.paths.condition, isInitial ? netlist.firstCycle(check.at) : TRUE);
  const plain = { isLate, isInitial, isConcurrent: false, timings: [setting.timing] };
  if (check.form === 'report') return { ...plain, event: start };
  if (check.form === 'immediate') {
    const holds = run.conditionOf(check.condition);
    return { ...plain, event: netlist.and(start, check.role === 'cover' ? holds : netlist.not(holds)) };
  }
  if (isBare(check) && isLate) return { ...plain, event: watched(run, check, start) };
  const timings = [...(check.clock ? [{ trigger: run.triggerOf(check.clock) }] : []), setting.timing];
  const event = run.concurrently(timings, () => watched(run, check, start));
  return { event, isLate: false, isInitial, isConcurrent: !isBare(check), timings };
}

export function copyOf(run: Run, check: Check): Copy {
  const named = { check, name: nameOf(check, run.innerScopes) };
  if (check.form === 'unmodelled') return { ...named, reason: check.reason };
  try {
    const model = modelOf(run, check);
    const isCertain = model.event === (model.isInitial ? run.netlist.firstCycle(check.at) : TRUE);
    return { ...named, ...model, rejection: isCertain ? rejectionBy(check, model.isInitial) : undefined };
  } catch (error) {
    if (error instanceof LimitError) return { ...named, reason: `${error.message}, at ${placeOf(check.at)}` };
    if (error instanceof UnmodelledError)
      return { ...named, reason: `${error.what}, at ${placeOf(error.at)}` };
    throw error;
  }
}
