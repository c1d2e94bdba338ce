// From what Yosys made of a listing to nets that all have their drivers.
import type { Word } from '../../../circuits/arithmetic.js';
import { quote } from '../../source.js';
import type { Module } from '../rtlil.js';
import type { Listing } from '../text/listing.js';
import { type Token, VerilogError } from '../text/tokens.js';
import type { Interface } from './extract.js';
import { flatten, type Instance, type Placed } from './flatten.js';
import { buildMemories, isMemoryPort } from './memories.js';
import { labelOf, Nets } from './nets.js';
import { buildOperator } from './operators.js';
import { type Copy, copiesOf, isCheck } from './properties.js';
import { Registers } from './registers.js';
import { buildTestForX, isTestForX } from './x-tests.js';

export interface Netlist extends Pick<Interface, 'ports' | 'outputs'> {
  readonly nets: Nets;
  readonly instances: readonly Instance[];
  readonly copies: readonly Copy[];
}

function portsOf(nets: Nets, top: Instance): Pick<Interface, 'ports' | 'outputs'> {
  const all = [...top.nets.values()]
    .filter(({ wire }) => wire.port)
    .sort((a, b) => (a.wire.port?.position ?? 0) - (b.wire.port?.position ?? 0));
  const inout = all.find(({ wire }) => wire.port?.direction === 'inout');
  if (inout)
    throw new VerilogError(
      `the port ${quote(inout.name ?? '')} is an inout, and libdd models inputs and outputs only`,
      inout.at,
      inout.name,
    );
  const bitsOf = (direction: string): Interface['outputs'] =>
    all
      .filter(({ wire }) => wire.port?.direction === direction)
      .flatMap((net) =>
        net.bits.map((literal, bit) => ({
          ...labelOf(net, bit),
          place: `${net.name}[${bit}]`,
          literal,
          at: net.at,
        })),
      );
  const ports: Word = bitsOf('input').map(({ literal, at, ...label }) => {
    const port = nets.source(label, at);
    nets.drive([literal], [port]);
    return port;
  });
  return { ports, outputs: bitsOf('output') };
}

export function netlistOf(
  modules: ReadonlyMap<string, Module>,
  top: Module,
  listing: Listing,
  start: Token,
  poll: () => void,
): Netlist {
  const nets = new Nets(poll);
  const { instances, cells } = flatten(modules, top, listing, nets, start);
  const ports = portsOf(nets, instances[0]);
  const registers = new Registers(nets);
  const waits = (placed: Placed): boolean => isMemoryPort(placed) || isTestForX(placed) || isCheck(placed);
  for (const placed of cells.filter((each) => !waits(each) && each.cell.type !== '$print'))
    if (!buildOperator(nets, placed) && !registers.build(placed)) throw placed.refusal();
  buildMemories(nets, cells.filter(isMemoryPort));
  for (const placed of cells.filter(isTestForX)) buildTestForX(nets, placed);
  registers.nameFreeValues();
  return { nets, instances, ...ports, copies: copiesOf(nets, registers, listing, cells.filter(isCheck)) };
}
