// Drivers that Verilog does not allow, and that the netlist after `proc` no longer shows.
import { closure } from '../../../basics/graph.js';
import { InputError, quote } from '../../source.js';
import { didYouMean } from '../../suggest.js';
import { implicitNames } from '../messages.js';
import { type Module, type Part, partsOf, type Wire } from '../rtlil.js';
import { ALWAYS, type Listing } from '../text/listing.js';
import { withPackageNames } from '../text/packages.js';
import { placeOf, VerilogError } from '../text/tokens.js';
import type { Instance } from './flatten.js';
import type { Netlist } from './netlist.js';
import { type Net, type Nets, twoDrivers } from './nets.js';

/** The modules before `proc`, by their ids. */
type Unprocessed = ReadonlyMap<string, Module>;

function bitsOf(instance: Instance, { wire, from, width }: Part): readonly number[] {
  return netIn(instance, wire.id)?.bits.slice(from, from + width) ?? [];
}

function netIn({ nets, module }: Instance, id: string): Net | undefined {
  return nets.get(module.wires.get(id) as Wire);
}

/** Yosys's temporaries, and the variables of functions, have a dollar sign in their ids. */
const isPlain = ({ wire }: Part): boolean => !wire.id.includes('$') || wire.id.includes('_block$');

/** Whether a bit depends on an input of the top or on a register. */
function varies(nets: Nets, bit: number): boolean {
  const nodes = closure([nets.fold(bit) >> 1], (node) =>
    nets.gates.operandsOf(node).map((literal) => literal >> 1),
  );
  return [...nodes].some((node) => {
    const label = nets.sources.get(node)?.label;
    return label !== undefined && ('next' in label ? label.triggers !== undefined : !label.internal);
  });
}

/** Yosys drops a block's assignment to what a constant drives, and takes `logic y = a` for an `assign`. */
export function checkProcesses(unprocessed: Unprocessed, { nets, instances }: Netlist): void {
  for (const instance of instances) {
    const { processes, connections } = unprocessed.get(instance.module.id) as Module;
    const driven = new Set(
      connections.flatMap(([target]) => partsOf(target).flatMap((part) => bitsOf(instance, part))),
    );
    for (const { targets, attributes } of processes) {
      for (const bit of new Set(targets.filter(isPlain).flatMap((part) => bitsOf(instance, part)))) {
        if (driven.has(bit) && !nets.isTied(bit)) throw twoDrivers(nets, bit);
        driven.add(bit);
        const { name, at } = nets.netOf(bit) as Net;
        if (!attributes.has(ALWAYS) && name !== undefined && varies(nets, bit))
          throw new VerilogError(
            `${quote(name)} is set once, at the start, from a signal that changes; did you mean \`assign\`?`,
            at,
            name,
          );
      }
    }
  }
}

/**
 * Yosys makes a net of every name that it does not know. Verilog does so only where a port connection or
 * an `assign` drives it (IEEE 1800, 6.10). It returns a notice for each of those.
 */
export function checkImplicitNets(
  log: string,
  listing: Listing,
  unprocessed: Unprocessed,
  { nets, instances }: Netlist,
): string[] {
  const hasInterface = [...unprocessed.values()].some(({ attributes }) => attributes.has('is_interface'));
  const joined = new Set(instances.flatMap((instance) => [...instance.joined.values()].flat()));
  return implicitNames(log, listing).flatMap(({ id, origin }) => {
    const name = withPackageNames(id);
    if (!origin) throw new InputError(`${quote(name)} is not declared`);
    const { token, unit } = origin;
    const isOfUnit = ({ attributes }: Module): boolean =>
      listing.origin(attributes.get('src'))?.unit === unit;
    // A module with an interface is read a second time, and its members are then declared elsewhere.
    const made = instances
      .filter(({ module }) => isOfUnit(module))
      .flatMap((instance) => netIn(instance, `\\${id}`) ?? [])
      .filter(({ at }) => at === token || !hasInterface);
    if (made.length === 0) return [];
    const refusal = (why: string): VerilogError => new VerilogError(`${quote(name)} ${why}`, token, name);
    if (name.includes('.'))
      throw refusal(
        'is not declared, or lies in another instance, where Yosys does not look; bring it out through a port',
      );
    const inUnit = [...unprocessed.values()].filter(isOfUnit);
    const isAssigned = inUnit.some(({ processes }) =>
      processes.some(({ targets }) => targets.some(({ wire }) => wire.id === `\\${id}`)),
    );
    const isDriven = made.every(({ bits }) =>
      bits.every((bit) => nets.driverOf(bit) !== undefined || joined.has(bit)),
    );
    if (!isDriven || id !== name || unit.isStrict || isAssigned) {
      const known = inUnit.flatMap(({ wires }) =>
        [...wires.keys()].filter((id) => id[0] === '\\').map((id) => id.slice(1)),
      );
      throw refusal(
        `is not declared${didYouMean(
          name,
          known.filter((other) => other !== name),
          'declare it',
        )}`,
      );
    }
    return `${quote(name)} at ${placeOf(token)} is not declared, so it is a wire of one bit`;
  });
}
