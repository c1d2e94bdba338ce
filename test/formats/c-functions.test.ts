import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { LIMITS } from '../../src/basics/limits.js';
import { equiv, prove, proveAll } from '../../src/index.js';
import { functionsAgreeWithGcc } from '../judges/gcc-functions.js';
import { isInstalled } from '../judges/random.js';
import { libdd, scratch } from '../support/command.js';

const pair = (source, target) => `int src(int a, int b) { ${source} }\nint tgt(int a, int b) { ${target} }\n`;
const GOOD = pair('return a;', 'return a;');
const answersTo = (text) => proveAll(text).map(({ verdict, reason }) => reason ?? verdict);

test.skipIf(!isInstalled('gcc'))('random functions have the values that gcc gives them', () => {
  expect(functionsAgreeWithGcc(1, 60).withValue).toBeGreaterThan(240);
});

test.each([
  ['a ^= b; b ^= a; a ^= b; return a;', 'b'],
  ['int c = a++, d = --a; return c + d + b++;', '2 * a + b'],
  ['unsigned char c = a; c += 200; c >>= 1; return c;', '(a + 200 & 255) / 2'],
  ['_Bool p = a; p--; return p;', '!a'],
  ['{ int a = b; { char b = a; a = b; } b = a; } return a + b;', 'a + (char)b'],
  ['if (a) if (b) return 1; else return 2; return 3;', 'a ? b ? 1 : 2 : 3'],
  ['a && (b = 1); a || b++; return b;', 'a ? 1 : b + 1'],
  [
    'switch (a) { case 1: b++; default: b *= 2; break; case 2: { return 0; } case 3: } return b;',
    'a == 1 ? 2 * b + 2 : a == 2 ? 0 : a == 3 ? b : 2 * b',
  ],
  ['int t; if (a < b) t = a; else t = b; (void)b; return sizeof(t++), t;', 'a < b ? a : b'],
  [
    'typedef unsigned char T; enum { K = 3 }; static const T m = 257; int word = a; return (T)a + K + (word) - m;',
    '(a & 255) + a + 2',
  ],
  ['LOBYTE(a) = b; HIWORD(a) = -1; BYTE1(a) ^= 1; return a;', '~0xffff | (a ^ 256) & 0xff00 | b & 255'],
  ['a._1_2_ = b < 0; LAB_1: return a;', 'a & ~0xffff00 | (b < 0) << 8'],
])('%s gives %s', (body, value) => {
  expect(answersTo(pair(body, `return ${value};`) + pair(`return ${value};`, body))).toEqual([
    'proved',
    'proved',
  ]);
  expect(answersTo(pair(body, `return (${value}) + (b == 5);`))).toEqual(['refuted']);
});

test.each([
  'typedef unsigned int\n  uint;\nundefined4 __fastcall\nFUN_1(uint param_1,\n  undefined param_2)\n\n{\n  return param_1;\n}\nuint g(uint a, byte) { return a; }',
  '__int64 __usercall f@<rax>(_DWORD a1@<edi>)\n{\n  return a1;\n}\nstatic inline __attribute__((noinline)) long f(unsigned a) { return a; }',
  'uint f\n   (uint a)\n\n{\n  return a;\n}\nuint x\nuint g(uint a) { return a; }',
  'int twice(int);\nint src(char a) { return twice(a); }\nint tgt(char a) { return a << 1; }\nint twice(int n) { return n + n; }',
  '#define MAX(a, b) ((a) > (b) ? (a) : (b))\n#define F(name, e) int name(int a) { return e; }\nF(tgt, a & ~(a >> 31))\nint src(int a) { return MAX\n(a,\n#if 1\n0\n#endif\n); }',
  'int abs(int a) { return 7; }\nvoid nop(int a) { if (a) return; }\nint src(int a) { nop(a); return abs(a); }\nint tgt(int a) { return 7; }',
  'struct s {\n  int a;\n};\nstatic int count = 0, table[2] = { 1, 2 };\nint main(int n, char **v) { for (;;) puts("}/*"); }\n' +
    GOOD,
  `const int K = 1;\nint t[] = { 0, K }, u = K;\n${pair('return K;', 'return 1;')}`,
  'int f(int a) { return a + 1; }\nint g(int a) { return a; }\nf(x) - 1, g(x)',
])('%j is proved', (text) => expect(answersTo(text)).toEqual(['proved']));

test('what has no value is left out in the source, and refutes in the target', () => {
  const [unset, falls] = ['int t; if (a) t = 1; return t;', 'if (a) return 1;'];
  const text = [unset, falls].map((body) => pair(body, 'return 1;') + pair('return 1;', body)).join('');
  expect(proveAll(text + pair('int t; return t;', 'return 0;') + pair('', 'return 0;'))).toMatchObject([
    { verdict: 'proved', assumes: ['the source never reads `t` before it is set'] },
    { verdict: 'refuted', counterexample: { a: 0n }, cause: expect.stringContaining('reads `t`') },
    { verdict: 'proved', assumes: [expect.stringContaining('without returning')] },
    { verdict: 'refuted', counterexample: { a: 0n }, cause: expect.stringContaining('without returning') },
    ...Array(2).fill({ verdict: 'error', reason: expect.stringContaining('no input') }),
  ]);
  expect(answersTo(`int f(int a) { ${falls} }\n${pair('return 0;', 'f(a); return 0;')}`)).toEqual(['proved']);
});

test.each([
  ['while (a) a--; return a;', 'unknown', 'a loop (`while`)'],
  ['goto end; end: return a;', 'unknown', '`goto`'],
  ['return *(int *)a;', 'unknown', 'a pointer'],
  ['int t[2]; return a;', 'unknown', 'an array'],
  ['float f = a; return f;', 'unknown', 'floating-point'],
  ['static int n; return n++;', 'unknown', 'memory'],
  ['return DAT_00104010;', 'unknown', 'the global `DAT_00104010`'],
  ['return rand();', 'unknown', '`rand`'],
  ['return a ? tgt(a - 1, b) : 0;', 'unknown', 'recursion'],
  ['return a++ + a;', 'unknown', '`a` is changed'],
  ['a = a++; return a;', 'unknown', '`a` is changed'],
  ['return CONCAT22(b = 1, b);', 'unknown', '`b` is changed'],
  ['int t; LOBYTE(t) = a; return (char)t;', 'unknown', 'a part of `t`'],
  ['int __attribute__((mode(QI))) t = a; return t;', 'unknown', '`mode`'],
  ['switch (a) { case 0: if (b) { case 1: b++; } } return b;', 'unknown', 'within an `if`'],
  ['return c;', 'error', '`c` is not declared'],
  ['int a; return a;', 'error', 'declared twice'],
  ['const int c = 1; c++; return c;', 'error', '`const`'],
  ['break;', 'error', 'no `switch`'],
  ['switch (a) { case 1: case 2 - 1:; } return a;', 'error', 'this label already'],
  ['switch (a) { case b:; } return a;', 'error', 'a constant'],
  ['return a', 'error', '`;`'],
  ['return (a;', 'error', '`)`'],
  ['{ return a;', 'error', 'never closed'],
])('%s is %s, and costs no other pair', (body, verdict, words) => {
  expect(proveAll(GOOD + pair('return a;', body) + GOOD)).toMatchObject([
    { verdict: 'proved' },
    { verdict, reason: expect.stringContaining(words), excerpt: { line: 4 } },
    { verdict: 'proved' },
  ]);
});

test.each([
  ['int src(int a) { return a; }\nlong tgt(int a) { return a; }', 'the target is `int64_t (int)`'],
  ['int src_a(int a) { return a; }', '`src_a` has no `tgt_a`'],
  ['int f(int a) { return a; }\nint g(char a) { return a; }', 'differ in their types'],
  [`int g = 1;\n${pair('return g;', 'return 1;')}`, 'the global `g`'],
  [`typedef int u8 __attribute__((mode(HI)));\n${pair('u8 t = a; return t;', 'return a & 255;')}`, '`u8`'],
  [
    `int f(void) { return 1; }\nint f(void) { return 2; }\n${pair('return f();', 'return 2;')}`,
    'several definitions',
  ],
])('%j says %s', (text, words) => expect(answersTo(text)).toEqual([expect.stringContaining(words)]));

const each = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('\n');

test('depth overflows no stack, and past a limit comes a located error', () => {
  const calls = (count, call) =>
    `int f0(int a) { return a; }\n${each(count, (i) => `int f${i + 1}(int a) { return ${call(`f${i}`)}; }`)}\n`;
  const macros = (count, body) =>
    `#define M0 a\n${each(count, (i) => `#define M${i + 1} ${body(`M${i}`)}`)}\n`;
  const deep = [
    pair(`${'{ if (1) '.repeat(15_000)}return a;${'}'.repeat(15_000)}`, 'return a;'),
    calls(15_000, (f) => `${f}(a)`) + pair('return f15000(a);', 'return a;'),
    macros(15_000, (m) => `(${m})`) + pair('return M15000;', 'return a;'),
  ];
  expect(deep.flatMap(answersTo)).toEqual(Array(3).fill('proved'));
  for (const [text, limit] of [
    [pair(`${'{'.repeat(110_000)}${'}'.repeat(110_000)}`, ''), 'nesting'],
    [calls(40, (f) => `${f}(a) + ${f}(~a)`) + pair('return f40(a);', ''), 'cellTerms'],
    [macros(40, (m) => `${m} + ${m}`) + pair('return M40;', ''), 'cellTerms'],
  ]) {
    expect(proveAll(text + GOOD)).toMatchObject([
      { verdict: 'error', reason: expect.stringContaining(LIMITS[limit].unit), excerpt: {} },
      { verdict: 'proved' },
    ]);
  }
});

test('a long file gives the same in the library, on standard input and on two threads', () => {
  const text = `${readFileSync('examples/functions.c', 'utf8')}${'\n'.repeat(20_000)}`.repeat(5);
  const essence = (results) => results.map(({ name, line, verdict }) => `${name} ${line} ${verdict}`);
  const expected = essence(proveAll(text, { format: 'c' }));
  expect(expected.slice(0, 3)).toEqual(['src_add 5 proved', 'src_scale 18 proved', 'src_mean 36 refuted']);
  expect(essence(libdd(['prove', '--json', '--jobs', '2'], { input: text }).json())).toEqual(expected);
  expect(prove(GOOD).verdict).toBe('proved');
});

test('equiv pairs namesakes, and each file keeps its own types and helpers', () => {
  const file = (type, more) =>
    `typedef ${type} T;\nint f(int a) { return (T)a; }\nint g(int a) { return f(a) & 1; }\n${more}`;
  const [a, b] = [file('char', 'int h(void) { return 0; }'), file('short', 'int h(void) { return x; }')];
  expect(
    libdd(['equiv', 'a.c', 'b.c', '--json'], { cwd: scratch({ 'a.c': a, 'b.c': b }) }).json(),
  ).toMatchObject([
    { name: 'f', verdict: 'refuted' },
    { name: 'g', verdict: 'proved' },
    { name: 'h', verdict: 'error', file: 'b.c' },
  ]);
  expect([equiv(a, a), equiv(a, file('short', ''))]).toMatchObject([
    { verdict: 'proved' },
    { name: 'f', verdict: 'refuted' },
  ]);
});

test('a function hides the type or the macro of its name', () => {
  const word = 'int word(int x) { return x >> 16; }\n';
  const via = 'int via(int x) { return (word)(x); }\n';
  const shifts = pair('return word(a);', 'return a >> 16;');
  expect(answersTo(word + pair('return word(a);', 'return a & 0xffff;'))).toEqual(['refuted']);
  expect(answersTo(`${word}word(x), x >> 16\n${shifts}`)).toEqual(['proved', 'proved']);
  expect(answersTo(shifts + word)).toEqual(['proved']);
  expect(answersTo(via.replace('(word)', 'word') + word + shifts.replace('word', 'via'))).toEqual(['proved']);
  expect(proveAll(word + via + pair('return via(a);', 'return a & 0xffff;'))[0].verdict).not.toBe('proved');
  for (const name of ['word', 'LOWW'])
    expect(proveAll(`int ${name}(int);\n${pair(`return ${name}(a);`, 'return a & 0xffff;')}`)).toMatchObject([
      { verdict: 'unknown' },
    ]);
  expect(answersTo(`int abs(int);\n${pair('return abs(a);', 'return a < 0 ? -a : a;')}`)).toEqual(['proved']);
});

test.each([
  ['negative(x) => one(x)', 'refuted'],
  ['(int)(x < 0) => 1', 'refuted'],
  ['isNegative(x) => x', 'proved'],
  ['(bool)(x & 1) => (bool)x', 'proved'],
  ['false => x', 'proved'],
  ['true <=> x | 1', 'proved'],
  ['CARRY4(x, y) => x', 'proved'],
  ['(y ? x < 0 : x > 0) => x', 'proved'],
])('the form and the type of a side make it a bool: %s is %s', (line, verdict) => {
  const above =
    'int negative(int x) { return x < 0; }\nint one(int x) { return 1; }\nbool isNegative(int x) { return x < 0; }\n';
  expect(answersTo(`${above}one(x)\n${line}`)).toEqual(['proved', verdict]);
});

test.each([
  '__attribute__((noipa)) unsigned\nsrc (unsigned x)\n{\n  return x;\n}',
  '__attribute__((noinline))\nunsigned src(unsigned x) { return x; }',
  '[[maybe_unused]]\nstatic inline\nunsigned\nint\n__attribute__((noinline, cold))\nsrc(unsigned x)\n{ return x; }',
  '__attribute__\n((noinline)) unsigned src(unsigned x) { return x; }',
  'uint32_t src(uint32_t arg1) __pure\n{\n    return arg1;\n}',
  'unsigned src(unsigned\n  x) { return x; }',
  'typedef\nunsigned\nT;\nT src(T x) { return x; }',
])('a head may be laid out as %j', (source) => {
  expect(answersTo(`${source}\nunsigned tgt(unsigned x) { return x; }`)).toEqual(['proved']);
});

test('a type may be parted from its rest and its names', () => {
  expect(answersTo('unsigned\nchar a;\nuint8_t\n  b, c;\na >= 0 && (b | c) < 256')).toEqual(['proved']);
  expect(answersTo('enum\nE { A = 2 };\nconst long\nK = A;\nK, 2')).toEqual(['proved']);
});

test('a function that is never closed is an error, even if nothing calls it', () => {
  expect(answersTo(`int f(int x) {\nx, x + 1\n${GOOD}`)).toEqual([
    expect.stringContaining('never closed'),
    'proved',
  ]);
});

test('the words of .lif are plain names in C, and those of statements are in a line', () => {
  expect(
    answersTo('typedef int cell;\ncell src(cell x) { return x; }\ncell tgt(cell x) { return x; }'),
  ).toEqual(['proved']);
  expect(answersTo('uint8_t code, default;\ncode + default < 511')).toEqual(['proved']);
});

test.each([[[]], [['--jobs', '2']]])('the command picks the columns of a C file, with %j', (flags) => {
  const cwd = scratch({ 'a.c': 'uint8_t a;\n1, a & 255, a\n2, a, 2\n' });
  const results = libdd(['prove', '--json', '--columns', '2,3', 'a.c', ...flags], { cwd }).json();
  expect(results.map(({ verdict }) => verdict)).toEqual(['proved', 'refuted']);
});
