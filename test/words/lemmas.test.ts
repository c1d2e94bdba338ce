import { expect, test } from 'vitest';
import { fromTheBottom } from '../../src/blasting/orders.js';
import { allLemmas, readLemma } from '../../src/lemmas/lemma.js';
import { LEMMAS } from '../../src/lemmas/table.js';
import { Budget } from '../../src/prove/budget.js';
import { inShares } from '../../src/prove/schedule.js';
import { Blasting } from '../../src/prove/words/blasting.js';
import { evaluate } from '../../src/words/evaluation/evaluate.js';
import { Samples } from '../../src/words/evaluation/samples.js';

/** All inputs at small widths, by a BDD that knows no lemma, and samples at the widths of machines. */
function failingWidth(lemma) {
  for (let width = 1; width <= (lemma.inputs.length > 3 ? 5 : 6); width++) {
    const budget = new Budget({ timeout: 100 }, performance.now());
    if (inShares(new Blasting({ claim: lemma, sizes: width, budget }).inOrder(fromTheBottom))) return width;
  }
  return [8, 13, 32, 65].find((width) => {
    const samples = new Samples(lemma, width);
    return Array.from({ length: 200 }).some(
      () => evaluate(lemma.terms, width, samples.next())[lemma.root] === 0n,
    );
  });
}

test.each(allLemmas().map((lemma) => [lemma.text, lemma]))('%s', (_, lemma) => {
  expect(failingWidth(lemma)).toBeUndefined();
});

test.each([
  ['x % y < y', 1],
  ['msb(s << 1) => 1 << s == 0', 2],
  ['x == y && lsb(x) => (x * y & 15) == 1', 4],
  ['popcount(x) <= 7', 8],
])('the false lemma %s would be caught', (text, width) => {
  expect(failingWidth(readLemma(text))).toBe(width);
});

test('each lemma has its reason', () => {
  expect(LEMMAS.split('\n').filter((line) => line !== '' && !/# \S/.test(line))).toEqual([]);
});
