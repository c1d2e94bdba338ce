// The methods of enums and arrays (IEEE 1800, 6.19.5 and 7.12.3).
import { fixed } from '../../../families/sizes.js';
import { quote } from '../../source.js';
import type { BinaryOperator, Expression } from '../design/design.js';
import { type EnumType, LOGIC } from '../design/types.js';
import type * as syntax from '../parse/syntax.js';
import { type Place, UnmodelledError } from '../place.js';
import { countOf } from './constants.js';
import { binary, number } from './nodes.js';
import type { Scope } from './scope.js';
import { elementsOf, notString } from './selects.js';

const REDUCTIONS = new Map<string, BinaryOperator>([
  ['sum', 'add'],
  ['product', 'multiply'],
  ['and', 'and'],
  ['or', 'or'],
  ['xor', 'xor'],
]);

function constantAt(type: EnumType, position: number, at: Place): Expression {
  const count = type.members.length;
  return { kind: 'constant', type, at, digits: type.members[((position % count) + count) % count].digits };
}

/** What is no member of the enum has the type's default after it. */
function stepped(of: Expression, type: EnumType, steps: number, at: Place): Expression {
  return type.members.reduceRight<Expression>(
    (rest, _, position) => ({
      kind: 'conditional',
      type,
      at,
      condition: binary('equal', of, constantAt(type, position, at), LOGIC),
      then: constantAt(type, position + steps, at),
      else: rest,
    }),
    { kind: 'fill', type, at, digit: type.isFourState ? 'x' : '0' },
  );
}

/** Undefined if the type has no methods. */
export function methodOf(
  scope: Scope,
  of: Expression,
  { name, at }: Extract<syntax.Expression, { kind: 'member' }>,
  given: readonly syntax.Argument<syntax.Property>[],
): Expression | undefined {
  const { type } = notString(of);
  if (type.kind === 'enum') {
    if (name === 'num') return number(type.members.length, at);
    if (name === 'first' || name === 'last') return constantAt(type, name === 'first' ? 0 : -1, at);
    const steps = given[0]?.value ? countOf(scope, given[0].value) : 1;
    if (name === 'next' || name === 'prev') return stepped(of, type, name === 'next' ? steps : -steps, at);
  } else if (type.kind === 'array' && !type.isPacked) {
    if (name === 'size') return number(type.range.count, at);
    const operator = REDUCTIONS.get(name);
    if (operator && type.element.isPacked && given.length === 0)
      return elementsOf(of, fixed(type.range.count)).reduce((a, b) => binary(operator, a, b, type.element));
  } else return undefined;
  throw new UnmodelledError(`the method ${quote(name)}`, at);
}
