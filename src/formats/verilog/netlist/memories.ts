// A memory as a latch for each of its bits.
import { groupBy } from '../../../basics/group-by.js';
import { fromBits } from '../../../basics/integers.js';
import { choose, constantWord, equal, resize, type Word } from '../../../circuits/arithmetic.js';
import { quote } from '../../source.js';
import { usersName, type Wire } from '../rtlil.js';
import { VerilogError } from '../text/tokens.js';
import type { Placed } from './flatten.js';
import type { Nets } from './nets.js';
import { addLatch, triggerOf } from './registers.js';

const kindOf = ({ cell }: Placed): string | undefined => /^\$mem(rd|wr|init)(?:_v2)?$/.exec(cell.type)?.[1];

export function isMemoryPort(placed: Placed): boolean {
  return kindOf(placed) !== undefined;
}

/** By `row * width + bit`, with rows counted from address 0. */
function initialBits(nets: Nets, { width }: Wire, cells: readonly Placed[]): Map<number, 0 | 1 | undefined> {
  const bits = new Map<number, 0 | 1 | undefined>();
  for (const placed of cells.toSorted((a, b) => a.number('PRIORITY') - b.number('PRIORITY'))) {
    const [address, enable, data] = ['ADDR', 'EN', 'DATA'].map((name) =>
      placed.port(name).map((bit) => nets.fold(bit)),
    );
    const isFixed = (bit: number): boolean => bit <= 1;
    const isValue = (bit: number): boolean =>
      isFixed(bit) || nets.sources.get(bit >> 1)?.label.unknown !== undefined;
    if (enable.length > 0 && enable.every((bit) => bit === 0)) continue;
    if (![...address, ...enable].every(isFixed) || !data.every(isValue))
      throw new VerilogError('the initial value of a memory must be a constant', placed.at);
    const start = Number(fromBits(address)) * width;
    data.forEach(
      (bit, i) => enable[i % width] !== 0 && bits.set(start + i, isFixed(bit) ? (bit as 0 | 1) : undefined),
    );
  }
  return bits;
}

/** The next value of a bit, after all the write ports. Two blocks that write it at once race, so it is then any value. */
function writerOf(
  nets: Nets,
  ports: readonly Placed[],
): (row: number) => (stored: number, bit: number) => number {
  const { gates } = nets;
  const writes = ports.map((placed) => ({
    placed,
    // From the top down, so that neighbouring rows share their gates.
    address: placed.port('ADDR').toReversed(),
    enable: placed.port('EN'),
    data: placed.port('DATA'),
    rivals: ports.flatMap((other, index) =>
      index < ports.indexOf(placed) &&
      placed.cell.parameters.get('PRIORITY_MASK')?.[other.number('PORTID')] !== '1'
        ? index
        : [],
    ),
  }));
  return (row) => {
    const hits = writes.map(({ address }) =>
      row >= 2 ** address.length ? 0 : equal(gates, address, constantWord(row, address.length).toReversed()),
    );
    return (stored, bit) => {
      const enabled = writes.map(({ enable }, port) => gates.and(hits[port], enable[bit]));
      return writes.reduce((before, { placed, data, rivals }, port) => {
        const races = gates.and(
          gates.any(rivals.map((rival) => enabled[rival])),
          gates.xor(before, data[bit]),
        );
        const value =
          races === 0
            ? data[bit]
            : gates.mux(races, nets.unknown('a race of two writes', placed.at), data[bit]);
        return gates.mux(enabled[port], value, before);
      }, stored);
    };
  };
}

function read(nets: Nets, placed: Placed, { width, offset }: Wire, rows: readonly Word[]): Word {
  const address = placed.port('ADDR');
  const missing = resize([], width).map(() => nets.unknown('a read past the end', placed.at));
  const among = (first: number, bits: number): Word => {
    if (first >= offset + rows.length || first + 2 ** bits <= offset) return missing;
    if (bits === 0) return rows[first - offset];
    return choose(
      nets.gates,
      address[bits - 1],
      among(first + 2 ** (bits - 1), bits - 1),
      among(first, bits - 1),
    );
  };
  return among(0, address.length);
}

/** Returns the work that needs constants, and so must wait until all else has its driver. */
function build(nets: Nets, ports: readonly Placed[]): () => void {
  const [{ cell, instance, at }] = ports;
  const memory = instance.module.memories.find(({ id }) => id === cell.parameters.get('MEMID')) as Wire;
  const { width, offset, size } = memory;
  const name = instance.path + usersName(memory.id);
  const [reads, writes, inits] = ['rd', 'wr', 'init'].map((kind) =>
    ports.filter((port) => kindOf(port) === kind),
  );
  if (offset < 0)
    throw new VerilogError(`${quote(name)} has negative indices, which Yosys does not keep apart`, at);
  const odd = [
    ...reads.filter((port) => port.flag('CLK_ENABLE')),
    ...writes.filter((port) => !port.flag('CLK_ENABLE')),
  ];
  if (odd.length > 0) throw odd[0].refusal();

  const triggers = writes.map(triggerOf);
  const writer = writerOf(
    nets,
    writes.toSorted((a, b) => a.number('PORTID') - b.number('PORTID')),
  );
  const rows = Array.from({ length: size }, (_, index) => {
    const nextOf = writer(offset + index);
    return resize([], width).map((_, bit) => {
      const state = {
        name: `${name}[${offset + index}]${width === 1 ? '' : `[${bit}]`}`,
        reset: undefined,
        triggers,
      };
      return addLatch(nets, state, writes.at(0)?.at ?? at, undefined, (stored) => ({
        next: nextOf(stored, bit),
      }));
    });
  });
  for (const placed of reads) nets.drive(placed.port('DATA'), read(nets, placed, memory, rows));
  return () => {
    for (const [place, reset] of initialBits(nets, memory, inits)) {
      const source = nets.sources.get((rows[Math.floor(place / width) - offset]?.[place % width] ?? 0) >> 1);
      if (source) source.label = { ...source.label, reset };
    }
  };
}

export function buildMemories(nets: Nets, ports: readonly Placed[]): void {
  const memories = [...groupBy(ports, ({ instance }) => instance).values()].flatMap((own) => [
    ...groupBy(own, ({ cell }) => cell.parameters.get('MEMID')).values(),
  ]);
  for (const initialise of memories.map((own) => build(nets, own))) initialise();
}
