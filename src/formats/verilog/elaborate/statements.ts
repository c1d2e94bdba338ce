// Procedural statements (IEEE 1800, clauses 9 and 12).
import { quote } from '../../source.js';
import type { Branch, Case, Label, Statement } from '../design/design.js';
import type * as syntax from '../parse/syntax.js';
import { type Place, placeOf, UnmodelledError, VerilogError } from '../place.js';
import { checkStatement } from './checks.js';
import { guarded } from './constants.js';
import { declare } from './declarations.js';
import { conditionOf, expressionOf, valueFor } from './expressions.js';
import type { Flow } from './flow.js';
import { loopOf } from './loops.js';
import { assignment, block, NOTHING, perform, read } from './nodes.js';
import type { Scope } from './scope.js';
import { isAmong, setsOf } from './sets.js';
import { spelling } from './spelling.js';
import { systemTask } from './system-tasks.js';
import { hasKeyword } from './types.js';
import { entering } from './variables.js';

type Syntax<Kind> = Extract<syntax.Statement, { kind: Kind }>;

export function ignoreDelay(scope: Scope, at: Place): void {
  scope.context.notify(`delays are ignored, such as that at ${placeOf(at)}`, 'delays');
}

/** `scope` has the block's declarations. */
export function contentsOf(scope: Scope, node: syntax.Block, flow: Flow): Statement[] {
  return [
    ...node.declarations.flatMap((each) => (each.kind === 'variables' ? entering(scope, each) : [])),
    ...node.statements.map((each) => statementOf(scope, each, flow)),
  ];
}

/** That of a named block is made once, as a hierarchical name may come to it first. */
export function scopeOfBlock(outer: Scope, node: syntax.Block): Scope {
  let scope = outer.namedBlocks?.get(node);
  if (scope) return scope;
  const { name, declarations } = node;
  scope = outer.inner({
    isProcedural: true,
    path: name === undefined ? outer.path : `${outer.path}${name}.`,
  });
  if (name !== undefined) (outer.namedBlocks ??= new Map()).set(node, scope);
  for (const each of declarations) declare(scope, each);
  return scope;
}

function blockOf(outer: Scope, node: syntax.Block, flow: Flow): Statement {
  const scope = node.declarations.length === 0 && node.name === undefined ? outer : scopeOfBlock(outer, node);
  if (node.name === undefined) return { kind: 'block', statements: contentsOf(scope, node, flow) };
  const label: Label = { name: node.name };
  return {
    kind: 'block',
    label,
    statements: contentsOf(scope, node, { ...flow, labels: [...flow.labels, label] }),
  };
}

function ifOf(scope: Scope, node: Syntax<'if'>, flow: Flow): Statement {
  const branches: Branch[] = [];
  const unlessPassed = <Result>(
    elaborate: (inner: Scope) => Result,
    condition?: Branch['condition'],
  ): Result =>
    guarded(
      scope,
      (isAlways) =>
        (condition && isAlways(condition, false)) || branches.some((each) => isAlways(each.condition, true)),
      elaborate,
    );
  for (const branch of node.branches) {
    const condition = unlessPassed((inner) => conditionOf(inner, branch.condition));
    branches.push({
      condition,
      body: unlessPassed((inner) => statementOf(inner, branch.body, flow), condition),
    });
  }
  const rest = node.else;
  return { kind: 'if', branches, else: rest && unlessPassed((inner) => statementOf(inner, rest, flow)) };
}

const MATCHES = { case: 'identical', casez: 'casez', casex: 'casex', inside: 'wildcard' } as const;

function caseOf(scope: Scope, node: Syntax<'case'>, flow: Flow): Case {
  const { keyword, qualifier, attributes, at } = node;
  const match = MATCHES[keyword];
  const listed = node.items.filter(({ values }) => values.length > 0);
  const { selector, sets } = setsOf(
    scope,
    node.selector,
    listed.map(({ values }) => values),
    keyword === 'inside',
  );
  const bodyOf = (body: syntax.Statement, own?: Case['items'][number]['values']): Statement =>
    guarded(
      scope,
      (isAlways) =>
        own
          ? isAlways(isAmong(selector, own, match), false)
          : sets.some((set) => isAlways(isAmong(selector, set, match), true)),
      (inner) => statementOf(inner, body, flow),
    );
  const rest = node.items.find(({ values }) => values.length === 0);
  return {
    kind: 'case',
    at,
    selector,
    match,
    items: listed.map(({ body }, i) => ({ values: sets[i], body: bodyOf(body, sets[i]) })),
    else: rest && bodyOf(rest.body),
    isFull: qualifier === 'unique' || qualifier === 'priority' || attributes.includes('full_case'),
    isParallel: qualifier === 'unique' || qualifier === 'unique0' || attributes.includes('parallel_case'),
  };
}

function returnOf(scope: Scope, { value, at }: Syntax<'return'>, { routine }: Flow): Statement {
  if (!routine) throw new VerilogError('this `return` is in no function or task', at);
  const { label, result } = routine;
  if (!value) return { kind: 'leave', label };
  if (!result) throw new VerilogError('this `return` has a value, but nothing takes it', at);
  return block(perform(assignment(read(result, at), valueFor(scope, value, result.type))), {
    kind: 'leave',
    label,
  });
}

function delayed(scope: Scope, node: Syntax<'delayed'>, flow: Flow): Statement {
  const { body, at } = node;
  const goesOn =
    body.kind === 'expression' && body.expression.kind === 'assignment' && body.expression.isNonBlocking;
  if (flow.within === 'initial') throw new UnmodelledError('a delay in an `initial` block', at);
  if (flow.within === 'untimed' || (flow.within === 'subroutine' && !(node.isInside && goesOn)))
    throw new UnmodelledError(
      `a delay in ${flow.within === 'untimed' ? 'a block with no event' : 'a task'}`,
      at,
    );
  ignoreDelay(scope, at);
  return statementOf(scope, body, flow);
}

function expressionStatement(scope: Scope, node: syntax.Expression, flow: Flow): Statement {
  if (
    node.kind === 'cast' &&
    typeof node.to === 'object' &&
    node.to.kind === 'type' &&
    hasKeyword(node.to.type, 'void')
  )
    return expressionStatement(scope, node.operand, flow);
  if (node.kind === 'system') return systemTask(scope, node, flow.isAction === true);
  const isName = node.kind === 'name' || node.kind === 'member';
  return perform(
    expressionOf(scope, isName ? { kind: 'call', at: node.at, callee: node, arguments: [] } : node),
  );
}

export function statementOf(scope: Scope, node: syntax.Statement, flow: Flow): Statement {
  const { at } = node;
  switch (node.kind) {
    case 'expression':
      return expressionStatement(scope, node.expression, flow);
    case 'block':
      return node.statements.length + node.declarations.length === 0 ? NOTHING : blockOf(scope, node, flow);
    case 'if':
      return ifOf(scope, node, flow);
    case 'case':
      return caseOf(scope, node, flow);
    case 'check':
      return checkStatement(scope, node, flow, statementOf);
    case 'return':
      return returnOf(scope, node, flow);
    case 'break':
    case 'continue':
      if (!flow.loop) throw new VerilogError(`this ${quote(node.kind)} is in no loop`, at);
      return { kind: 'leave', label: flow.loop[node.kind] };
    case 'disable': {
      const [wanted, { labels, routine }] = [spelling(node.name), flow];
      const label =
        labels.findLast(({ name }) => name === wanted) ?? (routine?.name === wanted && routine.label);
      if (!label) throw new UnmodelledError('a `disable` from outside its block', at);
      return { kind: 'leave', label };
    }
    case 'delayed':
      return delayed(scope, node, flow);
    case 'awaited':
      throw new UnmodelledError('a wait for an event within a block', at);
    case 'unmodelled':
      throw new UnmodelledError(node.what, at);
    default:
      return loopOf(scope, node, flow, statementOf);
  }
}
