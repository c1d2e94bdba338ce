// Scopes, and what their names stand for (IEEE 1800, 3.13 and 23.9). A name is elaborated when it is first asked for.
import type { Size, Stretch } from '../../../families/sizes.js';
import { quote } from '../../source.js';
import type { Expression, Process, Subroutine, Variable } from '../design/design.js';
import type { Type } from '../design/types.js';
import type * as syntax from '../parse/syntax.js';
import { type Place, placeOf, VerilogError } from '../place.js';
import type { Operand } from './sizing.js';

/** Text, with the scope in which its names are looked up. */
export interface Scoped<Syntax> {
  readonly syntax: Syntax;
  readonly scope: Scope;
}

export interface Formal {
  readonly name: string;
  readonly direction: syntax.Direction;
  readonly variable: Variable;
  readonly default: Scoped<syntax.Expression> | undefined;
}

type Modport = Extract<syntax.Item, { kind: 'modport' }>;

export type Entity =
  /** A variable, a parameter, or whatever an `inout` port is joined to. */
  | { readonly kind: 'value'; readonly value: Expression }
  | { readonly kind: 'real'; readonly value: number }
  | { readonly kind: 'type'; readonly type: Type }
  /** An instance or a generate block. */
  | { readonly kind: 'scope'; readonly scope: Scope; readonly modport?: Modport | undefined }
  /** A generate loop, or an array of instances, whose end follows the open parameter. Each call of `at` makes a new copy. */
  | {
      readonly kind: 'rounds';
      readonly origin: Size;
      readonly step: number;
      goesOn(round: Size): boolean;
      at(round: Size): Entity;
    }
  /** An array of those, by index, from the left. */
  | { readonly kind: 'scopes'; readonly elements: ReadonlyMap<number, Entity> }
  | {
      readonly kind: 'subroutine';
      readonly subroutine: Subroutine;
      readonly formals: readonly Formal[];
      readonly syntax: syntax.Subroutine;
    }
  /** `clock` is that of the clocking block that declares it. */
  | ({
      readonly kind: 'template';
      readonly clock?: syntax.EventControl | undefined;
    } & Scoped<syntax.Template>)
  /** A name that stands for text: a formal of a template or a checker, a clocking block, or a parameter that is `$`. */
  | ({ readonly kind: 'text' } & Scoped<syntax.Property>)
  | { readonly kind: 'modport'; readonly modport: Modport };

export class Declared {
  /** An instance, a block or a subroutine is known throughout its scope, and to the instances below. */
  isHoisted = false;
  isSubroutine = false;
  /** What it is an import of. */
  origin: Declared | undefined;
  #entity: Entity | undefined;
  #resolve: ((declared: Declared) => Entity) | undefined;

  constructor(
    readonly name: string,
    readonly at: Place,
    meaning: Entity | ((declared: Declared) => Entity),
  ) {
    if (typeof meaning === 'function') this.#resolve = meaning;
    else this.#entity = meaning;
  }

  get isResolved(): boolean {
    return !this.#resolve;
  }

  get entity(): Entity {
    if (this.#entity) return this.#entity;
    const resolve = this.#resolve;
    if (!resolve) throw new VerilogError(`${quote(this.name)} depends on itself`, this.at);
    this.#resolve = undefined;
    try {
      return (this.#entity = resolve(this));
    } catch (error) {
      [this.#entity, this.#resolve] = [undefined, resolve];
      throw error;
    }
  }

  /** Lets the rest of a declaration, such as an initial value, use the name. */
  settle(entity: Entity): Entity {
    return (this.#entity = entity);
  }
}

/** In an array of `count` instances, one is at `position` from the right. */
export interface Share {
  readonly position: Size;
  readonly count: Size;
}

export interface Instance {
  readonly unit: syntax.Unit;
  /** With its index, if it is one of an array. */
  readonly name: string;
  /** Where it is instantiated. The top has none. */
  readonly outer: Scope | undefined;
  readonly depth: number;
  readonly overrides: Map<string, Scoped<syntax.Expression>>;
  /** By the place of each port in the header. Their names are looked up in `outer`. */
  readonly connections: readonly (syntax.Connection | undefined)[];
  readonly share: Share | undefined;
}

/** What all scopes of one design share. Its last three members close the circles of the grammar. */
export interface Context {
  readonly stretch: Stretch;
  /** Of subroutines in an open loop. They may set rounds apart, so they cannot wait for their first run. */
  readonly bodies: (() => unknown)[];
  /** Variables that have the attribute `gclk`. */
  readonly globalClocks: Set<Variable>;
  /** Whether the block or the assertion under way has a clock of its own, and whether that has an `iff`. */
  clocking: 'plain' | 'gated' | undefined;
  readonly loose: Scope;
  readonly top: Scope;
  find(name: string, wants: syntax.Reference['wants']): syntax.Unit | undefined;
  packageOf(name: string, at: Place): Scope;
  readFile(name: string, from: Place): string | undefined;
  /** Each text is given once, and each `topic`. */
  notify(text: string, topic?: string): void;
  poll(): void;
  /** Counts one more copy of an instance, a generate block or a template. */
  count(node: syntax.Node<string>): void;
  /** `target` is the type that it will be assigned to, which a pattern needs. */
  operand(scope: Scope, node: syntax.Expression, target?: Type): Operand;
  populate(scope: Scope): Scope;
  /** The names that the items of a scope drive, and so may declare (6.10). */
  implicitNet(scope: Scope, name: string): Declared | undefined;
}

/** What a scope takes from the one around it, unless it says otherwise. */
export interface Setting {
  /** The start of the names of its variables, such as `lane[1].u.`. */
  readonly path: string;
  /** The scope of the module that it is in, or is. */
  readonly body: Scope | undefined;
  /** The generate blocks between that and this. */
  readonly blocks: readonly string[];
  readonly lifetime: 'static' | 'automatic';
  readonly isProcedural: boolean;
  readonly isInSubroutine: boolean;
  /** It is under a condition that the parameters make false, where a select may be reversed. */
  readonly isDead: boolean;
  /** Its text stands elsewhere, and counts as the last item of the scope around it, as that of a `bind` does. */
  readonly isAtEnd: boolean;
  /** Within a loop over the open parameter, the round that it stands for. */
  readonly round: Size | undefined;
  /** The processes that declarations have made since the last item, such as those of initial values. */
  readonly pending: Process[];
}

const OUTERMOST: Omit<Setting, 'pending'> = {
  path: '',
  body: undefined,
  blocks: [],
  lifetime: 'static',
  isProcedural: false,
  isInSubroutine: false,
  isDead: false,
  isAtEnd: false,
  round: undefined,
};

export class Scope implements Setting {
  readonly path: string;
  readonly body: Scope | undefined;
  readonly blocks: readonly string[];
  readonly lifetime: 'static' | 'automatic';
  readonly isProcedural: boolean;
  readonly isInSubroutine: boolean;
  readonly isDead: boolean;
  readonly isAtEnd: boolean;
  readonly round: Size | undefined;
  readonly pending: Process[];
  readonly names = new Map<string, Declared>();
  items: readonly syntax.Item[] = [];
  /** The instances and the generate blocks that items stand for. */
  parts: Map<syntax.Item, Declared> | undefined;
  /** Those of the form `p::*`. */
  imports: syntax.Import[] | undefined;
  /** An enum or a struct is one type, however many names are declared with it. */
  types: Map<syntax.DataType, Type> | undefined;
  /** Modules that are declared within it, whose names are apart from the others. */
  units: Map<string, syntax.Unit> | undefined;
  namedBlocks: Map<syntax.Block, Scope> | undefined;
  ownClock: Scoped<syntax.EventControl> | undefined;
  globalClock: Scoped<syntax.EventControl> | undefined;
  ownDisable: Scoped<syntax.Expression> | undefined;
  #choices: Map<string, (() => Entity | undefined)[]> | undefined;

  constructor(
    readonly context: Context,
    readonly parent: Scope | undefined,
    own: Partial<Setting> = {},
    readonly instance?: Instance,
  ) {
    const around = parent ?? OUTERMOST;
    this.path = own.path ?? around.path;
    this.body = instance ? this : around.body;
    this.blocks = instance ? OUTERMOST.blocks : (own.blocks ?? around.blocks);
    this.lifetime = own.lifetime ?? around.lifetime;
    this.isProcedural = own.isProcedural ?? around.isProcedural;
    this.isInSubroutine = own.isInSubroutine ?? around.isInSubroutine;
    this.isDead = own.isDead ?? around.isDead;
    this.isAtEnd = own.isAtEnd ?? around.isAtEnd;
    this.round = own.round ?? around.round;
    this.pending = own.pending ?? parent?.pending ?? [];
  }

  get defaultClock(): Scoped<syntax.EventControl> | undefined {
    return this.ownClock ?? this.parent?.defaultClock;
  }

  get defaultDisable(): Scoped<syntax.Expression> | undefined {
    return this.ownDisable ?? this.parent?.defaultDisable;
  }

  inner(own?: Partial<Setting>): Scope {
    return new Scope(this.context, this, own);
  }

  /** A name that is declared twice is an error where it is used. A file that is included twice declares it once. */
  declare(name: string, at: Place, meaning: Entity | ((declared: Declared) => Entity)): Declared {
    const declared = new Declared(name, at, meaning);
    const first = this.names.get(name)?.at;
    if (!first) this.names.set(name, declared);
    else if (this.parent || first.offset !== at.offset || first.file.path !== at.file.path) {
      const twice = (): never => {
        throw new VerilogError(`${quote(name)} is declared twice, first at ${placeOf(first)}`, at);
      };
      this.names.set(name, new Declared(name, first, twice));
    }
    return declared;
  }

  /** The name of a generate block, which several constructs may offer as long as one at most chooses it (27.5). */
  declareChoice(name: string, at: Place, choose: () => Entity | undefined): void {
    const earlier = this.#choices?.get(name);
    if (earlier) return void earlier.push(choose);
    const all = [choose];
    (this.#choices ??= new Map()).set(name, all);
    this.declare(name, at, () => {
      const chosen = all.flatMap((each) => each() ?? []);
      if (chosen.length === 1) return chosen[0];
      throw new VerilogError(
        `${quote(name)} is ${chosen.length > 1 ? 'declared twice' : 'a block that the parameters leave out'}`,
        at,
      );
    }).isHoisted = true;
  }
}
