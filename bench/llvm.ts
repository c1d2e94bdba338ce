// LLVM rewrites beside Z3, as whole commands on one thread. Z3 is spared the reading of the IR: it gets the claims as SMT-LIB,
// with no argument undef.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { type FunctionPair, pairsOf } from '../src/formats/llvm/pairing.js';
import { refinementTask } from '../src/formats/llvm/refinement.js';
import type { WordProblem } from '../src/formats/task.js';
import type { Claim } from '../src/words/terms/terms.js';
import { check, hasPeer, median, scratchFile, table, timed } from './measure.js';
import { runZ3 } from './peers/z3.js';

const SECONDS = 2;

const claimOf = (pair: FunctionPair): Claim => (refinementTask(pair).load() as WordProblem).claim;

function runLibdd(
  pairs: readonly FunctionPair[],
  flags = ['--no-undef'],
): {
  ms: number;
  assuming: number;
  each: number[];
  valid: (boolean | undefined)[];
} {
  const file = scratchFile(
    'pairs.ll',
    pairs.map(({ source, target }) => `${source?.text}\n${target?.text}\n`).join(''),
  );
  const { ms, stdout } = timed(process.execPath, [
    'dist/cli.cjs',
    'prove',
    file,
    '--json',
    '--jobs',
    '1',
    '--timeout',
    `${SECONDS}`,
    ...flags,
  ]);
  const results = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as { verdict: string; ms: number; assumes?: string[] });
  const valid = results.map(({ verdict }) =>
    verdict === 'proved' || verdict === 'refuted' ? verdict === 'proved' : undefined,
  );
  return {
    ms,
    valid,
    assuming: results.filter(({ assumes }) => assumes).length,
    each: results.map((result) => result.ms),
  };
}

export function llvm(files: readonly string[]): void {
  if (files.length === 0) return console.log('\nSkipping llvm: give .ll files as arguments.');
  if (!hasPeer('z3')) return;
  const row = table(`LLVM rewrites, with ${SECONDS} s for each`, [
    'set',
    'pairs',
    'libdd decides',
    'Z3 decides',
    'both',
    "libdd's median, ms",
    'libdd on those, s',
    'Z3 on those, s',
    'Z3 ÷ libdd',
    'with undef, s',
    'undef open',
  ]);
  for (const file of files) {
    const pairs = pairsOf(readFileSync(file, 'utf8'), () => undefined);
    const answers = [runLibdd(pairs).valid, runZ3(pairs.map(claimOf), 1, SECONDS).valid];
    const [ours, theirs] = answers;
    const both = pairs.filter((_, i) => ours[i] !== undefined && theirs[i] !== undefined);
    pairs.forEach(({ source }, i) =>
      check((ours[i] ?? theirs[i]) === (theirs[i] ?? ours[i]), `@${source?.name}`),
    );
    const [libdd, z3Ms] = [runLibdd(both), runZ3(both.map(claimOf), 1, SECONDS).ms * both.length];
    const withUndef = runLibdd(both, []);
    const counts = [pairs, ...answers.map((each) => each.filter((answer) => answer !== undefined)), both];
    row(
      basename(file, '.ll'),
      ...counts.map(({ length }) => length.toLocaleString('en')),
      median(libdd.each),
      libdd.ms / 1000,
      z3Ms / 1000,
      z3Ms / libdd.ms,
      withUndef.ms / 1000,
      String(withUndef.assuming),
    );
  }
}
