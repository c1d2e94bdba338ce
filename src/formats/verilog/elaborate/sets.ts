// A value against a list of values and ranges, for `inside` and for every kind of `case` (IEEE 1800, 11.4.13 and 12.5).
import { fixed } from '../../../families/sizes.js';
import type { Case, Expression, Match } from '../design/design.js';
import type * as syntax from '../parse/syntax.js';
import { VerilogError } from '../place.js';
import { operandOf } from './expressions.js';
import { binary, bit, not } from './nodes.js';
import { compared } from './operators.js';
import type { Scope } from './scope.js';
import { elementsOf } from './selects.js';
import { type Operand, settled } from './sizing.js';
import { expand } from './templates.js';

type Values = Case['items'][number]['values'];

export function isUnbounded(scope: Scope, node: syntax.Property): boolean {
  const text = node.kind === 'name' ? expand(scope, node) : undefined;
  return text ? isUnbounded(text.scope, text.syntax) : node.kind === '$';
}

function members(operand: Operand): Operand[] {
  const { type } = operand;
  if (type.kind !== 'array' || type.isPacked) return [operand];
  return elementsOf(settled(operand), fixed(type.range.count)).flatMap(members);
}

/** The selector and all the values get one type. */
export function setsOf(
  scope: Scope,
  node: syntax.Expression,
  lists: readonly (readonly syntax.ValueRange[])[],
  takesRanges: boolean,
): { selector: Expression; sets: Values[] } {
  const operands = [operandOf(scope, node)];
  const { type } = operands[0];
  const add = (operand: Operand): number => operands.push(operand) - 1;
  const end = (bound: syntax.Expression): number =>
    isUnbounded(scope, bound) ? -1 : add(operandOf(scope, bound));
  const places = lists.map((list) =>
    list.flatMap<number | { ends: [number, number] }>(({ low, high }) => {
      if (high && !takesRanges) throw new VerilogError('a range needs `case (…) inside`', low.at);
      if (high) return [{ ends: [end(low), end(high)] }];
      const value = operandOf(scope, low, low.kind === 'pattern' ? type : undefined);
      return (takesRanges && type.isPacked ? members(value) : [value]).map(add);
    }),
  );
  const sized = compared(scope, operands);
  const sets = places.map((list) =>
    list.map((place) =>
      typeof place === 'number' ? sized[place] : ([sized[place.ends[0]], sized[place.ends[1]]] as const),
    ),
  );
  return { selector: sized[0], sets };
}

export function isAmong(selector: Expression, values: Values, match: Match): Expression {
  const atMost = (a: Expression | undefined, b: Expression | undefined): Expression =>
    a && b ? not(binary('less', b, a)) : bit(true, selector.at);
  return values
    .map((value) =>
      'kind' in value
        ? binary(match, selector, value)
        : binary('and', atMost(value[0], selector), atMost(selector, value[1])),
    )
    .reduce((a, b) => binary('or', a, b));
}
