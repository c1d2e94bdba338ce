// The ports of the top, which are the inputs and the outputs of the design.
import { quote } from '../../source.js';
import type { Port, Variable } from '../design/design.js';
import { integerOf } from '../digits.js';
import { UnmodelledError } from '../place.js';
import { headerOf } from './header.js';
import { parametersOf } from './parameters.js';
import type { Entity, Scope } from './scope.js';
import { strings } from './selects.js';
import { leavesOf } from './terminals.js';

function portOf(entity: Entity | undefined, direction: string | undefined): Port[] {
  if (entity?.kind !== 'value' || entity.value.kind !== 'variable') return [];
  return [
    {
      direction: direction === 'input' || direction === 'output' ? direction : 'either',
      variable: entity.value.variable,
    },
  ];
}

/** With those of the blocks and interfaces within it. */
function signalsIn(scope: Scope): Port[] {
  return [...scope.names.values()].flatMap((declared) =>
    declared.origin || declared.isSubroutine
      ? []
      : leavesOf(declared.entity).flatMap((entity) =>
          entity.kind === 'scope' && entity.scope.path.startsWith(scope.path) && entity.scope !== scope
            ? signalsIn(entity.scope)
            : portOf(entity, undefined),
        ),
  );
}

/** An interface gives its own inputs, and the ports of its modport, or without one all its signals. */
function portsOfInterface(entity: Entity): Port[] {
  if (entity.kind !== 'scope' || !entity.scope.instance) return [];
  const { scope, modport } = entity;
  const renamed = modport?.ports.find(({ value }) => value)?.value;
  if (renamed) throw new UnmodelledError('an expression in the modport of a port of the top', renamed.at);
  const own = headerOf(entity.scope.instance.unit).ports.filter(({ direction }) => direction === 'input');
  const listed =
    modport?.ports.filter(({ name, value }) => !value && !own.some((port) => port.name === name)) ?? [];
  const named = [...own, ...listed].flatMap(({ name = '', direction }) =>
    portOf(scope.names.get(name)?.entity, direction),
  );
  return modport ? named : [...named, ...signalsIn(scope)];
}

/** `interfaces` are the instances that stand for ports. */
export function portsOfTop(top: Scope): { ports: Port[]; interfaces: Entity[] } {
  const interfaces: Entity[] = [];
  const ports = (top.instance ? headerOf(top.instance.unit).ports : []).flatMap(
    ({ name, inner, direction, at }) => {
      if (!inner) return [];
      if (inner.kind !== 'name' || inner.name !== name)
        throw new UnmodelledError(
          `a port of the top that is ${name ? `not just ${quote(name)}` : 'no name'}`,
          at,
        );
      const entity = top.names.get(name)?.entity;
      if (!entity || entity.kind === 'value') return portOf(entity, direction);
      interfaces.push(entity);
      return leavesOf(entity).flatMap(portsOfInterface);
    },
  );
  const seen = new Set<Variable>();
  return { ports: ports.filter(({ variable }) => seen.size < seen.add(variable).size), interfaces };
}

/** A string is left out, and so is what nothing could work out. */
export function integersOf(top: Scope): Map<string, bigint> {
  const integers = new Map<string, bigint>();
  for (const name of top.instance ? parametersOf(top.instance.unit) : []) {
    const declared = top.names.get(name);
    const value =
      declared?.isResolved && declared.entity.kind === 'value' ? declared.entity.value : undefined;
    const isNumber = value?.kind === 'constant' && value.type.isPacked && !strings.has(value.type);
    const whole = isNumber ? integerOf(value.digits, value.type.signed) : undefined;
    if (whole !== undefined) integers.set(name, whole);
  }
  return integers;
}
