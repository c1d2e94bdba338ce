// From the typed design to a circuit with its checks.
import type { Circuit, Signal } from '../../../circuits/circuit.js';
import type { Unchecked } from '../../aiger/notes.js';
import type { Notify, PropertyTraits } from '../../task.js';
import type { Check, Design, Port, Process, Variable } from '../design/design.js';
import { RejectedError } from '../design/rejection.js';
import type { Bit } from '../execute/words.js';
import type { Check as CheckSyntax } from '../parse/syntax.js';
import type { Place } from '../place.js';
import { asWords } from './as-words.js';
import { Bits } from './bits.js';
import { type Copy, copyOf, isAssumption } from './checks.js';
import { clockAsData } from './clocks.js';
import { connect } from './drivers.js';
import { extract } from './extract.js';
import { startingConstraints } from './initial.js';
import { namesFor, Netlist } from './netlist.js';
import { notifyOfAssumption, notifyOfSources } from './notices.js';
import { type Context, lowerProcess } from './processes.js';
import { addDriver, labelsOf } from './rows.js';
import { Schedule } from './schedule.js';
import { allHold, onOneClock, watch } from './watch.js';

interface LowerOptions {
  /** A notice may come more than once. */
  readonly notify: Notify;
  readonly poll: () => void;
  /** Whether covers are checked. */
  readonly cover: boolean;
  /** Whether a `$error` that the parameters alone lead to is a `RejectedError`, and no assertion. */
  readonly mayReject: boolean;
}

/** Its name may be another's too. `syntax` is undefined for a `$error` or a `$fatal`. */
interface Written {
  readonly name: string;
  readonly syntax: CheckSyntax | undefined;
  readonly check: Check;
}

export interface Lowered {
  readonly circuit: Circuit;
  readonly bad: readonly (Signal & PropertyTraits & Written)[];
  readonly unchecked: readonly (Unchecked & Written)[];
  /** Every check that some process reaches. */
  readonly made: ReadonlySet<CheckSyntax>;
}

function driveFromOutside(netlist: Netlist, variable: Variable): void {
  for (const row of netlist.rowsOf(variable)) {
    const [{ width }, { at }] = [row, variable];
    const value = netlist.source(width, { kind: 'port', at, names: namesFor(row) });
    addDriver(row, { from: 0, width, at, kind: 'continuous', value, clocked: undefined });
  }
}

/** It is an output if the design drives some bit of it. Ask once all drivers are known. */
function directed(netlist: Netlist, port: Port): Port {
  const { variable } = port;
  const isDriven = netlist.rowsOf(variable).some(({ drivers }) => drivers);
  if (port.direction !== 'either') return port;
  if (!isDriven) driveFromOutside(netlist, variable);
  return { variable, direction: isDriven ? 'output' : 'input' };
}

function runProcesses(
  design: Design,
  netlist: Netlist,
  { notify, cover }: LowerOptions,
): { copies: Copy[]; made: Set<CheckSyntax>; all: Port[] } {
  for (const { direction, variable } of design.ports)
    if (direction === 'input') driveFromOutside(netlist, variable);
  const [copies, made] = [[] as Copy[], new Set<CheckSyntax>()];
  const context: Context = {
    netlist,
    schedule: new Schedule(notify),
    check(run, check) {
      if (check.syntax) made.add(check.syntax);
      if (cover || check.role !== 'cover') copies.push(copyOf(run, check));
    },
  };
  const [declarations, initials]: Process[][] = [[], []];
  for (const process of design.processes) {
    netlist.poll();
    if (process.kind !== 'initial') lowerProcess(context, process);
    else (process.isDeclaration ? declarations : initials).push(process);
  }
  const all = design.ports.map((port) => directed(netlist, port));
  for (const process of [...declarations, ...initials]) lowerProcess(context, process);
  context.schedule.finish(netlist);
  return { copies, made, all };
}

function signalsOf(
  bits: Bits,
  ports: readonly Port[],
  wanted: Port['direction'],
): (Signal & { at: Place })[] {
  const { netlist } = bits;
  return ports.flatMap(({ direction, variable }) => {
    const { name, at } = variable;
    return (direction === wanted ? netlist.rowsOf(variable) : []).flatMap((row) =>
      bits.literalsOf(netlist.valueOf(row.wire)).map((literal, bit) => {
        return { ...labelsOf(row)(bit), place: `${name}[${row.index * row.width + bit}]`, literal, at };
      }),
    );
  });
}

export function lower(design: Design, options: LowerOptions): Lowered {
  const netlist = new Netlist(options.poll);
  const { copies, made, all } = runProcesses(design, netlist, options);
  for (const copy of options.mayReject ? copies : [])
    if ('event' in copy && copy.rejection !== undefined)
      throw new RejectedError(copy.rejection, copy.check.at);
  connect(netlist);

  const bits = new Bits(netlist);
  const [ports, outputs] = [signalsOf(bits, all, 'input'), signalsOf(bits, all, 'output')];
  const starts = startingConstraints(bits);
  const watched = watch(
    bits,
    copies.filter((copy) => 'event' in copy),
  );
  const { kept, left, cone, edge } = onOneClock(bits, watched, [...starts, ...outputs]);
  const reader = edge?.node === undefined ? undefined : cone.leaves.get(edge.node)?.reader;
  if (edge && reader) throw clockAsData(edge.clock.name, reader);
  notifyOfSources(cone, edge, options.notify);

  const unmodelled = [...copies.filter((copy) => 'reason' in copy), ...left];
  for (const copy of unmodelled.filter(isAssumption)) notifyOfAssumption(copy, options.notify);
  const assumptions = kept.filter(isAssumption);
  const constraints = [
    ...assumptions.map(({ literal }) => literal ^ 1),
    ...starts.map(({ literal }) => literal),
  ];
  const { circuit, move } = extract(bits, cone, { ports, outputs, constraints });
  const given = (isLate: boolean): Bit =>
    allHold(
      netlist,
      assumptions.filter((each) => isLate || !each.isLate),
    );
  return {
    circuit: { ...circuit, clock: edge?.clock },
    bad: kept
      .filter((copy) => !isAssumption(copy))
      .map(({ name, check, literal, event, isInitial, isLate }) => ({
        name,
        syntax: check.syntax,
        check,
        literal: move(literal),
        initial: isInitial || undefined,
        cover: check.role === 'cover' || undefined,
        asWords: () => asWords(netlist, event, given(isLate)),
      })),
    unchecked: unmodelled.flatMap(({ name, reason, check }) =>
      check.role === 'assume' ? [] : { name, reason, syntax: check.syntax, check },
    ),
    made,
  };
}
