// The types that hold only integers. A value of any of them is a row of lanes.
import { LimitError, LIMITS, pastLimit } from '../../basics/limits.js';

export interface Type {
  readonly kind: 'void' | 'integer' | 'vector' | 'aggregate';
  /** Equal types have equal texts. */
  readonly text: string;
  /** The bits of each integer in it, in order. */
  readonly lanes: readonly number[];
  /** The elements of a vector or an array, or the fields of a structure. */
  readonly parts: readonly Type[];
  /** Its lanes and the aggregates within it, which bounds its text too. */
  readonly size: number;
}

export const VOID: Type = { kind: 'void', text: 'void', lanes: [], parts: [], size: 1 };

const MOST_SHARED = 128;
const integers: Type[] = [];

export function integerType(bits: number): Type {
  const type = integers[bits] ?? { kind: 'integer', text: `i${bits}`, lanes: [bits], parts: [], size: 1 };
  if (bits <= MOST_SHARED) integers[bits] = type;
  return type;
}

export const I1 = integerType(1);

function checked(size: number): number {
  if (size > LIMITS.lanes.most) throw new LimitError(pastLimit('lanes'));
  return Math.max(size, 1);
}

const sizeWithin = ({ kind, size }: Type): number => size + Number(kind === 'aggregate');

/** A vector, or an array. */
export function rowType(kind: 'vector' | 'aggregate', count: number, element: Type): Type {
  const size = checked(Math.max(count, 1) * sizeWithin(element));
  const parts = new Array<Type>(count).fill(element);
  const text = kind === 'vector' ? `<${count} x ${element.text}>` : `[${count} x ${element.text}]`;
  return { kind, text, lanes: parts.flatMap(({ lanes }) => lanes), parts, size };
}

export function structureType(parts: readonly Type[], isPacked = false): Type {
  const size = checked(parts.reduce((total, part) => total + sizeWithin(part), 0));
  const text = parts.length === 0 ? '{}' : `{ ${parts.map((part) => part.text).join(', ')} }`;
  return {
    kind: 'aggregate',
    text: isPacked ? `<${text}>` : text,
    lanes: parts.flatMap(({ lanes }) => lanes),
    parts,
    size,
  };
}

/** An integer or a vector as `shape` is, with lanes of other bits. */
export function withBits(shape: Type, bits: number): Type {
  return shape.kind === 'vector'
    ? rowType('vector', shape.lanes.length, integerType(bits))
    : integerType(bits);
}

export const FLOAT_TYPE = /^(?:half|bfloat|float|double|fp128|x86_fp80|ppc_fp128)$/;
const OTHER_TYPE = /^(?:[ib]\d+|void|ptr|metadata|token|label|x86_mmx|x86_amx|target|[{<[]|%[^]*)$/;

export const isTypeStart = (token: string): boolean => OTHER_TYPE.test(token) || FLOAT_TYPE.test(token);
