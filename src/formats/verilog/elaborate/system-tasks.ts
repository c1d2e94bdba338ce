// System tasks, as statements and as items (IEEE 1800, clauses 20 and 21).
import { quote } from '../../source.js';
import type { Statement } from '../design/design.js';
import { RejectedError } from '../design/rejection.js';
import type * as syntax from '../parse/syntax.js';
import { placeOf, UnmodelledError } from '../place.js';
import { effectsIn } from './effects.js';
import { expressionOf } from './expressions.js';
import { memoryFile } from './memory-files.js';
import { block, NOTHING, perform } from './nodes.js';
import type { Scope } from './scope.js';
import { messageOf } from './strings.js';
import type { SystemCall } from './system-functions.js';

/** These only print, or write files. */
const HARMLESS =
  /^\$(?:f?(?:display|write|strobe|monitor)[bho]?|monitoro(?:n|ff)|info|warning|fclose|fflush|dump\w*|timeformat|printtimescale|writemem[bh])$/;
const FAILURES = ['$error', '$fatal'];
const ENDINGS = ['$finish', '$stop', '$exit'];

/** The assignments and the calls among its arguments are made, even though nothing is printed. */
function effectsOf(scope: Scope, call: SystemCall): Statement[] {
  return effectsIn(scope, call.arguments).flatMap((node) => {
    try {
      return perform(expressionOf(scope, node));
    } catch (error) {
      if (!(error instanceof UnmodelledError) || node.kind === 'assignment') throw error;
      if (!error.what.startsWith('the method'))
        scope.context.notify(
          `the call within ${quote(call.name)} at ${placeOf(node.at)} is not made, as it needs ${error.what}`,
        );
      return [];
    }
  });
}

export const isFailure = (node: syntax.Expression): boolean =>
  node.kind === 'system' && FAILURES.includes(node.name);

/** In the action of an assertion, `$error` says nothing that the assertion does not. */
export function isReport(node: syntax.Expression): node is SystemCall {
  return (
    node.kind === 'system' && (HARMLESS.test(node.name) || [...FAILURES, ...ENDINGS].includes(node.name))
  );
}

export function systemTask(scope: Scope, call: SystemCall, isAction: boolean): Statement {
  const { name, at } = call;
  if (name === '$readmemh' || name === '$readmemb') return memoryFile(scope, call);
  if (!isReport(call as syntax.Expression)) return perform(expressionOf(scope, call));
  const effects = effectsOf(scope, call);
  if (!isAction && ENDINGS.includes(name))
    scope.context.notify(`${quote(name)} at ${placeOf(at)} is ignored, so the design runs on`);
  if (isAction || !FAILURES.includes(name)) return effects.length > 0 ? block(...effects) : NOTHING;
  const [path, scopes, message] = [scope.body?.path ?? '', scope.blocks, messageOf(scope, call)];
  return block(...effects, {
    kind: 'check',
    at,
    syntax: undefined,
    role: 'assert',
    path,
    scopes,
    form: 'report',
    message,
  });
}

export function report(scope: Scope, call: SystemCall): void {
  const { name, at } = call;
  if (!isReport(call as syntax.Expression)) throw new UnmodelledError(quote(name), at);
  const message = messageOf(scope, call);
  const said = message && `: ${message}`;
  if (FAILURES.includes(name) || ENDINGS.includes(name))
    throw new RejectedError(`the design rejects itself by ${quote(name)}${said}`, at);
  if (name === '$warning') scope.context.notify(`the design warns at ${placeOf(at)}${said}`);
}
