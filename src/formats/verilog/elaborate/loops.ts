// The kinds of loop, as one (IEEE 1800, 12.7).
import { plus } from '../../../families/sizes.js';
import type { Expression, Label, Loop, Statement, Variable } from '../design/design.js';
import { INT, type Type } from '../design/types.js';
import type * as syntax from '../parse/syntax.js';
import { type Place, UnmodelledError, VerilogError } from '../place.js';
import { assignmentOf } from './assignments.js';
import { declare } from './declarations.js';
import { conditionOf, expressionOf, numberOf } from './expressions.js';
import type { Flow, StatementRule } from './flow.js';
import { assignment, binary, block, not, number, perform, read } from './nodes.js';
import type { Scope } from './scope.js';
import { asArray } from './selects.js';
import { entering } from './variables.js';

type Body = (scope: Scope) => Statement;

function loop(
  at: Place,
  condition: Expression,
  body: Statement,
  steps: Expression[] = [],
  counter?: Variable,
): Loop {
  return { kind: 'loop', at, counter, condition, testsLast: false, body, steps };
}

function forLoop(outer: Scope, node: Extract<syntax.Statement, { kind: 'for' }>, body: Body): Statement {
  const scope = outer.inner({ isProcedural: true });
  const start = node.start.flatMap((each) => {
    if (each.kind === 'assignment') return perform(assignmentOf(scope, each));
    const automatic = { ...each, qualifiers: ['automatic'] };
    declare(scope, automatic);
    return entering(scope, automatic);
  });
  const [first] = start.flatMap((each) => (each.kind === 'expression' ? each.expression : []));
  const counter =
    first?.kind === 'assignment' && first.target.kind === 'variable' ? first.target.variable : undefined;
  if (!node.condition && !hasExit(node.body)) throw new UnmodelledError('a loop that never ends', node.at);
  const condition = conditionOf(scope, node.condition ?? { kind: 'fill', at: node.at, digit: '1' });
  const steps = node.steps.map((step) => expressionOf(scope, step));
  return block(...start, loop(node.at, condition, body(scope), steps, counter));
}

function hasExit(node: syntax.Statement | undefined): boolean {
  if (!node) return false;
  if (node.kind === 'block') return node.statements.some(hasExit);
  if (node.kind === 'if') return hasExit(node.else) || node.branches.some(({ body }) => hasExit(body));
  if (node.kind === 'case') return node.items.some(({ body }) => hasExit(body));
  return 'body' in node ? hasExit(node.body) : ['break', 'return', 'disable'].includes(node.kind);
}

function counting(name: string, type: Type, first: Expression): [Variable, Expression, Statement] {
  const variable: Variable = { name, at: first.at, type, storage: 'automatic' };
  const value = read(variable, first.at);
  return [variable, value, block({ kind: 'declare', variable }, perform(assignment(value, first)))];
}

function stepOf(value: Expression, step: number): Expression {
  return assignment(value, binary('add', value, number(step, value.at, value.type), value.type));
}

function repeat(scope: Scope, times: syntax.Expression, body: Body): Statement {
  const { at } = times;
  const count = numberOf(scope, times);
  const [, left, start] = counting(`${scope.path}repeat`, count.type, count);
  return block(
    start,
    loop(at, binary('less', number(0, at, left.type), left), body(scope), [stepOf(left, -1)]),
  );
}

/** Each counter goes from the left of its dimension to the right. */
function foreach(outer: Scope, node: Extract<syntax.Statement, { kind: 'foreach' }>, body: Body): Statement {
  const { at } = node;
  const scope = outer.inner();
  let { type } = expressionOf(outer, node.array);
  const wrappers = node.counters.map((name, depth) => {
    if (depth > 0 && type.kind === 'vector' && type.width === 1)
      throw new VerilogError('this `foreach` has more counters than the array has dimensions', at);
    const { range, element } = asArray(type, at);
    type = element;
    if (name === undefined) return (inner: Statement) => inner;
    const [counter, value, start] = counting(scope.path + name, INT, number(range.left, at));
    scope.declare(name, at, { kind: 'value', value });
    const step = range.isAscending ? 1 : -1;
    const goesOn = not(binary('equal', value, number(plus(range.right, step), at)));
    return (inner: Statement) => block(start, loop(at, goesOn, inner, [stepOf(value, step)], counter));
  });
  return wrappers.reduceRight((inner, wrap) => wrap(inner), body(scope));
}

type LoopSyntax = Extract<
  syntax.Statement,
  { kind: 'for' | 'foreach' | 'forever' | 'while' | 'do' | 'repeat' }
>;

function unlabelled(scope: Scope, node: LoopSyntax, body: Body): Statement {
  const { at } = node;
  switch (node.kind) {
    case 'for':
      return forLoop(scope, node, body);
    case 'forever':
      return forLoop(
        scope,
        { kind: 'for', at, start: [], condition: undefined, steps: [], body: node.body },
        body,
      );
    case 'foreach':
      return foreach(scope, node, body);
    case 'repeat':
      return repeat(scope, node.condition, body);
    default:
      return { ...loop(at, conditionOf(scope, node.condition), body(scope)), testsLast: node.kind === 'do' };
  }
}

export function loopOf(scope: Scope, node: LoopSyntax, flow: Flow, statementOf: StatementRule): Statement {
  const labels: Record<'break' | 'continue', Label> = {
    break: { name: undefined },
    continue: { name: undefined },
  };
  const body: Body = (inner) => ({
    kind: 'block',
    label: labels.continue,
    statements: [statementOf(inner, node.body, { ...flow, loop: labels })],
  });
  return { kind: 'block', label: labels.break, statements: [unlabelled(scope, node, body)] };
}
