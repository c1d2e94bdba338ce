// A function as it was written.
import type { Source } from '../source.js';
import type { Type } from './types.js';

/** A number in the text, as the signed number with its bits. */
export interface Literal {
  readonly value: bigint;
  readonly bits: number;
}

/** The value is poison unless a pair of bounds holds it. A pair leaves out its end, and may wrap. */
export type Range = readonly (readonly [Literal, Literal])[];

/** What a value, a function or a call says of itself. */
export interface Attributes {
  /** Those that mean something here and have no operands. */
  marks?: Set<string> | undefined;
  ranges?: Range[] | undefined;
}

/** It has one of its optional fields. */
export interface Operand extends Attributes {
  readonly type: Type;
  readonly at: number;
  /** With its `%`. */
  readonly name?: string;
  readonly literal?: Literal;
  /** What each of its lanes is. */
  readonly fill?: 'zeroinitializer' | 'poison' | 'undef';
  readonly parts?: readonly Operand[];
  /** A constant expression. */
  readonly expression?: Instruction;
}

export interface Callee {
  /** With its `@`. */
  readonly name: string;
  /** Two calls are of one kind if their types and their ways to pass values are the same. */
  readonly kind: string;
  /** The attributes that its declaration gives it, as one text. */
  readonly declared: string;
}

export interface Instruction extends Attributes {
  name?: string | undefined;
  /** An intrinsic has its name here, without `llvm.` and its types. */
  opcode: string;
  /** With the predicate of an `icmp`, and `call` for whatever is written as one. */
  readonly flags: string[];
  readonly operands: Operand[];
  /** The blocks that a branch goes to, or that the operands of a `phi` come from. */
  readonly labels: string[];
  /** The type of the result, where the text gives it. */
  type?: Type;
  /** The way into an aggregate, or the constant lanes that a vector instruction picks. One that is poison is -1. */
  indices?: number[];
  callee?: Callee;
  /** The values that an `assume` says are `noundef`. */
  bundled?: Operand[];
  readonly at: number;
  end: number;
}

export interface Block {
  readonly label: string;
  readonly instructions: Instruction[];
}

/** What a definition and a declaration share. The attributes are those of the function and of its result. */
export interface Heading extends Attributes {
  readonly at: number;
  readonly type: Type;
  readonly parameters: readonly Operand[];
  /** It ends with `...`. */
  readonly isVariadic: boolean;
}

export interface LlvmFunction extends Heading {
  readonly source: Source;
  readonly blocks: readonly Block[];
  readonly isBigEndian: boolean;
  /** The literals and the integer types that are no lane's number, by their offsets. */
  readonly written: ReadonlyMap<number, Literal | number>;
  /** What the reader took for granted, as sentences. */
  readonly assumes: ReadonlySet<string>;
  readonly notices: ReadonlySet<string>;
}

export const has = ({ marks }: Attributes, mark: string): boolean => marks?.has(mark) === true;

export function signatureOf({ type, parameters, isVariadic }: Omit<Heading, 'at'>): string {
  return `${type.text} (${[...parameters.map((each) => each.type.text), ...(isVariadic ? ['...'] : [])].join(', ')})`;
}
