// The sides of one line of C.
import { EXTRA_FIELDS, fieldAt, fieldsOf, isFilled, type LineOptions } from '../pairs/fields.js';
import { attempt, InputError, Source } from '../source.js';
import type { Span } from '../task.js';
import { type CClaim, failure } from './claim.js';
import { codeOf, showsC } from './marks.js';
import type { FileScope } from './scope.js';
import { tokensOf } from './tokens.js';

const C_NOTICE =
  "what has a cast, a literal suffix or a decompiler's macro is read as C, at the widths of its types";

/** The claim of a text from `start` on. Undefined if the format is not C, and nothing shows that the line is. */
export function lineClaim(
  text: string,
  firstLine: number,
  start: number,
  scope: FileScope,
  options: LineOptions,
): CClaim | undefined {
  const { format, columns, notify } = options;
  const source = new Source(text, firstLine);
  const code = codeOf(text.slice(start)).padStart(text.length);
  const fields = fieldsOf(code, options, true).map(([from, to]): Span => [Math.max(from, start), to]);
  const filled = fields.filter((field) => isFilled(code, field));
  const isCondition =
    !columns && filled.length === 1 && !/[,>→]/.test(code.slice(filled[0][1]).split('#')[0]);
  const numbers = isCondition ? [fields.indexOf(filled[0]) + 1] : (columns ?? [1, 2]);
  const used = numbers.map((column) => code.slice(...(fields[column - 1] ?? [0, 0]))).join(', ');
  if (format !== 'c' && !showsC(used)) return undefined;
  if (format !== 'c') notify(C_NOTICE);
  if (!columns && filled.length > 2) notify(EXTRA_FIELDS);
  const spans = attempt(() => numbers.map((column) => fieldAt(source, fields, column)));
  if (spans instanceof InputError) return failure(spans);
  const [from, to] = spans[0];
  const arrow = isCondition ? /<?=>/.exec(code.slice(from, to)) : null;
  if (arrow) spans.splice(0, 1, [from, from + arrow.index], [from + arrow.index + arrow[0].length, to]);
  const { macros } = scope.directives;
  macros.spent = 0;
  const sides = spans.map(([from, to]) => {
    const tokens = macros.expand(tokensOf(text.slice(from, to), from));
    return scope.linked(scope.guessIn(scope.code(text, firstLine, tokens, to)));
  });
  return { line: source.lineAt(Math.max(0, code.search(/\S/))), start, sides, arrow: arrow?.[0] };
}
