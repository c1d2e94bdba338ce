// How time and memory grow with the size of an input, and how closely a timeout is kept.
import { readFileSync } from 'node:fs';
import { prove } from '../src/index.js';
import { runCommand } from './command.js';
import { check, figure, scratchFile, table } from './measure.js';

const each = (count: number, make: (i: number) => string): string[] =>
  Array.from({ length: count }, (_, i) => make(i));

const INPUTS: Record<string, (count: number) => string> = {
  'terms in a sum': (count) =>
    `${each(count, (i) => `x${i}`).join('+')},${each(count, (i) => `x${count - 1 - i}`).join('+')}`,
  '`let`s in a chain': (count) =>
    `input x, a0\n${each(count, (i) => `let a${i + 1} = a${i} + x`).join('\n')}\nprove a${count} == a0 + ${count} * x`,
  'claims in a .lif file': (count) =>
    `input x, y\n${each(count, (i) => `prove ${i} * (x + y) == ${i} * x + ${i} * y`).join('\n')}`,
  '`define-fun`s in a chain': (count) =>
    `(declare-const a0 (_ BitVec 32))\n${each(count, (i) => `(define-fun a${i + 1} () (_ BitVec 32) (bvneg a${i}))`).join('\n')}(assert (distinct a0 a${count}))(check-sat)`,
  'AIGER gates': (count) =>
    `aag ${count + 1} 1 0 1 ${count}\n2\n${2 * count + 2}\n${each(count, (i) => `${2 * i + 4} ${2 * i + 2} 3`).join('\n')}`,
};

const BEYOND_BUDGET: Record<string, [string, number?]> = {
  normalising: [`${each(60, (i) => `${3n ** BigInt(i + 40)} * x${i}`).join(' + ')} == 0`],
  'a deep search': ['width % 9973 != 0 || width % 9967 != 0 || width % 9949 != 0'],
  'a wide search': [
    '((0x9e3779b97f4a7c15 * x ^ 0xc2b2ae3d27d4eb4f * y) >> 9) * 0x165667b19e3779f9 != z * 0x27d4eb2f165667c5 + 1 || (x ^ y) < z || width < 900',
  ],
  'a counterexample': ['(x << 3000) + (y >> 3000) != -1 || x != ~y', 16_000_000],
};

export function growth(): void {
  const row = table('Growth of the whole command', [
    'input',
    '20,000: s, MB',
    '200,000: s, MB',
    'time ratio',
    'memory ratio',
  ]);
  for (const [name, make] of Object.entries(INPUTS)) {
    const [small, large] = [20_000, 200_000].map((count) => {
      const run = runCommand(scratchFile('input', make(count)), ['--jobs', '1', '--timeout', '100']);
      check(!/"reason"|"refuted"|^$/.test(readFileSync(run.output, 'utf8')), name);
      return run;
    });
    row(
      name,
      ...[small, large].map(({ ms, megabytes }) => `${figure(ms / 1000)}, ${Math.round(megabytes)}`),
      large.ms / small.ms,
      large.megabytes / small.megabytes,
    );
  }
  const timeouts = [0.2, 1, 4];
  const late = table('Time taken ÷ timeout', ['stopped in', ...timeouts.map((seconds) => `${seconds} s`)]);
  for (const [name, [claim, width]] of Object.entries(BEYOND_BUDGET)) {
    const results = timeouts.map((timeout) => prove(claim, { timeout, width, memory: 3000 }));
    late(
      name,
      ...results.map(({ verdict, ms }, i) => (verdict === 'unknown' ? ms / 1000 / timeouts[i] : verdict)),
    );
  }
}
