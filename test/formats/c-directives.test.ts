import { expect, test } from 'vitest';
import { CFile, cClaims } from '../../src/formats/c/file.js';
import { prove, proveAll } from '../../src/index.js';
import { libdd, scratch } from '../support/command.js';

const inC = (text) => proveAll(text, { format: 'c' });
const answersTo = (text) => inC(text).map(({ verdict, reason }) => reason ?? verdict);

const OBEYED = [
  '#include <stdint.h>\n#include <limits.h> // why\n#pragma once\nx, x',
  '#define N 1 + 2\nN * 3, 7',
  '#  define N 3\n#undef N\nuint8_t N;\nN < 256',
  '#define F(a, b) ((a) - (b))\nF(F(x, 1), F(2, (3))), x',
  '#define F (x)\nF, x',
  '#define x (x + 1)\n#define ID(a) a\nID(ID(x)) - x + ID(1), 1',
  '#define f(a) a * g\n#define g(a) f(a)\nconst int g = 5;\nf(2)(9), 90',
  '#define CAT(a, b) a ## b\n#define N 4\nconst int N1 = 7;\nCAT(N, 1) + CAT(, N) + CAT(1, 0), 21',
  '#define REST(a, ...) CONCAT11(__VA_ARGS__)\nREST(0, 1, 2), 258',
  '#define T uint8_t\nT a;\na < 256',
  '#define ID(a) a\nuint8_t b; ID(b) < 256',
  "#if 0\nuint16_t a;\n#bogus\n#error no\n#if 1 / 0\n#else\nit's not C\n#endif\n#elif 2 > 1\nuint8_t a;\n#else\nlong a;\n#endif\na < 256",
  '#define A\n#if defined A && !defined(B) && !C\n#define N 1\n#endif\nN',
  '#ifndef _GUARD_H\n# if 0\n#  define N 0\n# else\n#  define N 1\n# endif\n#endif\nN',
  '#if 0xffffffff + 1 > 0 && -1 > 0u && INT_MAX + 1 > 0 && UINT_MAX > -1 == 0\n1\n#endif',
  '#if 0\n# if linux\n# endif\n0\n#endif\n1',
  '#ifdef UINT64_MAX\n1\n#elifdef __GNUC__\n0\n#endif',
  '#define N 1 + \\\n  2\nN, 3',
  '#def\\\nine N 1\\\n2\nN, 12',
  '/* a */ #define N 1 /* b\n c */ + 1\nN, 2',
  'uint8_t a;\n/*\nlong a;\n#if 0\n*/\na < 256',
  'uint8_t a;\n// so \\\nlong a;\na < 256',
  'x + /* over\ntwo lines */ 1, \\\n 1 + x',
  "# a comment, isn't it /*\n# ending in \\\nx, x # and /* another",
  'uint8_t a;\n# if a is odd\n# if a > 0\n# define a mask\n# include the sign\n# else not\n# error cases\n# line 3\na < 256',
];

test.each(OBEYED)('%j is proved', (text) => expect(answersTo(text)).toEqual(['proved']));

test('a file gives the same claims, however it is cut into runs of lines', () => {
  const options = { notify: () => undefined };
  for (const text of OBEYED) {
    const file = new CFile(options);
    const claims = text.split('\n').flatMap((line, i) => file.push(`${line}\n`, i + 1));
    expect(claims.concat(file.finish())).toEqual(cClaims(text, options));
  }
});

test.each([
  ['#include "mine.h"', '#include'],
  ['# include <windows.h>', '#include'],
  ['#pragma push_macro("x")', '#pragma'],
  ['#error stop', '#error'],
  ['#if __GNUC__ > 4', '#if'],
  ['#ifdef __x86_64__', '#ifdef'],
  ['# if __has_include(<stdint.h>)', '#if'],
  ['#if 1 +', '#if'],
  ['#if (1 < 2) << 31 > 0', '#if'],
  ['#endif', '#endif'],
  ['#define F(a, a) a', '#define'],
  ['#undef', '#undef'],
])('%s is refused, and nothing after it is proved', (directive, name) => {
  expect(
    answersTo(`x, x\n${directive}\nx, x\nint src(void) { return 0; } int tgt(void) { return 0; }`),
  ).toEqual([
    'proved',
    expect.stringContaining(`\`${name}\` is refused`),
    ...Array(2).fill(expect.stringContaining(`\`${name}\` on line 2`)),
  ]);
});

test.each([
  ['#line 7\nx, x', ['`#line` is refused', 'proved']],
  ['#if 1\nx, x', ['proved', 'no `#endif`']],
  ['x, x\n/* x, y\nx, y', ['proved', 'never closed']],
  ['#define F(a) a\nF(1, 2), 0\nF(x, x\nx, x', ['takes 1', 'never closed', 'proved']],
  ['#undef INT_MAX\nINT_MAX, INT_MAX', ['after its `#undef`']],
  ['#include <stdlib.h>\nRAND_MAX, RAND_MAX\nx, x', ['macro of <stdlib.h>', 'proved']],
  ['typedef uint8_t T\n(T)x < 256', ['proved']],
  ['uint8_t a\n(unsigned char)a, a', ['proved']],
  ['uint8_t {\nx, x', ['expected a name', 'proved']],
  ['const int k = 1\n+ 2;\nk, 3', ['proved']],
])('%j gives %j', (text, answers) => {
  expect(answersTo(text)).toEqual(answers.map((each) => expect.stringContaining(each)));
});

test('directives make a file or a single claim C, and get a notice in a pairs file', () => {
  const [text, notices] = ['#define N 255\n(uint8_t)x <= N', []];
  expect([...proveAll(text), prove(text)]).toMatchObject([{ verdict: 'proved' }, { verdict: 'proved' }]);
  proveAll(text, { format: 'pairs', onNotice: (notice) => notices.push(notice) });
  expect(notices).toContainEqual(expect.stringContaining('--format c obeys'));
});

test('directives and comments reach across the pieces of a stream', () => {
  const rows = (row) => `${row.padEnd(200)}\n`.repeat(400);
  const text = `#define N 256\nuint8_t a;\n#if 0\n${rows('long a;')}#endif\n/*\n${rows('long a;')}*/\n${rows('a < N')}#include "x.h"\n${rows('a < N')}`;
  const results = libdd(['prove', 'a.c', '--json', '--jobs', '2'], { cwd: scratch({ 'a.c': text }) }).json();
  expect(results.map(({ verdict }) => verdict)).toEqual([
    ...Array(400).fill('proved'),
    ...Array(401).fill('error'),
  ]);
  expect(results[0].line).toBe(807);
});

test('a backslash in a `#` comment takes no claim with it', () => {
  expect(answersTo('x, x # in C:\\\nx, x + 1\n#TODO\\\nx, x + 2')).toEqual(['proved', 'refuted', 'refuted']);
  expect(answersTo('#define CAT(a, b) \\\n a ## \\\n b\nCAT(1, 2), 12')).toEqual(['proved']);
  const notices = [];
  proveAll('#todo\\\nx, x + 1\nx, x', { format: 'c', onNotice: (notice) => notices.push(notice) });
  expect(notices).toContainEqual(expect.stringContaining('line 2 is part of the comment'));
});

test.each([
  ['sys/types.h', 'if BYTE_ORDER == BIG_ENDIAN'],
  ['limits.h', 'ifndef PATH_MAX'],
  ['assert.h', 'ifndef assert'],
])('after %s, #%s is refused', (header, directive) => {
  const answers = inC(`#include <${header}>\n#${directive}\n1\n#else\n0\n#endif`);
  expect(answers.map(({ verdict }) => verdict)).toEqual(['error', 'error', 'error']);
});

test('a sentence that might be a directive is a comment, with a notice', () => {
  const notices = [];
  const text = '# define mask = 0xff\n#if 1\n# else nothing holds\nmask & 1, 1 & mask\n#endif';
  const results = proveAll(text, { format: 'c', onNotice: (notice) => notices.push(notice) });
  expect(results).toMatchObject([{ verdict: 'proved' }]);
  expect(notices.filter((notice) => notice.includes('taken for a comment'))).toHaveLength(2);
});

test("a macro's operands may be on the line after the macro that gives its name", () => {
  const text = '#define LOBYTE(x) 7\n#define LOW LOBYTE\nint src(int x) { return LOW\n(x); }\n';
  expect(answersTo(`${text}int tgt(int x) { return 7; }`)).toEqual(['proved']);
  expect(answersTo(`${text}int tgt(int x) { return x & 255; }`)).toEqual(['refuted']);
});

test.each([
  ['a comment of many lines', `/*${'\n'.repeat(300_000)}*/ x, x`],
  ['escaped quotes', `x, x, ${'\\"'.repeat(200_000)}`],
  ['escaped apostrophes', `x, x, ${"\\'".repeat(200_000)}`],
  ['a long sentence', `# define ${'a '.repeat(200_000)};\nx, x`],
  ['many starts of comments', `# define A ${'/* '.repeat(200_000)}*/\nx, x`],
])('%s is read once', (_, text) => expect(answersTo(text)).toEqual(['proved']));
