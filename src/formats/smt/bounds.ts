// A named width is 1 or more, and an `Int` may be anything. So each `Int` in a claim needs a reason to be no less.
import { isCast, type Term } from '../../words/terms/terms.js';
import { integer, plus, type Sum, sumOf, valueOfSum, type Width } from '../../words/terms/widths.js';

/** Sums that are 0 or more, since these are the widths of words and these terms are well sorted. */
export function boundsOf(declared: readonly Width[], terms: readonly Term[]): Sum[] {
  const casts = terms.filter(({ operation }) => isCast(operation));
  const widths = [...declared, ...casts.flatMap(({ a, width }) => [width, terms[a].width])];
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
