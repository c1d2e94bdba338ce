// Random parameterised modules. `npm run fuzz -- --only families` runs many more, and each up to 70 bits.
import { expect, test } from 'vitest';
import { clockedFindings, randomClockedFamilies } from '../support/clocked-family-properties.js';
import { familyFindings, randomFamilies } from '../support/family-properties.js';
import { tally } from '../support/tally.js';

test('the answer for every width is that of the least width that fails alone', () => {
  const most = 8;
  expect(familyFindings(randomFamilies(1, 12, most), { most, seconds: 20 })).toEqual([]);
  const counts = tally.take();
  expect(counts['true, proved']).toBeGreaterThan(4);
  expect(counts['false, refuted']).toBeGreaterThan(2);
});

test('the answer for every width and cycle has the least width and the shortest run that fail alone', () => {
  const most = 4;
  expect(clockedFindings(randomClockedFamilies(1, 6, most), { most, seconds: 60 })).toEqual([]);
  const counts = tally.take();
  expect(counts['true, proved']).toBeGreaterThan(2);
  expect(counts['false, refuted']).toBeGreaterThan(1);
});
