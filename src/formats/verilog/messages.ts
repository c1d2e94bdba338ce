// What Yosys says, in the user's terms. A warning is a notice, unless it is listed here.
import { InputError, quote } from '../source.js';
import { didYouMean } from '../suggest.js';
import { SUPPLY_ADVICE } from './hierarchy.js';
import { type Listing, LISTING_FILE } from './listing.js';
import type { Netlist } from './netlist.js';
import { withPackageNames } from './packages.js';
import type { Module, Wire } from './rtlil.js';
import { placeOf, type Token, VerilogError } from './tokens.js';
import type { Unit } from './units.js';

const HARMLESS = [
  // How an array is kept changes nothing, as each index has its test.
  /^Replacing memory \S+ with list of registers/,
  // These only print.
  /^System task `\$(?:display|write|strobe|monitor)\w*' outside initial block/,
  // Such resets are modelled as they are written.
  /^Async reset value .* is not constant|^Complex async reset/,
];

/** It is an error or a notice, depending on what drives the net. */
const IMPLICIT = /^Identifier `\\(.*)' is implicitly declared/;

const PLACE = new RegExp(`${LISTING_FILE.replace('.', '\\.')}:\\d+(?:\\.\\d+-\\d+\\.\\d+)?`, 'g');

interface Message {
  readonly text: string;
  readonly origin: { readonly token: Token; readonly unit: Unit } | undefined;
}

function messagesIn(log: string, kind: 'ERROR' | 'Warning', listing: Listing): Message[] {
  return Array.from(log.matchAll(new RegExp(`^(?:(\\S+): )?${kind}: (.*)`, 'gim')), ([, src, text]) => ({
    text,
    origin: listing.origin(src ?? text.match(PLACE)?.at(-1)),
  }));
}

function inUsersTerms(text: string, listing: Listing): string {
  return withPackageNames(text)
    .replace(PLACE, (src) => {
      const token = listing.origin(src)?.token;
      return token ? placeOf(token) : '';
    })
    .replace(/(?<=^|[\s`.'])\\(?=\S)/g, '');
}

export function errorFrom(log: string, listing: Listing, units: Iterable<Unit>): InputError {
  const [{ text, origin } = { text: log.trim(), origin: undefined }] = messagesIn(log, 'ERROR', listing);
  const missing = /^Module `\\(.*?)' referenced in/.exec(text)?.[1];
  const use = [...units]
    .flatMap(({ references }) => references)
    .find(({ name, token }) => name === missing && !token.skipped);
  if (use)
    return new VerilogError(`there is no module ${quote(use.name)}; ${SUPPLY_ADVICE}`, use.token, use.name);
  const isSequence = text.startsWith('syntax error') && origin?.token.check;
  const reason = `Yosys: ${inUsersTerms(text, listing)}${isSequence ? '; it reads immediate assertions, and no SVA clocks or sequences' : ''}`;
  return origin ? new VerilogError(reason, origin.token) : new InputError(reason);
}

export function noticesFrom(log: string, listing: Listing): string[] {
  return messagesIn(log, 'Warning', listing)
    .filter(({ text }) => ![IMPLICIT, ...HARMLESS].some((pattern) => pattern.test(text)))
    .map(
      ({ text, origin }) =>
        `Yosys warns${origin ? ` at ${placeOf(origin.token)}` : ''}: ${inUsersTerms(text, listing)}`,
    );
}

/**
 * Yosys makes a net of every name that it does not know. Verilog does so only where a port connection or
 * an `assign` drives it (IEEE 1800, 6.10). `unprocessed` are the modules before `proc`.
 */
export function checkImplicitNets(
  log: string,
  listing: Listing,
  unprocessed: ReadonlyMap<string, Module>,
  { nets, instances }: Netlist,
): string[] {
  const hasInterface = [...unprocessed.values()].some(({ attributes }) => attributes.has('is_interface'));
  const joined = new Set(instances.flatMap((instance) => [...instance.joined.values()].flat()));
  return messagesIn(log, 'Warning', listing).flatMap(({ text, origin }) => {
    const id = IMPLICIT.exec(text)?.[1];
    if (id === undefined) return [];
    const name = withPackageNames(id);
    if (!origin) throw new InputError(`${quote(name)} is not declared`);
    const { token, unit } = origin;
    const isOfUnit = ({ attributes }: Module): boolean =>
      listing.origin(attributes.get('src'))?.unit === unit;
    // A module with an interface is read a second time, and its members are then declared elsewhere.
    const made = instances
      .filter(({ module }) => isOfUnit(module))
      .flatMap((instance) => instance.nets.get(instance.module.wires.get(`\\${id}`) as Wire) ?? [])
      .filter(({ at }) => at === token || !hasInterface);
    if (made.length === 0) return [];
    const refusal = (why: string): VerilogError => new VerilogError(`${quote(name)} ${why}`, token, name);
    if (name.includes('.'))
      throw refusal(
        'is not declared, or lies in another instance, where Yosys does not look; bring it out through a port',
      );
    const inUnit = [...unprocessed.values()].filter(isOfUnit);
    const isDriven = made.every(({ bits }) =>
      bits.every((bit) => nets.driverOf(bit) !== undefined || joined.has(bit)),
    );
    if (!isDriven || id !== name || unit.isStrict || inUnit.some(({ assigned }) => assigned.has(`\\${id}`))) {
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
