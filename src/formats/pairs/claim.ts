// One line as a claim: two sides or a condition, in our own expressions or in C's.
import { LIMITS, pastLimit } from '../../basics/limits.js';
import { iff } from '../../words/terms/derived.js';
import { type CClaim, cTask } from '../c/claim.js';
import { CFile } from '../c/file.js';
import { lineClaim } from '../c/line.js';
import { namedLiteral } from '../c/literals.js';
import { LogicalLines } from '../c/logical-lines.js';
import {
  codeOf,
  hasDeclaration,
  hasFunction,
  mayBeC,
  showsC,
  withoutComments,
  withoutRemarks,
} from '../c/marks.js';
import { FileScope } from '../c/scope.js';
import { FreeExpressions } from '../lif/free-expression.js';
import { asBool, asWord, type Value, word } from '../lif/values.js';
import { attempt, InputError, quote, Source } from '../source.js';
import { failedTask, LONG_CLAIM, type Span, type Task, type WordProblem } from '../task.js';
import {
  aroundLogicalArrows,
  EXTRA_FIELDS,
  fieldAt,
  fieldsOf,
  hasExtraFields,
  type LineOptions,
} from './fields.js';

function problemOf(
  source: Source,
  expressions: FreeExpressions,
  root: number,
  { notify }: LineOptions,
): WordProblem {
  const claim = expressions.claim(root);
  // Only a refuted claim is searched for what may not mean what it seems to.
  const explain = (inputs: ReadonlyMap<string, bigint>): undefined => {
    expressions.tellOfPowers();
    const limit = [...inputs.keys()].find(namedLiteral);
    if (limit) notify(`${quote(limit)} is an input here; with --format c it has its value in C`);
  };
  return { kind: 'words', source, claim, explain };
}

/** Between words, `=>` and `<=>` separate fields as `->` does. */
function withWordsApart(source: Source, fields: Span[], { columns, engine }: LineOptions): Span[] {
  if (!source.text.includes('=>') || (columns && fields.length > 1)) return fields;
  const parts = aroundLogicalArrows(source.text, fields[0]);
  const trial = new FreeExpressions(source, () => undefined, engine);
  const isWord = (part: Span): boolean => attempt(() => trial.read(({ sort }) => sort, ...part)) === 'word';
  return parts.length === 2 && parts.every(isWord) ? parts.concat(fields.slice(1)) : fields;
}

export function readPair(source: Source, options: LineOptions): WordProblem {
  if (source.text.length > LIMITS.lineLength.most) throw source.error(pastLimit('lineLength'), 0);
  const { columns, notify } = options;
  const fields = withWordsApart(source, fieldsOf(source.text, options, false), options);
  const expressions = new FreeExpressions(source, notify, options.engine);
  const { table } = expressions;
  // An open bracket hides the separators after it, and is then the error to report.
  const parse = (last: Span): void => expressions.read(() => undefined, last[0], last[1]);
  const read = (column: number, check: (value: Value) => Value): Value => {
    const [start, end] = fieldAt(source, fields, column, parse);
    return expressions.read(check, start, end);
  };
  const left = read(columns?.[0] ?? 1, (value) =>
    value.sort === 'bool' ? value : word(asWord(value, 'a pair')),
  );
  if (left.sort === 'bool' && !columns && fields.length === 1)
    return problemOf(source, expressions, left.term, options);
  const { term: root } = read(columns?.[1] ?? 2, (right) => ({
    sort: 'bool',
    term:
      left.sort === 'bool'
        ? iff(table, left.term, asBool(right, 'the other side of a bool'))
        : table.make('eq', left.term, asWord(right, 'the other side of a word')),
  }));
  if (hasExtraFields(source.text, fields, options)) notify(EXTRA_FIELDS);
  return problemOf(source, expressions, root, options);
}

/** Undefined if nothing shows that the line is C. */
export function taskIfC(
  text: string,
  line: number,
  scope: FileScope,
  options: LineOptions,
): Task | undefined {
  const claim = text.length <= LIMITS.lineLength.most && lineClaim(text, line, 0, scope, options);
  return claim ? cTask(claim, options.notify) : undefined;
}

/** Fields end at a `#`, but a text that is given as one goes on in its next line. */
function withoutEarlyRemarks(text: string): string {
  return text.includes('\n') ? withoutRemarks(text) : text;
}

/** The claims of a text that is given as one. Its line ends are spaces, unless it has directives or functions. */
export function claimsOfOne(text: string, options: LineOptions): CClaim[] {
  const file = new CFile(options);
  const lines = new LogicalLines(file.scope.directives.isDirective, () => undefined);
  const hasDirective =
    text.includes('#') && [...lines.push(text, 1)].some(({ kind }) => kind === 'directive');
  const code = withoutRemarks(text);
  if (hasDirective || /\\[ \t]*\n/.test(code) || codeOf(code).includes('{'))
    return file.push(text, 1).concat(file.finish());
  file.take({ text: withoutEarlyRemarks(text), line: 1, kind: 'code' });
  return file.finish();
}

function oneTaskInC(text: string, options: LineOptions): Task | undefined {
  const { format, notify } = options;
  const code = withoutComments(text);
  const declares = hasFunction(code) || (text.includes(';') && hasDeclaration(text));
  if (format === 'c' || declares || (/^[ \t]*#/m.test(text) && showsC(code))) {
    const claims = claimsOfOne(text, { notify });
    const claim = claims.find((each) => 'message' in each) ?? (claims.length === 1 && claims[0]);
    const error = `one claim is wanted here, but there are ${claims.length}`;
    return claim ? cTask(claim, notify) : failedTask(new Source(text).error(error, 0));
  }
  if (!mayBeC(text)) return undefined;
  const scope = new FileScope(notify);
  const task = taskIfC(withoutEarlyRemarks(text), 1, scope, { notify });
  scope.tellGuesses();
  return task;
}

/** The claim of `-e` or `prove()`, in which every free name is an input. */
export function expressionTask(text: string, options: LineOptions = { notify: () => undefined }): Task {
  const source = new Source(text);
  const load = (): WordProblem => {
    const expressions = new FreeExpressions(source, options.notify, options.engine);
    const root = attempt(() =>
      expressions.read((value) => asBool(expressions.asCondition(value), 'a claim')),
    );
    if (!(root instanceof InputError)) return problemOf(source, expressions, root, options);
    // No expression has an arrow that separates, so one that fails may be two sides.
    const line = new Source(withoutEarlyRemarks(text));
    const fields = /->|=>|→/.test(text)
      ? withWordsApart(line, fieldsOf(line.text, options, false), options)
      : [];
    if (fields.length < 2) throw root;
    if (hasExtraFields(line.text, fields, options))
      throw line.error('a claim has two sides, and this is a third', fields[2][0]);
    return readPair(line, options);
  };
  return oneTaskInC(text, options) ?? { line: 1, isLong: text.length > LONG_CLAIM, load };
}
