// One condition, or two sides, of C as a claim.
import { evaluate } from '../../words/evaluation/evaluate.js';
import { claimInOrder } from '../../words/terms/cone.js';
import { both, either } from '../../words/terms/derived.js';
import type { Source } from '../source.js';
import type { Explanation, Span, WordProblem } from '../task.js';
import { CExpressions } from './expression.js';
import { applyBinary, NO_VALUE, truthOf } from './operators.js';
import type { Declared } from './types.js';

export const C_NOTICE =
  "what has a cast, a literal suffix or a decompiler's macro is read as C, at the widths of its types";

/** Inputs on which the left side has no value are left out. On the others the right side must have the same one. */
export function cProblem(
  source: Source,
  spans: readonly Span[],
  declared: ReadonlyMap<string, Declared>,
): WordProblem {
  const expressions = new CExpressions(source, declared);
  const { table } = expressions;
  const [left, right] = spans.map((span) => expressions.read(...span));
  const claimed = right ? applyBinary(table, '==', left, right, 0) : left;
  const holds = right ? both(table, table.not(right.faulty), claimed.term) : truthOf(table, left);
  const explain = (inputs: ReadonlyMap<string, bigint>): Explanation | undefined =>
    right && evaluate(table.terms, 1, inputs)[right.faulty] !== 0n
      ? {
          cause: `the right side ${NO_VALUE}`,
        }
      : undefined;
  const claim = claimInOrder(table.terms, either(table, left.faulty, holds));
  return { kind: 'words', source, claim, width: expressions.greatest, explain };
}
