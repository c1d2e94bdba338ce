import { expect, test } from 'vitest';
import { expressionTask } from '../../src/formats/pairs/claim.js';
import { prove, proveAll } from '../../src/index.js';
import { agreesWithGcc, rowsFromGcc } from '../judges/gcc.js';
import { isInstalled } from '../judges/random.js';
import { libdd, scratch } from '../support/command.js';

const inC = (text, options) => proveAll(text, { format: 'c', ...options });
const answerTo = (line) =>
  inC(line)
    .map(({ verdict, reason }) => reason ?? verdict)
    .join();

function noticesOf(text, options) {
  const notices = [];
  proveAll(text, { ...options, onNotice: (notice) => notices.push(notice) });
  return notices;
}

test.skipIf(!isInstalled('gcc'))(
  'random expressions have the types and the values that gcc gives them',
  () => {
    expect(agreesWithGcc(1, 600)).toBeGreaterThan(500);
  },
);

test.each([
  'CONCAT31(0x123456, 0x178), 0x12345678',
  'CONCAT44(uVar1, uVar2), (ulong)uVar1 << 32 | uVar2',
  'SUB168(CONCAT88(lVar1, lVar2), 8), lVar1',
  'SUB164(CONCAT124(0, x), 0), x',
  'SUB41(x, 1), x >> 8 & 255',
  'ZEXT14(cVar1), cVar1 & 255',
  'SEXT24(x), (short)x',
  'CARRY1(bVar1, bVar2), bVar1 + bVar2 > 255',
  'SCARRY4(x, y), (long)x + y != x + y',
  'SBORROW2(sVar1, sVar2), sVar1 - sVar2 != (short)(sVar1 - sVar2)',
  'POPCOUNT(bVar1 & 3) + LZCOUNT((byte)1), (bVar1 & 1) + (bVar1 >> 1 & 1) + 7',
  'uVar1._1_2_, uVar1 >> 8 & 0xffff',
  '(uint3)x + (undefined2)x, (x & 0xffffff) + (x & 0xffff)',
  'HIBYTE(x) - LOBYTE(x), (unsigned int)x / 0x1000000 - (_BYTE)x',
  'SHIDWORD(lVar1) + SBYTE1(x) + WORD1(x), (int)(lVar1 >> 32) + (__int8)(x >> 8) + (unsigned __int16)(x >> 16)',
  '__ROR1__(x, 9), (_BYTE)((_BYTE)x >> 1 | x << 7)',
  '__ROL4__(x, n), __ROR4__(x, -n)',
  '__PAIR64__(1, 2) + 1i64, 0x100000003ui64',
  '(x - y < 0) ^ __OFSUB__(x, y), x < y',
  '__CFADD__(x, y) + __SETS__(x), ((uint32_t)(x + y) < x) + (x < 0)',
  'abs32(x), x < 0 ? -x : x',
  'ROLD(x, 16), RORD(x, 16)',
  'HIGHD(lVar1) - LOWW(x), (uint32_t)(lVar1 >> 32) - (uint16_t)x',
  '__builtin_bswap32(x) >> 24, _byteswap_ushort(x) >> 8',
  '__builtin_ctz(x) + __builtin_clz(x) < 32',
  'x & 1 == 1, x & 1',
  '-1 < 1u, false',
  "c == ',' /* a, comment */ -> c == 44 // and; another",
  'uint8_t byte; (byte) - 1 < 255;',
  'uint64(uint16(x)) >> 16, (uint8(x) + 1) >> 9',
  '0x80i8 + 0x1ffffui16, 65407',
  '0x8000000000000000i64 < 0 && sizeof(1i8) == 1',
  'UINT64_C(1) << 63, INT64_C(-1) * INTMAX_MIN',
  'const uint8_t k = 257; enum { A = k + 1, B }; typedef short T; (T)65539, B',
  'x + y => y + x',
  '(char)x <=> (char)(x + 256)',
  'x > 1 => x > 0',
  'x & 4 => x != 0',
  'x-1->(x+-1)',
  'bool p, q; p + q <= 2 * (p || q)',
])('%s is proved', (line) => expect(answerTo(line)).toBe('proved'));

test('inputs on which the left side has no value are left out, and no others', () => {
  expect(
    inC(
      '1 << n != 0\nx / x + (x >> 32), 9\nuint8_t a, b;\nb == 0 || a / b <= a\na / b * 0 -> 0\n0 -> a / b * 0\nb != 0 && a % b >= 0',
    ),
  ).toMatchObject([
    { verdict: 'proved' },
    { verdict: 'error', reason: expect.stringContaining('no input'), excerpt: { line: 2 } },
    { verdict: 'proved' },
    { verdict: 'proved' },
    { verdict: 'refuted', counterexample: { b: 0n }, cause: expect.stringContaining('right side') },
    { verdict: 'refuted', counterexample: { b: 0n } },
  ]);
});

test.each([
  ['*(int *)p, 0', 1, 'memory'],
  ['p->x, 0', 2, 'memory'],
  ['a[1], 0', 2, 'memory'],
  ['(char *)p + 1, 0', 2, 'a pointer'],
  ['pcVar1 + 1, 0', 1, 'a pointer'],
  ['(float)x, 0', 2, 'floating-point'],
  ['x * 1.5, 0', 5, 'floating-point'],
  ['(my_t)-x, 0', 2, 'no type'],
  ['x = 1', 3, 'write `==`'],
  ['x--, 0', 2, 'changes a variable'],
  ['f(x), 0', 1, 'no macro'],
  ['HIDWORD(x), 0', 1, 'declare its type'],
  ['CARRY4(x), 0', 1, 'takes 2'],
  ['09, 0', 1, 'not an integer'],
  ['(x + 1, 0', 7, '`)`'],
  ['x + 1,', 7, 'empty'],
  ['int y = 3;', 1, 'no values'],
])('%s is an error, and the rest go on', (line, column, cause) => {
  expect(inC(`${line}\nx, x`)).toMatchObject([
    { verdict: 'error', reason: expect.stringContaining(cause), excerpt: { line: 1, column } },
    { verdict: 'proved' },
  ]);
});

test('a faulty declaration spoils its names, rather than leave them to be guessed', () => {
  expect(inC('uint7 a;\nquad b, c;\na + c, 0').map(({ reason }) => reason)).toEqual([
    expect.stringContaining('`quad` is no type'),
    expect.stringContaining('faulty declaration, on line 2'),
  ]);
});

test('one notice says that lines are read as C, and one lists the guesses', () => {
  expect(noticesOf('x, x\n(char)a, a\n1u + uVar1, CARRY4(a, lVar2)')).toEqual([
    expect.stringContaining('read as C'),
    expect.stringContaining('int a, int64_t lVar2, uint32_t uVar1;'),
  ]);
  expect(noticesOf('long a;\na + INT_MAX, sizeof(int)')).toEqual([]);
});

test.each([
  '(word) - 1, word - 1',
  '(byte)+(s8), (s8)+(byte)',
  'x, x, (int)y',
  'x, x # (int)y',
  'abs(u8) - 1, abs(u8) + -1',
  '(long) * 2, long + long',
])('the pair %s is not C', (line) =>
  expect(proveAll(line).map(({ verdict, width }) => [verdict, width])).toEqual([['proved', undefined]]),
);

test('a single claim may be C too', () => {
  expect(prove('(char)-x + 1 == (char)-(x - 1)')).toMatchObject({
    verdict: 'refuted',
    width: 32,
    bits: { x: 32 },
  });
  expect(prove('uint64_t x; x >> 63 < 2')).toMatchObject({ verdict: 'proved', width: 64 });
  expect(prove('x + 1 > x', { format: 'c' }).counterexample).toEqual({ x: 0x7fffffffn });
  expect(libdd(['eval', '-e', '(char)x >> 1', 'x=200', '--json']).json()[0].values).toEqual({
    '(char)x >> 1': '4294967268',
  });
});

test('declarations reach every later part of a stream', () => {
  const rows = 'a < 256\n'.repeat(9000);
  const cwd = scratch({ 'claims.txt': `uint8_t a;\n${rows}uint16_t a;\n${rows}` });
  const verdicts = libdd(['prove', 'claims.txt', '--json', '--jobs', '2'], { cwd })
    .json()
    .map(({ verdict }) => verdict);
  expect(verdicts).toEqual([...Array(9000).fill('proved'), ...Array(9000).fill('refuted')]);
});

const STEMS = [
  ...['', '_LEAST', '_FAST'].flatMap((kind) => [8, 16, 32, 64].map((bits) => `INT${kind}${bits}`)),
  ...'INTPTR INTMAX SHRT INT LONG LLONG'.split(' '),
];

test.skipIf(!isInstalled('gcc'))('the limits, macros and types of the headers are those of gcc', () => {
  const names = [
    ...STEMS.flatMap((stem) => [
      `${stem}_MIN`,
      `${stem}_MAX`,
      `U${stem}_MAX`,
      `${stem}_WIDTH`,
      `U${stem}_WIDTH`,
    ]),
    ...'CHAR SCHAR PTRDIFF SIG_ATOMIC WCHAR WINT'
      .split(' ')
      .flatMap((stem) => [`${stem}_MIN`, `${stem}_MAX`, `${stem}_WIDTH`]),
    ...'UCHAR_MAX SIZE_MAX SIZE_WIDTH SSIZE_MAX CHAR_BIT MB_LEN_MAX WORD_BIT LONG_BIT ULONG_LONG_MAX'.split(
      ' ',
    ),
    ...[8, 16, 32, 64, 'MAX'].flatMap((size) => [`INT${size}_C(1)`, `UINT${size}_C(0x7f)`]),
    ...STEMS.slice(0, -4).flatMap((stem) => [`(${stem.toLowerCase()}_t)-1`, `(u${stem.toLowerCase()}_t)-1`]),
  ];
  const facts = (name) => [
    `(unsigned long)(${name})`,
    `(unsigned long)sizeof(${name})`,
    `0ul + (0 * (${name}) - 1 < 0)`,
  ];
  const prints = names.map((name) => `printf("%lu %lu %lu\\n", ${facts(name)});`);
  const includes = ['limits', 'stdint', 'stdio'].map((header) => `#include <${header}.h>\n`).join('');
  const rows = rowsFromGcc(`#define _GNU_SOURCE\n${includes}int main(void) { ${prints.join('\n')} }`);
  const claims = names.map((name, i) =>
    facts(name)
      .map((fact, j) => `${fact} == ${rows[i][j]}ul`)
      .join(' && '),
  );
  expect(claims.filter((claim) => answerTo(claim) !== 'proved')).toEqual([]);
  expect(noticesOf(claims.join('\n'), { format: 'c' })).toEqual([]);
});

test.each([
  ['x + 1 > x', true],
  ['-x != x || x == 0', true],
  ['abs(x) >= 0', true],
  ['x / -1 != x || x == 0', true],
  ['x <= 0 || x << 1 > 0', true],
  ['sVar1 * 0x20000 / 0x20000, sVar1', true],
  ['x + 1 > x && x != 77', false],
  ['uVar1 + 1 > uVar1', false],
  ['(x < INT_MAX ? x + 1 : 0) > x', false],
])('the refutation of %s needs a signed overflow: %s', (line, needs) => {
  const [{ verdict, cause }] = inC(line);
  expect([verdict, cause]).toEqual([
    'refuted',
    needs ? expect.stringContaining('needs a signed overflow') : undefined,
  ]);
});

test('an overflow is not said to be needed while the search for a failure without one is open', () => {
  const { weaker } = expressionTask('x + 1 > x', { format: 'c', notify: () => undefined }).load();
  const { cause } = weaker({ x: 0x7fffffffn }).otherwise(false);
  expect(cause).toMatch(/has a signed overflow.*not known/);
  expect(cause).not.toContain('needs');
});
