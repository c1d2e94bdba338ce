// `Manager.load` on a long ring of rules, in a fresh process.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { scratchFile, table, timed } from './measure.js';

const RULES = 100_000;

const PROGRAM = `
  const { Manager } = await import(process.argv[1]);
  const text = (await import('node:fs')).readFileSync(process.argv[2], 'utf8');
  const start = performance.now();
  new Manager().load(text);
  console.log(performance.now() - start, process.resourceUsage().maxRSS);`;

/** `earlier` is the directory of another build. */
export function load(earlier?: string): void {
  const rule = (i: number): string =>
    `f${i}[1] = ${i === 0 ? 'x[1]' : 0}\nf${i}[i] = x[i] ^ f${(i + 1) % RULES}[i-1]\n`;
  const file = scratchFile(
    'ring.lif',
    `input x\n${Array.from({ length: RULES }, (_, i) => rule(i)).join('')}`,
  );
  const builds = earlier ? ['.', earlier] : ['.'];
  const rounds = [1, 2, 3].map(() =>
    builds.map((build) => {
      const entry = pathToFileURL(resolve(build, 'dist/index.js')).href;
      const { stdout } = timed(process.execPath, ['--input-type=module', '--eval', PROGRAM, entry, file]);
      return stdout.split(' ').map(Number);
    }),
  );
  const row = table('Loading 100,000 rules', ['build', 'seconds', 'peak MB']);
  builds.forEach((_, i) => {
    const [[ms, kilobytes]] = rounds.map((round) => round[i]).sort(([a], [b]) => a - b);
    row(i === 0 ? 'this one' : 'earlier', ms / 1000, kilobytes / 1024);
  });
}
