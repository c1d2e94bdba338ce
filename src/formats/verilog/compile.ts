// From the files of a design to its circuit. Parsing is apart from the rest, as one parse serves any parameters.
import { isStackOverflow, LimitError } from '../../basics/limits.js';
import { BudgetError } from '../../kernel/budget-error.js';
import { BeyondError } from '../../words/terms/terms.js';
import type { Aiger } from '../aiger/read.js';
import type { Rejection } from '../family.js';
import { InputError, quote, Source } from '../source.js';
import type { Notify } from '../task.js';
import { Account } from './account.js';
import type { Design } from './design/design.js';
import { RejectedError } from './design/rejection.js';
import { elaborate, parametersOf, type Request as Elaboration } from './elaborate/elaborate.js';
import { designsOf } from './files/designs.js';
import { Hierarchy } from './files/hierarchy.js';
import { Library } from './files/library.js';
import { lower, type Lowered } from './lower/lower.js';
import { inOrder, numbered } from './order.js';
import { parseExpression } from './parse/parse.js';
import type { Check, Expression, Unit } from './parse/syntax.js';
import { type SourceFile, VerilogError } from './place.js';
import type { Disk, Members, Request, Stored, VerilogSettings } from './request.js';

export { equivalenceFamily, familyTasks } from './family/tasks.js';

/** Of its own class, so that no stage takes it for a fault of the text. */
class OutOfTime extends Error {}

/** Runs `work`, during which the library's `poll` keeps to so many seconds. */
function inTime<Value>(library: Library, seconds: number, work: () => Value): Value {
  const deadline = performance.now() + 1000 * seconds;
  library.poll = () => {
    if (performance.now() > deadline) throw new OutOfTime();
  };
  try {
    return work();
  } finally {
    library.poll = () => undefined;
  }
}

/** The libraries in which designs were chosen, and so are parsed already. */
const libraries = new WeakMap<Members, Library>();

/** The design of each of several files that were named together. Undefined for one that only supplies others. */
export function chooseDesigns(
  named: readonly Stored[],
  supplied: readonly Stored[],
  settings: VerilogSettings,
  disk: Disk,
  timeout: number,
): (Members | undefined)[] {
  const library = new Library(settings, disk);
  function attempt<Value>(work: () => Value): Value | undefined {
    try {
      return inTime(library, timeout, work);
    } catch {
      return undefined;
    }
  }
  const origins = new Map<SourceFile, Stored>();
  const [sources, others] = [named, supplied].map((some) =>
    some.map((stored) => {
      // One that is no text is an empty design, which meets its error when it is read.
      const file = attempt(() => library.sourceOf(stored)) ?? { path: stored.path, source: new Source('') };
      if (!origins.has(file)) origins.set(file, stored);
      return file;
    }),
  );
  const distinct = [...new Set(sources)];
  const designs = designsOf(library, distinct, others, attempt);
  return sources.map((file) => {
    const design = designs[distinct.indexOf(file)];
    const members = design && withFiles(design, (each) => origins.get(each) as Stored);
    if (members) libraries.set(members, library);
    return members;
  });
}

function withFiles<From, To>(members: Members<From>, change: (file: From) => To): Members<To> {
  const { main, files, supplied } = members;
  return { ...members, main: change(main), files: files.map(change), supplied: supplied.map(change) };
}

const VALUE_PATH = '-G ';

function valueOf(name: string, value: string | number | bigint): Expression {
  return parseExpression({ path: `${VALUE_PATH}${name}=${value}`, source: new Source(String(value)) });
}

export type Values = NonNullable<VerilogSettings['parameters']>;

/** A design at some values of its parameters. */
export interface Compiled extends Lowered {
  readonly built: ReadonlySet<Unit>;
  readonly notices: readonly string[];
  readonly values: ReadonlyMap<string, bigint>;
  /** With every check of the text accounted for. */
  aiger(): Aiger;
}

/** It throws an `InputError`, or a `BeyondError` once the time for the design is up. */
export class ParsedDesign {
  readonly #library: Library;
  readonly #hierarchy: Hierarchy;
  #main: SourceFile | undefined;
  readonly #secondsLeft: number;

  constructor(readonly request: Request) {
    const { members, settings, disk, timeout } = request;
    const start = performance.now();
    const library = (this.#library = libraries.get(members) ?? new Library(settings, disk));
    this.#hierarchy = this.#guarded(timeout, () => {
      const { top } = settings;
      if (top !== undefined && !/^\S+$/.test(top))
        throw new InputError(`${quote(top)} is not the name of a module`);
      this.#main = Object.assign(library.sourceOf(members.main), { isMain: true });
      return new Hierarchy(
        library,
        withFiles(members, (stored) => library.otherSourceOf(stored)),
      );
    });
    this.#secondsLeft = timeout - (performance.now() - start) / 1000;
  }

  /** The names that `circuit` takes values for. */
  get parameters(): string[] {
    return parametersOf(this.#hierarchy.top);
  }

  /** The checks in the text of the modules that the top may use. */
  get liveChecks(): Check[] {
    const { units, live } = this.#hierarchy;
    return units.filter((unit) => live.has(unit)).flatMap(({ checks }) => checks);
  }

  /** Runs `work` within the time that is left for the reading. */
  timed<Result>(work: (poll: () => void) => Result): Result {
    return this.#guarded(this.#secondsLeft, () => work(() => this.#library.poll()));
  }

  circuit(parameters = this.request.settings.parameters ?? {}): Aiger {
    return this.timed((poll) => this.#compile(parameters, poll, false).aiger());
  }

  /** One member of a family. What `poll` throws passes. */
  compiled(parameters: Values, poll: () => void): Compiled | Rejection {
    try {
      return this.#compile(parameters, poll, true);
    } catch (error) {
      if (error instanceof RejectedError) return { rejection: error.message };
      throw error instanceof BudgetError || error instanceof OutOfTime ? error : this.#inUsersTerms(error);
    }
  }

  elaborated(values: Values, own: Pick<Elaboration, 'poll'> & Partial<Elaboration>): Design {
    const [hierarchy, library] = [this.#hierarchy, this.#library];
    return elaborate({
      top: hierarchy.top,
      find: (name, wants) => hierarchy.find({ name, wants }),
      loose: hierarchy.units.filter(({ kind }) => kind === 'loose'),
      binds: [...hierarchy.binds],
      parameters: new Map(Object.entries(values).map(([name, value]) => [name, valueOf(name, value)])),
      readFile: (name, from) => library.include(name, from.file)?.source.text,
      notify: () => undefined,
      ...own,
    });
  }

  /** Tells of the checks of the text that were not made, and gives those that get a result all the same. */
  accounted(made: ReadonlySet<Check>, built: ReadonlySet<Unit>, notify: Notify): Account['unchecked'] {
    const account = new Account(this.#hierarchy, this.request.cover ?? false, notify);
    account.addLive(made, built);
    account.addOutside();
    account.addPreprocessed([...this.#library.defines.keys()]);
    return account.unchecked;
  }

  #guarded<Value>(seconds: number, work: () => Value): Value {
    try {
      return inTime(this.#library, seconds, work);
    } catch (error) {
      throw this.#inUsersTerms(error);
    }
  }

  #inUsersTerms(error: unknown): Error {
    if (error instanceof OutOfTime)
      return new BeyondError(
        `out of time while the design was read, with a timeout of ${this.request.timeout} s`,
      );
    if (error instanceof VerilogError && error.at.file !== this.#main) {
      // An excerpt is always of the file that was asked about.
      const { path } = error.at.file;
      const line = path.startsWith(VALUE_PATH) ? '' : `:${error.excerpt?.line}`;
      return new InputError(`${path}${line}: ${error.message}`);
    }
    if (error instanceof InputError) return error;
    if (error instanceof LimitError) return new InputError(`the design has ${error.message}`);
    if (isStackOverflow(error))
      return new InputError(
        'the design is nested too deeply to be read; give parts of its deepest expression names',
      );
    return new InputError(`the design could not be read: ${String(error)}`);
  }

  #compile(parameters: Values, poll: () => void, mayReject: boolean): Compiled {
    const [heard, built] = [new Set<string>(), new Set<Unit>()];
    const notify = (notice: string): void => void heard.add(notice);
    const design = this.elaborated(parameters, { notify, poll, onInstance: (unit) => void built.add(unit) });
    const lowered = lower(design, { notify, poll, cover: this.request.cover ?? false, mayReject });
    const compiled = { ...lowered, built, notices: [...heard], values: design.parameters() };
    return { ...compiled, aiger: () => this.#aigerOf(compiled) };
  }

  #aigerOf({ circuit, made, built, values, ...compiled }: Omit<Compiled, 'aiger'>): Aiger {
    const notices = new Set(compiled.notices);
    const checks = this.#hierarchy.units.flatMap((unit) => unit.checks);
    const bad = inOrder(compiled.bad, checks);
    const unchecked = [
      ...inOrder(compiled.unchecked, checks).map((each) => ({
        ...each,
        cover: each.syntax?.role === 'cover',
      })),
      ...this.accounted(made, built, (notice) => notices.add(notice)),
    ];
    const names = numbered([...bad, ...unchecked]);
    return {
      circuit,
      bad: bad.map(({ literal, initial, cover, asWords }, i) => ({
        name: names[i],
        literal,
        initial,
        cover,
        asWords,
      })),
      justiceCount: 0,
      parameters: values,
      notes: {
        unchecked: unchecked.map(({ reason }, i) => ({ name: names[bad.length + i], reason })),
        notices: [...notices],
      },
    };
  }
}
