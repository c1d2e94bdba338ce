// Assignment patterns, and concatenations of unpacked arrays (IEEE 1800, 10.9 and 10.10).
import { describeSize, fixed, isSame, plus, type Size, times } from '../../../families/sizes.js';
import { quote } from '../../source.js';
import type { Expression } from '../design/design.js';
import { type ArrayType, type StructType, type Type, vector } from '../design/types.js';
import type * as syntax from '../parse/syntax.js';
import { type Place, VerilogError } from '../place.js';
import { countOf, sizeOf } from './constants.js';
import { operandOf, valueFor } from './expressions.js';
import { visible } from './lookup.js';
import { joined, retyped } from './nodes.js';
import type { Scope } from './scope.js';
import { asArray } from './selects.js';
import { assignedTo, hasSameShape, settled } from './sizing.js';
import { spelling } from './spelling.js';
import { isBitVector, isMatching, typeIfAny } from './types.js';

type Pattern = Extract<syntax.Expression, { kind: 'pattern' }>;

/** The items that name no one place. */
interface Fallbacks {
  readonly byType: { readonly type: Type; readonly value: syntax.Expression }[];
  default: syntax.Expression | undefined;
}

const isStruct = (type: Type): type is StructType => type.kind === 'struct';

function repeated(operand: Expression, count: Size): Expression {
  return {
    kind: 'replication',
    type: vector(times(count, operand.type.width)),
    at: operand.at,
    count,
    operand,
  };
}

/** They go down into structs and arrays until they fit (10.9.2). */
function filledIn(scope: Scope, type: Type, fallbacks: Fallbacks, what: string, at: Place): Expression {
  const keyed = fallbacks.byType.findLast((each) => isMatching(each.type, type));
  if (keyed) return valueFor(scope, keyed.value, type);
  const value = fallbacks.default;
  const hasParts = isStruct(type) || (type.kind === 'array' && !isBitVector(type));
  if (value && (!hasParts || value.kind === 'pattern' || isMatching(operandOf(scope, value).type, type)))
    return valueFor(scope, value, type);
  if (!hasParts) throw new VerilogError(`this pattern has no value for ${what}`, at);
  if (type.kind === 'array')
    return repeated(filledIn(scope, type.element, fallbacks, what, at), type.range.count);
  return joined(
    type.members.map((member) => filledIn(scope, member.type, fallbacks, quote(member.name), at)),
    at,
  );
}

function byPosition(scope: Scope, { items, count, at }: Pattern, type: Type): Expression[] {
  const copies = count ? sizeOf(scope, count) : 1;
  const wanted = isStruct(type) ? type.members.length : asArray(type, at).range.count;
  const given = times(copies, items.length);
  if (!isSame(given, wanted))
    throw new VerilogError(
      `this pattern has ${describeSize(given)} values, for ${describeSize(wanted)} places`,
      at,
    );
  if (isStruct(type))
    return type.members.map((member, i) => valueFor(scope, items[i % items.length].value, member.type));
  const { element } = asArray(type, at);
  const parts = items.map(({ value }) => valueFor(scope, value, element));
  return count ? [repeated(joined(parts, at), copies)] : parts;
}

/** From the left. */
function placeOfKey(scope: Scope, key: syntax.Expression, type: Type): number | Type {
  const isName = key.kind === 'name' && key.package === undefined;
  const position = isStruct(type) && isName ? type.members.findIndex(({ name }) => name === key.name) : -1;
  if (position >= 0) return position;
  const named =
    isStruct(type) && isName && !visible(scope, key.name, key.at) ? undefined : typeIfAny(scope, key);
  if (named) return named;
  if (isStruct(type)) throw new VerilogError(`the struct has no member ${quote(spelling(key))}`, key.at);
  const { left, count, isAscending } = asArray(type, key.at).range;
  const index = countOf(scope, key);
  const distance = (index - fixed(left)) * (isAscending ? 1 : -1);
  if (distance < 0 || distance >= fixed(count))
    throw new VerilogError(`the array has no element ${index}`, key.at);
  return distance;
}

function byKey(scope: Scope, { items, at }: Pattern, type: Type): Expression[] {
  const fallbacks: Fallbacks = { byType: [], default: undefined };
  const placed = new Map<number, syntax.Expression>();
  for (const { key, value } of items) {
    if (!key) throw new VerilogError('a pattern cannot have values both with keys and without', value.at);
    const place = key === 'default' ? key : placeOfKey(scope, key, type);
    if (place === 'default' ? fallbacks.default : typeof place === 'number' && placed.has(place))
      throw new VerilogError('this pattern has a second value for one key', value.at);
    if (place === 'default') fallbacks.default = value;
    else if (typeof place === 'number') placed.set(place, value);
    else fallbacks.byType.push({ type: place, value });
  }
  if (isStruct(type))
    return type.members.map((member, i) => {
      const value = placed.get(i);
      return value
        ? valueFor(scope, value, member.type)
        : filledIn(scope, member.type, fallbacks, quote(member.name), at);
    });
  const { range, element } = asArray(type, at);
  const parts: Expression[] = [];
  let next = 0;
  function fillUpTo(end: Size): void {
    const gap = plus(end, -next);
    if (gap !== 0) parts.push(repeated(filledIn(scope, element, fallbacks, 'some elements', at), gap));
  }
  for (const [position, value] of [...placed].sort(([a], [b]) => a - b)) {
    fillUpTo(position);
    parts.push(valueFor(scope, value, element));
    next = position + 1;
  }
  fillUpTo(range.count);
  return parts;
}

export function patternOf(scope: Scope, node: Pattern, type: Type | undefined): Expression {
  if (!type) throw new VerilogError("this pattern has no type; write one before it, as in `t'{…}`", node.at);
  if (type.kind === 'union') throw new VerilogError('a union takes no pattern', node.at);
  const parts = node.items.some(({ key }) => key) ? byKey(scope, node, type) : byPosition(scope, node, type);
  return retyped(joined(parts, node.at), type);
}

/** Each part is an element, or an array of them. */
export function arrayConcatenation(
  scope: Scope,
  nodes: readonly syntax.Expression[],
  type: ArrayType,
  at: Place,
): Expression {
  const whole = joined(
    nodes.map((node) => {
      const part = operandOf(scope, node, type.element);
      const isArray =
        part.type.kind === 'array' && !part.type.isPacked && hasSameShape(part.type.element, type.element);
      return isArray ? settled(part) : assignedTo(part, type.element, scope.context.stretch);
    }),
    at,
  );
  if (!isSame(whole.type.width, type.width))
    throw new VerilogError(
      `this does not have the ${describeSize(type.range.count)} elements of its array`,
      at,
    );
  return retyped(whole, type);
}
