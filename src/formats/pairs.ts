// Pairs files, as the mixed Boolean-arithmetic data sets have them: `lhs,rhs` on a line claims `lhs == rhs`.
import { LIMITS, pastLimit } from '../basics/limits.js';
import { HEAD_LENGTH } from './detect.js';
import { FreeExpressions } from './lif/free-expression.js';
import { asWord, type Value } from './lif/values.js';
import { splitFields } from './pairs-fields.js';
import { quote, Source } from './source.js';
import type { Notify, Problem, Task } from './task.js';

export interface PairsOptions {
  /** The fields that hold the two sides, counted from 1. */
  readonly columns?: readonly [number, number] | undefined;
  readonly notify: Notify;
  /** Where the text is a later part of a file, the number of its first line. */
  readonly firstLine?: number | undefined;
}

const side = (value: Value): number => asWord(value, 'a pair');

function readPair(source: Source, { columns, notify }: PairsOptions): Problem {
  const { text } = source;
  if (text.length > LIMITS.lineLength.most) throw source.error(pastLimit('lineLength'), 0);
  const all = splitFields(text);
  const isFilled = ([start, end]: readonly [number, number]): boolean => /\S/.test(text.slice(start, end));
  // Tabs that line up two columns make empty fields.
  const fields = columns || all.length <= 2 || !text.includes('\t\t') ? all : all.filter(isFilled);
  const expressions = new FreeExpressions(source);
  const read = (column: number): number => {
    if (column <= fields.length && !isFilled(fields[column - 1]))
      throw source.error(
        `field ${column} is empty; --columns picks the two fields to compare`,
        fields[column - 1][0],
      );
    if (column <= fields.length) return expressions.read(side, fields[column - 1][0], fields[column - 1][1]);
    // An open bracket hides the separators after it, and is then the error to report.
    const [start, end] = fields[fields.length - 1];
    expressions.read(() => undefined, start, end);
    throw source.error(
      `the line has no field ${column}; write \`lhs,rhs\` to claim that the two are equal`,
      end,
    );
  };
  const root = expressions.table.make('eq', read(columns?.[0] ?? 1), read(columns?.[1] ?? 2));
  if (!columns && fields.length > 2 && fields.slice(2).some(isFilled))
    notify('fields after the second are left alone; --columns picks others');
  return { kind: 'words', source, claim: expressions.claim(root) };
}

/** A blank row, a row of empty cells, or a comment. */
const NO_CLAIM = /^[\s,;"]*(?:#|$)/;
const PLAIN_WORDS = /^(?:sep=.|[\s,;"]*\p{L}[\p{L}\p{N}\s,;"_.:']*)$/u;
const WORD = /\p{L}[\p{L}\p{N}_]*/gu;
const MOST_HEADINGS = 3;

/** The indices of the title and header rows: those at the top with plain words only, none of which is a variable below. */
function headingRows(text: string): number[] {
  const rows = text.slice(0, HEAD_LENGTH).split('\n');
  const filled = rows.flatMap((row, index) => (NO_CLAIM.test(row) ? [] : index));
  const headings: number[] = [];
  for (const index of filled.slice(0, Math.min(MOST_HEADINGS, filled.length - 1))) {
    if (!PLAIN_WORDS.test(rows[index])) break;
    const words = rows[index].match(WORD) ?? [];
    const below = new Set(
      filled.flatMap((other) => (other > index ? (rows[other].split('#')[0].match(WORD) ?? []) : [])),
    );
    const isSameTwice = words.length === 2 && words[0] === words[1];
    // Words side by side are no expression, so such a row cannot be a claim, whatever its words.
    const isProse = /[\p{L}\p{N}] +[\p{L}\p{N}]/u.test(rows[index]);
    if (isSameTwice || (!isProse && words.some((word) => below.has(word)))) break;
    headings.push(index);
  }
  return headings;
}

export function* pairsTasks(text: string, options: PairsOptions): Generator<Task> {
  const { firstLine = 1, notify } = options;
  const headings = firstLine === 1 ? headingRows(text) : [];
  for (let start = 0, line = firstLine; start < text.length; line++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    const row = text.slice(start, end);
    if (headings.includes(line - 1))
      notify(`line ${line} is taken for a heading, and skipped: ${quote(row)}`);
    else if (!NO_CLAIM.test(row)) yield { line, load: () => readPair(new Source(row, line), options) };
    start = end + 1;
  }
}
