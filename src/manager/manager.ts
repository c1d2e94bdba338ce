import { reachable } from '../core/descriptor-table.js';
import { didYouMean } from '../formats/suggest.js';
import { type Bdd, constant, isConstant } from '../kernel/kernel.js';
import { checkOptions } from '../options/options.js';
import { type ComparisonGraph, comparisonGraphOf } from './comparison-graph.js';
import { Descriptor, descriptorOf, ownerOf, Step } from './descriptor.js';
import { load } from './load.js';
import { readSaved, writeSaved } from './saved-text.js';
import { restoreInto, savedOf } from './saving.js';
import type { ManagerOptions, Tables } from './tables.js';
import { type TentativeDescriptor, tentativeOf } from './tentative.js';
import { Workspace } from './workspace.js';

/** The two equations of a linearly inductive function (section 3). */
export interface InductiveDefinition {
  /** The 1-instance is this descriptor's 1-instance. */
  readonly basis: Descriptor | boolean;
  /** Every later instance. A descriptor here means its own i-instance. */
  readonly step: Step | Descriptor | boolean;
}

export interface Statistics {
  readonly inputs: number;
  readonly metaVariables: number;
  /** Canonical descriptors, constants aside. */
  readonly descriptors: number;
  /** BDD nodes, with those that the next collection will free. */
  readonly nodes: number;
  /** The size of the kernel's tables. */
  readonly bytes: number;
  /** Entries in Algorithm A's table of results. */
  readonly comparisons: number;
}

function metaOf({ named, refused }: Tables, name: string): Bdd {
  const meta = named.get(name);
  if (meta !== undefined) return meta;
  if (refused.has(name))
    throw new RangeError(`\`${name}\` is not a linearly inductive function: ${refused.get(name)}`);
  throw new RangeError(
    `there is no function \`${name}\`${didYouMean(name, named.keys(), 'define it first')}`,
  );
}

/**
 * A system of linearly inductive functions, in which equal functions are one `Descriptor`.
 *
 * Descriptors last until `dispose`. The nodes of intermediate results are freed as the tables fill,
 * or by `collect`. A call that runs out of time or memory throws a `BudgetError`, and the manager
 * stays usable.
 */
export class Manager {
  readonly #workspace: Workspace;

  constructor(options: ManagerOptions = {}) {
    checkOptions(options);
    this.#workspace = new Workspace(options);
  }

  /**
   * A manager with the names, the definitions and the canonical descriptors of the one that gave this text, on
   * either engine. A damaged text, or one of a later version, throws.
   */
  static restore(text: string | Uint8Array, options: ManagerOptions = {}): Manager {
    const manager = new Manager(options);
    const saved = readSaved(text);
    manager.#workspace.run((tables) => restoreInto(tables, saved));
    return manager;
  }

  /** An ASCII text for `Manager.restore`, which every later release reads. */
  save(): string {
    return writeSaved(this.#workspace.run(savedOf));
  }

  /** The function that is `value` at every instance. */
  constant(value: boolean): Descriptor {
    return this.#workspace.run(({ canonicals }) =>
      descriptorOf(this.#workspace, canonicals.of(constant(value))),
    );
  }

  /** The input with this name, declared now if it is new. Earlier inputs are nearer the root of every diagram. */
  input(name: string): Descriptor {
    return this.#workspace.run((tables) => this.get(tables.input(name).name));
  }

  /** @example const [x, y] = manager.inputs('x', 'y'); */
  inputs<const Names extends readonly string[]>(
    ...names: Names
  ): { -readonly [Index in keyof Names]: Descriptor } {
    return names.map((name) => this.input(name)) as { -readonly [Index in keyof Names]: Descriptor };
  }

  /**
   * Adds mutually recursive functions. `previous` holds the (i-1)-instance of each of them; for that
   * of an existing descriptor, use its `delay()`.
   *
   * @example
   * const { all } = manager.define(['all'], (previous) => ({ all: { basis: x, step: x.and(previous.all) } }));
   */
  define<const Name extends string>(
    names: readonly Name[],
    build: (previous: Readonly<Record<Name, Step>>) => Readonly<Record<NoInfer<Name>, InductiveDefinition>>,
  ): Record<Name, Descriptor> {
    const workspace = this.#workspace;
    const each = <Value>(make: (name: Name, index: number) => Value): Record<Name, Value> => {
      const record = Object.create(null) as Record<Name, Value>;
      names.forEach((name, index) => (record[name] = make(name, index)));
      return record;
    };
    if (workspace.call) throw new Error('definitions cannot be nested; make them in one call of `define`');
    return workspace.run((tables) => {
      if (new Set(names).size < names.length) throw new Error('`define` was given one name twice');
      const declared = names.map((name) => tables.space.metaVariable(name));
      const definitions = build(each((_, i) => new Step(workspace, declared[i].literal)));
      const equations = names.map((name) => this.#equations(tables, name, definitions[name]));
      names.forEach((name, i) => tables.named.set(name, tables.space.define(declared[i], ...equations[i])));
      return each((name) => this.get(name));
    });
  }

  #equations(tables: Tables, name: string, definition: InductiveDefinition | undefined): [Bdd, Bdd] {
    tables.checkNew(name);
    if (definition?.basis === undefined || definition.step === undefined)
      throw new TypeError(`\`${name}\` needs a basis and a step`);
    const [basis, step] = [definition.basis, definition.step].map((side) =>
      typeof side === 'boolean' ? this.constant(side) : side,
    );
    if (!(basis instanceof Descriptor))
      throw new TypeError(
        `the basis of \`${name}\` must be a descriptor: there is no instance before the first`,
      );
    return this.#workspace.run(() => [basis.canonical.basis, step.asStep()], ownerOf(basis), ownerOf(step));
  }

  /**
   * Adds the inputs, rules and `let`s of a .lif text, which may use the names that the manager has.
   * Each becomes canonical when it is first read. Words that look ahead, such as `x >> 1`, are left
   * out. Errors in the text throw an `AggregateError` that lists them all.
   */
  load(text: string): Readonly<Record<string, Descriptor>> {
    const loaded = Object.create(null) as Record<string, Descriptor>;
    for (const name of this.#workspace.run((tables) => load(tables, text))) {
      Object.defineProperty(loaded, name, { enumerable: true, get: () => this.get(name) });
    }
    return loaded;
  }

  /** The canonical descriptor of a named function or input. */
  get(name: string): Descriptor {
    return this.#workspace.run((tables) => {
      const canonical = tables.canonicals.of(metaOf(tables, name));
      if (!tables.names.has(canonical) && !isConstant(canonical.meta)) tables.names.set(canonical, name);
      return descriptorOf(this.#workspace, canonical);
    });
  }

  /** The tentative descriptor of a named function, which mirrors its definition (section 6.1). */
  tentative(name: string): TentativeDescriptor {
    return this.#workspace.run((tables) => tentativeOf(this.#workspace, metaOf(tables, name)));
  }

  /** The canonical descriptors that these reach, themselves included and constants aside. */
  descriptors(...roots: readonly Descriptor[]): Descriptor[] {
    const reach = (): Descriptor[] =>
      reachable(roots.map(({ canonical }) => canonical))
        .filter(({ meta }) => !isConstant(meta))
        .map((canonical) => descriptorOf(this.#workspace, canonical));
    return this.#workspace.run(reach, ...roots.map(ownerOf));
  }

  /**
   * Runs the paper's Algorithm A (section 6.2). A name stands for its tentative descriptor. Pairs
   * that earlier calls have settled, since the last collection, are labelled at once.
   */
  compare(
    left: string | TentativeDescriptor | Descriptor,
    right: string | TentativeDescriptor | Descriptor,
  ): ComparisonGraph {
    const sides = [left, right].map((side) => (typeof side === 'string' ? this.tentative(side) : side));
    const compare = ({ algorithmA }: Tables): ComparisonGraph => {
      const [a, b] = sides.map((side) => (side instanceof Descriptor ? side.canonical : side).meta);
      return comparisonGraphOf(this.#workspace, algorithmA.compare(a, b));
    };
    return this.#workspace.run(compare, ...sides.map(ownerOf));
  }

  statistics(): Statistics {
    return this.#workspace.run(({ space, canonicals, algorithmA }) => ({
      inputs: space.inputs.size,
      metaVariables: space.countDefinitions(),
      descriptors: canonicals.size - 2,
      nodes: space.kernel.countNodes(),
      bytes: space.kernel.usedBytes(),
      comparisons: algorithmA.countResults(),
    }));
  }

  /** Frees the nodes that no descriptor needs, for reuse, and empties Algorithm A's table. */
  collect(): void {
    this.#workspace.collect();
  }

  /** Gives all the memory back. From then on, the manager and its descriptors throw on use. */
  dispose(): void {
    this.#workspace.dispose();
  }
}
