// What Yosys says, in the user's terms. A warning is a notice, unless it is listed here.
import { InputError, quote } from '../source.js';
import { SUPPLY_ADVICE } from './text/hierarchy.js';
import { type Line, type Listing, LISTING_FILE } from './text/listing.js';
import { withPackageNames } from './text/packages.js';
import { placeOf, VerilogError } from './text/tokens.js';
import type { Unit } from './text/units.js';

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
  readonly origin: Line | undefined;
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

/** `progress` is the whole log. An error without a place is about what its last line before that names. */
export function errorFrom(
  log: string,
  progress: string,
  listing: Listing,
  units: Iterable<Unit>,
): InputError {
  const [{ text, origin: given } = { text: log.trim(), origin: undefined }] = messagesIn(
    log,
    'ERROR',
    listing,
  );
  const origin =
    given ?? listing.origin(/.*(?=\n.*ERROR)/.exec(progress.slice(-4096))?.[0].match(PLACE)?.at(-1));
  const missing = /^Module `\\(.*?)' referenced in/.exec(text)?.[1];
  const use = [...units]
    .flatMap(({ references }) => references)
    .find(({ name, token }) => name === missing && !token.skipped);
  if (use)
    return new VerilogError(`there is no module ${quote(use.name)}; ${SUPPLY_ADVICE}`, use.token, use.name);
  const isSequence = text.startsWith('syntax error') && /\b(?:property|sequence)\b/.test(origin?.text ?? '');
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

/** The names that Yosys did not know, and made nets of. */
export function implicitNames(log: string, listing: Listing): { id: string; origin: Message['origin'] }[] {
  return messagesIn(log, 'Warning', listing).flatMap(({ text, origin }) => {
    const id = IMPLICIT.exec(text)?.[1];
    return id === undefined ? [] : { id, origin };
  });
}
