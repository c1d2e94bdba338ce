// One line as a claim: two sides or a condition, in our own expressions or in C's.
import { LIMITS, pastLimit } from '../../basics/limits.js';
import type { EngineName } from '../../kernel/engines.js';
import type { Kernel } from '../../kernel/kernel.js';
import { iff } from '../../words/terms/derived.js';
import { C_NOTICE, cProblem } from '../c/claim.js';
import { codeOf, Declarations, hasDeclaration, mayBeC, showsC } from '../c/lines.js';
import { isTypeWord } from '../c/types.js';
import type { Format } from '../detect.js';
import { isReserved } from '../lif/built-ins.js';
import { FreeExpressions } from '../lif/free-expression.js';
import { asBool, asWord, type Value, word } from '../lif/values.js';
import { Source } from '../source.js';
import { failedTask, type Notify, type Parsed, type Problem, type Span, type Task } from '../task.js';
import { atOnlyComma, splitFields } from './fields.js';

export interface LineOptions {
  readonly format?: Format | undefined;
  /** The fields that hold the two sides, counted from 1. */
  readonly columns?: readonly [number, number] | undefined;
  readonly engine?: EngineName | undefined;
  readonly notify: Notify;
}

const EXTRA_FIELDS = 'fields after the second are left alone; --columns picks others';

const isFilled = (text: string, [start, end]: Span): boolean => /\S/.test(text.slice(start, end));

function fieldsOf(text: string, { columns }: LineOptions, isC: boolean): Span[] {
  // Fields that are picked by number keep their numbers, whatever an unused one holds.
  if (columns && /[,;\t]/.test(text)) return splitFields(text, 'none');
  const all = splitFields(text, isC ? 'spaced' : 'any');
  // Tabs that line up two columns make empty fields.
  return columns || all.length <= 2 || !text.includes('\t\t')
    ? all
    : all.filter((field) => isFilled(text, field));
}

/** The field of a side. `explainLack` may throw a better error for one that is missing. */
function fieldAt(
  source: Source,
  fields: readonly Span[],
  column: number,
  explainLack?: (last: Span) => void,
): Span {
  const field = fields[column - 1];
  if (field && isFilled(source.text, field)) return field;
  if (field)
    throw source.error(`field ${column} is empty; --columns picks the two fields to compare`, field[0]);
  const last = fields[fields.length - 1];
  explainLack?.(last);
  throw source.error(
    `the line has no field ${column}; write \`lhs,rhs\` to claim that the two are equal`,
    last[1],
  );
}

/** Within this, no limit on input can be met. */
const SHORT_LINE = 50_000;

const MOST_PLAIN_NAMES = 256;
const plainNames = new Set<string>();

/** Neither a constant of ours nor a type of C. Line after line has the same names. */
function isPlain(name: string): boolean {
  if (plainNames.has(name)) return true;
  if (isReserved(name) || isTypeWord(name)) return false;
  if (plainNames.size === MOST_PLAIN_NAMES) plainNames.clear();
  plainNames.add(name);
  return true;
}

/**
 * The two sides as the kernel's own terms, or undefined if they must be read here. The kernel's normal form stops at
 * a call, a suffix and a name that is not plain, and so at whatever shows that a line is C.
 */
export function parsePair(kernel: Kernel, text: string, options: LineOptions): Parsed | undefined {
  const { columns = [1, 2] } = options;
  if (text.length > SHORT_LINE) return undefined;
  const fields = atOnlyComma(text) ?? (mayBeC(text) ? [] : fieldsOf(text, options, false));
  const first = fields[columns[0] - 1];
  const second = fields[columns[1] - 1];
  if (!first || !second) return undefined;
  kernel.setText(text);
  const left = kernel.parseWhole(first[0], first[1], LIMITS.nesting.most);
  const right = left < 0 ? left : kernel.parseWhole(second[0], second[1], LIMITS.nesting.most);
  if (right < 0) return undefined;
  const inputName = (start: number, end: number): string | undefined => {
    const name = text.slice(start, end);
    return isPlain(name) ? name : undefined;
  };
  if (hasExtraFields(text, fields, options)) options.notify(EXTRA_FIELDS);
  return { left, right, inputName };
}

function hasExtraFields(text: string, fields: readonly Span[], { columns }: LineOptions): boolean {
  return !columns && fields.length > 2 && fields.slice(2).some((field) => isFilled(text, field));
}

export function readPair(source: Source, options: LineOptions): Problem {
  if (source.text.length > LIMITS.lineLength.most) throw source.error(pastLimit('lineLength'), 0);
  const { columns, notify } = options;
  const fields = fieldsOf(source.text, options, false);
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
  const { term: root } = read(columns?.[1] ?? 2, (right) => ({
    sort: 'bool',
    term:
      left.sort === 'bool'
        ? iff(table, left.term, asBool(right, 'the other side of a bool'))
        : table.make('eq', left.term, asWord(right, 'the other side of a word')),
  }));
  if (hasExtraFields(source.text, fields, options)) notify(EXTRA_FIELDS);
  return { kind: 'words', source, claim: expressions.claim(root) };
}

/** The tasks of a line that is C, which are none if it only declares. Undefined if it is not C. */
export function cTasks(source: Source, declarations: Declarations, options: LineOptions): Task[] | undefined {
  const { format, columns, notify } = options;
  if (source.text.length > LIMITS.lineLength.most) return undefined;
  const line = source.lineAt(0);
  const whole = codeOf(source.text);
  const { end, error } = format === 'c' ? declarations.read(source, whole) : { end: 0, error: undefined };
  const code = whole.slice(end).padStart(whole.length);
  if (error) return [failedTask(error)];
  if (!/[^\s;]/.test(code)) return format === 'c' ? [] : undefined;
  const fields = fieldsOf(code, options, true).map(([from, to]): Span => [Math.max(from, end), to]);
  const filled = fields.filter((field) => isFilled(code, field));
  const isCondition =
    !columns && filled.length === 1 && !/[,>→]/.test(code.slice(filled[0][1]).split('#')[0]);
  const numbers = isCondition ? [fields.indexOf(filled[0]) + 1] : (columns ?? [1, 2]);
  const used = numbers.map((column) => code.slice(...(fields[column - 1] ?? [0, 0]))).join(', ');
  if (format !== 'c' && !showsC(used)) return undefined;
  if (format !== 'c') notify(C_NOTICE);
  if (!columns && filled.length > 2) notify(EXTRA_FIELDS);
  const declared = declarations.for(used);
  const load = (): Problem =>
    cProblem(
      source,
      numbers.map((column) => fieldAt(source, fields, column)),
      declared,
    );
  return [{ line, load }];
}

/** The claim of `-e` or `prove()`, in which every free name is an input. */
export function expressionTask(text: string, options: LineOptions = { notify: () => undefined }): Task {
  const source = new Source(text);
  const { notify } = options;
  const format = options.format === 'c' || (text.includes(';') && hasDeclaration(text)) ? 'c' : undefined;
  if (format || mayBeC(text)) {
    const declarations = new Declarations();
    const [task] = cTasks(source, declarations, { format, notify }) ?? [];
    declarations.tellGuesses(notify);
    if (task) return task;
  }
  return {
    line: 1,
    load() {
      const expressions = new FreeExpressions(source, notify, options.engine);
      return {
        kind: 'words',
        source,
        claim: expressions.claim(expressions.read((value) => asBool(value, 'a claim'))),
      };
    },
  };
}
