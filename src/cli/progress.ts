// On a terminal: a bar while a batch runs, and a summary after it.
import { statSync } from 'node:fs';
import type { Step } from '../node/batch/schedule.js';
import type { Verdict } from '../prove/result.js';
import { counted } from '../render/text.js';

const REDRAW_MS = 200;
const BAR_WIDTH = 24;

function sizeOf(file: string): number {
  try {
    const stats = statSync(file);
    return stats.isFile() ? stats.size : NaN;
  } catch {
    return NaN;
  }
}

function duration(seconds: number): string {
  return seconds < 100 ? `${seconds.toFixed(seconds < 10 ? 1 : 0)} s` : `${Math.round(seconds / 60)} min`;
}

export class Progress {
  readonly counts: Record<Verdict, number> = {
    proved: 0,
    refuted: 0,
    reached: 0,
    unreachable: 0,
    unknown: 0,
    error: 0,
  };
  readonly #start = performance.now();
  readonly #timer = setInterval(() => this.#draw(), REDRAW_MS).unref();
  #claims = 0;
  #bytes = 0;
  /** NaN if an input's size is not known. */
  #totalBytes: number | undefined;
  #line = '';

  constructor(private readonly files: readonly string[]) {}

  get #seconds(): number {
    return (performance.now() - this.#start) / 1000;
  }

  add({ reply, size }: Step): void {
    this.#bytes += size;
    for (const [verdict, count] of Object.entries(reply.counts)) {
      this.counts[verdict as Verdict] += count;
      this.#claims += count;
    }
  }

  /** Keeps the bar below whatever `write` puts on the terminal. */
  around(write: () => void): void {
    if (this.#line) process.stderr.write('\r\x1b[K');
    write();
    if (this.#line) process.stderr.write(this.#line);
  }

  #draw(): void {
    if (!process.stderr.isTTY) return clearInterval(this.#timer);
    const done = Math.min(
      1,
      this.#bytes / (this.#totalBytes ??= this.files.reduce((total, file) => total + sizeOf(file), 0)),
    );
    const parts = [counted(this.#claims, 'claim'), `${Math.round(this.#claims / this.#seconds)}/s`];
    if (done >= 0)
      parts.unshift(`${'█'.repeat(done * BAR_WIDTH).padEnd(BAR_WIDTH, '░')} ${Math.floor(done * 100)}%`);
    parts.push(done > 0 ? `${duration((this.#seconds * (1 - done)) / done)} left` : duration(this.#seconds));
    this.#line = parts.join('  ').slice(0, (process.stderr.columns || 80) - 1);
    process.stderr.write(`\r\x1b[K${this.#line}`);
  }

  finish(): void {
    clearInterval(this.#timer);
    this.around(() => (this.#line = ''));
    if (this.#claims < 2 || !process.stderr.isTTY) return;
    const verdicts = Object.entries(this.counts).flatMap(([verdict, count]) =>
      count === 0 ? [] : verdict === 'error' ? counted(count, verdict) : `${count} ${verdict}`,
    );
    process.stderr.write(
      `${counted(this.#claims, 'claim')} in ${duration(this.#seconds)}: ${verdicts.join(', ')}\n`,
    );
  }
}
