// A function as it was written.
import type { Source } from '../source.js';

/** The bits of an integer, of each field of a structure of integers, or nothing for `void`. */
export type Type = readonly number[];

/** What an argument, a result or an operand of a call promises. */
export interface Promises {
  noundef?: boolean;
  /** The value is poison unless each list has a range that holds it. A range leaves out its end, and may wrap. */
  ranges?: {
    readonly bits: number;
    readonly bounds: readonly (readonly [bigint, bigint])[];
    readonly at: number;
  }[];
}

export interface Operand extends Promises {
  readonly type: Type;
  readonly at: number;
  /** With its `%`. A constant has `fields` instead. */
  readonly name?: string;
  readonly fields?: readonly (bigint | 'poison')[];
}

export interface Instruction extends Promises {
  name?: string | undefined;
  /** An intrinsic has its name here, without `llvm.` and its types. */
  opcode: string;
  /** With the predicate of an `icmp`. */
  readonly flags: string[];
  readonly operands: Operand[];
  /** The blocks that a branch goes to, or that the operands of a `phi` come from. */
  readonly labels: string[];
  /** The type of the result, where the text gives it. */
  type?: Type;
  index?: number;
  readonly at: number;
  end: number;
}

export interface Block {
  readonly label: string;
  readonly instructions: Instruction[];
}

export interface LlvmFunction extends Promises {
  readonly source: Source;
  readonly at: number;
  readonly type: Type;
  readonly parameters: readonly Operand[];
  readonly blocks: readonly Block[];
  readonly neverReturns: boolean;
  /** The numbers that are values, by their offsets. */
  readonly literals: ReadonlyMap<number, { readonly value: bigint; readonly bits: number }>;
}

export function describeType(type: Type): string {
  if (type.length === 0) return 'void';
  return type.length === 1 ? `i${type[0]}` : `{ ${type.map((bits) => `i${bits}`).join(', ')} }`;
}

export function isSameType(a: Type, b: Type): boolean {
  return a.length === b.length && a.every((bits, i) => bits === b[i]);
}
