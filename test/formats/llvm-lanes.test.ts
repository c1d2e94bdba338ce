import { expect, test } from 'vitest';
import { proveAll } from '../../src/index.js';
import { agreesWithTheProcessor, RUNS_AVX2 } from '../judges/x86.js';
import { expectAnswer, pair, POISON, resultOf, UB, VALUE } from '../support/llvm.js';

const V = '<2 x i8>';

test.each([
  [`%v = udiv ${V} <i8 1, i8 1>, <i8 1, i8 0>; ret i8 0`, 'unreachable', 'proved'],
  ['ret i8 0', `%v = udiv ${V} <i8 1, i8 1>, <i8 1, i8 poison>; ret i8 0`, UB],
  [
    'ret i8 3',
    `%v = shl ${V} splat (i8 3), <i8 0, i8 8>; %r = extractelement ${V} %v, i32 0; ret i8 %r`,
    'proved',
  ],
  ['ret i8 3', `%r = extractelement ${V} splat (i8 3), i8 2; ret i8 %r`, POISON],
  [
    'i8 @(i1 noundef %c) { %r = select i1 %c, i8 5, i8 4; ret i8 %r',
    `i8 @(i1 %c) { %r = extractelement <3 x i8> <i8 4, i8 5, i8 6>, i1 %c; ret i8 %r`,
    'proved',
  ],
  ['ret i8 6', '%r = call i8 @llvm.vector.reduce.mul.v3i8(<3 x i8> <i8 1, i8 2, i8 3>); ret i8 %r', 'proved'],
  ['ret i8 -1', '%r = call i8 @llvm.vector.reduce.smin.v2i8(<2 x i8> <i8 1, i8 -1>); ret i8 %r', 'proved'],
  ['ret i8 0', '%r = call i8 @llvm.vector.reduce.and.v2i8(<2 x i8> <i8 0, i8 poison>); ret i8 %r', POISON],
  [
    'ret i8 2',
    '%r = extractvalue { i1, [2 x i8] } { i1 0, [2 x i8] c"\\01\\02" }, 1, 1; ret i8 %r',
    'proved',
  ],
  ['ret i8 3', 'ret i8 add (i8 1, i8 trunc (i16 258 to i8))', 'proved'],
])('%s ⟹ %s', (source, target, answer) => expectAnswer(source, target, answer));

test.each([
  ['', '<i8 33, i8 67, i8 101>'],
  ['target datalayout = "E-m:e"\n', '<i8 50, i8 22, i8 84>'],
])('a bitcast follows the order of bytes: %s', (layout, lanes) => {
  const cast = '<3 x i8> @() { %r = bitcast <2 x i12> <i12 u0x321, i12 u0x654> to <3 x i8>; ret <3 x i8> %r';
  expect(proveAll(layout + pair(`<3 x i8> @() { ret <3 x i8> ${lanes}`, cast))[0].verdict).toBe('proved');
});

test('many wide lanes are decided one at a time, and the one that fails is named', () => {
  const type = '<64 x i32>';
  const heading = `${type} @(${type} %a, ${type} %b) { `;
  const sum = `${heading}%r = add ${type} %a, %b; ret ${type} %r`;
  const parts = (last) =>
    `${heading}%f = freeze ${type} %a; %g = freeze ${type} %b; %o = or ${type} %f, %g; %n = and ${type} %f, %g; %m = insertelement ${type} %n, i32 ${last}; %r = add ${type} %o, %m; ret ${type} %r`;
  expectAnswer(
    sum,
    parts('0, i32 64')
      .replace(/%m = .*?; /, '')
      .replace('%m', '%n'),
    'proved',
  );
  const { cause, counterexample } = resultOf(sum, parts('0, i32 41'));
  expect(cause).toContain(VALUE);
  expect(Object.keys(counterexample).filter((name) => counterexample[name] !== 0n)).toEqual([
    '%a[41]',
    '%b[41]',
  ]);
});

test.skipIf(!RUNS_AVX2)("x86's intrinsics give what the processor does", () => {
  expect(agreesWithTheProcessor(1, 4)).toBeGreaterThan(150);
});
