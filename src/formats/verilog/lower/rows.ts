// A signal in rows, which are the words of a memory or else the whole of it, and what their bits are to the user.
import type { Label } from '../../../circuits/circuit.js';
import { fixed } from '../../../families/sizes.js';
import type { Variable } from '../design/design.js';
import { type Range, rowOf } from '../design/types.js';
import type { Write } from '../execute/references.js';
import type { Part, Value } from '../execute/values.js';
import type { Place } from '../place.js';

/** An edge of one bit. */
export type Trigger = { readonly at: Place } & (
  { readonly edge: 'posedge' | 'negedge'; readonly signal: Value } | { readonly edge: 'global' }
);

/** Which edge of a block is its clock shows only once it has run. Without a trigger, every cycle counts. */
export interface Timing {
  trigger: Trigger | undefined;
  /** A block that only checks need not test its resets, so any of these may be its clock instead. */
  others?: Trigger[];
}

/** What one process gives to some bits of a row. */
export interface Driver extends Part {
  readonly at: Place;
  readonly kind: 'continuous' | 'combinational' | 'clocked';
  /** For a clocked one, in the next cycle. */
  readonly value: Value;
  readonly clocked: Clocked | undefined;
}

export interface Clocked {
  readonly timing: Timing;
  /** What an asynchronous reset makes of the stored bits. */
  readonly shown: Value | undefined;
  /** Kept for a memory, which several blocks may write. */
  readonly writes: readonly Write[];
}

export interface Row {
  readonly variable: Variable;
  /** From the least significant. */
  readonly index: number;
  readonly width: number;
  /** The term for its value in a cycle. */
  readonly wire: number;
  /** The term for what it keeps from the cycle before. */
  stored: number | undefined;
  /** Where no `initial` process sets it, this has the bits of `stored`. */
  initial: Value | undefined;

  drivers: Driver[] | undefined;
}

export function addDriver(row: Row, driver: Driver): void {
  if (row.drivers) row.drivers.push(driver);
  else row.drivers = [driver];
}

export const isMemory = ({ type }: Variable): boolean => rowOf(type) !== type;

function indexIn({ right, isAscending }: Range, place: number): number {
  return fixed(right) + (isAscending ? -place : place);
}

function addressOf({ variable, index }: Row): number[] {
  const ranges: Range[] = [];
  for (let { type } = variable; type.kind === 'array' && !type.isPacked; type = type.element)
    ranges.push(type.range);
  return ranges
    .reverse()
    .map((range) => {
      const place = index % fixed(range.count);
      index = (index - place) / fixed(range.count);
      return indexIn(range, place);
    })
    .reverse();
}

/** The label of each of its bits. */
export function labelsOf(row: Row): (bit: number) => Label {
  const name = addressOf(row).reduce((sofar, index) => `${sofar}[${index}]`, row.variable.name);
  if (row.width === 1) return () => ({ name });
  const own = rowOf(row.variable.type);
  const type = own.kind === 'enum' ? own.base : own;
  if (type.kind !== 'array' || type.element.width !== 1) return (bit) => ({ name: `${name}[${bit}]` });
  const { range } = type;
  return (bit) => ({ name: `${name}[${indexIn(range, bit)}]`, ascending: range.isAscending || undefined });
}

export const nameOf = (row: Row, bit: number): string => labelsOf(row)(bit).name as string;

/** A key for the order of declaration, with outer scopes first. */
export function ranking(rows: readonly Row[]): (row: Row) => number[] {
  const scopeOf = ({ variable: { name } }: Row): string => name.slice(0, name.lastIndexOf('.') + 1);
  const scopes = new Map<string, number>();
  for (const row of rows) if (!scopes.has(scopeOf(row))) scopes.set(scopeOf(row), scopes.size);
  return (row) => {
    const { variable } = row;
    const scope = scopeOf(row);
    const place = [scope.split('.').length, scopes.get(scope) ?? 0, variable.at.offset];
    return [...place, ...addressOf(row)];
  };
}

export function byRank(a: readonly number[], b: readonly number[]): number {
  const at = a.findIndex((each, i) => each !== b[i]);
  return at < 0 ? a.length - b.length : a[at] - (b[at] ?? -Infinity);
}
