// Instances of modules, interfaces and checkers, and arrays of them (IEEE 1800, 23.3).
import { LIMITS, pastLimit } from '../../../basics/limits.js';
import { fixed, minus, type Size, times } from '../../../families/sizes.js';
import { quote } from '../../source.js';
import type * as syntax from '../parse/syntax.js';
import { type Place, UnmodelledError, VerilogError } from '../place.js';
import { matched } from './arguments.js';
import { headerOf } from './header.js';
import { visible } from './lookup.js';
import { overridesOf } from './parameters.js';
import { type Entity, type Instance, Scope, type Scoped, type Share } from './scope.js';
import { dimensionOf } from './types.js';

/** With the scope that declares it. */
export function unitNamed(
  scope: Scope,
  name: string,
  wants: 'module' | 'interface',
): Scoped<syntax.Unit> | undefined {
  for (let outer: Scope | undefined = scope; outer; outer = outer.parent) {
    const unit = outer.units?.get(name);
    if (unit) return { scope: outer, syntax: unit };
  }
  const unit = scope.context.find(name, wants);
  return unit && { scope: scope.context.loose, syntax: unit };
}

function unitOf(scope: Scope, { module, at }: syntax.Instance): Scoped<syntax.Unit> {
  const found = unitNamed(scope, module, 'module');
  if (!found)
    throw new VerilogError(
      `there is no module ${quote(module)}; name its file too, or give it with --with`,
      at,
    );
  const { error, attributes, kind, items } = found.syntax;
  if (error) throw error;
  if (attributes.includes('blackbox')) throw new UnmodelledError(`the black box ${quote(module)}`, at);
  if ((kind === 'program' || kind === 'primitive') && items[0]?.kind === 'unmodelled')
    throw new UnmodelledError(items[0].what, at);
  return found;
}

/** `round` is its index, if it is one of an array whose size follows the open parameter. */
export function instanceScope(home: Scope, instance: Instance, round?: Size): Scope {
  const { unit, outer, name } = instance;
  const setting = {
    path: outer ? `${outer.path}${name}.` : '',
    lifetime: unit.lifetime ?? 'static',
    round: round ?? outer?.round,
    pending: round === undefined ? (outer ?? home).pending : [],
  };
  const scope = new Scope(home.context, home, setting, instance);
  scope.items = unit.items;
  return scope;
}

/** Makes each element of an array, from the left. */
export function arrayOfInstances(
  scope: Scope,
  { dimensions, at }: { dimensions: readonly syntax.Dimension[]; at: Place },
  make: (suffix: string, share: Share | undefined) => Entity,
): Entity {
  if (dimensions.length === 0) return make('', undefined);
  const ranges = dimensions.map((each) => dimensionOf(scope, each));
  const count = ranges.reduce((product, range) => product * fixed(range.count), 1);
  if (count > LIMITS.verilogCopies.most) throw new VerilogError(pastLimit('verilogCopies'), at);
  let position = count;
  function from(depth: number, suffix: string): Entity {
    if (depth === ranges.length) return make(suffix, { position: --position, count });
    const { left, count: length, isAscending } = ranges[depth];
    const indices = Array.from({ length: fixed(length) }, (_, i) => fixed(left) + (isAscending ? i : -i));
    return {
      kind: 'scopes',
      elements: new Map(indices.map((index) => [index, from(depth + 1, `${suffix}[${index}]`)])),
    };
  }
  return from(0, '');
}

/** By the place of each port. A port that is left out has its default, and one with `()` has nothing (23.3.2.2). */
function connectionsOf(
  scope: Scope,
  node: syntax.Instance,
  unit: syntax.Unit,
): (syntax.Connection | undefined)[] {
  const { ports, names } = headerOf(unit);
  const given = matched(node.connections, { name: unit.name, noun: 'port', formals: names });
  if (!node.hasWildcard) return given;
  const { at } = node;
  return ports.map(({ name, default: value }, i) => {
    if (given[i] || name === undefined) return given[i];
    if (visible(scope, name, at) ?? scope.context.implicitNet(scope, name))
      return { at, name, value: { kind: 'name', at, name } };
    if (!value)
      throw new VerilogError(`\`.*\` finds no ${quote(name)} for that port of ${quote(unit.name)}`, at);
    return undefined;
  });
}

export function instanceFor(outer: Scope, node: syntax.Instance): Entity {
  const { context } = outer;
  const { scope: home, syntax: unit } = unitOf(outer, node);
  const { name, at } = node;
  if (name === undefined) throw new VerilogError(`this instance of ${quote(unit.name)} needs a name`, at);
  const depth = (outer.body?.instance?.depth ?? 0) + 1;
  if (depth > LIMITS.verilogDepth.most) throw new VerilogError(pastLimit('verilogDepth'), at);
  const connections = connectionsOf(outer, node, unit);
  function make(suffix: string, share: Share | undefined, round?: Size): Entity {
    context.count(node);
    const overrides = overridesOf(outer, unit, node.parameters);
    const instance = { unit, name: name + suffix, outer, depth, overrides, connections, share };
    return { kind: 'scope', scope: context.populate(instanceScope(home, instance, round)) };
  }
  const range =
    node.dimensions.length === 1 && outer.round === undefined
      ? dimensionOf(outer, node.dimensions[0])
      : undefined;
  if (!range || typeof range.count === 'number') return arrayOfInstances(outer, node, make);
  const { left, right, count, isAscending } = range;
  const step = isAscending ? 1 : -1;
  const positionOf = (round: Size): Size => times(step, minus(right, round));
  return {
    kind: 'rounds',
    origin: left,
    step,
    goesOn: (round) => !context.stretch.isLess(positionOf(round), 0),
    at: (round) => make('[*]', { position: positionOf(round), count }, round),
  };
}
