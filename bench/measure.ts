// Timing and tables, for all the suites.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Benchmark from 'benchmark';

/** Time for the JavaScript compiler to finish its work. */
const WARM_UP_MS = 1000;

/** The mean, in milliseconds. Work that takes long is run fewer times. */
export function meanMs(work: () => unknown): number {
  const once = onceMs(work);
  if (once > 5000) return once;
  for (let spent = once; spent < WARM_UP_MS;) spent += onceMs(work);
  const run = new Benchmark(work, { maxTime: 0.5, minSamples: once > 500 ? 3 : 5 }).run();
  if (run.error) throw run.error;
  return run.stats.mean * 1000;
}

export function figure(value: number): string {
  if (Number.isNaN(value)) return 'not run';
  return value >= 1000 ? Math.round(value).toLocaleString('en') : value.toPrecision(3);
}

/** Prints a Markdown table, a row at a time. */
export function table(title: string, headings: readonly string[]): (...cells: (string | number)[]) => void {
  console.log(
    `\n### ${title}\n\n| ${headings.join(' | ')} |\n|${headings.map((_, i) => (i === 0 ? ' --- |' : ' --: |')).join('')}`,
  );
  return (...cells) =>
    console.log(`| ${cells.map((cell) => (typeof cell === 'number' ? figure(cell) : cell)).join(' | ')} |`);
}

export function check(holds: boolean, what: string): void {
  if (!holds) throw new Error(`the contenders disagree on ${what}`);
}

export function onceMs(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

export function median(values: readonly number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

/** Says so if a peer is missing. */
export function hasPeer(command: string, debianPackage = command): boolean {
  const found = spawnSync('sh', ['-c', 'command -v "$0"', command]).status === 0;
  if (!found)
    console.log(`\nSkipping ${command}: it is not installed (Debian's package is ${debianPackage}).`);
  return found;
}

export const SCRATCH = mkdtempSync(join(tmpdir(), 'libdd-bench-'));
process.on('exit', () => rmSync(SCRATCH, { recursive: true, force: true }));

export function scratchFile(name: string, content: string | Uint8Array): string {
  writeFileSync(join(SCRATCH, name), content);
  return join(SCRATCH, name);
}

export function timed(
  command: string,
  args: readonly string[],
): { ms: number; stdout: string; stderr: string } {
  const start = performance.now();
  const { stdout, stderr } = spawnSync(command, args, { encoding: 'utf8', maxBuffer: 2 ** 30 });
  return { ms: performance.now() - start, stdout, stderr };
}
