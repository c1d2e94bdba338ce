// A whole .lif file: its words, its claims and all its errors.
import type { TermTable } from '../../words/terms/term-table.js';
import { attempt, InputError, Source } from '../source.js';
import { failedTask, type Notify, type Task } from '../task.js';
import { checkRecursion, rejectRecursiveCells } from './cycles.js';
import { Elaborator } from './elaborate.js';
import { UNSIGNED_NOTICE } from './machine.js';
import { type Block, type ClaimStatement, parseProgram } from './statements.js';
import type { Value } from './values.js';
import { sizedClaim } from './widths.js';

export interface LifFile {
  readonly source: Source;
  readonly table: TermTable;
  readonly notices: readonly string[];
  readonly definitions: Block;
  /** The inputs, rules and `let`s outside the cells. It is complete only if there are no errors. */
  readonly values: ReadonlyMap<string, Value>;
  readonly claims: readonly { readonly statement: ClaimStatement; readonly root: number | InputError }[];
  /** Errors outside the claims, in the order of the text. */
  readonly errors: readonly InputError[];
}

const lineOf = (error: InputError): number => error.excerpt?.line ?? 0;
const placeOf = (error: InputError): string => `${lineOf(error)}:${error.excerpt?.column}`;

/** `outside` are names that the text may use as if it had declared them as inputs, at offset -1. */
export function readLif(text: string, outside: Iterable<string> = []): LifFile {
  const source = new Source(text);
  const { definitions, claims: statements, errors: syntaxErrors } = parseProgram(source);
  for (const name of outside)
    if (!definitions.has(name)) definitions.set(name, { kind: 'input', name, at: -1 });
  const found = [...syntaxErrors, ...rejectRecursiveCells(source, definitions)];
  const elaborator = new Elaborator(source, definitions);
  const values = new Map<string, Value>();
  const inputsFirst = [...definitions.values()].sort(
    (a, b) => Number(b.kind === 'input') - Number(a.kind === 'input'),
  );
  for (const definition of inputsFirst) {
    if (definition.kind === 'cell') continue;
    const value = attempt(() => elaborator.define(definition));
    if (value instanceof InputError) found.push(value);
    else values.set(definition.name, value);
  }
  const roots = statements.map(({ code, error }) => error ?? attempt(() => elaborator.claim(code ?? [])));
  for (const cell of definitions.values()) {
    if (cell.kind === 'cell' && !cell.error) for (const error of elaborator.check(cell)) found.push(error);
  }

  const { errors: recursionErrors, spoilt } = checkRecursion(source, elaborator);
  for (const { term } of values.values()) if (spoilt.has(term)) found.push(spoilt.get(term) as InputError);
  const errors = new Map([...recursionErrors, ...found].map((error) => [placeOf(error), error]));
  const claims = statements.map((statement, i) => {
    const outcome = roots[i];
    const root = outcome instanceof InputError ? outcome : (spoilt.get(outcome) ?? outcome);
    if (!(root instanceof InputError) || !errors.has(placeOf(root))) return { statement, root };
    return {
      statement,
      root: source.error(
        `this claim uses a definition with an error, on line ${lineOf(root)}; mend that first`,
        statement.at,
      ),
    };
  });
  return {
    source,
    table: elaborator.table,
    notices: elaborator.asksIfNegative ? [UNSIGNED_NOTICE] : [],
    definitions,
    values,
    claims,
    errors: [...errors.values()].sort((a, b) => lineOf(a) - lineOf(b)),
  };
}

export function lifTasks(text: string, notify: Notify): Task[] {
  const { source, table, claims, errors, notices } = readLif(text);
  notices.forEach((notice) => notify(notice));
  const tasks = claims.map(({ statement: { label, at }, root }): Task => {
    if (root instanceof InputError) return failedTask(root, label, source.lineAt(at));
    return {
      name: label,
      line: source.lineAt(at),
      load: () => ({ kind: 'words', source, claim: sizedClaim(table, root) }),
    };
  });
  return [...errors.map((error) => failedTask(error)), ...tasks].sort(
    (a, b) => (a.line ?? 0) - (b.line ?? 0),
  );
}
