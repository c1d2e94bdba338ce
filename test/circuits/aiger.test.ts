import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { equiv, proveAll } from '../../src/index.js';
import { libdd, scratch } from '../support/command.js';

const read = (text, options) =>
  proveAll(typeof text === 'string' ? text.replaceAll(';', '\n') : text, { format: 'aiger', ...options });

test.each([
  ['outputs are properties in an old file', 'aag 0 0 0 2 0;0;1', ['o0 proved', 'o1 1']],
  ['but not beside a bad section', 'aag 0 0 0 1 0 1;1;0;b0 safe one', ['safe one proved']],
  ['nor beside a justice section', 'aag 1 1 0 1 0 0 0 1 1;2;2;1;2;3', []],
  [
    'a latch resets to 0, to 1, or to either',
    'aag 3 0 3 0 0 3;2 2;4 4 1;6 6 6;2;5;6',
    ['b0 proved', 'b1 proved', 'b2 1'],
  ],
  ['a constraint holds in the failing cycle', 'aag 1 1 0 0 0 1 1;2;2;3', ['b0 proved']],
  ['and need not hold after it', 'aag 1 0 1 0 0 1 1;2 1;3;3', ['b0 1']],
  ['numbers may have gaps, and comments anything', 'aag 500 1 1 1 0;1000;8 1000;8;c;aig 9;\0', ['o0 2']],
  ['c0 names a constraint', 'aag 1 1 0 0 0 1 1;2;2;2;c0 fair;b0 late', ['late 1']],
])('%s', (_, text, expected) => {
  expect(read(text).map(({ name, verdict, width }) => `${name} ${width ?? verdict}`)).toEqual(expected);
});

test.each([
  ['aag 3 1 0 1 1;2;6;6 2 4', 'literal 4 is not defined', 4],
  ['aag 1 1 0 1 0;2;4', 'literal 4 is not defined', 3],
  ['aag 2 0 0 1 2;2;2 4 1;4 2 1', 'cycle', 3],
  ['aag 2 2 0 1 0;2;2;2', 'defined already', 3],
  ['aag 1 1 0 1 0;3;2', 'even literal', 2],
  ['aag 2 1 1 1 0;2;4 2 2;4', 'reset', 3],
  ['aag 30 1 0 1 2;20;40;40 20 20', 'cut short', 4],
  ['aag 1 2 0 0 0;2;4', 'M must be', 1],
  ['aag 2000000000 0 0 0 2000000000', 'promises more', 1],
  ['aig 2000000000 2000000000 0 0 0', 'limit', 1],
  ['aag 1 1 0 1 0;2;2;i1 x', 'no i1', 4],
  ['aag 1 1 0 1 0;2;2;2', 'expected a symbol', 4],
  ['aag 1 1', 'header', 1],
])('%s is an error', (text, cause, line) => {
  expect(read(text)).toMatchObject([
    { verdict: 'error', reason: expect.stringContaining(cause), excerpt: { line } },
  ]);
});

test('packed gates take several bytes, and must be whole', () => {
  const binary = (...bytes) => Buffer.concat([Buffer.from('aig 201 200 0 1 1\n402\n'), Buffer.from(bytes)]);
  expect(read(binary(2, 0x8e, 3))).toMatchObject([{ counterexample: { i0: 1n, i199: 1n } }]);
  expect(read(binary(2, 0x8e))[0].reason).toContain('cut short');
  expect(read(binary(0, 2))[0].reason).toContain('not below');
});

test('a file with justice properties alone gets a notice, and has no claim', () => {
  expect(libdd(['prove', '-'], { input: 'aag 1 1 0 0 0 0 0 1\n2\n1\n2\n' })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/justice.*no claim/s),
  });
});

test('ports match by name, else by position, and a mismatch lists them', () => {
  const gate = (first, second) =>
    `aag 3 2 0 1 1\n2\n4\n6\n6 2 5\n${first ? `i0 ${first}\ni1 ${second}\n` : ''}`;
  expect(equiv(gate('a', 'b'), gate('b', 'a'))).toMatchObject({ verdict: 'refuted', width: 1, output: 'o0' });
  expect(equiv(gate('b', 'a'), gate()).verdict).toBe('proved');
  expect(equiv(gate('a', 'b'), gate('a', 'c')).reason).toMatch(/first circuit: b; only in the second: c/);
  expect(equiv(gate(), 'aag 1 1 0 1 0\n2\n2\n').reason).toContain('2 inputs');
});

test('--witness and --vcd write the run', () => {
  const vcd = join(scratch(), 'run.vcd');
  expect(libdd(['prove', 'examples/counter.aag', '--witness', '--vcd', vcd])).toMatchObject({
    status: 1,
    stdout: '1\nb0\n00\n1\n1\n1\n0\n.\n',
  });
  expect(readFileSync(vcd, 'utf8')).toMatch(
    /\$var reg 2 & count \[1:0\] \$end.*\$dumpvars\n1%\nb00 &\n\$end\n#1\nb01 &\n#2\nb10 &\n#3\n0%\nb11 &\n#4\n$/s,
  );
});
