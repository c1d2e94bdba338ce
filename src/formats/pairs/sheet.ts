// The rows of a pairs file that hold claims. They are offsets into its text, and none is an object until it is asked for.
import { mayBeC } from '../c/marks.js';
import { FileScope } from '../c/scope.js';
import { isTypeWord } from '../c/types.js';
import { isReserved } from '../lif/built-ins.js';
import { Source } from '../source.js';
import { LONG_CLAIM, type Task } from '../task.js';
import { readPair, taskIfC } from './claim.js';
import { EXTRA_FIELDS, fieldsOf, hasExtraFields, type LineOptions } from './fields.js';

/** Within this many characters, no limit on input can be met. */
const SHORT_ROW = 50_000;
/** So many characters go to the kernel at once. */
const STRETCH = 150_000;

/** Some rows, for the kernel to parse. */
export interface Sides {
  readonly text: string;
  /** For each row, where its two sides start and end. They are empty if the row must be read as a task. */
  readonly offsets: readonly number[];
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

/** The next place of a character, for places that never go back. It reads the text once in all. */
class Finder {
  #found = -1;

  constructor(
    private readonly text: string,
    private readonly char: string,
  ) {}

  from(at: number): number {
    if (this.#found < at) this.#found = this.text.indexOf(this.char, at);
    return this.#found < 0 ? (this.#found = this.text.length) : this.#found;
  }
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
    if (stop === from) return { text: '', offsets: [0, 0, 0, 0], tellOf: () => undefined };
    const text = this.text.slice(first, ends[stop - 1]);
    const [commas, tabs, hashes, arrows] = [...',\t#>'].map((char) => new Finder(text, char));
    const [left, right] = (options.columns ?? [1, 2]).map((column) => column - 1);
    const offsets: number[] = [];
    const withExtras: number[] = [];
    for (let index = from; index < stop; index++) {
      const start = starts[index] - first;
      const end = ends[index] - first;
      const comma = commas.from(start);
      // The two sides of a row's one comma are its fields if each is an expression, since no other separator and no
      // quote can stand in one, except for a tab, an arrow, or what a comment holds.
      if (
        comma < end &&
        end - start <= SHORT_ROW &&
        !options.columns &&
        Math.min(commas.from(comma + 1), tabs.from(start), hashes.from(start), arrows.from(start)) >= end
      ) {
        offsets.push(start, comma, comma + 1, end);
        continue;
      }
      const row = text.slice(start, end);
      const fields = row.length > SHORT_ROW || mayBeC(row) ? [] : fieldsOf(row, options, false);
      const spans = fields[left] && fields[right] ? [...fields[left], ...fields[right]] : [0, 0, 0, 0];
      for (const offset of spans) offsets.push(start + offset);
      if (hasExtraFields(row, fields, options)) withExtras.push(index);
    }
    function tellOf(start: number, end: number): void {
      if (withExtras.some((index) => index >= start && index < end)) options.notify(EXTRA_FIELDS);
    }
    return { text, offsets, tellOf };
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
