import { expect, test } from 'vitest';
import { prove, proveAll } from '../../src/index.js';

const read = (text, options = {}) => proveAll(text, { format: 'pairs', ...options });
const verdicts = (text, options) => read(text, options).map(({ line, verdict }) => `${line} ${verdict}`);

test('commas outside brackets and tabs separate, and comments are skipped', () => {
  expect(verdicts('# a comment, with a comma\n\numin(x, y),umin(y, x)\nx+y\ty+x # same\nx,y')).toEqual([
    '3 proved',
    '4 proved',
    '5 refuted',
  ]);
});

test('arrows separate as a comma does, and both sides may be bools', () => {
  expect(
    verdicts('x - -1->x + 1\nx --> -(-x), a note\nx < y\t==>\t~y < ~x\nx == y => lsb(x) → true'),
  ).toEqual(['1 proved', '2 proved', '3 proved', '4 refuted']);
  expect(verdicts('a->b,x,~~x', { columns: [2, 3] })).toEqual(['1 proved']);
});

test('further fields give one notice, unless columns were picked', () => {
  const notices = [];
  const onNotice = (notice) => notices.push(notice);
  expect(verdicts('x,~~x,$?\nx,y,-(-y)', { onNotice })).toEqual(['1 proved', '2 refuted']);
  expect(verdicts('x,y,-(-y)', { onNotice, columns: [3, 2] })).toEqual(['1 proved']);
  expect(notices).toHaveLength(1);
});

test.each([
  ['x + , y', 5, 'expected an operand'],
  ['x,,y', 3, 'field 2 is empty'],
  ['x + y', 6, 'no field 2'],
  ['x, (y', 4, 'never closed'],
  ['x), y', 2, 'closes nothing'],
  ['x < y, y', 8, 'needs a bool'],
  ['x, x < y', 6, 'needs a word'],
  ['(x => y) && x, true', 4, 'separates the sides'],
  ['2x, y', 1, 'not a number'],
  ['x, y // 2', 7, 'a comment starts with'],
])('the line %j is an error, and the rest go on', (line, column, cause) => {
  expect(read(`x,~~x\n${line}\n-x,~x+1`)).toMatchObject([
    { verdict: 'proved' },
    {
      verdict: 'error',
      line: 2,
      reason: expect.stringContaining(cause),
      excerpt: { line: 2, column, text: line },
    },
    { verdict: 'proved' },
  ]);
});

test.each([
  ['x + x => 2 * x', 'proved'],
  ['x => x | 1', 'refuted'],
  ['x <=> -x', 'refuted'],
  ['(x&~y)^x->x&y', 'proved'],
  ['x --> x + 1', 'refuted'],
  ['x > 1 ==> x > 0', 'refuted'],
  ['x → ~~x', 'proved'],
  ['x > 1 => x > 0', 'proved'],
  ['x & y => x != 0', 'proved'],
  ['x != 0 <=> -x', 'proved'],
  ['!x -> x == 0', 'proved'],
  ['x && y -> !(!x || !y)', 'proved'],
  ['x ? x : 0 => x', 'proved'],
  ['2 || x', 'refuted'],
])('%s is %s, in a pairs file and alone', (line, verdict) => {
  expect([...read(line), prove(line)]).toMatchObject([{ verdict }, { verdict }]);
});

test('a word is a condition in a single claim, and not in a .lif file', () => {
  expect([prove('x | 1'), prove('x & 1')]).toMatchObject([{ verdict: 'proved' }, { verdict: 'refuted' }]);
  expect(proveAll('input x\nprove !x || x != 0')).toMatchObject([{ verdict: 'error' }]);
});

test.each([
  ['x * 2^3, x << 3', true],
  ['x & (2 ^ n - 1) -> x % 2^n', true],
  ['(char)x * 2^3, (char)x << 3', true],
  ['2^x, x^2', false],
  ['x2^y, 12^y', false],
  ['x, y # 2^k', false],
])('%s gets the notice of a power: %s', (line, isTold) => {
  const notices = [];
  read(line, { onNotice: (notice) => notices.push(notice) });
  expect(notices.some((notice) => notice.includes('`2**k`'))).toBe(isTold);
});

test.each([
  'x -> x # why\n + 1',
  'x => x # why\n + 1',
  '# define N x\n(char)x == (char)N + 1',
  'uint8_t x;\nx == x + 1 // \\\n + 2',
  "(char)x == (char)x # it's so\n + 1",
  'uint8_t x; # why\nx == x\n + 1',
  'uint8_t x; // {\nx == x /* \\ */\n + 1',
])('one claim goes on after a comment: %j', (text) => {
  expect(prove(text).verdict).toBe('refuted');
  expect(prove(text.replace('+ 1', '+ 0')).verdict).toBe('proved');
});

test.each(['Identities (MBA) {v2}\nx + y, y + x', 'x\tx\nx + y\ty + x\tsee rule(3) {old}'])(
  'a brace in a title or a note makes no function: %j',
  (text) => {
    const last = proveAll(text).at(-1);
    expect([last.line, last.verdict, last.width]).toEqual([2, 'proved', undefined]);
  },
);

test.each(['x -> x -> x + 1', 'x => x => x + 1', 'x -> x, y'])('`%s` has a side too many', (claim) => {
  expect(prove(claim).verdict).toBe('error');
});

test('in a pairs file, a note may follow two sides with an arrow', () => {
  expect(proveAll('x <=> ~~x, a note', { format: 'pairs' })).toMatchObject([{ verdict: 'proved' }]);
});
