import { expect, test } from 'vitest';
import { proveAll } from '../../src/index.js';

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
