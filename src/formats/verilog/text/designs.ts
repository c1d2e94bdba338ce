// Which of several files stand alone, and which supply the others. It is told before the preprocessor
// has run, so it may see a reference too many. A module that is lent for that is still answered for.
import { closure } from '../../../basics/graph.js';
import { groupBy } from '../../../basics/group-by.js';
import type { SourceFile } from './tokens.js';
import { answers, type Reference, type Unit } from './units.js';

/** A file as it was given, with the units of the files that it includes. */
export interface Outline {
  readonly file: SourceFile;
  readonly units: readonly Unit[];
}

export interface Design {
  readonly main: SourceFile;
  /** In the order in which they are read, `main` among them. */
  readonly files: readonly SourceFile[];
  /** Modules of `main` that another file's design answers for. */
  readonly lent: ReadonlySet<string>;
  /** Modules of other files that this one answers for. */
  readonly borrowed: ReadonlySet<string>;
}

const isModule = ({ kind }: Unit): boolean => kind === 'module';

const DIRECTIVE = /^`(?:define|else|endif|default_nettype|resetall|ifn?def|elsif|undef|include)\b/;
const TAKES_WORD = /^`(?:ifn?def|elsif|undef|include)$/;
const DECLARATION = /^(?:package|interface|typedef|parameter|localparam|function|task|import)$/;

/** A file of macros and declarations, which every design gets. Anything else could spoil a design that stands alone. */
function isHeader({ units }: Outline): boolean {
  const startsWell = ({ tokens, binds }: Unit): boolean => {
    const first = tokens.find(
      ({ text }, at) => !DIRECTIVE.test(text) && !TAKES_WORD.test(tokens[at - 1]?.text),
    );
    return binds.length === 0 && (first === undefined || DECLARATION.test(first.text));
  };
  return units.length > 0 && units.every(startsWell);
}

/** The design of each file, or undefined where a file only supplies others. */
export function designsOf(outlines: readonly Outline[], top: string | undefined): (Design | undefined)[] {
  const homes = new Map(outlines.flatMap((outline) => outline.units.map((unit) => [unit, outline] as const)));
  const byName = groupBy(homes.keys(), ({ name }) => name);
  /** A file's own definition hides those of the others. */
  function resolve(from: Unit, reference: Reference): Unit[] {
    const all = byName.get(reference.name)?.filter((unit) => answers(unit, reference)) ?? [];
    const own = all.filter((unit) => homes.get(unit) === homes.get(from));
    return own.length > 0 ? own : all;
  }
  const needs = new Map(
    [...homes.keys()].map((unit) => [unit, unit.references.flatMap((each) => resolve(unit, each))]),
  );
  for (const unit of homes.keys()) {
    for (const { token, target, bound } of unit.binds) {
      for (const host of resolve(unit, { name: target, token, wants: 'module' }))
        needs.get(host)?.push(unit, ...(bound ? resolve(unit, bound) : []));
    }
  }
  const used = new Set([...needs].flatMap(([unit, others]) => others.filter((other) => other !== unit)));
  const isTop = (unit: Unit): boolean =>
    isModule(unit) && (top === undefined ? !used.has(unit) : unit.name === top);
  const reached = outlines.map(({ units }) => closure(units.filter(isTop), (unit) => needs.get(unit) ?? []));
  const anyTop = reached.some(({ size }) => size > 0);
  const shared = outlines.filter(isHeader);
  const namesOf = (units: Iterable<Unit>): Set<string> => new Set(Array.from(units, ({ name }) => name));

  return outlines.map((outline, index) => {
    const own = reached[index];
    const lent = outline.units.filter((unit) => !own.has(unit) && reached.some((other) => other.has(unit)));
    const modules = outline.units.filter(isModule);
    const isAnswered =
      modules.length === 0
        ? reached.some((other) => outline.units.some((unit) => other.has(unit))) || shared.includes(outline)
        : top !== undefined || modules.every((unit) => lent.includes(unit));
    if (anyTop && own.size === 0 && isAnswered) return undefined;
    const members = new Set([outline, ...Array.from(own, (unit) => homes.get(unit))]);
    return {
      main: outline.file,
      files: [...new Set([...shared, ...outlines.filter((each) => members.has(each))])].map(
        ({ file }) => file,
      ),
      lent: namesOf(lent),
      borrowed: namesOf([...own].filter((unit) => homes.get(unit) !== outline)),
    };
  });
}
