import fc from 'fast-check';
import { expect, test } from 'vitest';
import { proveAll } from '../../src/index.js';
import { ENGINES } from '../../src/kernel/engines.js';
import { libdd, scratch } from '../support/command.js';
import { easyLines, easyPairsHold } from '../support/easy-properties.js';

test.each(ENGINES)('what the kernel settles in runs is true (%s)', (engine) => {
  fc.assert(easyPairsHold(engine), { numRuns: 40 });
});

test.each([
  ['sums and bitwise operations', '(x ^ y) + 2 * (x & y), x + y'],
  ['a constant under a bitwise operation', '(x & 0xf0f0f0f0f0) + (x & ~0xf0f0f0f0f0), x'],
  ['a bit that the sum of a stand-in hides', 'x & -(x & -x), x'],
  ['other separators', 'x + x\t2 * x'],
  ['a remark', 'x + x, x << 1 # twice, in two ways'],
])('the kernel settles %s', (_, row) => {
  expect(easyLines(`x + 1, x\n${row}`)).toEqual([2]);
});

test.each([
  ['a constant of ours', 'SMAX - SMAX, 0'],
  ['a type of C', '(int) - x, int - x'],
  ['a suffix', 'x + 1u, x + 1u'],
  ['a call', 'f (x), f (x)'],
  ['a call after a tab', 'f\t(x), f\t(x)'],
  ['two words', 'x y, x'],
  ['a doubled operator', 'x && x, x'],
  ['an open bracket', '(x, x'],
  ['a closed bracket', 'x), x'],
  ['an empty side', 'x - x,'],
  ['a name that is not ASCII', 'é - è, 0'],
])('it leaves %s to the reader', (_, row) => {
  expect(easyLines(`x + 0, x\n${row}\nx + 0, x`)).toEqual([1, 3]);
});

test('it goes on after a pair that spends its steps or its memory', () => {
  const names = Array.from({ length: 60 }, (_, i) => `a${i}`);
  const wide = `(${names.join('|')}) & (${names
    .slice(30)
    .map((name, i) => `(${name}^${names[i]})`)
    .join('&')})`;
  for (const memory of [1, 1000])
    expect(easyLines(`x + 0, x\n${wide}, 0\nx + 0, x`, { memory })).toEqual([1, 3]);
});

test('a run has the results that its claims have one by one', () => {
  const text = '# title\nx + x, 2 * x, note\n\nx, x + 1\n~x, -x - 1\nx ^ x, 0\n';
  const heard = [];
  const results = proveAll(text, { file: 'a.csv', width: 8, onNotice: (notice) => heard.push(notice) });
  const alone = proveAll(text, { file: 'a.csv', width: 8, widths: true });
  expect(alone).toMatchObject(results.map((result) => ({ ...result, ms: expect.any(Number) })));
  expect(results.map(({ line, verdict }) => `${line} ${verdict}`).join()).toBe(
    '2 proved,4 refuted,5 proved,6 proved',
  );
  expect(heard).toEqual([expect.stringContaining('fields after the second')]);
});

test('a run is printed line by line, whatever its file is called', () => {
  const cwd = scratch({ '1 2.csv': '~x, -x - 1\n'.repeat(11) });
  const lines = Array.from({ length: 11 }, (_, i) => i + 1);
  expect(libdd(['prove', '1 2.csv'], { cwd }).stdout).toBe(
    lines.map((line) => `1 2.csv:${line}: proved for every width\n`).join(''),
  );
  expect(libdd(['prove', '--json', '1 2.csv'], { cwd }).json()).toEqual(
    lines.map((line) => ({ file: '1 2.csv', line, verdict: 'proved', ms: expect.any(Number) })),
  );
});
