// What certificates cost: their size, and the time to make and to check them.
import { readFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { groupBy } from '../src/basics/group-by.js';
import { equiv, type Options, proveAll, type Result } from '../src/index.js';
import { originalOf } from './circuits.js';
import { check, figure, hasPeer, median, scratchFile, table, timed } from './measure.js';

const SECONDS = 2;
const SECONDS_FOR_A_CHECK = 120;

export function certificates(files: readonly string[]): void {
  if (files.length === 0)
    return console.log('\nSkipping certificates: give AIGER or .lif files as arguments.');
  if (!hasPeer('cadical')) return;
  const row = table('Certificates', [
    'set',
    'proofs',
    'accepted',
    'KB: median, most',
    'proving, s',
    'with certificates, s',
    'checking, s',
    'longest check, s',
  ]);
  const decide = (file: string, options: Options): Result[] => {
    const original = originalOf(file, files);
    return original
      ? [equiv(readFileSync(original), readFileSync(file), options)]
      : proveAll(readFileSync(file), options);
  };
  const cases = files.filter((file) => !files.some((other) => originalOf(other, files) === file));
  for (const [set, some] of groupBy(cases, (file) => basename(dirname(file)))) {
    const proofs = some.flatMap((file) => {
      const plain = decide(file, { timeout: SECONDS });
      if (!plain.some(({ verdict }) => verdict === 'proved')) return [];
      return decide(file, { timeout: 2 * SECONDS, certificate: true }).flatMap((result, i) => {
        if (plain[i].verdict !== 'proved') return [];
        const { model = '', witness = '' } = (result.verdict === 'proved' && result.certificate) || {};
        const paths = [scratchFile('model.aag', model), scratchFile('witness.aag', witness)];
        const flags = ['--solver', 'cadical', '--timeout', String(SECONDS_FOR_A_CHECK)];
        const { ms, stdout } = timed(process.execPath, ['dist/cli.cjs', 'check', ...paths, ...flags]);
        check(!stdout.startsWith('rejected'), file);
        const isAccepted = stdout.startsWith('accepted');
        if (!isAccepted) console.error(`${file}: ${stdout || 'no certificate'}`);
        return { isAccepted, bytes: model.length + witness.length, ms: [plain[i].ms, result.ms, ms] };
      });
    });
    const sizes = proofs.map(({ bytes }) => bytes / 1000);
    row(
      set,
      String(proofs.length),
      String(proofs.filter(({ isAccepted }) => isAccepted).length),
      `${figure(median(sizes))}, ${figure(Math.max(...sizes))}`,
      ...[0, 1, 2].map((i) => proofs.reduce((total, { ms }) => total + ms[i], 0) / 1000),
      Math.max(...proofs.map(({ ms }) => ms[2])) / 1000,
    );
  }
}
