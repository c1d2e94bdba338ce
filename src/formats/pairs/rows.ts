// Files with a claim on each line, as the mixed Boolean-arithmetic data sets have them.
import { PLAIN_DIRECTIVE } from '../c/marks.js';
import { HEAD_LENGTH } from '../detect.js';
import { quote } from '../source.js';
import { type LineOptions, NO_CLAIM } from './fields.js';
import { Sheet } from './sheet.js';

export interface RowOptions extends LineOptions {
  /** Where the text is a later part of a file, the number of its first line. */
  readonly firstLine?: number | undefined;
}

const plainWordsPattern = (): RegExp => /^(?:sep=.|[\s,;"]*\p{L}[\p{L}\p{N}\s,;"_.:']*)$/u;
const wordPattern = (): RegExp => /\p{L}[\p{L}\p{N}_]*/gu;
const [OPEN, MINUS, ZERO, NINE, SMALL_A, SMALL_Z] = [...'(-09az'].map((char) => char.charCodeAt(0));
const MOST_HEADINGS = 3;
const DIRECTIVE_NOTICE =
  'in a pairs file a line that starts with `#` is a comment; --format c obeys directives';

/** The indices of the title and header rows: those at the top with plain words only, none of which is a variable below. */
function headingRows(text: string): number[] {
  const rows = text.slice(0, HEAD_LENGTH).split('\n');
  const filled = rows.flatMap((row, index) => (NO_CLAIM.test(row) ? [] : index));
  const headings: number[] = [];
  for (const index of filled.slice(0, Math.min(MOST_HEADINGS, filled.length - 1))) {
    if (!plainWordsPattern().test(rows[index])) break;
    const words = rows[index].match(wordPattern()) ?? [];
    const below = new Set(
      filled.flatMap((other) =>
        other > index ? (rows[other].split('#')[0].match(wordPattern()) ?? []) : [],
      ),
    );
    const isSameTwice = words.length === 2 && words[0] === words[1];
    // Words side by side are no expression, so such a row cannot be a claim, whatever its words.
    const isProse = /[\p{L}\p{N}] +[\p{L}\p{N}]/u.test(rows[index]);
    if (isSameTwice || (!isProse && words.some((word) => below.has(word)))) break;
    headings.push(index);
  }
  return headings;
}

/** A quick test that spares most rows the pattern: such a row is a claim, or else an error. */
function startsAsClaim(code: number): boolean {
  return (
    code === OPEN || code === MINUS || (code >= ZERO && code <= NINE) || (code >= SMALL_A && code <= SMALL_Z)
  );
}

export function sheetOf(text: string, options: RowOptions): Sheet {
  const { firstLine = 1, notify } = options;
  const headings = firstLine === 1 ? headingRows(text) : [];
  const [starts, ends, lines]: number[][] = [[], [], []];
  for (let start = 0, end, line = firstLine; start < text.length; start = end + 1, line++) {
    end = text.indexOf('\n', start);
    if (end < 0) end = text.length;
    if (headings.includes(line - 1))
      notify(`line ${line} is taken for a heading, and skipped: ${quote(text.slice(start, end))}`);
    else if (startsAsClaim(text.charCodeAt(start)) || !NO_CLAIM.test(text.slice(start, end))) {
      starts.push(start);
      ends.push(end);
      lines.push(line);
    } else if (PLAIN_DIRECTIVE.test(text.slice(start, end))) notify(DIRECTIVE_NOTICE);
  }
  return new Sheet(text, starts, ends, lines, options);
}
