// Variables and nets, with the values that their declarations give them (IEEE 1800, 6.5 to 6.8 and 6.21).
import { quote } from '../../source.js';
import type { Expression, Process, Statement, Variable } from '../design/design.js';
import type { Type } from '../design/types.js';
import { digitsOf } from '../digits.js';
import type * as syntax from '../parse/syntax.js';
import { type Place, placeOf, UnmodelledError, VerilogError } from '../place.js';
import { folded, ifConstant } from './constants.js';
import { effectsIn } from './effects.js';
import { valueFor } from './expressions.js';
import { entityOf, isPath } from './names.js';
import { assignment, perform, read } from './nodes.js';
import type { Declared, Entity, Scope } from './scope.js';
import { typeOf, unpacked } from './types.js';

export const RESOLUTIONS: Readonly<Record<string, Variable['resolution']>> = {
  wand: 'and',
  triand: 'and',
  wor: 'or',
  trior: 'or',
};
const UNMODELLED_NETS = ['tri0', 'tri1', 'trireg', 'interconnect'];
const UNMODELLED_ATTRIBUTES = ['allconst', 'allseq', 'init'];

export function continuous(target: Expression, value: Expression, at: Place): Process {
  return { kind: 'continuous', at, assignment: assignment(target, value, at) };
}

export function declaredTypeOf(
  scope: Scope,
  node: syntax.Variables,
  { dimensions, at }: syntax.Declarator,
): Type {
  const type = unpacked(scope, typeOf(scope, node.type), dimensions);
  if (type.width === 0) throw new VerilogError('a variable cannot be `void`', at);
  return type;
}

/** The standard asks for `static` beside a value where that is meant, and synthesis takes the rest for automatic. */
function storageOf(
  scope: Scope,
  { net, qualifiers }: syntax.Variables,
  { name, value, at }: syntax.Declarator,
): Variable['storage'] {
  if (net) return 'net';
  if (qualifiers.includes('automatic')) return 'automatic';
  const isStatic = qualifiers.includes('static');
  if (!isStatic && scope.isProcedural && scope.lifetime === 'automatic') return 'automatic';
  if (!scope.isInSubroutine) return 'static';
  if (!value) return 'scratch';
  if (isStatic) return 'static';
  scope.context.notify(
    `${quote(name)} at ${placeOf(at)} gets its value in each call, as if it were \`automatic\``,
  );
  return 'automatic';
}

/** To Yosys, `(* hierconn *) wire \u.n ;` is the name `u.n`. */
function hierarchical(scope: Scope, { name, at }: syntax.Declarator): Entity {
  const [first, ...steps] = name.split(/(?=[.[])/);
  const path = steps.reduce<syntax.Expression>(
    (of, step) => {
      if (!/^\[\d+\]$/.test(step)) return { kind: 'member', at, of, name: step.slice(1) };
      const digits = digitsOf(BigInt(step.slice(1, -1)), 32);
      return { kind: 'index', at, of, index: { kind: 'number', at, digits, signed: true, isSized: false } };
    },
    { kind: 'name', at, name: first },
  );
  if (steps.length > 0 && isPath(path)) return entityOf(scope, path);
  throw new VerilogError(`${quote(name)} is no hierarchical name`, at);
}

function freedomOf({ attributes, qualifiers }: syntax.Variables): 'anyconst' | 'anyseq' | undefined {
  if (qualifiers.includes('rand')) return qualifiers.includes('const') ? 'anyconst' : 'anyseq';
  return attributes.find((each) => each === 'anyconst' || each === 'anyseq');
}

/** The processes that drive it, or give it its first value. */
function start(
  scope: Scope,
  variable: Variable,
  node: syntax.Variables,
  given: syntax.Expression | undefined,
): void {
  const [{ pending }, { globalClocks }] = [scope, scope.context];
  const { type, at, storage } = variable;
  const [target, freedom] = [read(variable, at), freedomOf(node)];
  if (node.attributes.includes('gclk')) globalClocks.add(variable);
  if (freedom && given) throw new UnmodelledError('a free variable with an initial value', at);
  if (freedom) pending.push(continuous(target, { kind: freedom, type, at }, at));
  if (node.net === 'supply0' || node.net === 'supply1')
    pending.push(
      continuous(target, { kind: 'fill', type, at, digit: node.net === 'supply0' ? '0' : '1' }, at),
    );
  if (!given || storage === 'automatic') return;
  const value = valueFor(scope, given, type);
  if (storage === 'net') return void pending.push(continuous(target, value, at));
  variable.declared = ifConstant(() => folded(scope, value));
  const body = perform(
    assignment(target, effectsIn(scope, given).length > 0 ? value : (variable.declared ?? value), at),
  );
  pending.push({ kind: 'initial', at, isDeclaration: true, body });
}

export function variableFor(
  scope: Scope,
  node: syntax.Variables,
  declarator: syntax.Declarator,
  declared: Declared,
  type?: Type,
): Entity {
  const { name, at, value } = declarator;
  const { net, attributes } = node;
  if (attributes.includes('hierconn')) return hierarchical(scope, declarator);
  if (net && UNMODELLED_NETS.includes(net)) throw new UnmodelledError(`a net of kind ${quote(net)}`, at);
  const attribute = attributes.find((each) => UNMODELLED_ATTRIBUTES.includes(each));
  if (attribute) throw new UnmodelledError(`the attribute ${quote(attribute)}`, at);
  const variable: Variable = {
    name: scope.path + name,
    at,
    type: type ?? declaredTypeOf(scope, node, declarator),
    storage: storageOf(scope, node, declarator),
    resolution: net && RESOLUTIONS[net] ? RESOLUTIONS[net] : undefined,
    declared: undefined,
    round: scope.round,
  };
  const entity = declared.settle({ kind: 'value', value: read(variable, at) });
  start(scope, variable, node, value);
  return entity;
}

/** Undefined if its type has no model, which matters only where it is used. */
export function variableOf(
  scope: Scope,
  node: syntax.Variables,
  declarator: syntax.Declarator,
): Variable | undefined {
  const declared = scope.names.get(declarator.name);
  try {
    const entity = declared?.entity;
    return entity?.kind === 'value' && entity.value.kind === 'variable' ? entity.value.variable : undefined;
  } catch (error) {
    if (!(error instanceof UnmodelledError) || matters(scope, node, declarator)) throw error;
    return undefined;
  }
}

function matters(scope: Scope, node: syntax.Variables, declarator: syntax.Declarator): boolean {
  try {
    declaredTypeOf(scope, node, declarator);
    return declarator.value !== undefined;
  } catch {
    return effectsIn(scope, declarator.value).length > 0;
  }
}

/** What a block does for its variables each time that it is entered. */
export function entering(scope: Scope, node: syntax.Variables): Statement[] {
  return node.declarators.flatMap((declarator): Statement[] => {
    const variable = variableOf(scope, node, declarator);
    if (!variable) return [];
    const { value, at } = declarator;
    const declare: Statement = { kind: 'declare', variable };
    if (!value || variable.storage !== 'automatic') return [declare];
    return [declare, perform(assignment(read(variable, at), valueFor(scope, value, variable.type), at))];
  });
}
