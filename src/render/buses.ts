import type { Wave } from '../prove/result.js';

/** Signals named `a[0]`, `a[1]`, … as one number. Any other signal is a bus of one bit. */
export interface Bus {
  readonly name: string;
  /** Highest first. */
  readonly bits: readonly Wave[];
  /** The index of the lowest bit, if the bits have indices. */
  readonly lowest?: number;
}

export function busesOf(waves: readonly Wave[]): Bus[] {
  const groups = new Map<string, { index: number; wave: Wave }[]>();
  for (const wave of waves) {
    const [, name = `${wave.name}[]`, index = 'NaN'] = /^(.+)\[(\d{1,9})\]$/.exec(wave.name) ?? [];
    (groups.get(name) ?? groups.set(name, []).get(name))?.push({ index: Number(index), wave });
  }
  return [...groups].flatMap(([name, members]): Bus | Bus[] => {
    const bits = members.sort((a, b) => b.index - a.index).map(({ wave }) => wave);
    const isWhole = members.length > 1 && members.every(({ index }, i) => index === members[0].index - i);
    return isWhole
      ? { name, bits, lowest: members[members.length - 1].index }
      : bits.map((wave) => ({ name: wave.name, bits: [wave] }));
  });
}

export function bitsAt({ bits }: Bus, cycle: number): string {
  return bits.map(({ values }) => values[cycle]).join('');
}
