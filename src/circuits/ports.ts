// Which ports of two circuits correspond, and whether the two keep the same time.
import { type Circuit, type Clock, type Label, PortError } from './circuit.js';
import { coneOf } from './cone.js';

function listed(ports: readonly Label[], letter: string): string {
  const shown = ports.slice(0, 30).map(({ name }, index) => name ?? `${letter}${index}`);
  return ports.length === 0
    ? 'none'
    : shown.join(', ') + (ports.length > shown.length ? `, and ${ports.length - shown.length} more` : '');
}

/**
 * For each port of the first circuit, the index of its match: by name where the names allow it, else by
 * position. A vector is a number, so two of them meet bit by bit in significance, however each is indexed.
 */
export function matchPorts(
  kind: 'input' | 'output',
  first: readonly Label[],
  second: readonly Label[],
  notify: (notice: string) => void,
): number[] {
  const sides = [first, second];
  const byPlace = sides.every((ports) => ports.every(({ place }) => place !== undefined));
  const keys = sides.map((ports) => {
    let unnamed = 0;
    return ports.map(({ name, place }) => (byPlace ? place : name) ?? unnamed++);
  });
  const indices = keys.map((each) => new Map(each.map((key, index) => [key, index])));
  const unmatched = sides.map((ports, side) => ports.filter((_, i) => !indices[1 - side].has(keys[side][i])));
  const areDistinct = indices.every(({ size }, side) => size === sides[side].length);
  if (areDistinct && unmatched.every(({ length }) => length === 0))
    return keys[0].map((key) => indices[1].get(key) as number);
  if (areDistinct && keys.flat().every((key) => typeof key === 'string'))
    throw new PortError(
      `the ${kind}s do not match by name; only in the first circuit: ${listed(unmatched[0], '')}; only in the second: ${listed(unmatched[1], '')}`,
    );
  if (first.length !== second.length)
    throw new PortError(
      `the first circuit has ${first.length} ${kind}s (${listed(first, kind[0])}), and the second ${second.length} (${listed(second, kind[0])})`,
    );
  notify(`the ${kind}s are matched by position, as not all have names of their own`);
  return [...first.keys()];
}

export function describeClock({ name, edge }: Clock): string {
  return edge === 'global' ? name : `${edge} ${name}`;
}

function readsInput(circuit: Circuit, name: string): boolean {
  const node = 1 + circuit.inputs.findIndex((input) => input.name === name);
  const roots = [...circuit.outputs.map(({ literal }) => literal), ...circuit.constraints];
  return node > 0 && coneOf(circuit, roots).includes(node);
}

/** A circuit that names no clock, being AIGER or without registers, goes by that of the other. */
export function sharedClock(a: Circuit, b: Circuit): Clock | undefined {
  if (a.clock && b.clock && describeClock(a.clock) !== describeClock(b.clock))
    throw new PortError(
      `the circuits have different clocks or edges: ${describeClock(a.clock)} in the first, and ${describeClock(b.clock)} in the second`,
    );
  const clock = a.clock ?? b.clock;
  if (clock && readsInput(a.clock ? b : a, clock.name))
    throw new PortError(`${clock.name} is the clock of one circuit, and the other reads it as data`);
  return clock;
}
