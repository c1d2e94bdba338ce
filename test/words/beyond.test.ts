import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { prove, proveAll } from '../../src/index.js';
import { ENGINES } from '../../src/kernel/engines.js';
import { isInstalled } from '../judges/random.js';
import { leastWidthsAgreeWithZ3, sumsOfWidthsAgreeWithZ3 } from '../judges/z3-widths.js';
import { checkAnswers } from '../support/answers.js';
import {
  checkLookalikes,
  nonLinearClaimsAgree,
  normalFormKeepsValues,
} from '../support/beyond-properties.js';
import { OPEN_CLAIM } from '../support/claims.js';
import { libdd } from '../support/command.js';
import { checkRow, rowsOf } from '../support/expected.js';
import { oneWidthKeepsValues, twoWidthsAgree } from '../support/width-properties.js';

describe.each(ENGINES)('%s', (engine) => {
  test.each(['claims.lif', 'more.lif'])('%s', (file) =>
    checkAnswers(readFileSync(`test/cases/beyond/${file}`, 'utf8'), { engine, timeout: 60 }),
  );
});

test.each(rowsOf('beyond'))('%s', (...row) => checkRow('beyond', row));

test('the normal form keeps every value', () => {
  fc.assert(normalFormKeepsValues, { numRuns: 1500 });
});

test('random claims agree with exhaustive evaluation', () => {
  fc.assert(nonLinearClaimsAgree, { numRuns: 200 });
});

test('so do claims that hold at small widths', () => {
  const verdicts = [1, 2, 3, 4, 5, 6].flatMap((seed) => checkLookalikes(seed, 25));
  expect(verdicts).toContain('proved');
  expect(verdicts).toContain('refuted');
});

test('two widths in one keep every value', () => {
  fc.assert(oneWidthKeepsValues, { numRuns: 600 });
});

test('claims with two widths agree with exhaustive evaluation', () => {
  fc.assert(twoWidthsAgree, { numRuns: 150 });
});

test.skipIf(!isInstalled('z3'))('Z3 finds the same least widths', () => {
  expect(leastWidthsAgreeWithZ3(1, 60).refuted).toBeGreaterThan(0);
  expect(sumsOfWidthsAgreeWithZ3(1, 80).refuted).toBeGreaterThan(0);
});

test('what stays open says how far it holds, points at an operator, and does not wait for its timeout', () => {
  const result = prove(OPEN_CLAIM, { timeout: 100 });
  expect(result).toMatchObject({
    verdict: 'unknown',
    reason: expect.stringContaining('no proof was found'),
    excerpt: { column: 4 },
  });
  expect(result.holdsUpTo).toBeGreaterThan(8);
  expect(libdd(['prove', '-e', OPEN_CLAIM, '--timeout', '100']).stdout).toContain(
    `; holds up to ${result.holdsUpTo} bits\n`,
  );
  expect(JSON.parse(libdd(['prove', '-e', OPEN_CLAIM, '--timeout', '100', '--json']).stdout).holdsUpTo).toBe(
    result.holdsUpTo,
  );
});

test('a failure that may not be the least is no refutation, and is not kept quiet', () => {
  const result = prove(`width < 60 && ${OPEN_CLAIM}`, { timeout: 2 });
  expect(result).toMatchObject({
    verdict: 'unknown',
    reason: expect.stringContaining('it fails at width 64'),
  });
});

test('a polynomial with wide coefficients has its exact least width, and is proved below it', () => {
  const falling = Array.from({ length: 12 }, (_, i) => `(x - ${i})`).join(' * ');
  // 12! has ten twos, and 3! one.
  const claim = `${2n ** 53n * 12345n} * ${falling} * y * (y - 1) * (y - 2) + x * y == y * x`;
  expect(prove(claim)).toMatchObject({ verdict: 'refuted', width: 65 });
  expect(prove(claim, { width: 64 })).toMatchObject({ verdict: 'proved', width: 64 });
});

test('a product that would blow up stays an atom', () => {
  const sum = (name) => `(${Array.from({ length: 30 }, (_, i) => name + i).join(' + ')})`;
  const product = [...'abcdef'].map(sum).join(' * ');
  expect(prove(`${product} + x ** 1000000 == x ** 1000000 + ${product}`).verdict).toBe('proved');
});

test('several widths are named in a refutation, and --width is the greatest of them', () => {
  const text = 'input x : n\ninput y : m\nprove m + 2 < n => zext(y, n) * 4 != x || x < 25';
  expect(proveAll(text, { format: 'lif' })).toMatchObject([
    { verdict: 'refuted', width: 6, sizes: { n: 6, m: 3 }, bits: { x: 6, y: 3 } },
  ]);
  expect([5, 7].map((width) => proveAll(text, { format: 'lif', width })[0].verdict)).toEqual([
    'proved',
    'refuted',
  ]);
});
