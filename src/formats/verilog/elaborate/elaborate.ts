// From the units of a text to the typed design of one top, at given parameters (IEEE 1800, 3.12 and 23.10.4).
import { LIMITS, pastLimit } from '../../../basics/limits.js';
import { named, Stretch } from '../../../families/sizes.js';
import { InputError, quote } from '../../source.js';
import { didYouMean } from '../../suggest.js';
import type { Design, Process, Variable } from '../design/design.js';
import { INT } from '../design/types.js';
import type * as syntax from '../parse/syntax.js';
import { type Place, UnmodelledError, VerilogError } from '../place.js';
import { bound } from './binds.js';
import { isConstruct } from './generates.js';
import { Walk } from './hierarchy.js';
import { implicitNet } from './implicit-nets.js';
import { instanceScope } from './instances.js';
import { populate } from './members.js';
import { number } from './nodes.js';
import { operand } from './operands.js';
import { parametersOf } from './parameters.js';
import { type Context, type Instance, Scope } from './scope.js';
import { integersOf, portsOfTop } from './top.js';

export { parametersOf };

export interface Request extends Pick<Context, 'find' | 'readFile' | 'poll'> {
  readonly top: syntax.Unit;
  /** What the files have outside of all units, in order. */
  readonly loose: readonly syntax.Unit[];
  /** Those that stand outside the top's hierarchy. */
  readonly binds: readonly syntax.Bind[];
  readonly parameters: ReadonlyMap<string, syntax.Expression>;
  /** A parameter that is left open. The design then holds for all of `stretch`, which may be cut short. */
  readonly open?: { readonly name: string; readonly stretch: Stretch };
  notify(text: string): void;
  onInstance?(unit: syntax.Unit, path: string): void;
}

const RUNNING = ['assign', 'gate', 'process', 'check', 'instance', 'defparam', 'report'];

/** Nothing runs in a package, or outside of all modules. */
function onlyDeclaring(scope: Scope): Scope {
  for (const item of scope.items) {
    if (item.kind === 'unmodelled' && item.name === undefined) throw new UnmodelledError(item.what, item.at);
    if (RUNNING.includes(item.kind) || isConstruct(item))
      throw new VerilogError('this must stand within a module', item.at);
  }
  return scope;
}

class Elaboration implements Context {
  readonly stretch: Stretch;
  clocking: Context['clocking'];
  readonly bodies: Context['bodies'] = [];
  readonly globalClocks = new Set<Variable>();
  readonly loose: Scope = new Scope(this, undefined);
  readonly top: Scope;
  readonly find: Context['find'];
  readonly readFile: Context['readFile'];
  readonly poll: Context['poll'];
  readonly operand = operand;
  readonly populate = populate;
  readonly implicitNet = implicitNet;
  readonly #packages = new Map<string, Scope>();
  readonly #topics = new Set<string>();
  readonly #counted = new WeakSet<object>();
  #copies = 0;

  constructor(private readonly request: Request) {
    const { top: unit, loose, open } = request;
    ({ find: this.find, readFile: this.readFile, poll: this.poll } = request);
    this.stretch = open?.stretch ?? new Stretch();
    this.loose.items = loose.flatMap(({ items }) => items);
    const overrides = this.#overrides();
    const instance = {
      unit,
      name: unit.name,
      outer: undefined,
      depth: 0,
      overrides,
      connections: [],
      share: undefined,
    };
    this.top = instanceScope(this.loose, instance);
    populate(onlyDeclaring(this.loose));
    populate(this.top);
  }

  #overrides(): Instance['overrides'] {
    const { top, parameters, open } = this.request;
    const overrides: Instance['overrides'] = new Map();
    for (const [name, value] of parameters) overrides.set(name, { scope: this.loose, syntax: value });
    if (open) {
      const [{ name }, { at }, scope] = [open, top, this.loose.inner()];
      scope.declare(name, at, {
        kind: 'value',
        value: number(named(name), at, INT),
      });
      overrides.set(name, { scope, syntax: { kind: 'name', at, name } });
    }
    const names = parametersOf(top);
    for (const name of overrides.keys()) {
      if (names.includes(name)) continue;
      const advice = didYouMean(name, names, `it has ${names.join(', ') || 'none'}`);
      throw new InputError(`${quote(top.name)} has no parameter ${quote(name)}${advice}`);
    }
    return overrides;
  }

  packageOf(name: string, at: Place): Scope {
    let scope = this.#packages.get(name);
    if (scope) return scope;
    const unit = this.find(name, 'package');
    if (!unit)
      throw new VerilogError(
        `there is no package ${quote(name)}; name its file too, or give it with --with`,
        at,
      );
    if (unit.error) throw unit.error;
    scope = this.loose.inner({ path: `${name}::`, lifetime: unit.lifetime ?? 'static' });
    scope.items = unit.items;
    this.#packages.set(name, scope);
    return populate(onlyDeclaring(scope));
  }

  notify(text: string, topic = text): void {
    if (!this.#topics.has(topic)) this.request.notify(text);
    this.#topics.add(topic);
  }

  count(node: syntax.Node<string>): void {
    this.poll();
    if (!this.#counted.has(node)) this.#counted.add(node);
    else if (++this.#copies > LIMITS.verilogCopies.most)
      throw new VerilogError(pastLimit('verilogCopies'), node.at);
  }
}

export function elaborate(request: Request): Design {
  if (request.top.error) throw request.top.error;
  const context = new Elaboration(request);
  const { top, loose } = context;
  const { pending } = loose;
  const { ports, interfaces } = portsOfTop(top);
  function* processes(): Generator<Process> {
    const walk = new Walk(context, (unit, path) => request.onInstance?.(unit, path));
    for (const entity of [...interfaces, { kind: 'scope', scope: top } as const]) yield* walk.through(entity);
    const own = new Set(walk.instances.flatMap(({ instance }) => instance?.unit.binds ?? []));
    const others = request.binds
      .filter((bind) => !own.has(bind))
      .map((bind) => ({ scope: loose, syntax: bind }));
    walk.binds.push(...others);
    for (const entity of bound(walk.binds, walk.instances)) yield* walk.through(entity);
    while (pending.length > 0) yield* pending.splice(0);
  }
  return { ports, parameters: () => integersOf(top), processes: processes() };
}
