import { expect, test } from 'vitest';
import { readTasks } from '../../src/formats/read.js';
import { prove, proveAll } from '../../src/index.js';
import { Budget } from '../../src/prove/budget.js';
import { inShares } from '../../src/prove/schedule.js';
import { methodAtSizes } from '../../src/prove/words/methods.js';
import { finders } from '../../src/prove/words/quantified.js';
import { replay } from '../../src/prove/words/replay.js';

const claimOf = (text) => [...readTasks(`input x, y\nprove ${text}`, { format: 'lif' })][0].load().claim;
const budget = () => new Budget({ timeout: 60 }, performance.now());

test.each([
  ['a constant', 'exists one: forall z: z * one == z'],
  ['one of two terms', '(exists z: sgt(y >> z, x)) <=> slt(x, y) && !msb(y) || msb(y) && slt(x, y >> 1)'],
  ['a term that the claim does not have', '(exists z: y % z == x) <=> ((x + x - y) & y) >= x'],
  ['a term for each variable', 'exists q, r: x == q * y + r && (y != 0 => r < y)'],
  ['a term of an outer variable', 'forall a: exists b: forall c: a * c + b * c == 0'],
  ['a quantifier that chooses between words', '((exists z: z + z == x) ? x : x + 1) % 2 == 0'],
])('beyond linear, a witness is found: %s', (_, claim) => {
  expect(prove(`width > 1 => (${claim})`, { timeout: 60 }).verdict).toBe('proved');
});

test.each([
  ['exists z: z * z == x', 2],
  ['exists z: z * x + z * y == x * (x + y) && (width < 40 || z != 5)', 40],
  ['width == 3 || width == 7 => exists z: z / x > y || x > 1 || y == -1 && width < 7', 7],
])('witnesses that serve at other widths hide no failure: %s', (claim, width) => {
  expect(prove(claim, { timeout: 60 })).toMatchObject({ verdict: 'refuted', width });
});

test('a claim with no small witness is unknown, and says why', () => {
  const { verdict, reason, holdsUpTo } = prove('lsb(x) => exists z: z * x == 1', { timeout: 0.5 });
  expect([verdict, holdsUpTo >= 1]).toEqual(['unknown', true]);
  expect(reason).toMatch(/out of time|witnesses/);
});

test('too many states are unknown, within the budget', () => {
  const solves = '(z ^ (z & y) >> 31 ^ (z | y) >> 29) == x';
  const tangled = `(exists z: ${solves} && (z << 30 & y) == 0) <=> (forall z: ${solves} => (z << 30 & y) == 0)`;
  expect(prove(tangled, { timeout: 0.3, memory: 16 }).verdict).toBe('unknown');
});

test('a bound word may feed a cycle that is read only through its delay', () => {
  const cell = 'cell c(z) {\n g[0] = 0\n g[i] = f[i-1]\n f[0] = 0\n f[i] = g[i] ^ z[i]\n}\ninput x\n';
  const claims = ['forall z: c(z).g == 0', '(exists z: c(z).g == x) <=> !lsb(x)'];
  const text = cell + claims.map((claim) => `prove ${claim}`).join('\n');
  for (const width of [undefined, 3, 20])
    expect(
      [...proveAll(text, { format: 'lif', width })].map((result) => [result.verdict, result.width]),
    ).toEqual([
      ['refuted', width ?? 2],
      ['proved', width],
    ]);
});

test('conjuncts that share a bound word through a cycle share its witness', () => {
  const cell = 'cell c(z) {\n g[0] = 0\n g[i] = f[i-1]\n f[0] = 0\n f[i] = g[i] | z[i]\n}\ninput x\n';
  const claim = 'prove exists z: (width < 9 || c(z).g * x == 0) && c(z).f == -1';
  expect([...proveAll(cell + claim, { format: 'lif' })]).toMatchObject([{ verdict: 'refuted', width: 9 }]);
});

test.each([
  ['witnesses', 4],
  ['BDD', 4],
  ['induction', 40],
])('a check on %s finds the failure in another way', (way, width) => {
  const failure = inShares(methodAtSizes(claimOf('exists z: z + z == x'), width, budget(), true, way));
  expect(failure.get('x') % 2n).toBe(1n);
  expect(finders.get(failure)).not.toBe(way);
  expect(finders.has(failure)).toBe(true);
});

test.each([4, 40])('at width %i, inputs that are no counterexample do not replay', (width) => {
  const claim = claimOf('exists z: forall w: w < z || w + w != x');
  const replayed = (x) => replay(claim, { sizes: width, inputs: new Map([['x', x]]) }, width, budget());
  expect(() => replayed(2n)).toThrow('did not replay');
  expect(() => replayed(2n ** BigInt(width) - 2n)).not.toThrow();
});

test('a failure that only witnesses can find is checked, and stands', () => {
  const claim = 'exists f: forall u: x + u != 0 && (x + u) / (x + u) == f';
  expect(prove(claim, { width: 32, timeout: 60 })).toMatchObject({ verdict: 'refuted', width: 32 });
});

test('a bound word may be cast to the width that it turns out to have', () => {
  const text = 'input s : m\nprove (exists z: zext(z, m) + z + s == 0) <=> !lsb(s)';
  expect([...proveAll(text, { format: 'lif' })]).toMatchObject([{ verdict: 'proved' }]);
});
