// Claims that are not linear, at every width: how many are decided, and how fast.
import { readFileSync } from 'node:fs';
import { basename, dirname, extname } from 'node:path';
import { groupBy } from '../src/basics/group-by.js';
import { proveAll } from '../src/index.js';
import { median, table } from './measure.js';

export function beyond(files: readonly string[], seconds = 1): void {
  if (files.length === 0)
    return console.log('\nSkipping beyond: give pairs, SMT-LIB or LLVM files as arguments.');
  const row = table(`Every width, with ${seconds} s for each claim`, [
    'set',
    'claims',
    'proved',
    'refuted',
    'unknown',
    'decided',
    'median, ms',
    'mean, ms',
  ]);
  const runs = files.map((file) => ({
    file,
    results: proveAll(readFileSync(file), { file, timeout: seconds, everyWidth: true }),
  }));
  // Files of one claim each make a set by their folder.
  for (const [name, some] of groupBy(runs, ({ file, results }) =>
    results.length === 1 ? basename(dirname(file)) : basename(file, extname(file)),
  )) {
    const results = some.flatMap((run) => run.results);
    const [proved, refuted, unknown] = ['proved', 'refuted', 'unknown'].map((wanted) =>
      results.filter(({ verdict }) => verdict === wanted),
    );
    const times = [...proved, ...refuted].map(({ ms }) => ms);
    row(
      name,
      ...[results, proved, refuted, unknown].map(({ length }) => length.toLocaleString('en')),
      `${((100 * times.length) / results.length).toFixed(1)}%`,
      median(times),
      times.reduce((a, b) => a + b, 0) / times.length,
    );
  }
}
