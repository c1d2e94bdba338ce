// From the processes of a design with an open parameter to equations, and to the bits at which its checks fail.
import type { Bit, Phase } from '../../../families/family.js';
import { type Row, single } from '../../../families/rows.js';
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
import type { Design, Expression, Port, Process, Variable } from '../design/design.js';
import { linearAt, notLinear } from '../place.js';
import { changesIn } from './carriers.js';
import { comesTo } from './loops.js';
import { Run } from './run.js';
import type { Found } from './sampling.js';
import { describe, identityOf, type Signals } from './signals.js';
import type { Time } from './time.js';
import { isRow, type Values } from './values.js';

/** A signal, its wire, and what a run has made of that. */
type Change = readonly [Variable, Row, Row];

function variablesIn(target: Expression): Variable[] {
  if (target.kind === 'select') return variablesIn(target.of);
  if (target.kind === 'reverse') return variablesIn(target.operand);
  if (target.kind === 'concatenation') return target.parts.flatMap(variablesIn);
  return target.kind === 'variable' ? [target.variable] : [];
}

class Lowering {
  readonly found: Found[] = [];
  /** The process that gives each signal its values. */
  readonly #drivers = new Map<Variable | string, Process>();
  /** A signal that counts a loop is left free, so nothing else may give it an equation. */
  readonly #counters = new Map<Variable | string, Variable>();
  readonly #initialisers = new Map<Variable | string, Process>();
  /** The initial values, and the wires that have them. */
  readonly #starts: Bit[] = [];
  readonly #started: Bit[] = [];
  readonly #readAtStart: [Variable, Process][] = [];

  constructor(
    private readonly values: Values,
    private readonly signals: Signals,
    private readonly time: Time,
  ) {}

  /** The first process that drives it. */
  #driverOf(variable: Variable, process: Process): Process {
    const other = this.#drivers.get(identityOf(variable)) ?? process;
    this.#drivers.set(identityOf(variable), other);
    return other;
  }

  /** A register starts at its initial value, and a signal that nothing else drives keeps it. */
  #initialise(process: Process, [variable, wire, row]: Change, phase: Phase | undefined): void {
    const { values } = this;
    const other = this.#initialisers.get(identityOf(variable)) ?? process;
    this.#initialisers.set(identityOf(variable), other);
    if (other.at !== process.at) throw notLinear(`${describe(variable)} has two initial values`);
    const given = values.zip([wire, row], (old, now) => (old === now ? 0 : now));
    this.#starts.push(...given.map(({ bit }) => bit));
    this.#started.push(...wire.map(({ bit }) => bit));
    const { kind } = this.#driverOf(variable, process);
    if (kind === 'initial') values.drive(wire, row, { phase, skipsOwn: true });
    if (kind === 'clocked') this.#driveSet(wire, row, values.registers.twin(wire, 'start'), row, phase);
  }

  /** Drives `target` with `value` wherever `row` is no longer the `wire`. */
  #driveSet(wire: Row, row: Row, target: Row, value: Row, phase: Phase | undefined): void {
    const chosen = this.values.zip([wire, row, target, value], (old, now, own, given) =>
      old === now ? own : given,
    );
    this.values.drive(target, chosen, { phase, skipsOwn: true });
  }

  /** An edge that the block tests is an asynchronous reset, which acts within its cycle on what is read. */
  #clocked(
    { edges, body, at }: Extract<Process, { kind: 'clocked' }>,
    run: Run,
    changes: readonly Change[],
  ): void {
    const { values } = this;
    const { registers } = values;
    const { setting } = run;
    if (changes.length === 0 && !run.hasChecks) return;
    const resets = edges.flatMap((edge) =>
      edges.length > 1 &&
      edge.edge !== 'global' &&
      variablesIn(edge.signal).some((each) => run.signals.has(each))
        ? edge
        : [],
    );
    if (resets.length !== edges.length - 1) throw new OpenSizeError('the block has no one clock');
    for (const edge of edges)
      if (!resets.some((reset) => reset === edge)) this.time.tick(run.sampling.edgeOf(edge), at);
    const overrides = resets.map((edge) => {
      const forced = new Run({ ...setting, found: () => undefined });
      forced.reference(edge.signal).write(single(Number(edge.edge === 'posedge')));
      forced.run(body);
      return { isActive: run.sampling.edgeOf(edge), changes: this.#changes(forced) };
    });
    for (const [variable, wire, row] of changes) {
      registers.add(variable.name, wire);
      const [stored, next] = [registers.twin(wire, 'stored'), registers.twin(wire, 'next')];
      const shown = overrides.reduceRight((otherwise, { isActive, changes: set }) => {
        const own = set.find(([each]) => each === variable)?.[2] ?? wire;
        return values.choose(
          isActive,
          values.zip([wire, own, stored], (old, now, kept) => (old === now ? kept : now)),
          otherwise,
        );
      }, stored);
      // A block that gives a register only its own value still makes it one. A bit that it never writes is no register.
      const isChanged = changesIn(values, wire, row).length > 0;
      const isWhole = run.signals.get(variable)?.some((slot) => run.paths.whole.has(slot));
      if (!isWhole && (!isChanged || run.paths.hasDeadArm))
        throw notLinear(`some bits of ${describe(variable)} may never be written`);
      const marks = isChanged ? row : stored;
      this.#driveSet(wire, marks, wire, shown, setting.phase);
      this.#driveSet(wire, marks, next, row, setting.phase);
    }
  }

  /** What the run has made of each signal that it changed. A loop's counter is no signal of the design. */
  #changes(run: Run): Change[] {
    return [...run.signals].flatMap(([variable, slots]) => {
      const [datum, other] = slots.flatMap((slot) => [run.paths.state?.slots.get(slot)].filter(Boolean));
      if (!datum || run.counters.has(variable)) return [];
      if (other) throw notLinear(`${describe(variable)} is assigned with both \`=\` and \`<=\``);
      const row = isRow(datum) ? datum : this.values.rowOf(datum, slots[0].width, variable.at);
      return [[variable, slots[0].initial as Row, row]];
    });
  }

  #once(process: Process, round: Size | undefined, phase?: Phase): void {
    const { values, signals, time } = this;
    const { kind } = process;
    const run = new Run({
      values,
      signals,
      time,
      round,
      phase,
      kind,
      found: (found) => void this.found.push(found),
    });
    if (process.kind === 'continuous') {
      const { target, value } = process.assignment;
      for (const variable of variablesIn(target)) this.#driverOf(variable, process);
      values.drive(run.reference(target).read(), run.row(value), { phase });
    } else run.run(process.body);
    for (const counter of run.counters) this.#counters.set(identityOf(counter), counter);
    const changes = this.#changes(run);
    if (kind === 'initial') {
      if (run.hasChecks && (changes.length > 0 || run.readsOutsideChecks))
        throw new OpenSizeError('an `initial` block asserts, and also sets or reads a signal');
      const isRead = (variable: Variable): boolean =>
        !run.counters.has(variable) && !changes.some(([each]) => each === variable);
      if (changes.length > 0 && [...run.signals.keys()].some(isRead))
        throw new OpenSizeError('an initial value reads a signal');
      for (const variable of run.signals.keys()) this.#readAtStart.push([variable, process]);
      for (const change of changes)
        if (!this.#counters.has(identityOf(change[0]))) this.#initialise(process, change, phase);
      return;
    }
    for (const [variable] of changes) this.#driverOf(variable, process);
    if (process.kind === 'clocked') return this.#clocked(process, run, changes);
    for (const [, wire, row] of changes) values.drive(wire, row, { phase, skipsOwn: true });
  }

  /** Gives the last of the rounds from `first` that are alike. */
  #roundsFrom(process: Process, first: Size, { last, step, origin }: NonNullable<Process['rounds']>): Size {
    const { values } = this;
    const rounds: Rounds = { first, step: step > 0 ? 1 : -1, last };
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
    this.#once(process, first);
    return first;
  }

  /** What an `initial` block reads of its own work, or of another's, would depend on their order. */
  checkOrder(): void {
    const { family, registers } = this.values;
    const read = registers.wordsBehind(this.#starts);
    if (
      family
        .wordsIn(this.#started)
        .some((word) => [word, ...(word.lanes ?? [])].some((each) => read.has(each)))
    )
      throw new OpenSizeError('an initial value reads a signal');
    for (const [variable, reader] of this.#readAtStart) {
      const driver = this.#initialisers.get(identityOf(variable));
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

export function lowerFamily(design: Design, values: Values, signals: Signals, time: Time): Found[] {
  const lowering = new Lowering(values, signals, time);
  const processes = [...design.processes];
  for (const isInitial of [false, true])
    for (const process of processes)
      if ((process.kind === 'initial') === isInitial) linearAt(process.at, () => lowering.lower(process));
  lowering.checkOrder();
  lowering.checkDrivers(design.ports);
  values.family.finish();
  return lowering.found;
}
