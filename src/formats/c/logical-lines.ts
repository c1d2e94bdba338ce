// Lines as C counts them: a backslash joins a line to the next, and so does a comment that is still open.
import type { Notify } from '../task.js';
import { CHARACTER, STRING, tokensOf } from './tokens.js';

export interface LogicalLine {
  /** It has as many line ends as it took, but those that a backslash removed come last. */
  readonly text: string;
  readonly line: number;
  /** `comment` is for a line that starts with `#` and is no directive. */
  readonly kind: 'code' | 'directive' | 'comment';
  /** The place of a comment that the file ends in. */
  readonly unclosed?: number | undefined;
}

const MARKS = new RegExp(`${CHARACTER}|${STRING}|/[*/]|#`, 'g');
const CONTINUED = /\\[ \t]*$/;

export class LogicalLines {
  #text = '';
  #line = 0;
  #kind: LogicalLine['kind'] | undefined;
  /** What backslashes have joined so far, and how many did. */
  #joined = '';
  #joins = 0;
  /** What is joined has a `#` that starts no comment. */
  #joinsAll = false;
  #opened: number | undefined;

  constructor(
    private readonly isDirective: (text: string, line: number) => boolean,
    private readonly notify: Notify,
  ) {}

  /** Takes whole lines. It is lazy, since what is a directive depends on those before. */
  *push(text: string, firstLine: number): Generator<LogicalLine> {
    const rows = text.split('\n');
    if (rows.at(-1) === '') rows.pop();
    for (const [index, row] of rows.entries()) {
      this.#line ||= firstLine + index;
      if (CONTINUED.test(row) && !this.#endsInRemark(row)) {
        this.#joined += row.replace(CONTINUED, '');
        this.#joins++;
        continue;
      }
      const comment = this.#scan(this.#joined + row);
      if (comment < this.#joined.length && /\S/.test(row) && !/^\s*\/\//.test(row))
        this.notify(`line ${firstLine + index} is part of the comment before it, which ends in a backslash`);
      [this.#joined, this.#joinsAll] = ['', false];
      if (this.#opened === undefined) yield this.#end();
      else [this.#text, this.#joins] = [this.#text + '\n'.repeat(1 + this.#joins), 0];
    }
  }

  *finish(): Generator<LogicalLine> {
    this.#scan(this.#joined);
    if (this.#line > 0) yield this.#end();
  }

  /** A comment that starts with `#` is not C's, so a backslash does not join a line to it. */
  #endsInRemark(row: string): boolean {
    if (this.#joinsAll || this.#opened !== undefined || this.#kind === 'directive' || !row.includes('#'))
      return false;
    const text = this.#joined + row;
    const index = tokensOf(text).findIndex((token) => token.text[0] === '#');
    // The backslash may part the name of a directive.
    this.#joinsAll =
      index < 0 ||
      (index === 0 && !this.#kind && (/^\s*#\s*[a-z]*\\/.test(text) || this.isDirective(text, this.#line)));
    return !this.#joinsAll;
  }

  /** Gives the place of a comment that takes the rest of the row, or Infinity. */
  #scan(row: string): number {
    const offset = this.#text.length;
    this.#text += row;
    for (let at = 0; ;) {
      if (this.#opened !== undefined) {
        at = row.indexOf('*/', at) + 2;
        if (at < 2) return Infinity;
        this.#opened = undefined;
      }
      MARKS.lastIndex = at;
      const { 0: mark, index } = MARKS.exec(row) ?? { 0: '', index: row.length };
      if (/\S/.test(row.slice(at, index)) || /^[L'"]/.test(mark)) this.#kind ??= 'code';
      if (mark === '#')
        this.#kind ??= this.isDirective(row.slice(index), this.#line) ? 'directive' : 'comment';
      if (mark === '//' || (mark === '#' && this.#kind !== 'directive')) return index;
      if (mark === '') return Infinity;
      if (mark === '/*') this.#opened = offset + index;
      at = index + mark.length;
    }
  }

  #end(): LogicalLine {
    const text = this.#text + '\n'.repeat(this.#joins);
    const whole = { text, line: this.#line, kind: this.#kind ?? 'code', unclosed: this.#opened };
    [this.#text, this.#line, this.#kind, this.#joins] = ['', 0, undefined, 0];
    return whole;
  }
}
