// `bind` (IEEE 1800, 23.11). Nothing may be bound below another bind, so all are carried out after the hierarchy.
import type * as syntax from '../parse/syntax.js';
import { notLinear, onLine, VerilogError } from '../place.js';
import { instanceFor } from './instances.js';
import { visible } from './lookup.js';
import { baseOf, misused } from './names.js';
import type { Entity, Scope, Scoped } from './scope.js';
import { leavesOf } from './terminals.js';

function instancesAt(scope: Scope, path: syntax.Expression): Scope[] {
  return leavesOf(baseOf(scope, path, true)).map((entity) => {
    if (entity.kind === 'scope' && entity.scope.instance) return entity.scope;
    throw misused(entity, path, 'an instance');
  });
}

function targetsOf(
  { scope, syntax: { target, only } }: Scoped<syntax.Bind>,
  instances: readonly Scope[],
): Scope[] {
  if (only.length > 0) return only.flatMap((path) => instancesAt(scope, path));
  const isModule = target.kind === 'name' && scope.context.find(target.name, 'module') !== undefined;
  if (!isModule || visible(scope, target.name, target.at)?.isHoisted) return instancesAt(scope, target);
  return instances.filter(({ instance }) => instance?.unit.name === target.name);
}

/** The instances that they add. `instances` gets those too, once they are gone through. A bind counts once for each target, however many copies its own module has. */
export function* bound(
  binds: readonly Scoped<syntax.Bind>[],
  instances: readonly Scope[],
): Generator<Entity> {
  const done = new Map<syntax.Bind, Set<Scope>>();
  const [first, count] = [[...instances], binds.length];
  for (const bind of [...binds]) {
    const served = done.get(bind.syntax) ?? new Set();
    done.set(bind.syntax, served);
    for (const target of targetsOf(bind, first)) {
      if (target.round !== undefined)
        throw notLinear(`${onLine('the `bind`', bind.syntax.at)} reaches into a loop`);
      if (!served.has(target)) yield instanceFor(target.inner({ isAtEnd: true }), bind.syntax.instance);
      served.add(target);
    }
  }
  const added = instances.slice(first.length);
  const below = binds.find(
    (bind, i) => i >= count || targetsOf(bind, added).some((target) => added.includes(target)),
  );
  if (below)
    throw new VerilogError('this `bind` lies within, or aims at, what another has bound', below.syntax.at);
}
