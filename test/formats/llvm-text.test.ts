// The text of a module means what `llvm-as` takes it to mean, however it is laid out.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '../../src/basics/limits.js';
import { Pairing, pairsOf } from '../../src/formats/llvm/pairing.js';
import { proveAll } from '../../src/index.js';
import { isInstalled, randomFrom } from '../judges/random.js';
import { expectAnswer, laidOut, pair, UB } from '../support/llvm.js';

const FILES = [
  'examples',
  ...['pasted', 'beyond', 'misread', 'forms'].map((name) => `test/cases/${name}`),
].flatMap((folder) =>
  readdirSync(folder).flatMap((name) => (name.endsWith('.ll') ? `${folder}/${name}` : [])),
);
const answers = (text) =>
  proveAll(text, { format: 'llvm' }).map(({ name, verdict, cause }) => [name, verdict, cause]);
const ignore = () => undefined;

test.each(FILES)('%s keeps its answers with comments and line breaks between its tokens', (file) => {
  const text = readFileSync(file, 'utf8');
  const spread = laidOut(text, randomFrom(text.length));
  expect(answers(spread)).toEqual(answers(text));
  const pairing = new Pairing();
  const streamed = spread.split(/(?<=\n)/).flatMap((line) => pairing.push(line));
  expect([...streamed, ...pairing.finish(ignore)]).toEqual(pairsOf(spread, ignore));
});

/** Each gives the `@tgt` of a pair whose source returns its argument, and what stands around it. */
const VALID = [
  ['define i8 @tgt(i8%x){%r=add i8%x,u0x0 ret i8%r}', 'proved'],
  ['define i8 @"\\74gt"(i8 %"a b") { ret i8 %"a\\20b" }', 'proved'],
  ['define i8 @tgt(i8 %0) { "": %"" = add i8 %00, 256 ret i8 %2 }', 'proved'],
  ['define i8 @tgt(i8 %x) { %r = and i8 %x, s0x7F ret i8 %r }', 'proved'],
  ['%b = type i8 define %b @tgt(%b %b) { %r = select i1 true, %b %b, %b 0 ret %b %r }', 'proved'],
  [
    'define i8 @tgt(i8 %x) prefix { i8 } { i8 1 } personality ptr @src !prof !{!"function_entry_count", i64 1} { ret i8 %x }',
    'proved',
  ],
  [
    '$c = comdat any define linkonce_odr hidden cc 10 zeroext i8 @tgt(i8 signext "k"="v" %x) unnamed_addr alignstack(8) "noreturn"="}" section "}" comdat($c) align 4 gc "g" { ret i8 %x }',
    'proved',
  ],
  [
    '@s = constant [3 x i8] c"{\n;" module asm "define" define i8 @tgt(i8 %x) #0 { ret i8 %x } attributes #0 = { alignstack=8 memory(argmem : read) uwtable(sync) }',
    'proved',
  ],
  [
    'define i8 @tgt(i8 %x) { %a = add i8 %x, 0 %b = and i8 %x, %a ret i8 %b dead: %p = phi i8 unreachable uselistorder i8 %x, { 1, 0 } }',
    'proved',
  ],
  ['attributes #7 = { noreturn } define i8 @tgt(i8 %x) #07 { ret i8 %x }', 'refuted'],
  [
    'define i8 @tgt(i8 %x) { %r = call i8 @llvm.umax.i8(i8 %x, i8 0), !r\\61nge ! 0 ret i8 %r } !0 = !{ i8 0, i8 u0x10 }',
    'refuted',
  ],
  ['define i8 @tgt(i8 %x) { %r = call i8 @llvm.umax.i8(i8 returned %x, i8 1) ret i8 %r }', 'refuted'],
  ['define i8 @tgt(i8 %x) { call void @llvm.donothing() noreturn ret i8 %x }', 'refuted'],
  [
    'define i8 @tgt(i8 %x) { call void @llvm.assume(i1 true) [ "ignore"(), "noundef"(i8 %x) ] ret i8 %x }',
    'refuted',
  ],
  [
    '%p = type <{ i8, [1 x { i8 }] }> define i8 @tgt(i8 %x) { %r = insertvalue %p poison, i8 %x, 0 ret i8 %x }',
    'proved',
  ],
  ['define i8 @tgt(i8 %x) { %r = call i8 @llvm.expect.i8(i8 %x, i8 poison) ret i8 %r }', 'proved'],
  [
    'define i8 @tgt(i8 %x) { %r = call i8 @llvm.ctpop.i8(i8 %x), !range !0, !range !0 ret i8 %x } !0 = !{ i8 0, i8 1 }',
    'unknown',
  ],
  ['define i8 @tgt(i8 %x) speculatable { ret i8 %x }', 'unknown'],
  ['define i8 @tgt(i8 %x) prologue i8 1 { ret i8 %x }', 'unknown'],
].map(([text, verdict]) => [`define i8 @src(i8 %x) { ret i8 %x } ${text}`, verdict]);

test.each(VALID)('%s', (text, verdict) => {
  expect(
    proveAll(text, { format: 'llvm' }).map((result) =>
      result.reason && verdict !== 'unknown' ? result.reason : result.verdict,
    ),
  ).toEqual([verdict]);
});

test.skipIf(!isInstalled('llvm-as-19'))('llvm-as accepts all those', () => {
  expect(
    VALID.map(([input]) => String(spawnSync('llvm-as-19', ['-o', '/dev/null'], { input }).stderr)).filter(
      Boolean,
    ),
  ).toEqual([]);
});

test('nothing is passed over in silence', () => {
  const plain = 'i8 @() { ret i8 0';
  expectAnswer(plain, 'i8 @() frobnicate { ret i8 0', '`frobnicate`');
  expectAnswer(plain, 'i8 @() #0 { ret i8 0', '`frobnicate`', 'attributes #0 = { nounwind frobnicate }');
  expectAnswer(plain, 'i8 @() { ret i8 0, !frobnicate !{}', 'the metadata `!frobnicate`');
  expectAnswer(
    plain,
    'i8 @() { call void @llvm.donothing() #0; ret i8 0',
    UB,
    'attributes #0 = { noreturn }',
  );
  expectAnswer('signext i8 @() { ret i8 -1', 'zeroext i8 @() { ret i8 -1', 'callers pass and take values');
  const notices = [];
  proveAll(pair(plain, 'i8 @() #3 { ret i8 256'), { onNotice: (notice) => notices.push(notice) });
  expect(notices).toEqual([
    expect.stringContaining('`#3`'),
    expect.stringContaining('`256` on line 5 does not fit'),
  ]);
});

test('prose around the functions, and a stray quotation mark in one, cost no pair', () => {
  const good = pair('ret i8 0', 'ret i8 0');
  const text = `We define a "fold: a => b, in tests/*.ll\n${good}I declare it fine.\n${good.replace('i8 0', '"')}${good}and "so on`;
  expect(answers(text).map(([, verdict]) => verdict)).toEqual(['proved', 'error', 'proved']);
});

test('a function takes the type that stands before it, and else waits for one', () => {
  const uses = (type) =>
    pair(
      `%v = freeze %t poison; %r = extractvalue %t %v, 0; %s = zext ${type} %r to i9; ret i8 0`,
      'ret i8 0',
    );
  const text = `${uses('i1')}%t = type { i1 }\n${uses('i1')}%t = type { i2 }\n${uses('i2')}`;
  expect(answers(text).map(([, verdict]) => verdict)).toEqual(['proved', 'proved', 'proved']);
  const pairing = new Pairing();
  expect([...text.split(/(?<=\n)/).flatMap((line) => pairing.push(line)), ...pairing.finish(ignore)]).toEqual(
    pairsOf(text, ignore),
  );
});

test("Alive2's printing of lanes, calls and padding is read", () => {
  const side = (mask, last) => `declare void @use(noundef <2 x i8>) nothrow

define {i8, i1, i6} @f(<2 x i8> noundef %v) {
#0:
  %#range_0_%v = !range <2 x i8> noundef %v, i8 0, i8 100
  %s = shufflevector <2 x i8> %#range_0_%v, <2 x i8> { 1, poison }, ${mask}
  %t = add <2 x i8> %s, { 0, 1 }
  call void @use(noundef <2 x i8> %t) nothrow memory(inaccessiblemem: readwrite)
  %m = reduce_umax <2 x i8> %t
  %c = i8 %m
  %r = insertvalue {i8, i1, i6} { undef, 0, [padding] }, i8 ${last}, 0
  ret {i8, i1, i6} %r
}`;
  const verdictOf = (...target) =>
    proveAll(`${side('1, 2', '%m')}\n=>\n${side(...target)}`).map(
      (result) => result.reason ?? result.verdict,
    );
  expect([verdictOf('1, 2', '%c'), verdictOf('0, 2', '%c'), verdictOf('1, 4294967295', '%c')]).toEqual([
    ['proved'],
    ['refuted'],
    ['refuted'],
  ]);
});

describe('past a limit, one pair is refused at its place', () => {
  const times = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('');
  const doubled = times(60, (i) => `%t${i + 1} = type { %t${i}, %t${i} }\n`);
  test.each([
    ['lanes', '%v = add <4000000000 x i8> undef, undef', ''],
    ['lanes', '%v = freeze %t60 undef', `%t0 = type {}\n${doubled}`],
    ['typeNesting', `%v = freeze ${'{'.repeat(100_000)}`, ''],
    ['lanes', '%v = freeze %t60 undef', `%t0 = type {}\n${doubled.replace(/%t\d+(?=,| })/g, '[0 x $&]')}`],
    ['laneTerms', '%v = call i16000000 @llvm.bswap(i16000000 0)', ''],
    ['typeNesting', '%v = freeze %t undef', '%t = type { %t }'],
    ['typeNesting', `%v = freeze i8 ${'add (i8 '.repeat(100_000)}`, ''],
    ['calls', times(1001, () => 'call void @llvm.ubsantrap(i8 0); ').slice(0, -2), ''],
    [
      'laneTerms',
      `%v0 = freeze <1024 x i8> poison${times(200, (i) => `; %v${i + 1} = freeze <1024 x i8> %v${i}`)}`,
      '',
    ],
  ])('%s', (limit, body, around) => {
    expect(
      proveAll(`${around}\n${pair(`${body}; ret i8 0`, 'ret i8 0')}${pair('ret i8 0', 'ret i8 0')}`, {
        format: 'llvm',
      }),
    ).toMatchObject([
      {
        verdict: 'error',
        reason: expect.stringContaining(LIMITS[limit].unit),
        excerpt: { line: expect.any(Number) },
      },
      { verdict: 'proved' },
    ]);
  });
});
