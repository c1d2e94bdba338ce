// Constants as text, for the names of files and for messages (IEEE 1800, 5.9 and 21.2.1).
import { describeSize, OpenSizeError } from '../../../families/sizes.js';
import type * as syntax from '../parse/syntax.js';
import { VerilogError } from '../place.js';
import { digitsIn, sizeOf } from './constants.js';
import { numberOf } from './expressions.js';
import type { Scope } from './scope.js';
import type { SystemCall } from './system-functions.js';

function decoded(bytes: readonly number[]): string {
  return new TextDecoder().decode(Uint8Array.from(bytes.filter((byte) => byte !== 0)));
}

export function textOf(scope: Scope, node: syntax.Property): string {
  const { ones, width } = digitsIn(scope, numberOf(scope, node));
  const hex = ones.toString(16).padStart(2 * Math.ceil(width / 8), '0');
  return decoded((hex.match(/../g) ?? []).map((byte) => parseInt(byte, 16)));
}

/** What `$error` and its kin print. A value that is no constant keeps its format. */
export function messageOf(scope: Scope, call: SystemCall): string {
  const given = call.arguments.flatMap(({ value }) => value ?? []);
  const start = given.findIndex(({ kind }) => kind === 'string' || kind === 'system');
  const format = given[start];
  if (format?.kind === 'system' && format.name === '$sformatf') return messageOf(scope, format);
  if (format?.kind !== 'string') return '';
  const values = given.slice(start + 1);
  return textOf(scope, format)
    .replace(/%\d*([ds])/g, (mark, kind) => {
      const value = values.shift();
      try {
        return !value ? mark : kind === 's' ? textOf(scope, value) : describeSize(sizeOf(scope, value));
      } catch (error) {
        if (error instanceof VerilogError || error instanceof OpenSizeError) return mark;
        throw error;
      }
    })
    .replace(/[\0-\x20\x7f]+/g, ' ')
    .trim();
}
