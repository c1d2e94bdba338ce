import { expect, test } from 'vitest';
import { equiv, proveAll } from '../../src/index.js';
import { define, expectAnswer, pair, POISON, resultOf, UB, VALUE } from '../support/llvm.js';

const DECLARED = `declare void @use(i8) declare void @also(i8) declare i8 @get() declare void @stop() noreturn
declare i8 @pure(i8) #0 declare void @sure() willreturn declare void @strict(i8 noundef) declare i8 @same(i8 returned)
declare range(i8 0, 4) i8 @small() declare void @many(i8, ...) declare void @calm() nounwind declare i32 @abs(i32)
declare void @twice() returns_twice @other = alias void (i8), ptr @use attributes #0 = { memory(none) }`;
const use = (value, name = 'use') => `call void @${name}(i8 ${value})`;
const either = (then, otherwise, end = 'ret i8 0') =>
  `br i1 %c, label %a, label %b; a: ${then}; br label %e; b: ${otherwise}; br label %e; e: ${end}`;
const NOTHING = '%n = add i8 0, 0';
const MISSING = "does not make the source's call";

test.each([
  [`${use('%x')}; ${use('%y')}; ret i8 0`, `${use('%y')}; ${use('%x')}; ret i8 0`, 'passes `@use`'],
  [`${use('%x')}; ret i8 0`, `${use('%x', 'also')}; ret i8 0`, MISSING],
  ['ret i8 0', `${use(1)}; ret i8 0`, 'calls `@use` where the source does not'],
  [`${use('poison')}; ret i8 0`, `${use(1)}; ret i8 0`, 'proved'],
  [`${use(1)}; ret i8 0`, `${use('undef')}; ret i8 0`, 'passes `@use` another value'],
  [either(use('%x'), use('%y')), `%s = select i1 %c, i8 %x, i8 %y; ${use('%s')}; ret i8 0`, 'proved'],
  [either(use(1), NOTHING), `${use(1)}; ret i8 0`, 'calls `@use` where'],
  // A call may not return, so what follows it excuses nothing before it.
  [`${use(1)}; unreachable`, 'unreachable', "before the source's call"],
  [`${use(1)}; unreachable`, `${use(1)}; ${use(2)}; ret i8 9`, 'proved'],
  [`${use(1)}; %d = udiv i8 1, %x; ret i8 %d`, `%d = udiv i8 1, %x; ${use(1)}; ret i8 %d`, UB],
  [`%d = udiv i8 1, %x; ${use(1)}; ret i8 %d`, `${use(1)}; %d = udiv i8 1, %x; ret i8 %d`, 'proved'],
  ['call void @stop(); ret i8 0', 'call void @stop(); unreachable', 'proved'],
  ['call void @llvm.trap(); unreachable', 'unreachable', UB],
  // Results go by the order of the calls.
  [
    '%a = call i8 @get(); %b = call i8 @get(); ret i8 %a',
    '%a = call i8 @get(); %b = call i8 @get(); ret i8 %b',
    'the target gives',
  ],
  [
    either(use(1), NOTHING, '%r = call i8 @get(); ret i8 %r'),
    `br i1 %c, label %a, label %b; a: ${use(1)}; %p = call i8 @get(); ret i8 %p; b: %q = call i8 @get(); ret i8 %q`,
    'proved',
  ],
  ['%a = call i8 @get(); ret i8 0', '%a = call i8 @get(); %r = and i8 %a, 0; ret i8 %r', POISON],
  [
    '%a = call i8 @get(); %r = shl i8 %a, 1; ret i8 %r',
    '%a = call i8 @get(); %r = add i8 %a, %a; ret i8 %r',
    'the i8 of call 1 is undef',
  ],
  ['%a = call i8 @small(); %r = lshr i8 %a, 2; ret i8 %r', '%a = call i8 @small(); ret i8 0', 'proved'],
  ['%a = call i8 @same(i8 %x); ret i8 %a', '%a = call i8 @same(i8 %x); ret i8 %x', 'proved'],
  [`${use('%x', 'strict')}; %f = freeze i8 %x; ret i8 %f`, `${use('%x', 'strict')}; ret i8 %x`, 'proved'],
  [`${use('%x')}; ret i8 0`, `${use('noundef %x')}; ret i8 0`, UB],
  [
    'call void (i8, ...) @many(i8 1, i8 2); ret i8 0',
    'call void (i8, ...) @many(i8 1, i16 2); ret i8 0',
    'other types',
  ],
  // The target may promise no more.
  [`${use(1)}; ret i8 0`, `${use(1)} nounwind; ret i8 0`, 'promises `nounwind`'],
  [`${use(1)} nounwind; ret i8 0`, `${use(1)}; ret i8 0`, 'proved'],
  [
    `i8 @() { ${use(1)}; ret i8 0`,
    `i8 @() memory(argmem: read, inaccessiblemem: write) { ${use(1)}; ret i8 0`,
    'promises `no read',
  ],
  ['i8 @() { call void @calm(); ret i8 0', 'i8 @() nounwind { call void @calm(); ret i8 0', 'proved'],
  [
    `i8 @() norecurse { ${use(1)}; ret i8 0`,
    `i8 @() norecurse { ${use(1)} norecurse; ret i8 0`,
    'promises `norecurse`',
  ],
  [
    `i8 @() { ${use(1)} norecurse; ret i8 0`,
    `i8 @() norecurse { ${use(1)}; ret i8 0`,
    '`norecurse of the caller`',
  ],
  [
    `i8 @() { ${use(1)} nocallback nofree; ret i8 0`,
    `i8 @() norecurse nofree { ${use(1)}; ret i8 0`,
    'proved',
  ],
  [`i8 @() nofree { ${use(1)}; ret i8 0`, `i8 @() nofree { ${use(1)} nofree; ret i8 0`, 'promises `nofree`'],
  // A name is its bytes.
  [`${use(1, '"é"')}; ret i8 0`, `${use(1, '"\\E9"')}; ret i8 0`, MISSING],
  [`${use(1, '"é"')}; ret i8 0`, `${use(1, '"\\C3\\A9"')}; ret i8 0`, 'proved'],
  [`${use(1, 'other')}; ret i8 0`, 'ret i8 0', 'which the module defines'],
  // What attributes allow is never refuted, and what they do not still is.
  ['%a = call i8 @pure(i8 %x); ret i8 0', 'ret i8 0', 'may be moved or dropped'],
  [
    '%a = call i8 @pure(i8 1); %b = call i8 @pure(i8 1); ret i8 %a',
    '%a = call i8 @pure(i8 1); %b = call i8 @pure(i8 1); ret i8 %b',
    'may have to agree',
  ],
  ['%a = call i8 @pure(i8 %x); ret i8 %a', '%a = call i8 @pure(i8 %x); ret i8 0', VALUE],
  ['call void @sure(); unreachable', 'unreachable', 'is `willreturn`'],
  ['call void @sure(); ret i8 0', 'ret i8 0', MISSING],
  ['call void @twice(); ret i8 0', 'ret i8 0', '`returns_twice`'],
  ['call fastcc void @use(i8 1); ret i8 0', 'ret i8 0', 'another type or convention'],
  ['i32 @() { %r = call i32 @abs(i32 -3); ret i32 %r', 'i32 @() { ret i32 3', "`@abs` is the C library's"],
  ['i32 @() "no-builtins" { %r = call i32 @abs(i32 -3); ret i32 %r', 'i32 @() { ret i32 3', MISSING],
])('%s ⟹ %s', (source, target, answer) => expectAnswer(source, target, answer, DECLARED));

test.each([
  ['i32 @ffs(i32 8)', 4],
  ['i32 @ffsl(i64 0)', 0],
  ['i32 @flsll(i64 -1)', 64],
  ['i32 @isdigit(i32 57)', 1],
  ['i32 @isdigit(i32 58)', 0],
  ['i32 @isascii(i32 -1)', 0],
  ['i32 @toascii(i32 200)', 72],
])('%s is %d', (call, value) => {
  expect(resultOf(`i32 @() { ret i32 ${value}`, `i32 @() { %r = call ${call}; ret i32 %r`).verdict).toBe(
    'proved',
  );
});

test('a function that no line declares gets a notice', () => {
  const notices = [];
  const body = `${use(1)}; ret i8 0`;
  expect(proveAll(pair(body, body), { onNotice: (notice) => notices.push(notice) })[0].verdict).toBe(
    'proved',
  );
  expect(notices).toEqual([expect.stringContaining('no line declares `@use`')]);
});

test('a declaration that promises more in the second module gives no proof', () => {
  const module = (attributes) => `${define('f', `${use(1)}; ret i8 0`)}declare void @use(i8) ${attributes}`;
  expect(equiv(module(''), module('nounwind')).reason).toContain('declared with other attributes');
  expect(equiv(module('nounwind'), module('')).verdict).toBe('proved');
});
