// One design, or two side by side, throughout a stretch of the open parameter.
import { equal } from '../../../families/chains.js';
import { type Bit, Family } from '../../../families/family.js';
import type { Machine } from '../../../families/machine.js';
import { Recurrences } from '../../../families/recurrences.js';
import { type Row, widthOf } from '../../../families/rows.js';
import { isSame, named, OpenSizeError, type Stretch } from '../../../families/sizes.js';
import { quote } from '../../source.js';
import type { Design, Port } from '../design/design.js';
import { RejectedError, rejectionBy } from '../design/rejection.js';
import { notLinear, onLine } from '../place.js';
import { type Found, lowerFamily } from './processes.js';
import { Signals } from './signals.js';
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

function sideOf(design: Design, values: Values, first: Side | undefined): Side {
  const signals = new Signals(values);
  const { ports } = design;
  const inputs = first && rowsOf(first, 'input');
  for (const { direction, variable } of ports)
    if (inputs && direction === 'input')
      signals.join(variable, namesake(inputs, variable.name, variable.type));
  const found = lowerFamily(design, values, signals);
  const refusal = found.find(
    ({ check, event, isInitial }) => event === 1 && rejectionBy(check, isInitial) !== undefined,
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

/** `onChoice` hears that the other way to lay out words of k·N bits might fare better. */
export function systemOf(
  designs: readonly Design[],
  { name, stretch, inLanes, poll }: { name: string; stretch: Stretch; inLanes: boolean; poll(): void },
  onChoice: () => void,
): System {
  const family = new Family(stretch, poll);
  const values = new Values(family, inLanes, onChoice);
  const { gates } = family;
  const sides: Side[] = [];
  for (const design of designs) sides.push(sideOf(design, values, sides[0]));
  const found = sides.flatMap((side) => side.found);
  const isModelled = ({ check }: Found): boolean => check.form !== 'unmodelled';
  const early = found.find(({ check, isInitial }) => check.role === 'assume' && isInitial);
  if (early) throw notLinear(`${onLine('the assumption', early.check.at)} is about the first cycle alone`);
  const assumed =
    gates.any(
      found.filter((each) => each.check.role === 'assume' && isModelled(each)).map(({ event }) => event),
    ) ^ 1;
  const assertions = (sides.length > 1 ? [] : found)
    .filter(({ check }) => check.role === 'assert')
    .map((each) => ({ ...each, event: gates.and(each.event, assumed) }));
  const differs = sides.length > 1 ? gates.and(differenceOf(values, sides), assumed) : 0;
  // A loop that only an output reads is an error too.
  const outputs = sides.flatMap((side) =>
    [...rowsOf(side, 'output').values()].map((row) => values.someBitOf(row)),
  );
  const recurrences = new Recurrences(family, named(name), [
    differs,
    assumed,
    ...assertions.map(({ event }) => event),
    ...outputs,
  ]);
  const grows = sides.some(({ signals }) => signals.grows);
  return {
    machine: { rows: values, recurrences, inputs: rowsOf(sides[0], 'input'), grows },
    assertions,
    differs,
  };
}
