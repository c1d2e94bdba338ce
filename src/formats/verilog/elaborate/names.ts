// What a name stands for, with the members and the selects after it (IEEE 1800, 23.6 and 23.7).
import { minus, times } from '../../../families/sizes.js';
import { quote } from '../../source.js';
import { didYouMean } from '../../suggest.js';
import type { Expression } from '../design/design.js';
import type * as syntax from '../parse/syntax.js';
import { notLinear, onLine, UnmodelledError, VerilogError } from '../place.js';
import { countOf, sizeOf } from './constants.js';
import { expressionOf, numberOf, plain } from './expressions.js';
import { entityNamed } from './lookup.js';
import { methodOf } from './methods.js';
import { read } from './nodes.js';
import type { Entity, Scope } from './scope.js';
import { elementOf, memberOf, partOf } from './selects.js';
import { spelling } from './spelling.js';

type Path = Extract<syntax.Expression, { kind: 'name' | 'member' | 'index' | 'range' }>;

export function isPath(node: syntax.Property): node is Path {
  return node.kind === 'name' || node.kind === 'member' || node.kind === 'index' || node.kind === 'range';
}

const NOUNS: Readonly<Record<Entity['kind'], string>> = {
  value: 'a value',
  real: 'a real number',
  type: 'a type',
  scope: 'an instance or a block',
  rounds: 'an array of instances or blocks',
  scopes: 'an array of instances or blocks',
  subroutine: 'a function or a task',
  template: 'a sequence or a property',
  text: 'an argument or a clocking block',
  modport: 'a modport',
};

export function misused(entity: Entity, node: syntax.Expression, wanted: string): VerilogError {
  return new VerilogError(
    `${quote(spelling(node))} is ${NOUNS[entity.kind]}, where ${wanted} is needed`,
    node.at,
  );
}

function inside(of: Entity, node: Extract<Path, { kind: 'member' }>): Entity {
  if (of.kind === 'scopes') {
    const elements = new Map([...of.elements].map(([index, each]) => [index, inside(each, node)]));
    if ([...elements.values()].every(({ kind }) => kind === 'scope')) return { kind: 'scopes', elements };
  }
  if (of.kind !== 'scope') throw misused(of, node.of, 'something with members');
  const { scope, modport } = of;
  const value = modport?.ports.find(({ name }) => name === node.name)?.value;
  if (value) return { kind: 'value', value: expressionOf(scope, value) };
  const entity = (scope.names.get(node.name) ?? scope.context.implicitNet(scope, node.name))?.entity;
  if (entity) return entity.kind === 'modport' ? { kind: 'scope', scope, modport: entity.modport } : entity;
  const advice = didYouMean(node.name, scope.names.keys(), `${quote(spelling(node.of))} has no such name`);
  throw new VerilogError(`${quote(spelling(node))} is not declared${advice}`, node.at);
}

function among(
  scope: Scope,
  elements: ReadonlyMap<number, Entity>,
  node: Exclude<Path, { name: string }>,
): Entity {
  function at(index: number): Entity {
    const element = elements.get(index);
    if (element) return element;
    throw new VerilogError(`${quote(spelling(node.of))} has no element ${index}`, node.at);
  }
  if (node.kind === 'index') return at(countOf(scope, node.index));
  const [left, right] = [countOf(scope, node.left), countOf(scope, node.right)];
  const other = node.mode === ':' ? right : node.mode === '+:' ? left + right - 1 : left - right + 1;
  [left, other].forEach(at);
  const isTaken = (index: number): boolean => (index - left) * (index - other) <= 0;
  return { kind: 'scopes', elements: new Map([...elements].filter(([index]) => isTaken(index))) };
}

function roundOf(
  scope: Scope,
  { origin, step, goesOn, at }: Extract<Entity, { kind: 'rounds' }>,
  node: Path,
): Entity {
  const round = node.kind === 'index' && Math.abs(step) === 1 ? sizeOf(scope, node.index) : undefined;
  if (
    round !== undefined &&
    !scope.context.stretch.isLess(times(step, minus(round, origin)), 0) &&
    goesOn(round)
  )
    return at(round);
  throw notLinear(`${onLine(quote(spelling(node)), node.at)} may be no round of its loop`);
}

function ofValue(scope: Scope, of: Expression, node: Exclude<Path, syntax.Name>): Expression {
  if (node.kind === 'index') return elementOf(of, numberOf(scope, node.index), node.at);
  if (node.kind === 'range') return partOf(scope, of, node);
  const hasMembers = of.type.kind === 'struct' || of.type.kind === 'union';
  return (hasMembers ? undefined : methodOf(scope, of, node, [])) ?? memberOf(of, node);
}

/** What a select or a member is taken of. */
export function baseOf(scope: Scope, node: syntax.Expression, startsPath: boolean): Entity {
  if (!isPath(node)) return { kind: 'value', value: expressionOf(scope, node) };
  const entity = entityOf(scope, node, startsPath);
  if (entity.kind === 'text' && entity.syntax.kind === 'events')
    return { kind: 'scope', scope: entity.scope };
  if (entity.kind === 'text') return baseOf(entity.scope, plain(entity.syntax), startsPath);
  if (entity.kind === 'template' && entity.syntax.kind !== 'let')
    throw new UnmodelledError('a method of a sequence', node.at);
  const isCalled = entity.kind === 'template' || entity.kind === 'subroutine';
  return isCalled ? { kind: 'value', value: expressionOf(scope, node) } : entity;
}

export function entityOf(scope: Scope, node: Path, startsPath = false): Entity {
  if (node.kind === 'name') {
    const entity = entityNamed(scope, node, startsPath);
    if (entity.kind !== 'value' || entity.value.kind !== 'variable') return entity;
    return { kind: 'value', value: read(entity.value.variable, node.at) };
  }
  if (node.kind === 'member' && node.of.kind === 'name' && node.of.name === '$root') {
    const { top } = scope.context;
    if (top.instance?.unit.name === node.name) return { kind: 'scope', scope: top };
    throw new VerilogError(`${quote(node.name)} is not the top module`, node.at);
  }
  const of = baseOf(scope, node.of, startsPath || node.kind === 'member');
  if (of.kind === 'value') return { kind: 'value', value: ofValue(scope, of.value, node) };
  if (node.kind === 'member') return inside(of, node);
  if (of.kind === 'rounds') return roundOf(scope, of, node);
  if (of.kind === 'scopes') return among(scope, of.elements, node);
  throw misused(of, node.of, 'an array');
}
