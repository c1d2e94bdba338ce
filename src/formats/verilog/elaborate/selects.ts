// Elements, parts and members of a value (IEEE 1800, 7.4.6 and 11.5).
import { describeSize, minus, plus, type Size, times } from '../../../families/sizes.js';
import { quote } from '../../source.js';
import { didYouMean } from '../../suggest.js';
import type { Expression } from '../design/design.js';
import { type ArrayType, type Range, type Type, vector } from '../design/types.js';
import { integerOf } from '../digits.js';
import type * as syntax from '../parse/syntax.js';
import { type Place, UnmodelledError, VerilogError } from '../place.js';
import { boundOf, ShapeError, sizeOf } from './constants.js';
import { numberOf } from './expressions.js';
import { slice } from './nodes.js';
import type { Scope } from './scope.js';
import { checkedWidth } from './sizing.js';
import { spelling } from './spelling.js';

const startOf = (node: syntax.Expression): Place => (node.kind === 'binary' ? startOf(node.left) : node.at);

export function rangeOf(scope: Scope, left: Size, right: Size): Range {
  const isAscending = scope.context.stretch.isLess(left, right);
  return { left, right, count: plus(isAscending ? minus(right, left) : minus(left, right), 1), isAscending };
}

export function arrayOf(
  element: Type,
  range: Range,
  isPacked: boolean,
  at: Place,
  signed = false,
): ArrayType {
  const width = checkedWidth(times(range.count, element.width), at);
  return { kind: 'array', range, element, width, signed, isFourState: element.isFourState, isPacked };
}

/** The types of parameters that are a `string`. Their bits serve to compare them for equality, and for no more. */
export const strings = new WeakSet<Type>();

export function notString<Value extends { type: Type; at: Place }>(value: Value): Value {
  if (strings.has(value.type)) throw new UnmodelledError('this use of a string', value.at);
  return value;
}

/** Any packed type is an array of its bits. */
export function asArray(type: Type, at: Place): Pick<ArrayType, 'range' | 'element'> {
  if (type.kind === 'array') return type;
  if (type.kind === 'enum') return asArray(type.base, at);
  if (!type.isPacked) throw new VerilogError(`an unpacked ${type.kind} has no elements`, at);
  const range = { left: minus(type.width, 1), right: 0, count: type.width, isAscending: false };
  return { range, element: vector(1, false, type.isFourState) };
}

/** The elements of `type`, of which the rightmost has the index `index + shift`. */
function selected(
  of: Expression,
  index: Expression | undefined,
  shift: Size,
  type: Type,
  at: Place,
): Expression {
  const { range, element } = asArray(notString(of).type, at);
  const known = index?.kind === 'constant' ? Number(integerOf(index.digits, index.type.signed)) : NaN;
  if (Math.abs(known) < 2 ** 32) [index, shift] = [undefined, plus(shift, known)];
  const offset = range.isAscending ? minus(range.right, shift) : minus(shift, range.right);
  const direction = range.isAscending ? -1 : 1;
  return { kind: 'select', type, at, of, index, direction, offset, stride: element.width };
}

export function elementOf(of: Expression, index: Expression, at: Place): Expression {
  return selected(of, index, 0, asArray(of.type, at).element, at);
}

/** From the left. */
export function elementsOf(of: Expression, count: number): Expression[] {
  const { element } = asArray(of.type, of.at);
  return Array.from({ length: count }, (_, i) => slice(of, times(count - 1 - i, element.width), element));
}

export function partOf(
  scope: Scope,
  of: Expression,
  node: Extract<syntax.Expression, { kind: 'range' }>,
): Expression {
  const { at, mode } = node;
  const { stretch } = scope.context;
  const { range, element } = asArray(of.type, at);
  // Past the end a part reads `x`, even of two states (11.5.1).
  const { isPacked } = of.type;
  const typeOf = (part: Range): Type => ({
    ...arrayOf(element, part, isPacked, at),
    isFourState: isPacked || element.isFourState,
  });
  if (mode === ':') {
    const part = rangeOf(scope, boundOf(scope, node.left), boundOf(scope, node.right));
    if (part.isAscending !== range.isAscending && !stretch.isEqual(part.count, 1) && !scope.isDead) {
      const text = `${spelling(node.of)}[${describeSize(part.left)}:${describeSize(part.right)}]`;
      throw new ShapeError(`${quote(text)} is reversed`, startOf(node.left));
    }
    return selected(of, undefined, part.right, typeOf(part), at);
  }
  const count = sizeOf(scope, node.right);
  if (stretch.isLess(count, 1) && !scope.isDead)
    throw new ShapeError(`a part cannot have a width of ${describeSize(count)}`, node.right.at);
  const last = stretch.max(minus(count, 1), 0);
  const shift = range.isAscending ? (mode === '+:' ? last : 0) : mode === '-:' ? minus(0, last) : 0;
  const part = range.isAscending ? rangeOf(scope, 0, last) : rangeOf(scope, last, 0);
  return selected(of, numberOf(scope, node.left), shift, typeOf(part), at);
}

export function memberOf(of: Expression, node: Extract<syntax.Expression, { kind: 'member' }>): Expression {
  const members = of.type.kind === 'struct' || of.type.kind === 'union' ? of.type.members : [];
  const member = members.find(({ name }) => name === node.name);
  if (member) return slice(of, member.offset, member.type, node.at);
  const names = members.map(({ name }) => name);
  const advice = didYouMean(node.name, names, `${quote(spelling(node.of))} has no such member`);
  throw new VerilogError(`${quote(spelling(node))} is not declared${advice}`, node.at);
}
