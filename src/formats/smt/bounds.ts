// A named width is 1 or more, and an `Int` may be anything. So each `Int` in a claim needs a reason to be no less.
import type { TermTable } from '../../words/terms/term-table.js';
import { isCast, type Term } from '../../words/terms/terms.js';
import { sumAtMost } from '../../words/terms/width-conditions.js';
import {
  BOOL,
  integer,
  leastOfSum,
  plus,
  type Sum,
  sumOf,
  valueOfSum,
  type Width,
} from '../../words/terms/widths.js';

/** `holds`, or else one of the `declared` widths is less than 1. A model must be well sorted, also where nothing reads it. */
export function unlessIllSorted(table: TermTable, declared: readonly Width[], holds: number): number {
  return declared
    .map(sumOf)
    .filter((sum) => (leastOfSum(sum) ?? 0n) < 1n)
    .reduce((term, sum) => table.binary('or', sumAtMost(table, sum, 0n), term), holds);
}

/** Sums that are 0 or more, since these are the widths of words and these terms are well sorted. */
export function boundsOf(declared: readonly Width[], terms: readonly Term[]): Sum[] {
  const casts = terms.filter(({ operation }) => isCast(operation));
  const variables = terms.filter(({ operation }) => operation === 'bound');
  const widths = [
    ...declared,
    ...variables.flatMap(({ width }) => (width === BOOL ? [] : width)),
    ...casts.flatMap(({ a, width }) => [width, terms[a].width]),
  ];
  const gaps = casts.map(({ operation, a, width }) =>
    plus(integer(0n), plus(sumOf(width), sumOf(terms[a].width), -1n), operation === 'trunc' ? -1n : 1n),
  );
  return [...widths.map((width) => plus(sumOf(width), integer(-1n))), ...gaps];
}

/** The least value, up to 1, of each name that `bounds` keep from falling for ever. */
export function leastValues(bounds: readonly Sum[]): Map<string, bigint> {
  const least = new Map<string, bigint>();
  for (let changed = true, rounds = 0; changed && rounds++ <= bounds.length;) {
    changed = false;
    for (const { offset, counts } of bounds) {
      const [added, another] = counts.filter(([, count]) => count > 0n);
      const taken = counts.filter(([, count]) => count < 0n);
      if (!added || another || !taken.every(([name]) => least.has(name))) continue;
      const [name, count] = added;
      const needed = -valueOfSum(
        { offset, counts: taken },
        new Map(taken.map(([each]) => [each, Number(least.get(each))])),
      );
      const bound = needed > 0n ? 1n : needed / count;
      if (least.has(name) && bound <= (least.get(name) as bigint)) continue;
      least.set(name, bound);
      changed = true;
    }
  }
  return least;
}
