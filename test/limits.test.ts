import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { proveAll } from '../src/index.js';
import { LIMITS } from '../src/basics/limits.js';
import { libdd, scratch } from './support/command.js';

const each = (count, make) => Array.from({ length: count }, (_, i) => make(i));

test('docs/limits.md has the table that the code reads', () => {
  const rows = [...readFileSync('docs/limits.md', 'utf8').matchAll(/^\| +([\d,]+) +\| (.*?) +\|$/gm)].map(
    ([, most, unit]) => ({ most: Number(most.replaceAll(',', '')), unit }),
  );
  expect(rows).toEqual(Object.values(LIMITS));
});

const names = each(20_000, (i) => `x${i}`);

test.each([
  ['a sum of 20,000 terms', `${names.join(' + ')},${names.toReversed().join(' + ')}`],
  ['the same in brackets', `${'('.repeat(20_000)}x${' + (x & y))'.repeat(20_000)},x + 20000 * (x & y)`],
  [
    '20,000 inputs in a bitwise term',
    `~(${names.join(' | ')}),${names.map((name) => `~${name}`).join(' & ')}`,
  ],
  [
    'a chain of 20,000 lets, last first',
    `input x, a0\n${each(20_000, (i) => `let a${i + 1} = a${i} + x`)
      .reverse()
      .join('\n')}\nprove a20000 == a0 + 20000 * x`,
  ],
  [
    'a chain of lets that are each used twice',
    `input x, a0\n${each(20_000, (i) => `let a${i + 1} = (a${i} ^ x) + 2 * (a${i} & x)`).join('\n')}\nprove a20000 == a0 + 20000 * x`,
  ],
  [
    '20,000 nested SMT-LIB lets',
    `(declare-const k Int)(declare-const a (_ BitVec k))(assert (distinct a ${'(let ((a (bvneg a))) '.repeat(20_000)}a${')'.repeat(20_000)}))(check-sat)`,
  ],
  [
    'a chain of 20,000 gates',
    `aag 20001 1 0 1 20000\n2\n40002\n${each(20_000, (i) => `${40_002 - 2 * i} ${40_000 - 2 * i} 3`).join('\n')}`,
  ],
  ['a literal of 100,000 bits', `x + 0x${'f'.repeat(25_000)},x + 2**100000 - 1`],
  [
    'names that objects have',
    'input constructor, __proto__\nlet toString = constructor\ncell valueOf(a) { let __proto__ = a }\nprove hasOwnProperty: valueOf(toString).__proto__ + __proto__ == __proto__ + constructor',
  ],
])('%s is ordinary', (_, text) => {
  expect(proveAll(text, { timeout: 60 }).map(({ verdict, reason }) => reason ?? verdict)).toEqual(['proved']);
});

test('past a limit comes a refusal that names it, under a 512 MB heap, and the next claim is proved', () => {
  const cells = each(40, (i) => `cell c${i + 1}(a) { let out = c${i}(a + 1).out ^ c${i}(~a).out }`).join(
    '\n',
  );
  const macros = each(
    40,
    (i) =>
      `(define-fun f${i + 1} ((a (_ BitVec 8))) (_ BitVec 8) (bvxor (f${i} (bvnot a)) (f${i} (bvneg a))))`,
  ).join('\n');
  const cases = {
    'brackets.txt': [`${'('.repeat(200_000)}x,x`, 'nesting'],
    'signs.lif': [`prove ${'-'.repeat(200_000)}1 == 1`, 'nesting'],
    'brackets.smt2': ['('.repeat(200_000), 'nesting'],
    'power.txt': ['9**9**9**9,x', 'constantBits'],
    'literal.txt': [`${'9'.repeat(1_000_000)},x`, 'constantBits'],
    'squares.lif': [
      `let a0 = 3\n${each(60, (i) => `let a${i + 1} = a${i} * a${i}`).join('\n')}`,
      'constantBits',
    ],
    'shift.txt': ['x << 99999999999,0', 'shift'],
    'delay.lif': ['input x\nf[i] = x[i-99999999999]', 'shift'],
    'coefficient.txt': ['3**100000 * x + y,0', 'shift'],
    'line.txt': [`${'x+'.repeat(20_000_000)}x,x`, 'lineLength'],
    'line.lif': [`input x\nprove ${'x+'.repeat(5_000_000)}x == x`, 'lineLength'],
    'cells.lif': [`input x\ncell c0(a) { let out = a }\n${cells}\nprove c40(x).out == x`, 'cellTerms'],
    'macros.smt2': [`(define-fun f0 ((a (_ BitVec 8))) (_ BitVec 8) a)${macros}`, 'cellTerms'],
    'inputs.aig': ['aig 2000000000 2000000000 0 0 0\n', 'inputs'],
    'width.lif': ['prove width < 99999999999', 'width'],
  };
  const cwd = scratch(Object.fromEntries(Object.entries(cases).map(([name, [text]]) => [name, text])));
  const run = libdd(['prove', '--json', '--jobs', '1', ...Object.keys(cases), '-e', 'true'], {
    cwd,
    env: { NODE_OPTIONS: '--max-old-space-size=512' },
  });
  const results = run.json();
  for (const [name, [, limit]] of Object.entries(cases))
    expect(results.find(({ file }) => file === name)?.reason, name).toContain(LIMITS[limit].unit);
  expect([run.stderr, results.at(-1).verdict]).toEqual(['', 'proved']);
});
