import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Pairing } from '../../src/formats/llvm/pairing.js';
import { equiv, proveAll } from '../../src/index.js';
import { acceptsWhatOptMakes, OPT } from '../judges/llvm.js';
import { isInstalled } from '../judges/random.js';
import { libdd, scratch } from '../support/command.js';
import { define, expectAnswer, pair, POISON, resultOf, UB, VALUE } from '../support/llvm.js';

describe('refinement', () => {
  test.each([
    ['ret i8 poison', 'ret i8 7', 'proved'],
    ['ret i8 7', 'ret i8 poison', POISON],
    ['ret i8 poison', 'unreachable', UB],
    ['unreachable', 'ret i8 poison', 'proved'],
    ['ret i8 0', '%r = and i8 %x, 0; ret i8 %r', POISON],
    ['ret i8 1', '%o = or i8 %x, 1; %d = udiv i8 1, %o; ret i8 1', UB],
    ['ret i8 1', '%d = udiv i8 %x, 1; ret i8 1', 'proved'],
    ['ret i8 1', '%p = or i8 %x, 1; %d = sdiv i8 %p, -1; ret i8 1', UB],
    ['%r = select i1 %c, i8 %x, i8 %x; ret i8 %r', 'ret i8 %x', 'proved'],
    ['ret i8 %x', '%r = select i1 %c, i8 %x, i8 %x; ret i8 %r', POISON],
    [
      '%r = select i1 %c, i8 %x, i8 %y; ret i8 %r',
      'br i1 %c, label %a, label %b; a: ret i8 %x; b: ret i8 %y',
      UB,
    ],
    [
      'br i1 %c, label %a, label %b; a: ret i8 %x; b: ret i8 %y',
      '%r = select i1 %c, i8 %x, i8 %y; ret i8 %r',
      'proved',
    ],
    [
      'br i1 %c, label %a, label %b; a: %d = udiv i8 1, %x; ret i8 0; b: ret i8 0',
      '%d = udiv i8 1, %x; ret i8 0',
      UB,
    ],
    ['call void @llvm.assume(i1 %c); %r = zext i1 %c to i8; ret i8 %r', 'ret i8 1', 'proved'],
    ['ret i8 1', 'call void @llvm.assume(i1 %c); ret i8 1', UB],
    ['ret i8 %x', 'ret i8 %x; dead: %z = add i8 %z, 1; br label %dead', 'proved'],
    ['i8 @(i8 %x) { ret i8 %x', 'i8 @(i8 noundef %x) { ret i8 %x', UB],
    ['i8 @(i8 %x) { ret i8 %x', 'noundef i8 @(i8 %x) { ret i8 %x', UB],
    ['i8 @(i8 noundef %x) { ret i8 %x', 'noundef i8 @(i8 %other) { ret i8 %other', 'proved'],
    ['i8 @(i8 range(i8 -2, 2) %x) { ret i8 %x', 'range(i8 -2, 2) i8 @(i8 %x) { ret i8 %x', 'proved'],
    ['i8 @(i8 range(i8 -2, 3) %x) { ret i8 %x', 'range(i8 -2, 2) i8 @(i8 %x) { ret i8 %x', POISON],
    ['ret i8 0', '%n = call i8 @llvm.ctpop.i8(i8 noundef %x); ret i8 0', UB],
    ['void @(i8 %x) { ret void', 'void @(i8 %x) noreturn { ret void', UB],
    [
      'i8 @(i8, i8) { add i8 %0, %1; br label %4; %5 = phi i8 [ %3, %2 ]; ret i8 %5',
      'i8 @(i8 %a, i8 %b) { %"r" = add i8 %b, %a; ret i8 %r',
      'proved',
    ],
    [
      '{ i8, i1 } @(i8 %x) { %r = call { i8, i1 } @llvm.uadd.with.overflow.i8(i8 %x, i8 0); ret { i8, i1 } %r',
      '{ i8, i1 } @(i8 %x) { %r = insertvalue { i8, i1 } { i8 poison, i1 true }, i8 %x, 0; ret { i8, i1 } %r',
      VALUE,
    ],
    [
      'i32 @(i32 %x) { %s = call i32 @llvm.bswap.i32(i32 %x); %r = lshr i32 %s, 16; ret i32 %r',
      'i32 @(i32 %x) { %t = trunc i32 %x to i16; %s = call i16 @llvm.fshl.i16(i16 %t, i16 %t, i16 8); %r = zext i16 %s to i32; ret i32 %r',
      'proved',
    ],
  ])('%s ⟹ %s', (source, target, answer) => expectAnswer(source, target, answer));

  test.each([
    ['ret i8 %x', '%f = freeze i8 %x; ret i8 %f', 'proved'],
    ['%f = freeze i8 %x; ret i8 %f', 'ret i8 %x', POISON],
    ['%f = freeze i8 %x; ret i8 %f', '%f = freeze i8 %x; ret i8 %f', 'proved'],
    ['%f = freeze i8 poison; ret i8 %f', 'ret i8 42', 'proved'],
    ['ret i8 42', '%f = freeze i8 poison; ret i8 %f', VALUE],
    ['%f = freeze i8 poison; %r = shl i8 %f, 1; ret i8 %r', 'ret i8 42', 'proved'],
    ['%f = freeze i8 poison; %r = shl i8 %f, 1; ret i8 %r', '%f = freeze i8 poison; ret i8 %f', VALUE],
    [
      '%f = freeze i8 %x; %r = sub i8 %f, %f; ret i8 %r',
      '%f = freeze i8 %x; %g = freeze i8 %x; %r = sub i8 %f, %g; ret i8 %r',
      VALUE,
    ],
    ['%f = freeze i8 %x; %g = freeze i8 %x; %r = sub i8 %f, %g; ret i8 %r', 'ret i8 0', 'proved'],
    [
      '%s = add nsw i8 %x, 1; %f = freeze i8 %s; ret i8 %f',
      '%f = freeze i8 %x; %s = add i8 %f, 1; ret i8 %s',
      'proved',
    ],
    [
      '%f = freeze i8 %x; %s = add i8 %f, 1; ret i8 %s',
      '%s = add nsw i8 %x, 1; %f = freeze i8 %s; ret i8 %f',
      VALUE,
    ],
    ['%f = freeze i8 poison; %d = udiv i8 1, %f; ret i8 0', 'unreachable', 'proved'],
  ])('what is frozen: %s ⟹ %s', (source, target, answer) => expectAnswer(source, target, answer));

  test('ranges and attribute groups may stand at the end of the module', () => {
    const count = '%n = call i8 @llvm.ctpop.i8(i8 %x)';
    const ranged = `${count}, !range !3, !dbg !9; ret i8 %n`;
    expectAnswer(`${count}; ret i8 %n`, ranged, 'proved', '!3 = !{i8 0, i8 4, i8 4, i8 9}');
    expectAnswer(`${count}; ret i8 %n`, ranged, POISON, '!3 = !{i8 0, i8 8}');
    expectAnswer(`${count}; ret i8 %n`, ranged, 'no line gives this range');
    expectAnswer('void @() { ret void', 'void @() #1 { ret void', UB, 'attributes #1 = { noreturn "a"="}" }');
  });

  test('a refutation has the arguments, the rule and both runs', () => {
    expect(
      resultOf('%r = select i1 %c, i8 %x, i8 0; ret i8 %r', '%d = udiv i8 1, %y; ret i8 %d'),
    ).toMatchObject({
      name: 'src',
      width: 8,
      counterexample: { '%x': 0n, '%y': 0n, '%c': 0n },
      poison: [],
      execution: {
        source: [
          { text: '%r = select i1 %c, i8 %x, i8 0', value: 0n },
          { text: 'ret i8 %r', value: 0n },
        ],
        target: [{ text: '%d = udiv i8 1, %y', value: 'undefined behaviour' }],
      },
    });
  });

  test.skipIf(!isInstalled(OPT))(`what ${OPT} makes of random functions refines them`, () => {
    expect(acceptsWhatOptMakes(1, 400)).toBeGreaterThan(390);
  });
});

test("Alive2's output is read, with its own spellings", () => {
  const printed = `----------------------------------------
define i8 @f(i8 noundef %#0) nofree memory(none) {
#1:
  %o = sadd_overflow i8 %#0, 1
  %flag = extractvalue {i8, i1, i6} %o, 1
  br i1 %flag, label %#2, label %#3
#2:
  assume i1 0
#3:
  %n = ctlz i8 %#0, 0
  %n_range = !range i8 %n, i8 0, i8 9
  %s = scmp i8 i8 %n_range, 9
  %r = fshl i8 %s, i8 %s, i8 3
  ret i8 %r
}
=>
define i8 @f(i8 noundef %#0) {
%1:
  ret i8 255
}
Transformation seems to be correct!`;
  expect(proveAll(printed)).toMatchObject([{ name: 'f', line: 2, verdict: 'proved' }]);
});

describe('a pair that cannot be decided costs no other', () => {
  const between = (target) =>
    proveAll(pair('ret i8 0', 'ret i8 0') + pair('ret i8 0', target) + pair('ret i8 0', 'ret i8 1'));
  const expectMiddle = (target, verdict, words) =>
    expect(between(target)).toMatchObject([
      { verdict: 'proved' },
      {
        verdict,
        reason: expect.stringContaining(words),
        excerpt: { line: expect.toSatisfy((line) => line >= 10) },
      },
      { verdict: 'refuted' },
    ]);

  test.each([
    ['%p = alloca i8; ret i8 0', 'memory instruction `alloca`'],
    ['i8 @(ptr %p) { ret i8 0', 'memory'],
    ['i8 @(i8* %p) { ret i8 0', 'memory'],
    ['%r = call i8 @src(i8 %x, i8 %y, i1 %c); ret i8 0', '`@src`, which the module defines'],
    ['call void @llvm.debugtrap(); unreachable', '`@llvm.debugtrap`'],
    ['call void @llvm.assume(i1 true) [ "deopt"(i8 %x) ]; ret i8 0', 'bundle'],
    ['br label %a; a: br i1 %c, label %a, label %b; b: ret i8 0', 'a loop'],
    ['%v = add <vscale x 2 x i8> zeroinitializer, zeroinitializer; ret i8 0', 'scalable vector'],
    ['%f = sitofp i8 %x to float; ret i8 0', 'floating-point'],
    ['ret i8 ptrtoint (ptr @g to i8)', 'constant expression'],
  ])('%s is unknown', (target, words) => expectMiddle(target, 'unknown', words));

  test.each([
    ['ret i8 %z', '`%z` is not defined'],
    ['ret i16 0', 'where `i8` is needed'],
    ['%r = ad i8 %x, 1; ret i8 %r', 'did you mean `add`'],
    ['%r = add exact i8 %x, 1; ret i8 %r', 'expected a type'],
    ['%r = add i8 %x; ret i8 %r', 'takes 2 operands'],
    ['%r = add i16 %x, 1; ret i8 0', '`%x` is `i8`'],
    ['%r = zext i8 %x to i8; ret i8 %r', 'cannot go'],
    ['%r = icmp i8 %x, 1; ret i8 0', 'one predicate'],
    ['%x = add i8 1, 1; ret i8 0', 'defined twice'],
    ['%r = add i8 %x, 1', 'a block ends with'],
    ['br label %nowhere', 'no block'],
    ...['0, %e ], [ poison', '1, %e ], [ zeroinitializer', '%x, %e ], [ %y'].map((values) => [
      `e: br i1 %c, label %b, label %b; b: %p = phi i8 [ ${values}, %e ]; ret i8 %p`,
      'two values for the way from `%e`',
    ]),
    ['br i1 %c, label %a, label %b; a: %z = add i8 1, 1; br label %b; b: ret i8 %z', 'on every way'],
    [
      'e: br i1 %c, label %a, label %b; a: br label %b; b: %p = phi i8 [ 0, %a ]; ret i8 %p',
      'no value for the way from `%e`',
    ],
    ['switch i8 %x, label %a [ i8 1, label %a i8 1, label %a ]; a: ret i8 0', 'different constants'],
    ['%r = call i8 @llvm.abs.i8(i8 %x, i1 %c); ret i8 %r', '`true` or `false`'],
    ['i8 @(i8 %x) { ret i8 0', 'the target is `i8 (i8)`'],
    ['i8 @(i8 nonudef %x, i8 %y, i1 %c) { ret i8 0', '`nonudef`'],
  ])('%s is an error', (target, words) => expectMiddle(target, 'error', words));

  test('nor does a function that is never closed, or misspelt', () => {
    const good = pair('ret i8 0', 'ret i8 0');
    const verdicts = proveAll(good.replace('}', '') + good.replaceAll('define', 'defne') + good).map(
      ({ verdict }) => verdict,
    );
    expect(verdicts).toEqual(['error', 'error', 'proved']);
  });
});

test('functions pair by name in any order, and none is dropped in silence', () => {
  const notices = [];
  const text = ['src_a', 'tgt2', 'helper', 'src_alone', 'src2', 'tgt_a']
    .map((name) => define(name, `ret i8 ${+name.endsWith('t2')}`))
    .join('');
  expect(proveAll(text, { onNotice: (notice) => notices.push(notice) })).toMatchObject([
    { name: 'src_a', verdict: 'proved' },
    { name: 'src2', verdict: 'refuted' },
    { name: 'src_alone', verdict: 'error', reason: expect.stringContaining('`@tgt_alone`') },
  ]);
  expect(notices).toEqual([expect.stringContaining('`@helper`')]);
  expect(proveAll(define('f', 'ret i8 0'))).toMatchObject([
    { reason: expect.stringContaining('libdd equiv') },
  ]);
});

test('a module may arrive in any runs of lines, and a pair is out as soon as it is whole', () => {
  const lines = readFileSync('examples/rewrites.ll', 'utf8').split(/(?<=\n)/);
  const whole = new Pairing().push(lines.join(''));
  const pairing = new Pairing();
  expect(whole).toHaveLength(3);
  expect(lines.flatMap((line) => pairing.push(line))).toEqual(whole);
});

test('a long file gives the same on one thread and on two', () => {
  const cwd = scratch({ 'many.ll': readFileSync('examples/rewrites.ll', 'utf8').repeat(700) });
  const run = (jobs) =>
    libdd(['prove', 'many.ll', '--json', '--jobs', jobs], { cwd })
      .json()
      .map(({ line, verdict }) => `${line} ${verdict}`);
  expect(run('2')).toEqual(run('1'));
  expect(run('1').filter((each) => each.endsWith('refuted'))).toHaveLength(700);
});

describe('equiv', () => {
  const before = ['f', 'g', 'h', 'gone'].map((name) => define(name, '%r = mul i8 %x, 2; ret i8 %r')).join('');
  const after =
    define('h', 'ret i8 %q') + define('g', 'ret i8 %x') + define('f', '%r = shl i8 %x, 1; ret i8 %r');

  test('the command pairs namesakes, and places an error in its own file', () => {
    const { status, stderr, json } = libdd(['equiv', 'a.ll', 'b.ll', '--json'], {
      cwd: scratch({ 'a.ll': before, 'b.ll': after }),
    });
    expect(json()).toMatchObject([
      { file: 'a.ll', name: 'f', verdict: 'proved' },
      { file: 'a.ll', name: 'g', verdict: 'refuted' },
      { file: 'b.ll', name: 'h', verdict: 'error', line: 2 },
    ]);
    expect([status, stderr]).toEqual([2, expect.stringContaining('only in a.ll: `@gone`')]);
  });

  test('the library gives the worst result', () => {
    expect(equiv(before, before)).toMatchObject({ name: 'f', verdict: 'proved' });
    expect(equiv(before, after.replace('%q', '%x'))).toMatchObject({ name: 'g', verdict: 'refuted' });
  });
});
