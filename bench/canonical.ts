// How the cost of making descriptors canonical grows with their number.
import { CanonicalSet } from '../src/core/canonical.js';
import { MetaSpace } from '../src/core/meta-space.js';
import { createKernel } from '../src/kernel/engines.js';
import { FALSE } from '../src/kernel/kernel.js';
import { check, figure, median, onceMs, table } from './measure.js';

/** For function i of `count`: whether its basis is x, and its two leaves. */
type Family = (i: number, count: number) => readonly [boolean, number, number];

const scatter = (i: number, salt: number): number =>
  (Math.imul(Math.imul(i + salt, 0x2c1b3c6d) >>> 7, 0x297a2d39) >>> 5) + salt;

const FAMILIES: Record<string, Family> = {
  'one ring, with one member marked': (i, count) => [i === 0, (i + 1) % count, (i + 1) % count],
  'a random graph': (i, count) => [scatter(i, 1) % 2 === 0, (i + 1) % count, scatter(i, 2) % count],
  'a chain of small cycles': (i, count) => [i % 2 === 0, Math.min(i + 1, count - 1), i],
};

/** From the definitions, which are not timed, to a canonical descriptor for each. */
function canonicaliseMs(family: Family, count: number): number {
  const times = Array.from({ length: Math.max(5, 100_000 / count) }, () => {
    const space = new MetaSpace(createKernel());
    const canonicals = new CanonicalSet(space, Infinity);
    const x = space.input('x').literal;
    const functions = Array.from({ length: count }, () => space.metaVariable());
    functions.forEach((declared, i) => {
      const [marked, low, high] = family(i, count);
      space.define(
        declared,
        marked ? x : FALSE,
        space.kernel.ite(x, functions[high].literal, functions[low].literal),
      );
    });
    const ms = onceMs(() => canonicals.of(functions[0].literal));
    check(canonicals.size > count * 0.9, 'the number of descriptors');
    return ms;
  });
  return median(times);
}

export function canonical(): void {
  const counts = [1000, 10_000, 100_000];
  const row = table('Canonicalising descriptors, in ms', ['system', ...counts.map(figure), 'growth']);
  for (const [name, family] of Object.entries(FAMILIES)) {
    const times = counts.map((count) => canonicaliseMs(family, count));
    row(name, ...times, `${figure(times[1] / times[0])}, ${figure(times[2] / times[1])}`);
  }
}
