// Assertions, assumptions and covers, with their actions (IEEE 1800, 16.3 and 16.14).
import type { Check, Statement, Variable } from '../design/design.js';
import { LOGIC } from '../design/types.js';
import type * as syntax from '../parse/syntax.js';
import { placeOf, UnmodelledError } from '../place.js';
import { clocked } from './clocks.js';
import { effectsIn } from './effects.js';
import { conditionOf } from './expressions.js';
import type { Flow, StatementRule } from './flow.js';
import { calleeNamed } from './lookup.js';
import { assignment, block, NOTHING, perform, read } from './nodes.js';
import type { Scope } from './scope.js';
import { messageOf } from './strings.js';
import { isFailure, isReport } from './system-tasks.js';
import { concurrentCheck } from './temporal/check.js';

/** Undefined unless all that it does is to report. It may do so through a task whose arguments are inputs. */
function reportsIn(
  scope: Scope,
  node: syntax.Statement | undefined,
  followsCalls = true,
): syntax.Expression[] | undefined {
  if (!node) return [];
  if (node.kind === 'block' || node.kind === 'if') {
    const parts =
      node.kind === 'block' ? node.statements : [node.else, ...node.branches.map(({ body }) => body)];
    const found = parts.map((part) => reportsIn(scope, part, followsCalls));
    return found.every((each) => each !== undefined) ? found.flat() : undefined;
  }
  if (node.kind !== 'expression') return undefined;
  const { expression } = node;
  const callee = expression.kind === 'call' ? expression.callee : expression;
  if (callee.kind !== 'name' || !followsCalls) return isReport(expression) ? [expression] : undefined;
  const entity = calleeNamed(scope, callee);
  const isPlain =
    entity.kind === 'subroutine' && entity.formals.every(({ direction }) => direction === 'input');
  return isPlain ? reportsIn(scope, entity.syntax.body, false) : undefined;
}

/** Whether its actions add nothing to what the check itself says. Calls in those of a concurrent one are not made. */
function onlyReports(scope: Scope, { pass, fail, form, at }: syntax.Check): boolean {
  const [passed, failed] = [pass, fail].map((action) => reportsIn(scope, action));
  if (!passed || !failed || passed.some(isFailure)) return false;
  if (form === 'immediate') return effectsIn(scope, [pass, fail]).length === 0;
  if (effectsIn(scope, [pass, fail]).some(({ kind }) => kind === 'assignment')) return false;
  const calls = effectsIn(scope, [passed, failed]);
  if (calls.some((call) => call.kind !== 'call' || call.callee.kind === 'name'))
    scope.context.notify(`the calls in the action at ${placeOf(at)} are not made`);
  return true;
}

function checkOf(scope: Scope, node: syntax.Check, flow: Flow): Check {
  const { at, role } = node;
  const head = {
    kind: 'check',
    at,
    syntax: node,
    role,
    path: scope.body?.path ?? '',
    scopes: scope.blocks,
  } as const;
  try {
    if (node.form === 'immediate') {
      const failure =
        flow.within === 'initial' ? reportsIn(scope, node.fail, false)?.find(isFailure) : undefined;
      const complaint = failure?.kind === 'system' ? messageOf(scope, failure) : undefined;
      return { ...head, form: 'immediate', condition: conditionOf(scope, node.condition), complaint };
    }
    if (scope.context.clocking === 'gated') throw new UnmodelledError('a clock with `iff`', at);
    return {
      ...head,
      ...clocked(scope, 'plain', () => concurrentCheck(scope, node, flow.within === 'clocked')),
    };
  } catch (error) {
    if (!(error instanceof UnmodelledError)) throw error;
    return { ...head, form: 'unmodelled', reason: `${error.what}, at ${placeOf(error.at)}` };
  }
}

export function checkStatement(
  scope: Scope,
  node: syntax.Check,
  flow: Flow,
  statementOf: StatementRule,
): Statement {
  const check = checkOf(scope, node, flow);
  const { pass, fail, at } = node;
  if (onlyReports(scope, node)) return check;
  if (node.form !== 'immediate')
    throw new UnmodelledError('an action of a concurrent assertion that does more than print', at);
  const variable: Variable = {
    name: `${scope.path}${node.label ?? node.role}`,
    at,
    type: LOGIC,
    storage: 'automatic',
  };
  const condition = read(variable, at);
  const [then, other] = [pass, fail].map(
    (action) => action && statementOf(scope, action, { ...flow, isAction: action === fail }),
  );
  return block(
    { kind: 'declare', variable },
    perform(assignment(condition, conditionOf(scope, node.condition))),
    { ...check, form: 'immediate', condition },
    { kind: 'if', branches: [{ condition, body: then ?? NOTHING }], else: other },
  );
}
