// Parameters, and the values that an instance gives them (IEEE 1800, 6.20 and 23.10).
import { quote } from '../../source.js';
import { type Type, vector } from '../design/types.js';
import type * as syntax from '../parse/syntax.js';
import { notLinear, onLine, placeOf, UnmodelledError, VerilogError } from '../place.js';
import { matched } from './arguments.js';
import { folded } from './constants.js';
import { operandOf, valueFor } from './expressions.js';
import { baseOf } from './names.js';
import { retyped } from './nodes.js';
import { realOf } from './reals.js';
import type { Entity, Instance, Scope, Scoped } from './scope.js';
import { strings } from './selects.js';
import { isUnbounded } from './sets.js';
import { assignedTo, settled } from './sizing.js';
import { spelling } from './spelling.js';
import { hasKeyword, isBitVector, isReal, typeIfAny, typeOf, unpacked } from './types.js';

const settable = new WeakMap<syntax.Unit, string[]>();

/** In order. Those of the body are local if the header has a list (6.20.1), but Yosys lets them be set too. */
export function parametersOf(unit: syntax.Unit): string[] {
  let names = settable.get(unit);
  if (!names) {
    names = [...(unit.parameters ?? []), ...unit.items].flatMap((item) =>
      item.kind === 'parameters' && !item.isLocal ? item.declarators.map(({ name }) => name) : [],
    );
    settable.set(unit, names);
  }
  return names;
}

export function overridesOf(
  scope: Scope,
  unit: syntax.Unit,
  given: readonly syntax.Argument[],
): Instance['overrides'] {
  const formals = parametersOf(unit);
  const overrides: Instance['overrides'] = new Map();
  matched(given, { name: unit.name, noun: 'parameter', formals }).forEach((each, i) => {
    if (each?.value) overrides.set(formals[i], { scope, syntax: each.value });
  });
  return overrides;
}

/** Undefined if it takes that of its value (6.20.2). */
function ownType(scope: Scope, type: syntax.DataType, { dimensions }: syntax.Declarator): Type | undefined {
  const isImplicit = type.kind === 'builtIn' && !type.keyword && type.packed.length === 0;
  if (dimensions.length === 0 && (isImplicit || hasKeyword(type, 'string'))) return undefined;
  if (isImplicit) throw new VerilogError('an array of parameters needs a type', type.at);
  return unpacked(scope, typeOf(scope, type), dimensions);
}

function valueOf(
  scope: Scope,
  type: syntax.DataType,
  declarator: syntax.Declarator,
  given: Scoped<syntax.Expression>,
): Entity {
  const { stretch } = scope.context;
  if (given.syntax.kind === '$' || (given.syntax.kind === 'name' && isUnbounded(given.scope, given.syntax)))
    return { kind: 'text', ...given };
  if (isReal(type) && declarator.dimensions.length === 0) {
    const value = realOf(scope, operandOf(given.scope, given.syntax));
    return { kind: 'real', value: hasKeyword(type, 'shortreal') ? Math.fround(value) : value };
  }
  const own = ownType(scope, type, declarator);
  if (own)
    return { kind: 'value', value: folded(scope, retyped(valueFor(given.scope, given.syntax, own), own)) };
  const operand = operandOf(given.scope, given.syntax);
  const signing = type.kind === 'builtIn' ? type.signing : undefined;
  // By 5.7.1 it has one bit, and by 6.20.2 at least 32. Tools differ.
  if (given.syntax.kind === 'fill' && given.syntax.digit === '1')
    scope.context.notify(
      `${quote(declarator.name)} has no type, so its \`'1\` at ${placeOf(operand.at)} is one bit`,
    );
  if (operand.kind === 'real' && !signing) return { kind: 'real', value: operand.value };
  let taken = signing ? vector(operand.type.width, signing === 'signed') : settled(operand).type;
  if (taken.kind === 'array' && isBitVector(taken)) taken = vector(taken.width, taken.signed);
  if (hasKeyword(type, 'string')) strings.add((taken = { ...vector(taken.width) }));
  return { kind: 'value', value: folded(scope, retyped(assignedTo(operand, taken, stretch), taken)) };
}

export function parameterFor(
  scope: Scope,
  { type, isLocal }: syntax.Parameters,
  declarator: syntax.Declarator,
): Entity {
  const { name, at, value } = declarator;
  const given =
    (isLocal ? undefined : scope.instance?.overrides.get(name)) ?? (value && { scope, syntax: value });
  if (!given) {
    const advice = scope.instance && !scope.instance.outer ? `; give it one with -G ${name}=…` : '';
    throw new VerilogError(`the parameter ${quote(name)} has no value${advice}`, at);
  }
  if (type !== 'type') return valueOf(scope, type, declarator, given);
  const named = typeIfAny(given.scope, given.syntax);
  if (!named) throw new VerilogError(`${quote(name)} needs a type, and this is a value`, given.syntax.at);
  return { kind: 'type', type: named };
}

/** It comes before what the instance itself says (23.10). */
export function defparam(scope: Scope, target: syntax.Expression, value: syntax.Expression): void {
  const { at } = target;
  const owner = target.kind === 'member' ? baseOf(scope, target.of, true) : undefined;
  const inner = owner?.kind === 'scope' ? owner.scope : undefined;
  if (
    target.kind !== 'member' ||
    !inner?.instance ||
    !parametersOf(inner.instance.unit).includes(target.name)
  )
    throw new VerilogError(`${quote(spelling(target))} is no parameter of an instance`, at);
  if (inner.pending !== scope.pending) throw notLinear(`${onLine('the `defparam`', at)} reaches into a loop`);
  if (inner.names.get(target.name)?.isResolved)
    throw new UnmodelledError('a `defparam` of a parameter that has been used already', at);
  inner.instance.overrides.set(target.name, { scope, syntax: value });
}
