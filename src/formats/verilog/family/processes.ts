// From the processes of a design with an open parameter to equations, and to the bits at which its checks fail.
import type { Bit, Phase } from '../../../families/family.js';
import type { Row } from '../../../families/rows.js';
import {
  isSame,
  MOST_STRETCHES,
  named,
  OpenSizeError,
  plus,
  ROUND,
  type Rounds,
  type Size,
} from '../../../families/sizes.js';
import type { Check, Design, Expression, Port, Process, Variable } from '../design/design.js';
import { linearAt, notLinear, onLine } from '../place.js';
import { comesTo } from './loops.js';
import { Run } from './run.js';
import { describe, identityOf, type Signals } from './signals.js';
import { isRow, type Values } from './values.js';

export interface Found {
  readonly check: Check;
  readonly event: Bit;
  readonly isInitial: boolean;
}

function variablesIn(target: Expression): Variable[] {
  if (target.kind === 'select') return variablesIn(target.of);
  if (target.kind === 'reverse') return variablesIn(target.operand);
  if (target.kind === 'concatenation') return target.parts.flatMap(variablesIn);
  return target.kind === 'variable' ? [target.variable] : [];
}

class Lowering {
  readonly found: Found[] = [];
  /** The process that gives each signal its values. An initial value counts only for one that nothing else drives. */
  readonly #drivers = new Map<Variable | string, Process>();
  /** A signal that counts a loop is left free, so nothing else may give it an equation. */
  readonly #counters = new Map<Variable | string, Variable>();
  readonly #readAtStart: [Variable, Process][] = [];

  constructor(
    private readonly values: Values,
    private readonly signals: Signals,
  ) {}

  #isDrivenBy(variable: Variable, process: Process): boolean {
    const other = this.#drivers.get(identityOf(variable)) ?? process;
    this.#drivers.set(identityOf(variable), other);
    if (process.kind !== 'initial' || other.at === process.at) return true;
    if (other.kind === 'initial') throw notLinear(`${describe(variable)} has two initial values`);
    return false;
  }

  /** What the run has made of each signal that it changed. A loop's counter is no signal of the design. */
  #changes(run: Run): [Variable, Row, Row][] {
    return [...run.signals].flatMap(([variable, slots]) => {
      const [datum, other] = slots.flatMap((slot) => [run.paths.state?.slots.get(slot)].filter(Boolean));
      if (!datum || run.counters.has(variable)) return [];
      if (other) throw notLinear(`${describe(variable)} is assigned with both \`=\` and \`<=\``);
      const row = isRow(datum) ? datum : this.values.rowOf(datum, slots[0].width, variable.at);
      return [[variable, slots[0].initial as Row, row]];
    });
  }

  #once(process: Process, round: Size | undefined, phase?: Phase): void {
    const { values, signals } = this;
    const [isInitial, count] = [process.kind === 'initial', this.found.length];
    const found = (check: Check, event: Bit): void => void this.found.push({ check, event, isInitial });
    const run = new Run({ values, signals, round, phase, found });
    if (process.kind === 'clocked') throw notLinear(`${onLine('the block', process.at)} has a clock`);
    if (process.kind === 'continuous') {
      const { target, value } = process.assignment;
      for (const variable of variablesIn(target)) this.#isDrivenBy(variable, process);
      values.drive(run.reference(target).read(), run.row(value), { phase });
    } else run.run(process.body);
    for (const counter of run.counters) this.#counters.set(identityOf(counter), counter);
    const changes = this.#changes(run).filter(
      ([each]) => !isInitial || !this.#counters.has(identityOf(each)),
    );
    if (isInitial && changes.length > 0 && this.found.length > count)
      throw new OpenSizeError('an `initial` block both sets and asserts');
    const isRead = (variable: Variable): boolean =>
      !run.counters.has(variable) &&
      !run.signals.get(variable)?.some((slot) => run.paths.state?.slots.has(slot));
    if (isInitial && changes.length > 0 && [...run.signals.keys()].some(isRead))
      throw new OpenSizeError('an initial value reads a signal');
    if (isInitial) for (const variable of run.signals.keys()) this.#readAtStart.push([variable, process]);
    for (const [variable, wire, row] of changes)
      if (this.#isDrivenBy(variable, process)) values.drive(wire, row, { phase, skipsOwn: true });
  }

  /** Gives the last of the rounds from `first` that are alike. */
  #roundsFrom(process: Process, first: Size, { last, step, origin }: NonNullable<Process['rounds']>): Size {
    const { values } = this;
    const rounds: Rounds = { first, step: step > 0 ? 1 : -1, last };
    const count = this.found.length;
    const work = (): void => {
      const holds = comesTo(values, named(ROUND), origin, step);
      this.#once(
        process,
        undefined,
        Math.abs(step) > 1 ? { step: Math.abs(step), origin, holds } : undefined,
      );
    };
    const run = values.family.tentatively(rounds, work, Math.abs(step) > 1);
    if (run) return (run.commit(), rounds.last);
    this.found.length = count;
    this.#once(process, first);
    return first;
  }

  /** What one `initial` block reads of another would depend on their order. */
  checkOrder(): void {
    for (const [variable, reader] of this.#readAtStart) {
      const driver = this.#drivers.get(identityOf(variable));
      if (driver?.kind === 'initial' && !driver.isDeclaration && driver.at !== reader.at)
        throw notLinear(`one \`initial\` block sets ${describe(variable)}, and another reads it`);
    }
  }

  checkDrivers(ports: readonly Port[]): void {
    const inputs = ports.flatMap(({ direction, variable }) => (direction === 'input' ? variable : []));
    for (const variable of [...inputs, ...this.#counters.values()])
      if (
        this.#drivers.has(identityOf(variable)) ||
        (inputs.includes(variable) && this.#counters.has(variable))
      )
        throw notLinear(`${describe(variable)} may have two drivers`);
  }

  lower(process: Process): void {
    const { rounds } = process;
    if (!rounds) return this.#once(process, undefined);
    const { stretch } = this.values.family;
    for (let [first, count] = [rounds.first, 0]; ; count++) {
      if (count === MOST_STRETCHES) throw new OpenSizeError('the rounds of a loop are not alike');
      const last = this.#roundsFrom(process, first, rounds);
      if (isSame(last, rounds.last) || stretch.isEqual(last, rounds.last)) return;
      first = plus(last, Math.sign(rounds.step));
    }
  }
}

export function lowerFamily(design: Design, values: Values, signals: Signals): Found[] {
  const lowering = new Lowering(values, signals);
  const processes = [...design.processes];
  for (const isInitial of [false, true])
    for (const process of processes)
      if ((process.kind === 'initial') === isInitial) linearAt(process.at, () => lowering.lower(process));
  lowering.checkOrder();
  lowering.checkDrivers(design.ports);
  values.family.finish();
  return lowering.found;
}
