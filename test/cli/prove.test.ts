import { expect, test } from 'vitest';
import { libdd, scratch } from '../support/command.js';

const [PROVED, REFUTED, UNKNOWN, BROKEN] = ['-x == ~x + 1', 'x == 0', 'x ** x == x', 'x =='];

test.each([
  [[PROVED], 0],
  [[PROVED, UNKNOWN], 3],
  [[UNKNOWN, REFUTED], 1],
  [[REFUTED, BROKEN], 2],
])('the claims %j exit with %i', (claims, status) => {
  expect(libdd(['prove', ...claims.flatMap((claim) => ['-e', claim])]).status).toBe(status);
});

test('--json prints one object for each claim, in order, and one for a file that cannot be read', () => {
  const cwd = scratch({ 'a.lif': 'input x, y, z\nprove lost: z - (x + y) == z - x + y\n' });
  const run = libdd(['prove', '--json', 'a.lif', 'missing.txt', '-', '-e', PROVED], {
    cwd,
    input: 'x+x,2*x\n',
  });
  const ms = expect.any(Number);
  expect(run.json()).toEqual([
    {
      file: 'a.lif',
      name: 'lost',
      line: 2,
      verdict: 'refuted',
      width: 2,
      counterexample: { x: '0', y: '1', z: '0' },
      ms,
    },
    { file: 'missing.txt', verdict: 'error', reason: expect.stringContaining('no such file'), ms },
    { file: '-', line: 1, verdict: 'proved', ms },
    { file: '-e', line: 1, verdict: 'proved', ms },
  ]);
  expect(run.status).toBe(2);
});

test('an error shows its place, the line and a caret', () => {
  const cwd = scratch({ 'a.lif': 'input count\nprove cuont == 0\n' });
  expect(libdd(['prove', 'a.lif'], { cwd }).stdout).toBe(
    'a.lif:2:7: error: `cuont` is not defined; did you mean `count`?\n  prove cuont == 0\n        ^\n',
  );
});

test('a refutation shows numbers three ways, the sides, and how far the claim holds', () => {
  expect(libdd(['prove', '-e', '(x & 255) == x']).stdout)
    .toBe(`-e:1: refuted at width 9, but holds up to 8 bits
  x           256  0x100  0b100000000
  left side     0  0x000  0b000000000
  right side  256  0x100  0b100000000
  the sides first differ at bit 9, counting from 1 at the low end
`);
});

test.each([
  [['prove', '--jsno'], 'did you mean `--json`'],
  [['prove', '--timeout', 'soon'], '--timeout must be a number above 0'],
  [['prove', '--width'], 'needs a value'],
  [['porve'], 'did you mean `prove`'],
  [['prove', '-'], 'no claim'],
])('%j is a usage error', (args, message) => {
  expect(libdd(args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

test('--help lists the options', () => {
  expect(libdd(['prove', '--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('--timeout SECONDS'),
  });
});
