// Functions and tasks (IEEE 1800, clause 13).
import type { Label, Statement, Variable } from '../design/design.js';
import type { Type } from '../design/types.js';
import type * as syntax from '../parse/syntax.js';
import { type Place, UnmodelledError } from '../place.js';
import { declare, declareEnums } from './declarations.js';
import { isIncomplete, mergedType, partsOf, without } from './merged.js';
import { read } from './nodes.js';
import type { Entity, Formal, Scope } from './scope.js';
import { contentsOf } from './statements.js';
import { hasKeyword, typeOf } from './types.js';

export function subroutineFor(outer: Scope, node: syntax.Subroutine): Entity {
  const { name, at, lifetime = outer.lifetime } = node;
  const scope = outer.inner({
    path: `${outer.path}${name}.`,
    lifetime,
    isProcedural: true,
    isInSubroutine: true,
  });
  const locals = partsOf(node.body.declarations);
  const parts = partsOf(node.formals).map((first) => ({
    first,
    second: isIncomplete(first)
      ? locals.find(({ declarator }) => declarator.name === first.declarator.name)
      : undefined,
  }));
  const merged = new Set(parts.flatMap(({ second }) => second?.declarator ?? []));
  const declarations = node.body.declarations.map((each) =>
    each.kind === 'variables' ? without(each, merged) : each,
  );
  for (const { type } of node.formals) declareEnums(scope, type);
  for (const each of declarations) declare(scope, each);

  function local(own: string, place: Place, type: Type): Variable {
    const storage = lifetime === 'automatic' ? 'automatic' : 'scratch';
    return { name: scope.path + own, at: place, type, storage };
  }
  const formals = parts.map(({ first, second }): Formal => {
    const { direction = 'input' } = first.node;
    const { name: own, at: place, value } = first.declarator;
    if (direction === 'ref') throw new UnmodelledError('an argument by `ref`', place);
    const variable = local(own, place, mergedType(scope, first, second));
    scope.declare(own, place, { kind: 'value', value: read(variable, place) });
    return { name: own, direction, variable, default: value && { scope: outer, syntax: value } };
  });
  const result = hasKeyword(node.type, 'void') ? undefined : local(name, at, typeOf(outer, node.type));
  if (result && !scope.names.has(name)) scope.declare(name, at, { kind: 'value', value: read(result, at) });

  let body: Statement | undefined;
  function elaborated(): Statement {
    const label: Label = { name: undefined };
    const flow = { within: 'subroutine', routine: { name, label, result }, labels: [] } as const;
    const statements = contentsOf(scope, { ...node.body, declarations }, flow);
    return { kind: 'block', label, statements };
  }
  const variables = formals.map(({ variable }) => variable);
  const subroutine = { name, at, formals: variables, result, body: () => (body ??= elaborated()) };
  if (outer.round !== undefined) outer.context.bodies.push(subroutine.body);
  return { kind: 'subroutine', subroutine, formals, syntax: node };
}
