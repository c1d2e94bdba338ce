import { groupBy } from '../basics/group-by.js';
import type { Wave } from '../prove/result.js';

/** Signals named `a[0]`, `a[1]`, … as one number. Any other signal is a bus of one bit. */
export interface Bus {
  readonly name: string;
  /** The most significant first. */
  readonly bits: readonly Wave[];
  /** The indices of the first and the last bit, if the bits have indices. */
  readonly range?: readonly [number, number];
}

export function busesOf(waves: readonly Wave[]): Bus[] {
  const indexed = waves.map((wave) => {
    const [, name = `${wave.name}[]`, index = 'NaN'] = /^(.+)\[(-?\d{1,9})\]$/.exec(wave.name) ?? [];
    return { name, index: Number(index), wave };
  });
  return [...groupBy(indexed, ({ name }) => name)].flatMap(([name, members]): Bus | Bus[] => {
    const step = members[0].wave.ascending ? 1 : -1;
    const bits = members.sort((a, b) => step * (a.index - b.index)).map(({ wave }) => wave);
    const isWhole =
      members.length > 1 && members.every(({ index }, i) => index === members[0].index + step * i);
    return isWhole
      ? { name, bits, range: [members[0].index, members[members.length - 1].index] }
      : bits.map((wave) => ({ name: wave.name, bits: [wave] }));
  });
}

/** A register that is an output is in two groups. It stays in the first that has the most of it. */
export function withoutRepeats(groups: readonly (readonly Bus[])[]): Bus[][] {
  const shown = new Map<string, string>();
  const kept = new Set<Bus>();
  for (const bus of groups.flat().sort((a, b) => b.bits.length - a.bits.length)) {
    if (bus.bits.every(({ name, values }) => shown.get(name) === values)) continue;
    for (const { name, values } of bus.bits) shown.set(name, values);
    kept.add(bus);
  }
  return groups.map((buses) => buses.filter((bus) => kept.has(bus)));
}

export function bitsAt({ bits }: Bus, cycle: number): string {
  return bits.map(({ values }) => values[cycle]).join('');
}
