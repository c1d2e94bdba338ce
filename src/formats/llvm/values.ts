// A value is a row of lanes, each of which may be poison on its own.
import { anyOf, both, choose, either, iff, wordOf } from '../../words/terms/derived.js';
import type { TermTable } from '../../words/terms/term-table.js';
import { BOOL } from '../../words/terms/widths.js';
import { OperandError } from '../source.js';
import type { Type } from './types.js';

/** A word, or for `i1` a bool, and the bool that says it is poison. */
export interface Scalar {
  readonly term: number;
  readonly poison: number;
}

export interface Value {
  readonly type: Type;
  readonly lanes: readonly Scalar[];
}

export function expectType({ type }: Pick<Value, 'type'>, wanted: Type, what: string): void {
  if (type.text !== wanted.text)
    throw new OperandError(`${what} is \`${type.text}\`, where \`${wanted.text}\` is needed`);
}

export function asWord(table: TermTable, term: number): number {
  return table.widthOf(term) === BOOL ? wordOf(table, term, 1) : term;
}

/** The reverse of `asWord`. */
export function asLane(table: TermTable, term: number, bits: number): number {
  return bits === 1 && table.widthOf(term) !== BOOL ? table.make('lsb', term) : term;
}

export function isSame(table: TermTable, a: number, b: number): number {
  if (a === b) return table.truth(true);
  return table.widthOf(a) === BOOL ? iff(table, a, b) : table.make('eq', a, b);
}

export function orPoison(table: TermTable, { term, poison }: Scalar, condition: number): Scalar {
  return { term, poison: either(table, poison, condition) };
}

export function anyPoison(table: TermTable, lanes: readonly Scalar[]): number {
  return anyOf(
    table,
    lanes.map(({ poison }) => poison),
  );
}

export function chosen(table: TermTable, condition: number, then: Scalar, otherwise: Scalar): Scalar {
  return {
    term: choose(table, condition, then.term, otherwise.term),
    poison: choose(table, condition, then.poison, otherwise.poison),
  };
}

/** Whether each lane of the source is poison, or the target's is the same and no poison. */
export function refines(table: TermTable, source: readonly Scalar[], target: readonly Scalar[]): number[] {
  return source.map(({ term, poison }, i) =>
    either(table, poison, both(table, table.not(target[i].poison), isSame(table, term, target[i].term))),
  );
}
