import { expect, test } from 'vitest';
import { OPEN_CLAIM } from '../support/claims.js';
import { prove, proveAll } from '../../src/index.js';
import { HARD_CLAIM } from '../support/claims.js';

test('a refutation has the least width, the inputs and the two sides', () => {
  expect(prove('x - y == (x ^ y)')).toMatchObject({
    verdict: 'refuted',
    width: 2,
    counterexample: { x: 0n, y: 1n },
    sides: { left: 3n, right: 1n, firstDifference: 2 },
  });
});

test.each([
  [OPEN_CLAIM, 4],
  ['x + x ** y == x', 7],
])('%s is unknown, and the reason points at the operator', (claim, column) => {
  expect(prove(claim)).toMatchObject({
    verdict: 'unknown',
    reason: expect.stringContaining(`column ${column}`),
    excerpt: { column },
  });
});

test.each([
  '(y - y + 3) * x == x + x + x',
  'x * ((y | ~y) + 3) == 2 * x',
  '2 ** 3 ** 2 * x == x << 9',
  '-2 ** 2 == -4',
  '0b101 + 0XfF == 260',
  'x << (8 >> 2) == 4 * x',
  'false => false => false',
  '(true ? 1 : false ? 2 : 3) == 1',
  '(x | y ^ z & x + 1 << 1) == (x | (y ^ (z & ((x + 1) << 1))))',
  '((x << 300) & (y << 300)) == (x & y) << 300',
  '(x << 40) >> 40 == (x & -1 >> 40)',
  'x << width == 0 && x >> width + 2 == 0 && ashr(x, width) == ashr(x, width - 1)',
  '((x < y) == (y > x)) && ((x < y) != (x >= y))',
  '+x ** 1 == x && (-1) ** 99999999999 == -1',
  'compose(x + y, y, 0) == restrict(x + y, y, 0)',
  'constructor + __proto__ == __proto__ + constructor',
])('%s is proved', (claim) => {
  expect(prove(claim).verdict).toBe('proved');
});

test('an input named __proto__ is a key like any other', () => {
  expect(Object.entries(prove('__proto__ == 0').counterexample)).toEqual([['__proto__', 1n]]);
});

test('64-bit masks and coefficients fail from 65 bits', () => {
  const claim =
    '0xffffffffffffff01 * (x & 0xf0f0f0f0f0f0f0f0) + 0x7fffffffffffff01 * (x & 0x0f0f0f0f0f0f0f0e) == -255 * (x & 0xfffffffffffffffe)';
  expect(prove(claim)).toMatchObject({ verdict: 'refuted', width: 65 });
  expect(prove(claim, { width: 64 }).verdict).toBe('proved');
});

test('a claim over budget is unknown, and the next one is right', () => {
  const text = `input x, y, z\nprove ${HARD_CLAIM}\nprove x + x == 2 * x`;
  expect(proveAll(text, { timeout: 0.2 })).toMatchObject([
    { verdict: 'unknown', reason: expect.stringContaining('time') },
    { verdict: 'proved' },
  ]);
  expect(proveAll(text, { memory: 1 })).toMatchObject([
    { verdict: 'unknown', reason: expect.stringContaining('memory') },
    { verdict: 'proved' },
  ]);
});

test.each([{ timeout: 0 }, { width: 1.5 }, { format: 'pdf' }, { columns: [0, 1] }, { engine: 'gpu' }])(
  'the option %j is refused',
  (options) => {
    expect(() => prove('x == x', options)).toThrow(RangeError);
  },
);
