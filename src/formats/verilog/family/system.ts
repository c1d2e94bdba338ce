// One design, or two side by side, throughout a stretch of the open parameter.
import { equal } from '../../../families/chains.js';
import { type Bit, Family } from '../../../families/family.js';
import { inputWords, type Machine } from '../../../families/machine.js';
import { Recurrences } from '../../../families/recurrences.js';
import { type Row, widthOf } from '../../../families/rows.js';
import { isSame, named, OpenSizeError, type Stretch } from '../../../families/sizes.js';
import { quote } from '../../source.js';
import type { Design, Port } from '../design/design.js';
import { RejectedError, rejectionBy } from '../design/rejection.js';
import type { Place } from '../place.js';
import { lowerFamily } from './processes.js';
import type { Found } from './sampling.js';
import { Signals } from './signals.js';
import { Time } from './time.js';
import { Values } from './values.js';

export interface System {
  readonly machine: Machine;
  /** The assertions of one design. Each event is 1 only where the assumptions hold. */
  readonly assertions: readonly Found[];
  /** For two designs, that some output differs. */
  readonly differs: Bit;
}

interface Side {
  readonly signals: Signals;
  readonly ports: readonly Port[];
  readonly found: readonly Found[];
}

function rowsOf({ signals, ports }: Omit<Side, 'found'>, wanted: Port['direction']): Map<string, Row> {
  return new Map(
    ports
      .filter(({ direction }) => direction === wanted)
      .map(({ variable }) => [variable.name, signals.wireOf(variable)]),
  );
}

/** The fixed-size path has the error for ports that do not match. */
function namesake(
  others: ReadonlyMap<string, Row>,
  name: string,
  width: Row | Port['variable']['type'],
): Row {
  const other = others.get(name);
  if (other && isSame(widthOf(other), 'width' in width ? width.width : widthOf(width))) return other;
  throw new OpenSizeError(`the port ${quote(name)} has no match of its own width`);
}

function sideOf(design: Design, values: Values, time: Time, first: Side | undefined): Side {
  const signals = new Signals(values);
  const { ports } = design;
  const inputs = first && rowsOf(first, 'input');
  for (const { direction, variable } of ports)
    if (inputs && direction === 'input')
      signals.join(variable, namesake(inputs, variable.name, variable.type));
  const found = lowerFamily(design, values, signals, time);
  const refusal = found.find(
    ({ check, isCertain, isInitial }) => isCertain && rejectionBy(check, isInitial) !== undefined,
  );
  if (refusal)
    throw new RejectedError(rejectionBy(refusal.check, refusal.isInitial) as string, refusal.check.at);
  return { signals, ports, found };
}

function differenceOf(values: Values, [one, other]: readonly Side[]): Bit {
  const isPlain = ({ ports }: Side): boolean => ports.every(({ direction }) => direction !== 'either');
  if (one.ports.length !== other.ports.length || ![one, other].every(isPlain))
    throw new OpenSizeError('the ports do not match');
  const outputs = rowsOf(other, 'output');
  return values.family.gates.any(
    [...rowsOf(one, 'output')].map(([name, row]) => equal(values, row, namesake(outputs, name, row)) ^ 1),
  );
}

export interface Opening {
  readonly name: string;
  readonly stretch: Stretch;
  readonly inLanes: boolean;
  /** Inputs, and their values in the first cycle. */
  readonly reset: Readonly<Record<string, 0 | 1>>;
  poll(): void;
  /** Hears that the other way to lay out words of k·N bits might fare better. */
  onChoice(): void;
}

function isReset(values: Values, inputs: ReadonlyMap<string, Row>, reset: Opening['reset']): Bit {
  return values.family.gates.all(
    Object.entries(reset).map(([name, value]) => {
      const row = inputs.get(name);
      if (!row || widthOf(row) !== 1)
        throw new OpenSizeError(`the reset ${quote(name)} is no input of one bit`);
      return values.bitAt(row[0]) ^ 1 ^ value;
    }),
  );
}

export function systemOf(
  designs: readonly Design[],
  { name, stretch, inLanes, reset, poll, onChoice }: Opening,
): System {
  const family = new Family(stretch, poll);
  const values = new Values(family, inLanes, onChoice);
  const [{ gates }, time] = [family, new Time(values, Object.keys(reset).length > 0)];
  const sides: Side[] = [];
  for (const design of designs) sides.push(sideOf(design, values, time, sides[0]));
  const inputs = rowsOf(sides[0], 'input');
  const found = sides.flatMap((side) => side.found);
  const assumptions = found.filter(({ check }) => check.role === 'assume' && check.form !== 'unmodelled');
  const allHold = (some: readonly Found[]): Bit => gates.any(some.map(({ event }) => event)) ^ 1;
  const differences = sides.length > 1 ? differenceOf(values, sides) : 0;
  const given = gates.and(values.isInStretch, gates.or(time.counts, isReset(values, inputs, reset)));
  // An assumption that an edge samples does not yet count for an assertion that none does.
  const [atOnce, goesOn] = [assumptions.filter(({ timing }) => timing !== 'late'), assumptions].map((some) =>
    gates.and(allHold(some), given),
  );
  const goalOf = (event: Bit, timing: Found['timing']): Bit =>
    gates.all([event, time.counts, timing === 'now' ? atOnce : goesOn]);
  const assertions = (sides.length > 1 ? [] : found)
    .filter(({ check }) => check.role === 'assert')
    .map((each) => ({ ...each, event: goalOf(each.event, each.timing) }));
  const differs = goalOf(differences, 'now');
  const byPlace = new Map<Place, Bit>();
  for (const { check, event } of assertions)
    if (check.form !== 'unmodelled') byPlace.set(check.at, gates.or(byPlace.get(check.at) ?? 0, event));

  const { registers } = values;
  // A loop that only an output or a register reads is an error too.
  const outputs = sides.flatMap((side) =>
    [...rowsOf(side, 'output').values()].map((row) => values.someBitOf(row)),
  );
  const checked = [differs, goesOn, ...byPlace.values()];
  time.checkClock(inputWords({ rows: values, inputs }), registers.wordsBehind(checked));
  const roots = [...checked, ...outputs];
  const stores = registers.coneOf(roots).flatMap(({ next, start }) => [next, start]);
  const parameter = named(name);
  const recurrences = new Recurrences(family, parameter, roots, stores);
  const grows = sides.some(({ signals }) => signals.grows);
  const machine = {
    rows: values,
    parameter,
    registers,
    goesOn,
    goals: [...byPlace.values()],
    recurrences,
    inputs,
    grows,
  };
  return { machine, assertions, differs };
}
