import { expect, test } from 'vitest';
import { proveAll } from '../../src/index.js';
import { agreesWithSets } from '../judges/sets.js';
import { libdd, scratch } from '../support/command.js';
import { expectAnswer, pair, POISON, UB, VALUE } from '../support/llvm.js';

const BY_UNDEF = 'when `%x` is undef';
const DOUBLING = ['%r = shl i8 %x, 1; ret i8 %r', '%r = add i8 %x, %x; ret i8 %r'];

test.each([
  ['ret i8 undef', 'ret i8 7', 'proved'],
  ['ret i8 7', 'ret i8 undef', VALUE],
  ['ret i8 undef', 'ret i8 poison', POISON],
  ['%r = and i8 undef, 1; %s = sub i8 %r, %r; ret i8 %s', 'ret i8 -1', 'proved'],
  ['%r = and i8 undef, 1; %s = sub i8 %r, %r; ret i8 %s', 'ret i8 2', VALUE],
  ['ret i8 0', '%d = udiv i8 1, undef; ret i8 0', UB],
  ['br i1 undef, label %a, label %a; a: ret i8 0', 'unreachable', 'proved'],
  ['%o = or i1 undef, true; br i1 %o, label %a, label %a; a: ret i8 0', 'unreachable', UB],
  [...DOUBLING, BY_UNDEF],
  [...DOUBLING.toReversed(), 'proved'],
  // What is frozen is one value for all that the target may give.
  ['%f = freeze i8 undef; ret i8 %f', 'ret i8 undef', VALUE],
  ['%f = freeze i8 undef; %r = and i8 %f, undef; ret i8 %r', 'ret i8 undef', 'proved'],
  [
    '%f = freeze i8 %x; %r = or i8 %f, %x; %z = sub i8 %f, %f; %s = add i8 %r, %z; ret i8 %s',
    'ret i8 %x',
    'proved',
  ],
  ['%f = freeze i8 %x; %z = and i8 %x, 0; %r = or i8 %f, %z; ret i8 %r', 'ret i8 %x', BY_UNDEF],
  ['%z = and i8 %x, 0; %r = udiv i8 1, %z; ret i8 0', 'unreachable', 'proved'],
  ['i8 @(i8 %x) { %z = and i8 %x, 0; ret i8 %z', 'i8 @(i8 %x) { %z = xor i8 %x, %x; ret i8 %z', BY_UNDEF],
  ['i8 @(i8 noundef %x) { ret i8 0', 'i8 @(i8 %x) { %z = xor i8 %x, %x; ret i8 %z', 'proved'],
  ['i8 @(i8 %x) { ret i8 %x', 'i8 @(i8 returned %x) { ret i8 %x', 'proved'],
])('%s ⟹ %s', (source, target, answer) => expectAnswer(source, target, answer));

test('a dividend that is used twice is refuted at 32 bits, where no BDD can try all choices', () => {
  const start = 'i32 @(i32 %x, i32 noundef %y) { %q = sdiv i32 %x, %y';
  const target = `${start}; %m = mul i32 %q, %y; %r = sub i32 %x, %m; ret i32 %r`;
  expectAnswer(`${start}; %r = srem i32 %x, %y; ret i32 %r`, target, BY_UNDEF);
});

test('uses that must be matched up crosswise are, also under a wide product', () => {
  const [start, end] = ['i32 @(i32 %x, i1 %c) { %o = or i32 %x, 2', '%r = mul i32 %s, %o; ret i32 %r'];
  const target = `${start}; %b = select i1 %c, i32 0, i32 2; %s = or i32 %x, %b; ${end}`;
  expectAnswer(`${start}; %s = select i1 %c, i32 %x, i32 %o; ${end}`, target, 'proved');
});

test('a source that can choose undefined behaviour excuses a target with very many uses', () => {
  const start = '%s = lshr i8 %x, undef; %t = shl i8 %s, %s; %d = urem i8 %t, %t';
  expectAnswer(
    `${start}; ret i8 %d`,
    `${start}; %e = add i8 %d, %d; %r = sub i8 %e, %d; ret i8 %r`,
    'proved',
  );
});

test('the fields `undef` and `assumes` are in the JSON, with one job and with two', () => {
  const cwd = scratch({ 'a.ll': pair(...DOUBLING).repeat(600) });
  const distinct = (...flags) =>
    new Set(
      libdd(['prove', 'a.ll', '--json', ...flags], { cwd })
        .json()
        .map(({ undef, assumes, counterexample }) => JSON.stringify({ undef, assumes, counterexample })),
    );
  for (const jobs of ['1', '2']) {
    expect([...distinct('--jobs', jobs)]).toEqual(['{"undef":["%x"],"counterexample":{"%y":"0","%c":"0"}}']);
    expect([...distinct('--jobs', jobs, '--no-undef')]).toEqual(['{"assumes":["no argument is undef"]}']);
  }
});

test('where the uses are too many to ask about, the proof says what it leaves out', () => {
  const chain = (start) =>
    `%v0 = add i8 ${start}, 1; ${Array.from({ length: 40 }, (_, i) => `%v${i + 1} = and i8 %v${i}, %v${i}; `).join('')}ret i8 %v40`;
  expectAnswer(chain('%x'), chain('%x'), 'no argument is undef');
  expectAnswer(chain('%x'), '%r = add i8 %x, 1; ret i8 %r', 'proved');
  expect(proveAll(pair(chain('undef'), 'ret i8 0'))[0].reason).toContain(
    'uses of `undef` in a pair, which is the limit',
  );
});

test('random pairs agree with the sets of values that the LangRef gives them', () => {
  expect(Math.min(...Object.values(agreesWithSets(3, 250)))).toBeGreaterThan(0);
});
