// Pairs files, as the mixed Boolean-arithmetic data sets have them: `lhs,rhs` on a line claims `lhs == rhs`.
import { FreeExpressions } from './lif/free-expression.js';
import { asWord, type Value } from './lif/operators.js';
import { Source } from './source.js';
import type { Notify, Problem, Task } from './task.js';

/** The fields that hold the two sides, counted from 1. */
export type Columns = readonly [number, number];

export interface PairsOptions {
  readonly columns?: Columns | undefined;
  readonly notify: Notify;
}

const [COMMA, TAB, OPEN, CLOSE, HASH] = [',', '\t', '(', ')', '#'].map((char) => char.charCodeAt(0));

/** The start and the end of each field. */
function splitFields(line: string): number[] {
  const bounds = [0];
  let depth = 0;
  let at = 0;
  for (let code; at < line.length && (code = line.charCodeAt(at)) !== HASH; at++) {
    if (code === OPEN) depth++;
    else if (code === CLOSE) depth--;
    else if ((code === COMMA || code === TAB) && depth <= 0) bounds.push(at, at + 1);
  }
  bounds.push(at);
  return bounds;
}

const side = (value: Value): number => asWord(value, 'a pair');

function readPair(source: Source, { columns, notify }: PairsOptions): Problem {
  const bounds = splitFields(source.text);
  const count = bounds.length / 2;
  const expressions = new FreeExpressions(source);
  const read = (column: number): number => {
    if (column <= count) return expressions.read(side, bounds[2 * column - 2], bounds[2 * column - 1]);
    // An open bracket hides the separators after it, and is then the error to report.
    expressions.read(() => undefined, bounds[2 * count - 2], bounds[2 * count - 1]);
    throw source.error(
      `the line has no field ${column}; write \`lhs,rhs\` to claim that the two are equal`,
      bounds[2 * count - 1],
    );
  };
  const root = expressions.table.make('eq', read(columns?.[0] ?? 1), read(columns?.[1] ?? 2));
  if (!columns && count > 2) notify('fields after the second are left alone; --columns picks others');
  return { kind: 'words', source, claim: expressions.claim(root) };
}

const NO_CLAIM = /^[\s,]*(?:#|$)/;

export function* pairsTasks(text: string, options: PairsOptions, firstLine = 1): Generator<Task> {
  for (let start = 0, line = firstLine; start < text.length; line++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    const row = text.slice(start, end);
    if (!NO_CLAIM.test(row)) yield { line, load: () => readPair(new Source(row, line), options) };
    start = end + 1;
  }
}
