// Claims that no BDD decides: by premises, bounds, integers and clauses.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { prove, proveAll } from '../../src/index.js';
import { eachAnalysisAgrees, floorsKeepTheirValues } from '../support/arithmetic-properties.js';
import { checkRow, rowsOf } from '../support/expected.js';

test.each(rowsOf('search'))('%s', (args, ...rest) =>
  checkRow('search', [args.replace(/ --timeout \d+/, ''), ...rest]),
);

test('substitution, narrowing and the integers agree with exhaustive evaluation', () => {
  fc.assert(eachAnalysisAgrees, { numRuns: 200 });
});

test('the error bound, and the merging of floors, keep every value', () => {
  fc.assert(floorsKeepTheirValues, { numRuns: 2000 });
});

test('a counterexample gives a substituted input its value, also where definitions go in a circle', () => {
  const [chain, circle] = proveAll(`input p, q, r : 32
    prove r == p * q && q == p + 1 && p == 70000 => r == 0
    prove p == q + 1 && q == 2 * p => p == 0`);
  expect(chain.counterexample).toEqual({ p: 70000n, q: 70001n, r: BigInt.asUintN(32, 70000n * 70001n) });
  expect(circle.counterexample).toEqual({ p: 0xffffffffn, q: 0xfffffffen });
});

test('bounds on the factors bound a product', () => {
  const text = `input x, y : 32
    prove zext(x, 64) * zext(y, 64) >> 32 <= zext(x, 64)
    prove x < 65536 && y <= 65537 => !umulo(x, y)
    prove x <= 65536 && y <= 65536 => !umulo(x, y)`;
  expect(proveAll(text).map(({ verdict }) => verdict)).toEqual(['proved', 'proved', 'refuted']);
});

test.each([255, 256])('narrowing keeps the modulus of `width %% %i`', (modulus) => {
  const heavy = 'a / b * (c / d) + a % c * (b % d) + a / d != 0';
  const rare = 'a * 77 + b != 13 || c * 91 + d != 201 || (a ^ c) != 90';
  expect(prove(`width % ${modulus} != 8 || ${heavy} || ${rare}`, { width: 8 }).verdict).toBe('refuted');
});

test.each(['(x ** 1048576 & 3) != 2', 'x != 0 => (y / 3 >> x / 3 * -7) <= y'])(
  'the integers do not stand in the way of %s',
  (claim) => expect(prove(claim, { width: 64 }).verdict).toBe('proved'),
);

describe('a product in the place of a quotient', () => {
  const high = (x, magic, cast = 'zext') => `trunc(${cast}(${x}, 128) * ${magic} >> 64, 64)`;
  const halved = (magic, shift) => `((n - ${high('n', magic)} >> 1) + ${high('n', magic)} >> ${shift})`;
  const added = (magic) => `ashr(${high('n', magic, 'sext')} + n, 3)`;
  const negated = (magic) => high('n', magic, 'sext');

  test.each([
    ['plain', 0xcccccccccccccccdn, (m) => `${high('n', m)} >> 3 == n / 10`],
    ['shifted first', 0x4924924924924925n, (m) => `${high('n >> 1', m)} >> 1 == n / 14`],
    ['added and halved', 0x2492492492492493n, (m) => `${halved(m, 2)} == n / 7`],
    ['added and halved, with its top bit', 0x8618618618618619n, (m) => `n - 21 * ${halved(m, 4)} == n % 21`],
    ['of a remainder', 52429n, (m) => `n % 65536 * ${m} >> 19 == n % 65536 / 10`],
    ['of a sum', 0xaaaaaaaaaaaaaaabn, (m) => `${high('n + k', m)} >> 1 == (n + k) / 3`],
    ['signed', -0x7777777777777777n, (m) => `${added(m)} - ashr(n, 63) == sdiv(n, 15)`],
    [
      'by a negative number',
      -0x4924924924924925n,
      (m) => `ashr(${negated(m)}, 1) + (${negated(m)} >> 63) == sdiv(n, -7)`,
    ],
    ['exact', 0x6db6db6db6db6db7n, (m) => `n % 28 == 0 => (n >> 2) * ${m} == n / 28`],
    ['as a test', 0x1555555555555555n, (m) => `n % 12 == 0 <=> rotr(n * 0xaaaaaaaaaaaaaaab, 2) <= ${m}`],
  ])('%s', (_, magic, claim) => {
    const verdictWith = (value) => proveAll(`input n, k : 64\nprove ${claim(value)}`)[0].verdict;
    expect(verdictWith(magic)).toBe('proved');
    expect(verdictWith(magic + (magic < -(2n ** 62n) - 2n ** 61n || magic > 0n ? -1n : 1n))).toBe('refuted');
  });

  test('each multiplier of 8 bits holds just if it does on every value', () => {
    for (const divisor of [3, 7, 10, 23, 100])
      for (let shift = 6; shift <= 13; shift++)
        for (const magic of [0, 1, 2].map((more) => Math.floor(2 ** shift / divisor) + more)) {
          const holds = Array.from({ length: 256 }).every(
            (_, n) => (n * magic) >> shift === Math.floor(n / divisor),
          );
          const { verdict } = prove(`n < 256 => n * ${magic} >> ${shift} == n / ${divisor}`, { width: 64 });
          expect(verdict).toBe(holds ? 'proved' : 'refuted');
        }
  });
});
