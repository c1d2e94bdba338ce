// What the name of a port stands for within its instance (IEEE 1800, 23.3.3, 25.3 and 17.2).
import { fixed, isSame } from '../../../families/sizes.js';
import { quote } from '../../source.js';
import type * as syntax from '../parse/syntax.js';
import { UnmodelledError, VerilogError } from '../place.js';
import { targetOf } from './assignments.js';
import { shareOf } from './connections.js';
import { plain } from './expressions.js';
import { namesIn, type Terminal } from './header.js';
import { arrayOfInstances, instanceScope, unitNamed } from './instances.js';
import { visible } from './lookup.js';
import { mergedType, type Part } from './merged.js';
import { baseOf, misused } from './names.js';
import { slice } from './nodes.js';
import type { Declared, Entity, Instance, Scope, Scoped } from './scope.js';
import { defaultFor, formalFor } from './templates.js';
import { hasKeyword } from './types.js';
import { declaredTypeOf, RESOLUTIONS, variableFor } from './variables.js';

interface Wanted {
  /** Undefined for any interface. */
  readonly unit: Scoped<syntax.Unit> | undefined;
  readonly modport: string | undefined;
}

/** Undefined if the port is no interface. */
function wantedBy(scope: Scope, first: Terminal['first']): Wanted | undefined {
  if (!('node' in first)) return { unit: undefined, modport: first.modport };
  const { type } = first.node;
  if (type.kind !== 'named') return undefined;
  const [name, modport] = type.name.kind === 'member' ? [type.name.of, type.name.name] : [type.name];
  if (name.kind !== 'name' || name.package !== undefined) return undefined;
  if (name.name !== first.declarator.name && visible(scope, name.name, name.at)) return undefined;
  const unit = unitNamed(scope, name.name, 'interface');
  if (unit?.syntax.error) throw unit.syntax.error;
  return unit?.syntax.kind === 'interface' ? { unit, modport } : undefined;
}

export function leavesOf(entity: Entity): Entity[] {
  return entity.kind === 'scopes' ? [...entity.elements.values()].flatMap(leavesOf) : [entity];
}

function viewed(entity: Entity, { unit, modport: name }: Wanted, node: syntax.Expression): Entity {
  const given = entity.kind === 'scope' ? entity.scope.instance?.unit : undefined;
  if (entity.kind !== 'scope' || given?.kind !== 'interface' || (unit && unit.syntax !== given))
    throw misused(entity, node, unit ? `an instance of ${quote(unit.syntax.name)}` : 'an interface');
  if (name === undefined) return entity;
  const found = entity.scope.names.get(name)?.entity;
  if (found?.kind !== 'modport')
    throw new VerilogError(`${quote(given.name)} has no modport ${quote(name)}`, node.at);
  return { ...entity, modport: found.modport };
}

/** The top has an instance of its own for each such port. */
function interfaceFor(scope: Scope, instance: Instance, terminal: Terminal, wanted: Wanted): Entity {
  const { name, at, position = -1 } = terminal;
  const { declarator } = terminal.first;
  const { outer, share } = instance;
  const node = instance.connections[position]?.value;
  const { unit } = wanted;
  if (!outer && unit)
    return arrayOfInstances(scope, declarator, (suffix) => {
      const own = { ...instance, unit: unit.syntax, name: name + suffix, outer: scope, overrides: new Map() };
      scope.context.count(unit.syntax);
      const inner = scope.context.populate(instanceScope(unit.scope, own));
      return viewed({ kind: 'scope', scope: inner }, wanted, { kind: 'name', at, name });
    });
  if (!outer) throw new UnmodelledError('a port of the top that takes any interface', at);
  if (!node) throw new VerilogError(`the interface port ${quote(scope.path + name)} is not connected`, at);
  const leaves = leavesOf(baseOf(outer, plain(node), true));
  return arrayOfInstances(scope, declarator, (_, own) => {
    const [place, count] = [own?.position ?? 0, own?.count ?? 1].map(fixed);
    const [outerPlace, copies] = [share?.position ?? 0, share?.count ?? 1].map(fixed);
    const skipped = leaves.length === count * copies ? count * outerPlace : 0;
    if (leaves.length !== count && leaves.length !== count * copies)
      throw new VerilogError(
        `${quote(name)} takes ${count} interfaces, but is given ${leaves.length}`,
        node.at,
      );
    return viewed(leaves[leaves.length - 1 - skipped - place], wanted, plain(node));
  });
}

function checkerInput(
  scope: Scope,
  { outer, connections }: Instance,
  { node, declarator }: Part,
  position: number,
): Entity {
  const own = connections[position]?.value;
  const { value, name, at } = declarator;
  const actual =
    outer && (own ? { scope: outer, syntax: own } : value && defaultFor({ scope, syntax: value }, outer));
  if (!actual) throw new VerilogError(`the checker needs a value for ${quote(name)}`, at);
  const isUntyped = node.type.kind === 'builtIn' && !node.type.keyword && node.type.packed.length === 0;
  return formalFor(actual, isUntyped ? undefined : () => declaredTypeOf(scope, node, declarator));
}

function hasResolution(scope: Scope, name: syntax.Name): boolean {
  const entity = visible(scope, name.name, name.at)?.entity;
  return (
    entity?.kind === 'value' &&
    entity.value.kind === 'variable' &&
    entity.value.variable.resolution !== undefined
  );
}

export function terminalFor(
  scope: Scope,
  instance: Instance,
  terminal: Terminal,
  declared: Declared,
): Entity {
  const { first, second, position = -1, at, name } = terminal;
  const wanted = wantedBy(scope, first);
  if (wanted || !('node' in first)) return interfaceFor(scope, instance, terminal, wanted as Wanted);
  const { direction = 'inout', attributes, qualifiers } = first.node;
  const { outer, unit, share } = instance;
  if (unit.kind === 'checker' && direction === 'input' && outer)
    return checkerInput(scope, instance, first, position);
  const type = mergedType(scope, first, second);
  const actual = instance.connections[position]?.value;
  const { node, declarator } = second ?? first;
  const isVariable =
    qualifiers.includes('var') || ((second || direction === 'output') && !hasKeyword(node.type, undefined));
  const net =
    node.net ?? (isVariable ? undefined : /^(?:none|wire)$/.test(unit.defaultNet) ? 'wire' : unit.defaultNet);
  if (direction === 'input' && outer && net && net in RESOLUTIONS)
    throw new UnmodelledError(`an input of kind ${quote(net)}`, at);
  // A net that is joined to wired logic is that net, and sees its other drivers (23.3.3.7).
  const isWired =
    direction === 'output' && net && outer && namesIn(actual).some((each) => hasResolution(outer, each));
  if (isWired || (direction !== 'input' && direction !== 'output')) {
    if (!outer) throw new UnmodelledError(`${quote(name)}, an \`${direction}\` of the top module`, at);
    const joined = actual && shareOf(targetOf(outer, actual), type, share);
    if (joined && !isSame(joined.type.width, type.width))
      throw new UnmodelledError(`an \`${direction}\` that differs in width from its connection`, actual.at);
    if (joined && declarator.value) throw new UnmodelledError('a value in the declaration of this port', at);
    if (joined) return { kind: 'value', value: slice(joined, 0, type) };
  }
  const { value, ...bare } = declarator;
  const whole = { ...node, net, attributes: second ? [...attributes, ...node.attributes] : attributes };
  // The value of an input is its default, and no driver.
  return variableFor(
    scope,
    whole,
    value && (second || direction !== 'input') ? declarator : bare,
    declared,
    type,
  );
}
