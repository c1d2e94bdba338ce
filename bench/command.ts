// The whole command: its start, its engines, and its threads. Output goes to a file.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { ENGINES } from '../src/kernel/engines.js';
import { check, hasPeer, median, onceMs, scratchFile, table, timed } from './measure.js';
import { generatedPairs, monaSample } from './pairs.js';
import { runMona } from './peers/mona.js';

const CLAIMS = 250_000;
const LONG_CLAIM = 300;
const ROUNDS = 5;
const PEAK_MEMORY =
  "process.on('exit', () => require('node:worker_threads').isMainThread && console.error(process.resourceUsage().maxRSS));";

// Loading extra certificates slows every start of Node, and would distort the ratios.
delete process.env.NODE_EXTRA_CA_CERTS;

interface Run {
  readonly ms: number;
  readonly megabytes: number;
  readonly output: string;
}

export function runCommand(file: string, flags: readonly string[], build = '.'): Run {
  const output = scratchFile('out.json', '');
  const descriptor = openSync(output, 'w');
  const args = [
    '--require',
    scratchFile('peak.cjs', PEAK_MEMORY),
    join(build, 'dist/cli.cjs'),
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

/** Copies of a pairs file, each with its own names, so that no claim comes twice. Without a file, the claims are generated. */
function copiesOf(sample: string | undefined, count?: number): { text: string; count: number } {
  const given = sample ? readFileSync(sample, 'utf8') : generatedPairs(5000);
  const lines = given.split('\n').filter((line) => /^[^#]/.test(line));
  const length = count ?? (given.length / lines.length > LONG_CLAIM ? CLAIMS / 10 : CLAIMS);
  const copy = (i: number): string =>
    `${lines[i % lines.length].replace(/\b[a-z]\w*/gi, `$&${Math.floor(i / lines.length)}`)}\n`;
  return { text: Array.from({ length }, (_, i) => copy(i)).join(''), count: length };
}

/** The runs and a peer take turns, and each has its best time, as the machine's noise only ever adds. */
function bestOf(runs: readonly (() => Run)[], runPeer: () => void): Run[] {
  const digests = new Set<string>();
  const rounds = Array.from({ length: ROUNDS }, () => {
    runPeer();
    return runs.map((run) => {
      const result = run();
      const text = readFileSync(result.output, 'utf8').replace(/"ms":.*/g, '');
      digests.add(createHash('sha1').update(text).digest('hex'));
      return result;
    });
  });
  check(digests.size === 1, 'the results or their order');
  return runs.map((_, i) => rounds.map((round) => round[i]).sort((a, b) => a.ms - b.ms)[0]);
}

/** `earlier` is the directory of another build. */
export function command(samples: readonly (string | undefined)[], earlier?: string): void {
  const hasMona = hasPeer('mona');
  const row = table('The command on one thread, in s', [
    'set',
    'claims',
    'Wasm',
    'TypeScript',
    'TypeScript ÷ Wasm',
    'MONA, ms for a claim',
    'MONA ÷ Wasm',
    ...(earlier ? ['earlier ÷ Wasm', 'earlier TypeScript ÷ TypeScript'] : []),
  ]);
  for (const sample of samples) {
    const { text, count } = copiesOf(sample);
    const file = scratchFile('claims.txt', text);
    const programs = hasMona && sample ? monaSample(readFileSync(sample, 'utf8')) : [];
    const onEach = (build: string): (() => Run)[] =>
      ENGINES.map((engine) => () => runCommand(file, ['--jobs', '1', '--engine', engine], build));
    let mona = programs.length > 0 ? Infinity : NaN;
    const [wasm, typescript, ...others] = bestOf(
      [...onEach('.'), ...(earlier ? onEach(earlier) : [])],
      () => {
        if (programs.length > 0) mona = Math.min(mona, runMona(programs).ms);
      },
    ).map(({ ms }) => ms / 1000);
    row(
      parse(sample ?? 'generated').name,
      count,
      ...[wasm, typescript, typescript / wasm, mona, (mona * count) / (1000 * wasm)],
      ...others.map((seconds, i) => seconds / [wasm, typescript][i]),
    );
  }
}

export function threads(sample?: string): void {
  const row = table('Two threads, in s', [
    'claims',
    '`--jobs 1`',
    '`--jobs 2`',
    'peak MB',
    'two processes',
    'gain',
    'gain of two processes',
  ]);
  for (const count of [CLAIMS, 4 * CLAIMS]) {
    const { text } = copiesOf(sample, count);
    const file = scratchFile('claims.txt', text);
    const half = scratchFile('half.txt', text.slice(0, text.indexOf('\n', text.length / 2) + 1));
    // What the machine gives two programs that share nothing is the most that two threads can get.
    const twice = 'for i in 1 2; do "$0" dist/cli.cjs prove --json --jobs 1 "$1" > "$1.$i" & done; wait';
    let apart = Infinity;
    const [one, two] = bestOf(
      ['1', '2'].map((jobs) => () => runCommand(file, ['--jobs', jobs])),
      () => (apart = Math.min(apart, timed('sh', ['-c', twice, process.execPath, half]).ms)),
    );
    row(count, one.ms / 1000, two.ms / 1000, two.megabytes, apart / 1000, one.ms / two.ms, one.ms / apart);
  }
}

export function start(): void {
  const runs = Array.from({ length: 31 }, () =>
    [
      ['-e', '0'],
      ['dist/cli.cjs', 'prove', '-e', 'x + y == (x ^ y) + 2 * (x & y)'],
    ].map((args) => timed(process.execPath, args).ms),
  );
  const [bare, ours] = [0, 1].map((i) => median(runs.map((times) => times[i])));
  table('Start-up, in ms', ['`node -e 0`', '`libdd prove -e`', 'ratio'])(bare, ours, ours / bare);
}
