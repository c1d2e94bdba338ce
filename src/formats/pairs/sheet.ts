// The rows of a pairs file that hold claims. They are offsets into its text, and none is an object until it is asked for.
import { mayBeC } from '../c/marks.js';
import { FileScope } from '../c/scope.js';
import { isTypeWord } from '../c/types.js';
import { isReserved } from '../lif/built-ins.js';
import { Source } from '../source.js';
import { LONG_CLAIM, type Task } from '../task.js';
import { readPair, taskIfC } from './claim.js';
import { EXTRA_FIELDS, fieldsOf, hasExtraFields, type LineOptions, OnlyCommas } from './fields.js';

/** Within this many characters, no limit on input can be met. */
const SHORT_ROW = 50_000;
/** So many characters go to the kernel at once. */
const STRETCH = 150_000;

/** Some rows, for the kernel to parse. */
export interface Sides {
  readonly text: string;
  /** For each row, where its two sides start and end. They are empty if the row must be read as a task. */
  readonly offsets: Int32Array;
  /** Gives the notices of a range of the sheet's rows, which will not be loaded. */
  tellOf(from: number, to: number): void;
}

/**
 * Neither a constant of ours nor a type of C. The kernel's normal form stops at any other name, at a call and
 * at a suffix, and so at whatever shows that a row is C.
 */
export function isPlainName(name: string): boolean {
  return !isReserved(name) && !isTypeWord(name);
}

export class Sheet implements Iterable<Task> {
  #inC: Map<number, Task | undefined> | undefined;

  constructor(
    private readonly text: string,
    private readonly starts: readonly number[],
    private readonly ends: readonly number[],
    readonly lines: readonly number[],
    private readonly options: LineOptions,
  ) {}

  get length(): number {
    return this.lines.length;
  }

  at(index: number): Task {
    const line = this.lines[index];
    return {
      line,
      isLong: this.ends[index] - this.starts[index] > LONG_CLAIM,
      load: () => this.#taskInC(index)?.load() ?? readPair(new Source(this.#row(index), line), this.options),
    };
  }

  *[Symbol.iterator](): Generator<Task> {
    for (let index = 0; index < this.length; index++) yield this.at(index);
  }

  filter(keep: (row: unknown, index: number) => boolean): Sheet {
    const [starts, ends, lines] = [this.starts, this.ends, this.lines].map((all) => all.filter(keep));
    return new Sheet(this.text, starts, ends, lines, this.options);
  }

  /** The first rows of a range, and at least one. */
  sides(from: number, to: number): Sides {
    const { starts, ends, options } = this;
    const first = starts[from];
    let stop = from;
    while (stop < to && ends[stop] - first <= STRETCH) stop++;
    const text = stop > from ? this.text.slice(first, ends[stop - 1]) : '';
    const offsets = new Int32Array(4 * Math.max(1, stop - from));
    const commas = options.columns ? undefined : new OnlyCommas(text);
    const withExtras: number[] = [];
    for (let index = from, at = 0; index < stop; index++, at += 4) {
      const start = starts[index] - first;
      const end = ends[index] - first;
      if (end - start > SHORT_ROW) continue;
      const comma = commas ? commas.within(start, end) : -1;
      if (comma < 0) {
        offsets.set(this.#fields(index, start, withExtras), at);
        continue;
      }
      offsets[at] = start;
      offsets[at + 1] = comma;
      offsets[at + 2] = comma + 1;
      offsets[at + 3] = end;
    }
    function tellOf(start: number, end: number): void {
      if (withExtras.some((index) => index >= start && index < end)) options.notify(EXTRA_FIELDS);
    }
    return { text, offsets, tellOf };
  }

  /** The offsets of the two sides of any row, if it starts at `start`. */
  #fields(index: number, start: number, withExtras: number[]): number[] {
    const row = this.#row(index);
    const fields = mayBeC(row) ? [] : fieldsOf(row, this.options, false);
    const [left, right] = (this.options.columns ?? [1, 2]).map((column) => fields[column - 1]);
    if (hasExtraFields(row, fields, this.options)) withExtras.push(index);
    return left && right ? [...left, ...right].map((offset) => start + offset) : [];
  }

  #row(index: number): string {
    return this.text.slice(this.starts[index], this.ends[index]);
  }

  /** The first row that may be C has all such rows read, so that one notice lists the guesses. */
  #taskInC(index: number): Task | undefined {
    if (!mayBeC(this.#row(index))) return undefined;
    if (!this.#inC) {
      const scope = new FileScope(this.options.notify);
      this.#inC = new Map();
      for (const [each, line] of this.lines.entries()) {
        const row = this.#row(each);
        if (mayBeC(row)) this.#inC.set(each, taskIfC(row, line, scope, this.options));
      }
      scope.tellGuesses();
    }
    return this.#inC.get(index);
  }
}
