// Which module is the top, and what it is made of.
import { closure } from '../../../basics/graph.js';
import { groupBy } from '../../../basics/group-by.js';
import { InputError, quote } from '../../source.js';
import { didYouMean } from '../../suggest.js';
import type { Design } from './designs.js';
import { placeOf, VerilogError } from './tokens.js';
import { answers, type Bind, type Reference, type Unit } from './units.js';

/** The units of a design's files. Where several have one name, the earliest group is the one that counts. */
export interface Units {
  readonly main: readonly Unit[];
  readonly given: readonly Unit[];
  readonly supplied: readonly Unit[];
}

export const SUPPLY_ADVICE = 'name its file too, or give it with --with';

export class Hierarchy {
  readonly top: Unit;
  /** The top, what it instantiates, their packages, and all that is loose. */
  readonly live: ReadonlySet<Unit>;
  /** Modules that are outside a top that was only guessed. */
  readonly passedOver: readonly Unit[];
  /** The other modules that might have been the top. */
  readonly rivals: readonly Unit[];
  readonly #all: readonly Unit[];
  readonly #groups: readonly Map<string, Unit[]>[];

  constructor(
    private readonly units: Units,
    { lent, borrowed }: Design,
    top: string | undefined,
  ) {
    const { main, given, supplied } = units;
    this.#all = [...main, ...given, ...supplied];
    this.#groups = [main, given, supplied].map((group) => groupBy(group, ({ name }) => name));
    const own = main.filter(({ kind, name }) => kind !== 'loose' && kind !== 'package' && !lent.has(name));
    [this.top, ...this.rivals] = top === undefined ? this.#likelyTops(own) : [this.#named(top)];
    const loose = this.#all.filter(({ kind }) => kind === 'loose');
    this.live = closure([this.top, ...loose], (unit) => this.partsOf(unit));
    for (const unit of this.live) this.#checkNames(unit);
    this.passedOver = (
      top === undefined ? [...own, ...given.filter(({ name }) => name !== '' && borrowed.has(name))] : []
    ).filter((unit) => !this.live.has(unit) && !this.#isRepeat(unit));
  }

  #definitions(reference: Reference): Unit[] {
    const found = this.#groups.map(
      (group) => group.get(reference.name)?.filter((unit) => answers(unit, reference)) ?? [],
    );
    return found.find(({ length }) => length > 0) ?? [];
  }

  /** Two files may include the same text. */
  #isRepeat(unit: Unit): boolean {
    const [{ file, line }] = unit.tokens;
    const first = this.#all.find(
      ({ name, tokens: [token] }) => name === unit.name && token.file === file && token.line === line,
    );
    return first !== unit;
  }

  resolve(reference: Reference): Unit | undefined {
    const found = this.#definitions(reference);
    return found.find(({ tokens }) => !tokens[0].skipped) ?? found[0];
  }

  /** What a unit instantiates or imports. `skipped` takes in what Yosys does not see. */
  partsOf({ references, binds }: Unit, skipped = false): Unit[] {
    return [...references, ...(skipped ? binds.flatMap(({ bound }) => bound ?? []) : [])]
      .filter(({ token }) => skipped || !token.skipped)
      .flatMap((reference) => this.resolve(reference) ?? []);
  }

  /** Those that would add an instance to the design, wherever they stand. */
  binds(): Bind[] {
    return this.#all.flatMap((unit) =>
      unit.binds.filter(({ token, target }) => {
        const host = this.resolve({ name: target, token, wants: 'module' });
        if (host) return this.live.has(host);
        return unit.kind === 'loose' ? this.units.main.includes(unit) : this.live.has(unit);
      }),
    );
  }

  #named(top: string): Unit {
    const modules = this.#all.filter(({ kind }) => kind === 'module');
    const found = modules.find(({ name, tokens }) => name === top && !tokens[0].skipped);
    if (found) return found;
    const names = modules.map(({ name }) => name);
    throw new InputError(`there is no module ${quote(top)}${didYouMean(top, names, 'check --top')}`);
  }

  /** As Yosys guesses: the module that is marked, else the deepest, and of those the last. */
  #likelyTops(own: readonly Unit[]): Unit[] {
    const modules = own.filter(({ kind, tokens }) => kind === 'module' && !tokens[0].skipped);
    if (modules.length === 0) throw new InputError('the file holds no module with anything in it');
    const used = new Set(modules.flatMap((unit) => this.partsOf(unit, true).filter((part) => part !== unit)));
    for (const { bound } of this.#all.flatMap(({ binds }) => binds))
      used.add((bound && this.resolve(bound)) as Unit);
    const depths = new Map<Unit, number>();
    const depthOf = (unit: Unit): number => {
      if (depths.has(unit)) return depths.get(unit) as number;
      depths.set(unit, 0);
      const parts = this.partsOf(unit).filter(({ kind }) => kind !== 'package');
      depths.set(
        unit,
        parts.reduce((depth, part) => Math.max(depth, 1 + depthOf(part)), 0),
      );
      return depthOf(unit);
    };
    const marked = modules.filter(({ isMarkedTop }) => isMarkedTop);
    const unused = modules.filter((unit) => !used.has(unit));
    const candidates = [marked, unused].find(({ length }) => length > 0) ?? modules;
    return candidates.toReversed().sort((a, b) => depthOf(b) - depthOf(a));
  }

  #checkNames(unit: Unit): void {
    const self = unit.kind === 'loose' ? [] : [{ name: unit.name, token: unit.tokens[0], wants: unit.kind }];
    const [one, other] = self
      .flatMap((reference) => this.#definitions(reference))
      .filter((each) => !each.tokens[0].skipped && (each === unit || !this.#isRepeat(each)));
    if (other)
      throw new VerilogError(
        `${quote(unit.name)} is defined twice: here, and at ${placeOf(one.tokens[0])}`,
        other.tokens[0],
        unit.name,
      );
    const hasInterfacePort = (other: Unit | undefined): boolean =>
      other?.references.some((each) => each.wants === 'interface' && this.resolve(each)) ?? false;
    const positional = unit.references.find(
      (each) => each.isPositional && !each.token.skipped && hasInterfacePort(this.resolve(each)),
    );
    if (positional)
      throw new VerilogError(
        'Yosys leaves an interface unconnected if ports go by position; connect them by name',
        positional.token,
        positional.name,
      );
    const missing = unit.references.find(
      (each) => each.wants === 'package' && !each.token.skipped && !this.resolve(each),
    );
    if (missing)
      throw new VerilogError(
        `there is no package ${quote(missing.name)}; ${SUPPLY_ADVICE}`,
        missing.token,
        missing.name,
      );
  }
}
