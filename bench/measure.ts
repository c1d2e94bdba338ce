// Timing and tables, for all the suites.
import Benchmark from 'benchmark';

/** The mean, in milliseconds. Work that takes long is run fewer times. */
export function meanMs(work: () => unknown): number {
  const once = onceMs(work);
  if (once > 5000) return once;
  const run = new Benchmark(work, { maxTime: 0.5, minSamples: once > 500 ? 3 : 5 }).run();
  if (run.error) throw run.error;
  return run.stats.mean * 1000;
}

export function figure(value: number): string {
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
