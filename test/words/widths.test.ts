import { expect, test } from 'vitest';
import { prove, proveAll } from '../../src/index.js';
import { describeHolds } from '../../src/render/holds.js';
import { libdd } from '../support/command.js';

test.each([
  ['0x10000000000000001 * x == x', 'holds for widths 1 to 64'],
  ['width % 2 == 1', 'holds for odd widths'],
  ['width % 100 != 99', 'holds for widths n where n % 100 is not 99'],
  ['x == x', 'holds for every width'],
  ['x != x', 'holds for no width'],
  ['width != 3', 'holds for every width but width 3'],
  [
    'width == 2 || width > 5 && width % 4 < 2',
    'holds for width 2, and for widths n where n % 4 is 0 or 1 from 6 up',
  ],
])('%s %s', (claim, sentence) => {
  expect(describeHolds(prove(claim, { widths: true }).holds)).toBe(sentence);
});

test('one width is decided alone, with a counterexample of that width', () => {
  const claim = 'width % 3 != 1 || x + y != -1 || x < y';
  expect(prove(claim, { width: 999_999 })).toMatchObject({ verdict: 'proved', width: 999_999 });
  const { verdict, width, counterexample } = prove(claim, { width: 1_000_000 });
  const { x, y } = counterexample;
  expect([verdict, width, x + y === 2n ** 1_000_000n - 1n, x >= y]).toEqual([
    'refuted',
    1_000_000,
    true,
    true,
  ]);
});

test('a million positions of a rule replay', () => {
  const text = 'input x\nf[0] = 0\nf[i] = x[i] & ~f[i-1]\nprove (f | f << 1) != -1';
  expect(proveAll(text, { width: 1_000_000 })).toMatchObject([{ verdict: 'refuted', width: 1_000_000 }]);
});

test('eval prints values at one width', () => {
  expect(
    libdd(['eval', '-e', 'x * y', '-e', 'slt(x, y)', 'x=-3', 'y=0b101', '--width', '8', '--json']).json(),
  ).toEqual([{ width: 8, values: { 'x * y': '241', 'slt(x, y)': true } }]);
  expect(
    libdd(['eval', 'examples/paper.lif', 'e4', 'example4', 'x=3', 'y=1', '--width', '4']).stdout,
  ).toMatch(/^e4 +3 +0x3 +0b0011\nexample4 +true\n$/);
  expect(libdd(['eval', '-e', 'x + y', 'x=1'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('y=0'),
  });
});
