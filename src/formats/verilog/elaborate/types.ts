// Data types (IEEE 1800, clauses 6 and 7).
import { LIMITS, pastLimit } from '../../../basics/limits.js';
import { describeSize, fixed, isSame, minus, plus, type Size } from '../../../families/sizes.js';
import { quote } from '../../source.js';
import { type EnumType, INT, type Member, type Range, type Type, vector } from '../design/types.js';
import { type Digits, digitsOf, integerOf } from '../digits.js';
import type * as syntax from '../parse/syntax.js';
import { UnmodelledError, VerilogError } from '../place.js';
import { boundOf, countOf, digitsIn } from './constants.js';
import { operandOf, plain, valueFor } from './expressions.js';
import { entityOf, isPath, misused } from './names.js';
import type { Scope } from './scope.js';
import { arrayOf, rangeOf } from './selects.js';
import { checkedWidth } from './sizing.js';

type Syntax<Kind> = syntax.DataType & { kind: Kind };

const ATOMS: Partial<Record<syntax.TypeKeyword, Type>> = {
  byte: vector(8, true, false),
  shortint: vector(16, true, false),
  int: INT,
  longint: vector(64, true, false),
  integer: vector(32, true),
  time: vector(64),
};

export const VOID = vector(0);

export const hasKeyword = (node: syntax.DataType, ...keywords: (syntax.TypeKeyword | undefined)[]): boolean =>
  node.kind === 'builtIn' && keywords.includes(node.keyword);

export const isReal = (node: syntax.DataType): boolean => hasKeyword(node, 'real', 'shortreal', 'realtime');

export function dimensionOf(scope: Scope, node: syntax.Dimension): Range {
  if (node.kind === 'unmodelled') throw new UnmodelledError(node.what, node.at);
  if (!node.right && typeIfAny(scope, node.left)) throw new UnmodelledError('an associative array', node.at);
  const left = boundOf(scope, node.left);
  if (node.right) return rangeOf(scope, left, boundOf(scope, node.right));
  if (scope.context.stretch.isLess(left, 1))
    throw new VerilogError(`an array cannot have ${describeSize(left)} elements`, node.at);
  return { left: 0, right: minus(left, 1), count: left, isAscending: true };
}

export function unpacked(scope: Scope, element: Type, dimensions: readonly syntax.Dimension[]): Type {
  return dimensions.reduceRight(
    (inner, node) => arrayOf(inner, dimensionOf(scope, node), false, node.at),
    element,
  );
}

/** Only the whole is signed (7.4.1). */
function packed(scope: Scope, element: Type, dimensions: readonly syntax.Dimension[], signed: boolean): Type {
  return dimensions.reduceRight((inner, node, i) => {
    const range = dimensionOf(scope, node);
    if (!inner.isPacked) throw new VerilogError('a packed array cannot have unpacked elements', node.at);
    if (node.kind === 'dimension' && !node.right)
      throw new VerilogError('a packed dimension needs both ends, as in `[7:0]`', node.at);
    return arrayOf(inner, range, true, node.at, signed && i === 0);
  }, element);
}

function builtIn(scope: Scope, node: Extract<syntax.DataType, { keyword: unknown }>): Type {
  const { keyword, signing, at } = node;
  if (isReal(node)) throw new UnmodelledError('a real variable', at);
  if (keyword === 'string') throw new UnmodelledError('a string variable', at);
  if (keyword === 'void') return VOID;
  const atom = keyword && ATOMS[keyword];
  if (atom && node.packed.length > 0)
    throw new VerilogError(`${quote(keyword)} takes no packed dimension`, at);
  if (atom) return signing ? vector(atom.width, signing === 'signed', atom.isFourState) : atom;
  const element = vector(1, signing === 'signed' && node.packed.length === 0, keyword !== 'bit');
  return packed(scope, element, node.packed, signing === 'signed');
}

function aggregate(scope: Scope, node: Extract<syntax.DataType, { isPacked: boolean }>): Type {
  const { kind, isPacked } = node;
  const members: Member[] = [];
  let width: Size = 0;
  for (const { type: shared, declarators } of node.members.toReversed())
    for (const { name, at, dimensions, value } of declarators.toReversed()) {
      const type = unpacked(scope, typeOf(scope, shared), dimensions);
      if (value) throw new UnmodelledError('a member with a default value', at);
      if (isPacked && !type.isPacked)
        throw new VerilogError(`a packed ${kind} cannot have an unpacked member`, at);
      if (kind === 'union' && members.length > 0 && !isSame(width, type.width))
        throw new UnmodelledError('a union whose members differ in width', at);
      members.push({ name, type, offset: kind === 'union' ? 0 : width });
      width = checkedWidth(kind === 'union' ? type.width : plus(width, type.width), at);
    }
  if (new Set(members.map(({ name }) => name)).size < members.length)
    throw new VerilogError(`two members of this ${kind} have one name`, node.at);
  const isFourState = members.some(({ type }) => type.isFourState);
  return {
    kind,
    members: members.reverse(),
    width,
    signed: node.signing === 'signed',
    isFourState,
    isPacked,
  };
}

/** `s[2]` declares `s0` and `s1` (6.19.2). */
export function enumNames(scope: Scope, { name, dimensions: [range] }: syntax.Declarator): string[] {
  if (!range) return [name];
  if (range.kind === 'unmodelled') throw new VerilogError('expected the number of names', range.at);
  const left = countOf(scope, range.left);
  const [first, last] = range.right ? [left, countOf(scope, range.right)] : [0, left - 1];
  if (Math.min(first, last) < 0) throw new VerilogError('the numbers of these names are negative', range.at);
  const length = Math.abs(last - first) + 1;
  if (length > LIMITS.verilogCopies.most) throw new VerilogError(pastLimit('verilogCopies'), range.at);
  return Array.from({ length }, (_, i) => `${name}${first + i * Math.sign(last - first)}`);
}

function enumeration(outer: Scope, node: Syntax<'enum'>): Type {
  const base = node.base ? typeOf(outer, node.base) : INT;
  const { width, signed, isFourState, isPacked } = base;
  if (!isPacked) throw new VerilogError('the base of an enum must be packed', node.at);
  const members: EnumType['members'][number][] = [];
  const type: EnumType = { kind: 'enum', base, members, width, signed, isFourState, isPacked };
  const scope = outer.inner();
  const taken = new Set<string>();
  let next: bigint | undefined = 0n;
  for (const member of node.members)
    for (const [i, name] of enumNames(scope, member).entries()) {
      const { at } = member;
      const value = i === 0 && member.value && digitsIn(scope, valueFor(scope, member.value, base));
      if (!value && next === undefined)
        throw new VerilogError(`${quote(name)} follows an \`x\`, so it needs a value`, at);
      const digits: Digits = value || digitsOf(next ?? 0n, fixed(width));
      const whole: bigint | undefined = integerOf(digits, signed);
      if (!value && whole !== next) throw new VerilogError(`${quote(name)} does not fit in its enum`, at);
      const key = `${digits.ones} ${digits.x} ${digits.z}`;
      if (taken.has(key)) throw new VerilogError(`${quote(name)} has the value of an earlier member`, at);
      taken.add(key);
      members.push({ name, digits });
      scope.declare(name, at, { kind: 'value', value: { kind: 'constant', type, at, digits } });
      next = whole === undefined ? undefined : whole + 1n;
    }
  return type;
}

/** Without its packed dimensions. */
export function declaredType(scope: Scope, node: Extract<syntax.DataType, { members: unknown }>): Type {
  let type = scope.types?.get(node);
  if (!type) {
    type = node.kind === 'enum' ? enumeration(scope, node) : aggregate(scope, node);
    (scope.types ??= new Map()).set(node, type);
  }
  return type;
}

/** Undefined if the expression is no type. */
export function typeIfAny(scope: Scope, node: syntax.Expression): Type | undefined {
  if (node.kind === 'type') return typeOf(scope, node.type);
  if (node.kind === 'range' && node.mode === ':') {
    const dimensions: syntax.Dimension[] = [];
    let of: syntax.Expression = node;
    for (; of.kind === 'range' && of.mode === ':'; of = of.of)
      dimensions.unshift({ kind: 'dimension', at: of.at, left: of.left, right: of.right });
    const element = typeIfAny(scope, of);
    return element && packed(scope, element, dimensions, false);
  }
  if (node.kind !== 'name' && node.kind !== 'member') return undefined;
  const entity = entityOf(scope, node);
  if (entity.kind === 'text' && entity.syntax.kind !== 'events')
    return typeIfAny(entity.scope, plain(entity.syntax));
  return entity.kind === 'type' ? entity.type : undefined;
}

/** The type that it is, or that it has. It is not evaluated. */
export function typeOfEither(scope: Scope, node: syntax.Expression): Type {
  return typeIfAny(scope, node) ?? operandOf(scope, node).type;
}

export function typeOf(scope: Scope, node: syntax.DataType): Type {
  switch (node.kind) {
    case 'unmodelled':
      throw new UnmodelledError(node.what, node.at);
    case 'builtIn':
      return builtIn(scope, node);
    case 'typeOf':
      return typeOfEither(scope, node.of);
    case 'named': {
      if (!isPath(node.name)) throw new VerilogError('expected a type', node.at);
      const entity = entityOf(scope, node.name);
      if (entity.kind !== 'type') throw misused(entity, node.name, 'a type');
      return packed(scope, entity.type, node.packed, false);
    }
    default:
      return packed(scope, declaredType(scope, node), node.packed, false);
  }
}

/** 6.22.1. An enum or a struct matches only itself. */
export function isMatching(a: Type, b: Type): boolean {
  if (a === b) return true;
  if (!isSame(a.width, b.width) || a.signed !== b.signed || a.isFourState !== b.isFourState) return false;
  if (a.kind === 'array' && b.kind === 'array') {
    const hasSameRange = isSame(a.range.left, b.range.left) && isSame(a.range.right, b.range.right);
    return a.isPacked === b.isPacked && hasSameRange && isMatching(a.element, b.element);
  }
  const isPlain = (type: Type): boolean =>
    type.kind === 'vector' ||
    (isBitVector(type) && type.kind === 'array' && type.range.right === 0 && type.width !== 1);
  return isPlain(a) && isPlain(b);
}

/** A simple bit vector (6.11.1). */
export function isBitVector(type: Type): boolean {
  if (type.kind !== 'array') return type.kind === 'vector';
  return type.isPacked && type.element.kind === 'vector' && type.element.width === 1;
}
