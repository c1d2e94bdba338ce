import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lifTasks } from '../../src/formats/lif/file.js';
import { prove, proveAll } from '../../src/index.js';
import { createKernel } from '../../src/kernel/engines.js';
import { cancels } from '../../src/prove/words/induction.js';
import { withCarriesAsSums } from '../../src/words/terms/carries.js';
import { casesCoverTheFailures, manyComparisonsAgree } from '../support/order-properties.js';

test('the open cases of a skeleton are just the failures of its claim', () => {
  fc.assert(casesCoverTheFailures, { numRuns: 400 });
});

test('claims with many comparisons agree with exhaustive evaluation', () => {
  fc.assert(manyComparisonsAgree, { numRuns: 300 });
});

test('sorting holds at 64 bits too, and fails at one bit without a comparator', () => {
  const text = readFileSync('test/cases/order.lif', 'utf8');
  expect(proveAll(text, { format: 'lif', width: 64 }).map(({ verdict }) => verdict)).toEqual(
    Array(9).fill('proved'),
  );
  const broken = text
    .replace('low7_9 = umin(high7_6, low7_7)', 'low7_9 = high7_6')
    .replace('high7_9 = umax(high7_6, low7_7)', 'high7_9 = low7_7');
  expect(proveAll(broken, { format: 'lif' }).at(-1)).toMatchObject({ verdict: 'refuted', width: 1 });
});

const cell = (carry, first = 0) =>
  `cell f(a, b) {\nc[0] = ${first}\nc[i] = ${carry}\ns[i] = a[i] ^ b[i] ^ c[i-1]\n}\ninput x, y, z\n`;
const MAJORITY = 'a[i] & b[i] | (a[i] ^ b[i]) & c[i-1]';

test.each([
  ['an adder', cell(MAJORITY), 'x + y + z', true],
  ['one with a carry in', cell(MAJORITY, 1), 'x + y + z + 2', true],
  ['a subtractor', cell('a[i] ^ b[i] ? b[i] : c[i-1]'), 'x - y - z', true],
  ['an adder that lost its carry in', cell(MAJORITY, 1), 'x + y + z', false],
  ['one that inverts the carry that it passes on', cell('a[i] ^ b[i] ? ~c[i-1] : a[i]'), 'x + y + z', false],
])('the cells of %s cancel only if they are that sum', (_, cells, sum, holds) => {
  const text = `${cells}prove f(f(x, y).s, z).s == ${sum}`;
  const { claim } = lifTasks(text, () => undefined)[0].load();
  expect(cancels(createKernel(), withCarriesAsSums(claim))).toBe(holds);
  expect(proveAll(text, { format: 'lif' })[0].verdict).toBe(holds ? 'proved' : 'refuted');
});

test('many comparisons with something beyond the induction go on to the other methods, or end', () => {
  const chain = Array.from({ length: 9 }, (_, i) => `x${i} < x${i + 1}`).join(' && ');
  expect(prove(`${chain} => x0 * x9 == x9 * x0 + (x0 < x9 ? 0 : 1)`).verdict).toBe('proved');
  expect(prove(`${chain} => width < 99999999999`).verdict).toBe('unknown');
});

test('long sums that are equal share a stand-in, however they are written, and no others do', () => {
  const rest = Array.from({ length: 12 }, (_, i) => `${1 + (i % 2)} * v${i}`);
  const claim = (start) =>
    `((x + y + ${rest.join(' + ')}) & z) == (z & (${rest.toReversed().join(' + ')} + ${start}))`;
  expect(prove(claim('(x | y) + (x & y)')).verdict).toBe('proved');
  for (const start of ['(x | y)', 'x + y + 1', 'x + 3 * y'])
    expect(prove(claim(start)).verdict).toBe('refuted');
});
