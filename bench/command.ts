// The whole command: its start, its engines, its threads, and how it grows. Output goes to a file.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { appendFileSync, closeSync, openSync, readFileSync } from 'node:fs';
import { check, median, onceMs, scratchFile, table, timed } from './measure.js';
import { generatedPairs } from './pairs.js';

const CLAIMS = 250_000;
const PEAK_MEMORY =
  "process.on('exit', () => require('node:worker_threads').isMainThread && console.error(process.resourceUsage().maxRSS));";

export function runCommand(
  file: string,
  ...flags: string[]
): { ms: number; megabytes: number; output: string } {
  const output = scratchFile('out.json', '');
  const descriptor = openSync(output, 'w');
  const args = [
    '--require',
    scratchFile('peak.cjs', PEAK_MEMORY),
    'dist/cli.cjs',
    'prove',
    '--json',
    file,
    ...flags,
  ];
  let peak = '';
  const ms = onceMs(
    () =>
      (peak = spawnSync(process.execPath, args, {
        stdio: ['ignore', descriptor, 'pipe'],
        encoding: 'utf8',
      }).stderr),
  );
  closeSync(descriptor);
  return { ms, megabytes: Number(peak.trim().split('\n').at(-1)) / 1024, output };
}

/** `sample` is a pairs file to repeat. Without one, the claims are generated. */
export function command(sample?: string): void {
  const lines = (sample ? readFileSync(sample, 'utf8') : generatedPairs(5000))
    .split('\n')
    .filter((line) => /^[^#]/.test(line));
  const text = Array.from({ length: CLAIMS }, (_, i) => `${lines[i % lines.length]}\n`).join('');
  const file = scratchFile('claims.txt', text);
  const row = table('The command', ['run', 'seconds', 'peak MB', 'time ÷ that of the first row']);
  const digests = new Set<string>();
  const variants = [
    ['--jobs', '1'],
    ['--jobs', '2'],
    ['--jobs', '1', '--engine', 'ts'],
  ];
  const rounds = [1, 2, 3].map(() =>
    variants.map((flags) => {
      const result = runCommand(file, ...flags);
      digests.add(
        createHash('sha1')
          .update(readFileSync(result.output, 'utf8').replace(/"ms":.*/g, ''))
          .digest('hex'),
      );
      return result;
    }),
  );
  check(digests.size === 1, 'the results or their order');
  const typical = (variant: number, field: 'ms' | 'megabytes'): number =>
    median(rounds.map((round) => round[variant][field]));
  variants.forEach((flags, i) =>
    row(
      `250,000 claims, \`${flags.join(' ')}\``,
      typical(i, 'ms') / 1000,
      typical(i, 'megabytes'),
      typical(i, 'ms') / typical(0, 'ms'),
    ),
  );
  // What the machine gives two programs that share nothing is the most that two threads can get.
  const half = scratchFile('half.txt', text.slice(0, text.indexOf('\n', text.length / 2) + 1));
  const twice = 'for i in 1 2; do "$0" dist/cli.cjs prove --json --jobs 1 "$1" > "$1.$i" & done; wait';
  const apart = median([1, 2, 3].map(() => timed('sh', ['-c', twice, process.execPath, half]).ms));
  row('two processes, with 125,000 claims each', apart / 1000, '', apart / typical(0, 'ms'));
  for (let copies = 1; copies < 10; copies++) appendFileSync(file, text);
  const { ms, megabytes } = runCommand(file, '--jobs', '2');
  row('2,500,000 claims, `--jobs 2`', ms / 1000, megabytes, ms / typical(0, 'ms'));
}

export function start(): void {
  // Loading extra certificates slows every start of Node, and would flatter the ratio.
  delete process.env.NODE_EXTRA_CA_CERTS;
  const runs = Array.from({ length: 31 }, () =>
    [
      ['-e', '0'],
      ['dist/cli.cjs', 'prove', '-e', 'x + y == (x ^ y) + 2 * (x & y)'],
    ].map((args) => timed(process.execPath, args).ms),
  );
  const [bare, ours] = [0, 1].map((i) => median(runs.map((times) => times[i])));
  table('Start-up, in ms', ['`node -e 0`', '`libdd prove -e`', 'ratio'])(bare, ours, ours / bare);
}
