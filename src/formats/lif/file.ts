// A whole .lif file: its words, its claims and all its errors.
import type { EngineName } from '../../kernel/engines.js';
import type { TermTable } from '../../words/terms/term-table.js';
import { type Claim, isCast, type Operation, operandsOf } from '../../words/terms/terms.js';
import { attempt, InputError, Source } from '../source.js';
import { failedTask, LONG_CLAIM, type Notify, type Problem, type Task } from '../task.js';
import { mixedVariables } from './bound-widths.js';
import type { Code } from './code.js';
import { checkRecursion, rejectRecursiveCells } from './cycles.js';
import { Elaborator } from './elaborate.js';
import { UNSIGNED_NOTICE } from './machine.js';
import { type Block, type ClaimStatement, parseProgram } from './statements.js';
import type { Value } from './values.js';
import { sizedClaim } from './widths.js';

export interface LifFile {
  readonly source: Source;
  readonly table: TermTable;
  readonly asksIfNegative: () => boolean;
  readonly definitions: Block;
  readonly claims: readonly ClaimStatement[];
  /** Errors outside the claims, in the order of the text. */
  readonly errors: readonly InputError[];
  /** Of an input, a rule or a `let` outside the cells. */
  valueOf(name: string): Value | undefined;
  /** Adds a claim's terms to the table, or throws its error. */
  rootOf(claim: ClaimStatement): number;
  /** The same terms alone. They are made only now, so a file may have any number of claims. */
  claimOf(claim: ClaimStatement): Claim;
}

const lineOf = (error: InputError): number => error.excerpt?.line ?? 0;
const placeOf = (error: InputError): string => `${lineOf(error)}:${error.excerpt?.column}`;

/** `outside` are names that the text may use as if it had declared them as inputs, at offset -1. */
export function readLif(text: string, engine?: EngineName, outside: Iterable<string> = []): LifFile {
  const source = new Source(text);
  const { definitions, claims, errors: syntaxErrors } = parseProgram(source, engine);
  for (const name of outside)
    if (!definitions.has(name)) definitions.set(name, { kind: 'input', name, at: -1 });
  const found = [...syntaxErrors, ...rejectRecursiveCells(source, definitions)];
  const elaborator = new Elaborator(source, definitions);
  for (const takesInputs of [true, false]) {
    for (const definition of definitions.values()) {
      if (definition.kind === 'cell' || (definition.kind === 'input') !== takesInputs) continue;
      const value = attempt(() => elaborator.define(definition));
      if (value instanceof InputError) found.push(value);
    }
  }
  const endOfDefinitions = elaborator.table.terms.length;
  // An instance of a cell must be checked with all the others, and a cast makes the widths of the rules matter.
  const early = new Map<ClaimStatement, number | InputError>();
  for (const claim of claims)
    if (claim.code?.calls().some(({ name, member }) => member || isCast(name as Operation)))
      early.set(
        claim,
        attempt(() => elaborator.claim(claim.code as Code)),
      );
  for (const cell of definitions.values()) {
    if (cell.kind === 'cell' && !cell.error) for (const error of elaborator.check(cell)) found.push(error);
  }

  const { errors: recursionErrors, spoilt } = checkRecursion(source, elaborator);
  for (const name of spoilt.size === 0 ? [] : definitions.keys()) {
    const error = spoilt.get(elaborator.valueNamed(name)?.term ?? -1);
    if (error) found.push(error);
  }
  const { table } = elaborator;
  for (const [variable, error] of table.hasOtherWidths ? mixedVariables(source, table.terms) : [])
    if (variable < endOfDefinitions) found.push(error);
  const errors = new Map([...recursionErrors, ...found].map((error) => [placeOf(error), error]));

  /** An error that is reported for a definition is not repeated for each claim that uses it. */
  function unlessFailed<Outcome>(claim: ClaimStatement, outcome: Outcome | InputError): Outcome {
    if (!(outcome instanceof InputError)) return outcome;
    if (!errors.has(placeOf(outcome))) throw outcome;
    throw source.error(
      `this claim uses a definition with an error, on line ${lineOf(outcome)}; mend that first`,
      claim.at,
    );
  }

  function rootOf(claim: ClaimStatement): number {
    const first = table.terms.length;
    let root = claim.error ?? early.get(claim) ?? attempt(() => elaborator.claim(claim.code as Code));
    if (typeof root === 'number' && spoilt.size > 0)
      root =
        [root, ...table.terms.slice(first).flatMap(operandsOf)]
          .map((term) => spoilt.get(term))
          .find(Boolean) ?? root;
    return unlessFailed(claim, root);
  }

  function claimOf(claim: ClaimStatement): Claim {
    const root = rootOf(claim);
    return unlessFailed(
      claim,
      attempt(() => sizedClaim(source, elaborator.table, root)),
    );
  }
  return {
    source,
    table,
    asksIfNegative: () => elaborator.asksIfNegative,
    definitions,
    claims,
    errors: [...errors.values()].sort((a, b) => lineOf(a) - lineOf(b)),
    valueOf: (name) => elaborator.valueNamed(name),
    rootOf,
    claimOf: (claim) => elaborator.aside(() => claimOf(claim)),
  };
}

class ClaimTask implements Task {
  readonly line: number;

  constructor(
    private readonly lif: LifFile,
    private readonly statement: ClaimStatement,
    private readonly tell: () => void,
  ) {
    this.line = lif.source.lineAt(statement.at);
  }

  get name(): string | undefined {
    return this.statement.label;
  }

  get isLong(): boolean {
    return (this.statement.code?.length ?? 0) > LONG_CLAIM;
  }

  load(): Problem {
    const claim = this.lif.claimOf(this.statement);
    this.tell();
    return { kind: 'words', source: this.lif.source, claim };
  }
}

export function lifTasks(text: string, notify: Notify, engine?: EngineName): Task[] {
  const file = readLif(text, engine);
  const tell = (): void => (file.asksIfNegative() ? notify(UNSIGNED_NOTICE) : undefined);
  tell();
  const tasks = file.claims.map((statement): Task => new ClaimTask(file, statement, tell));
  return [...file.errors.map((error) => failedTask(error)), ...tasks].sort(
    (a, b) => (a.line ?? 0) - (b.line ?? 0),
  );
}
