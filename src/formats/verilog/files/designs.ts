// Which of several files stand alone, and which supply the others.
import { closure } from '../../../basics/graph.js';
import { groupBy } from '../../../basics/group-by.js';
import type { Unit } from '../parse/syntax.js';
import type { SourceFile } from '../place.js';
import { VERBATIM } from '../preprocess/lexer.js';
import type { Members } from '../request.js';
import type { Library, Macros } from './library.js';
import { answers, boundBy, hostOf, mayBeTop, type Wanted } from './names.js';

/** Undefined where a file only supplies others. */
type Plan = (Members<SourceFile> | undefined)[];

/** Gives undefined if the work fails. The design that needs it meets the failure again, and reports it. */
type Attempt = <Value>(work: () => Value) => Value | undefined;

const STARTS_HEADER = /^\s*(?:`|(?:package|interface|typedef|parameter|localparam|function|task|import)\b)/;

/** Anything but macros and declarations could spoil a design that stands alone. */
function looksLikeHeader({ source }: SourceFile): boolean {
  const code = source.text.replace(new RegExp(VERBATIM, 'g'), ' ');
  return STARTS_HEADER.test(code) && !/\b(?:module|bind)\b/.test(code.replace(/`define(?:.*\\\n)*.*/g, ''));
}

const namesOf = (units: Iterable<Unit>): Set<string> => new Set(Array.from(units, ({ name }) => name));

/** All that the choice of files turns on. */
const outlineOf = (units: readonly Unit[]): string =>
  JSON.stringify(
    units.map(({ name, references, binds }) => [name, references.map((each) => each.name), binds.length]),
  );

class Planner {
  /** For each named file, the units that it has by itself, and those that it has under the macros of a design. */
  readonly #units = new Map<SourceFile, readonly Unit[]>();
  readonly #outlines = new Map<SourceFile, Set<string>>();
  /** Files of macros and declarations, which every design gets. */
  readonly #headers = new Set<SourceFile>();
  /** Those that ran out of time, and are not tried again. */
  readonly #failed = new Set<SourceFile>();
  readonly #supply: readonly Unit[];
  #macros: Macros;

  constructor(
    private readonly library: Library,
    private readonly files: readonly SourceFile[],
    private readonly supplied: readonly SourceFile[],
    private readonly attempt: Attempt,
  ) {
    const others = attempt(() => library.parseAll(supplied.filter((file) => !files.includes(file))));
    this.#supply = [...(others?.parsed.values() ?? [])].flatMap(({ units }) => units);
    this.#macros = others?.after ?? library.start;
    for (const file of files.filter(looksLikeHeader)) {
      const step = attempt(() => library.parse(file, this.#macros));
      if (!step || step.parsed.units.some(({ kind, binds }) => kind === 'module' || binds.length > 0))
        continue;
      this.#note(file, step.parsed.units);
      this.#headers.add(file);
      this.#macros = step.after;
    }
    for (const file of files) if (!this.#headers.has(file)) this.#note(file, this.#alone(file));
  }

  #alone(file: SourceFile): readonly Unit[] {
    if (this.#failed.has(file)) return [];
    const step = this.attempt(() => this.library.parse(file, this.#macros));
    if (!step) this.#failed.add(file);
    return step?.parsed.units ?? [];
  }

  /** Whether they show something new. */
  #note(file: SourceFile, units: readonly Unit[]): boolean {
    const [known, outline] = [this.#outlines.get(file) ?? new Set<string>(), outlineOf(units)];
    if (known.has(outline)) return false;
    this.#outlines.set(file, known.add(outline));
    this.#units.set(file, [...(this.#units.get(file) ?? []), ...units]);
    return true;
  }

  /** What each unit instantiates or imports, and what is bound into it. */
  #links(homes: ReadonlyMap<Unit, SourceFile>): { needs: Map<Unit, Unit[]>; used: Set<Unit> } {
    const groups = [homes.keys(), this.#supply].map((units) => groupBy(units, ({ name }) => name));
    const resolve = (from: Unit, wanted: Wanted): Unit[] => {
      const fitting = (units: readonly Unit[] = []): Unit[] =>
        units.filter((unit) => unit.name === wanted.name && answers(unit, wanted));
      const [named, supply] = groups.map((group) => fitting(group.get(wanted.name)));
      // A file's own definition hides those of the others.
      const own = named.filter((unit) => homes.get(unit) === homes.get(from));
      return (
        [own, named, supply].find(({ length }) => length > 0) ??
        fitting(this.attempt(() => this.library.filesFor(wanted.name))?.flatMap((file) => this.#alone(file)))
      );
    };
    const needs = new Map<Unit, Unit[]>();
    const used = new Set<Unit>();
    const need = (unit: Unit, parts: Unit[]): void =>
      void needs.set(unit, [...(needs.get(unit) ?? []), ...parts]);
    closure(homes.keys(), (unit) => {
      const parts = [...unit.references, ...unit.binds.map(boundBy)].flatMap((each) => resolve(unit, each));
      for (const part of parts) if (part !== unit) used.add(part);
      need(unit, parts);
      return parts;
    });
    const { top } = this.library.settings;
    for (const unit of [...homes.keys(), ...this.#supply])
      for (const bind of unit.binds) {
        let hosts = resolve(unit, hostOf(bind));
        // No other design would report a bind that names no module.
        if (hosts.length === 0 && top !== undefined && unit.kind === 'loose')
          hosts = resolve(unit, { name: top, wants: 'module' });
        for (const host of hosts) need(host, [unit, ...resolve(unit, boundBy(bind))]);
      }
    return { needs, used };
  }

  #plan(): Plan {
    const { files } = this;
    const { top } = this.library.settings;
    const unitsOf = (file: SourceFile): readonly Unit[] => this.#units.get(file) ?? [];
    const homes = new Map(files.flatMap((file) => unitsOf(file).map((unit) => [unit, file] as const)));
    const { needs, used } = this.#links(homes);
    const isTop = (unit: Unit): boolean =>
      top === undefined ? mayBeTop(unit) && !used.has(unit) : unit.kind === 'module' && unit.name === top;
    const reached = files.map((file) =>
      closure(unitsOf(file).filter(isTop), (unit) => needs.get(unit) ?? []),
    );
    const names = namesOf(homes.keys());
    const targets = [...homes.keys()].flatMap(({ binds }) => binds.map((bind) => hostOf(bind).name));
    const hosts = new Set(targets.filter((name) => names.has(name)));
    const byAny = new Set(reached.flatMap((units) => [...units]));

    return files.map((main, index) => {
      const [units, own] = [unitsOf(main), reached[index]];
      const lent = units.filter((unit) => !own.has(unit) && byAny.has(unit));
      const modules = units.filter(({ kind }) => kind === 'module');
      const isAnswered =
        modules.length === 0
          ? units.some((unit) => byAny.has(unit)) || this.#headers.has(main)
          : top !== undefined || modules.every((unit) => byAny.has(unit));
      if (byAny.size > 0 && own.size === 0 && isAnswered) return undefined;
      const members = new Set([main, ...Array.from(own, (unit) => homes.get(unit))]);
      const inOrder = [...new Set([...this.#headers, ...files.filter((file) => members.has(file))])];
      return {
        main,
        files: inOrder,
        supplied: this.supplied.filter((file) => !inOrder.includes(file)),
        lent: namesOf(lent),
        borrowed: namesOf([...own].filter((unit) => homes.has(unit) && homes.get(unit) !== main)),
        hosts,
      };
    });
  }

  /** The macros of one file may bring instances into the next, and so more files into a design. */
  settle(): Plan {
    for (;;) {
      const plan = this.#plan();
      let isSettled = true;
      for (const design of plan) {
        if (!design || design.files.some((file) => this.#failed.has(file))) continue;
        const read = this.attempt(() => this.library.parseAll([...design.supplied, ...design.files]));
        for (const file of read ? design.files : [])
          if (this.#note(file, read?.parsed.get(file)?.units ?? [])) isSettled = false;
      }
      if (isSettled) return plan;
    }
  }
}

/** The design of each of `files`, no two of which are the same. */
export function designsOf(
  library: Library,
  files: readonly SourceFile[],
  supplied: readonly SourceFile[],
  attempt: Attempt,
): Plan {
  return new Planner(library, files, supplied, attempt).settle();
}
