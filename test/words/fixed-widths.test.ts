import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Manager, prove, proveAll } from '../../src/index.js';
import { checkAnswers } from '../support/answers.js';
import { eachFixedMethodAgrees } from '../support/fixed-properties.js';
import { libdd, scratch } from '../support/command.js';

const answers = (text, options) =>
  proveAll(text, { format: 'lif', ...options }).map(
    ({ verdict, width, reason }) => reason ?? `${verdict} ${width}`,
  );

test('each method agrees with exhaustive evaluation, over every operator', () => {
  fc.assert(eachFixedMethodAgrees, { numRuns: 500 });
});

test('a width is for the names before it, and a result has the greatest', () => {
  const [first, second] = proveAll(`input a, b : 8, c : N\nlet N = 4 * 4
    prove zext(a, 16) * zext(b, 16) <= 0xfe01\nprove trunc(c, 8) == a => sext(a, N) == c`);
  expect(first).toMatchObject({ verdict: 'proved', width: 16 });
  expect(second).toMatchObject({ verdict: 'refuted', width: 16, bits: { a: 8, c: 16 } });
});

test('literals, rules and cells take the width of the words that they meet', () => {
  const text = `input a : 8, b : 12
    cell add(x, y) {
      carry[0] = 0
      carry[i] = x[i] ^ y[i] ? carry[i-1] : x[i]
      sum[i] = x[i] ^ y[i] ^ carry[i-1]
    }
    stripes[0] = 0
    stripes[i] = ~stripes[i-1]
    let half = -1 >> 1
    prove add(a, 1).sum == a + 1 && add(b, b).sum == 2 * b
    prove (a & 0 | stripes) == 0x55 && (b & 0 | stripes) == 0x555
    prove (a & 0 | half) == 127 && (b & 0 | half) == SMAX
    prove a * 0 + umin(200, 5) + sdiv(-6, 2) == 2 && zext(a == 0 ? 1 : 0, 4) < 2
    prove compose(a + a * 3, a, ~a) == a + a * 3`;
  expect(answers(text)).toEqual(['proved 12', 'proved 12', 'proved 12', 'proved 8', 'proved 8']);
});

test.each([
  ['prove a == b', 9, '`zext`, `sext` or `trunc`'],
  ['prove a + x == 0', 9, 'the common width'],
  ['prove a >> width - 1 == 0', 9, 'the common width'],
  ['prove r == b', 9, 'a word of 8 bits with one of 12'],
  ['prove zext(b, 8) == a', 7, 'use `trunc`'],
  ['prove trunc(r, 9) == 0', 7, 'cannot go from 8 bits to 9'],
  ['prove zext(a, x) == 0', 7, 'a width is a number'],
  ['input c : 0', 11, 'a width is a number'],
  ['input c : c', 11, 'depends on'],
  ['input c : 8 + 1', 11, 'one number or one name'],
])('%s is an error, and costs no other claim', (line, column, cause) => {
  expect(proveAll(`input a : 8, b : 12, x\nr[i] = a[i-1]\n${line}\nprove r == 2 * a`)).toMatchObject([
    { verdict: 'error', reason: expect.stringContaining(cause), excerpt: { line: 3, column } },
    { verdict: 'proved' },
  ]);
});

test('--width decides what the induction cannot', () => {
  const at = (claim, width) => prove(claim, { width }).verdict;
  expect(at('x * y == (x & y) * (x | y) + (x & ~y) * (~x & y)', 6)).toBe('proved');
  expect(at('x / 10 * 10 + x % 10 == x', 32)).toBe('proved');
  expect(at('x >> y <= x && popcount(rotl(x, y)) == popcount(x)', 16)).toBe('proved');
  expect(at('x * x == x', 1)).toBe('proved');
  expect(at('x * x == x', 100_000)).toBe('refuted');
  expect(answers('input f : 8, x\nprove zext(f, width) & x < 256', { width: 20 })).toEqual(['proved 20']);
});

test('a counterexample from a sample is made simple', () => {
  expect(prove('x * y != 0 || x == 0 || y == 0', { width: 64 }).counterexample).toSatisfy(
    ({ x, y }) => (x & (x - 1n)) === 0n && (y & (y - 1n)) === 0n,
  );
});

test("a file may use the new built-ins' names for things of its own", () => {
  checkAnswers(
    `input clz, zext\ncell rotl(trunc) {\n let popcount = trunc + zext\n}\nprove rotl(clz).popcount == zext + clz   # proved`,
  );
});

test('a manager leaves out words with widths of their own, and says why', () => {
  const manager = new Manager();
  expect(Object.keys(manager.load('input x, f : 8, y\nlet g = f + 1\nlet h = y / 3\nlet k = ~y'))).toEqual([
    'y',
    'k',
  ]);
  expect(() => manager.get('g')).toThrow('a width of its own');
  expect(() => manager.get('h')).toThrow('a quotient');
});

test('eval takes fixed and named widths', () => {
  const cwd = scratch({ 'a.lif': 'input f : 8, s : m\nlet g = sext(f, 12)\nlet t = ~s' });
  expect(libdd(['eval', 'a.lif', 'f=0x80', 's=1', 'm=3', '--json'], { cwd }).json()[0].values).toEqual({
    g: '3968',
    t: '6',
  });
});

test.each(['x < 0', 'x - y >= 0', '0 > x'])('%s gets a notice that names the signed comparison', (claim) => {
  const notices = [];
  const onNotice = (notice) => notices.push(notice);
  prove(claim, { onNotice });
  proveAll(`input x, y\nprove ${claim}`, { onNotice });
  prove('x > 0 || 0 <= width || usubo(x, 0)', { onNotice });
  expect(notices).toEqual(Array(2).fill(expect.stringContaining('slt')));
});
