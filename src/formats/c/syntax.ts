// C as it is cut from a file, and as it is parsed. Names are resolved by the parser, since the grammar depends on them.
import { Source } from '../source.js';
import type { Token } from './tokens.js';
import type { CType, Declared } from './types.js';

export interface Literal {
  readonly value: bigint;
  readonly type: CType;
  /** It is `true` or `false`. */
  readonly isTruth?: true;
}

/** A parameter or a local variable. Each declaration has its own object. */
export interface Local {
  readonly kind: 'local';
  readonly name: string;
  readonly type: CType;
  readonly isConst: boolean;
}

/** A `global` is an input to a line, and memory to a function. */
export type Meaning =
  | Local
  | ({ readonly kind: 'constant' } & Literal)
  | { readonly kind: 'type' | 'global' | 'function'; readonly type: Declared };

/** Only a function that hides a type or a macro of libdd's needs a meaning. */
export const FUNCTION: Meaning = { kind: 'function', type: 'a function' };

/** Tokens with their macros expanded, and all that it takes to parse them. Plain data, so that it can cross to a worker. */
export interface Code {
  readonly text: string;
  readonly firstLine: number;
  /** Set if that is not the input's own. */
  readonly file?: string | undefined;
  /** The last is empty. */
  readonly tokens: readonly Token[];
  readonly names: ReadonlyMap<string, Meaning>;
}

export const sourceOf = ({ text, firstLine, file }: Code): Source => new Source(text, firstLine, file);

export interface FunctionCode extends Code {
  readonly name: string;
  readonly line: number;
}

/** Null for a name with definitions that differ. */
export type Functions = ReadonlyMap<string, FunctionCode | null>;

export type Node = { readonly at: number } & (
  | ({ readonly kind: 'constant' } & Literal)
  | { readonly kind: 'input'; readonly name: string; readonly type: CType }
  | { readonly kind: 'local'; readonly local: Local }
  | { readonly kind: 'unary'; readonly operator: string; readonly operand: Node }
  | { readonly kind: 'cast'; readonly type: CType | undefined; readonly operand: Node }
  | { readonly kind: 'sizeof'; readonly operand: Node }
  | { readonly kind: 'binary'; readonly operator: string; readonly left: Node; readonly right: Node }
  | {
      readonly kind: 'choice' | 'if';
      readonly condition: Node;
      readonly then: Node;
      readonly otherwise: Node;
    }
  | {
      readonly kind: 'call';
      readonly name: string;
      readonly operands: readonly Node[];
      readonly isOwn?: boolean;
    }
  | ({ readonly kind: 'assign' } & Assignment)
  | { readonly kind: 'block'; readonly statements: readonly Node[] }
  | { readonly kind: 'switch'; readonly control: Node; readonly body: Node; readonly cases: readonly Case[] }
  | { readonly kind: 'case'; readonly value: bigint | undefined }
  | { readonly kind: 'break' }
  | { readonly kind: 'return'; readonly value: Node | undefined }
);

export interface Assignment {
  readonly local: Local;
  /** The macro that names the bytes that change, if not all do. */
  readonly part?: string | undefined;
  /** What comes before the `=`. */
  readonly operator: string;
  readonly value: Node;
  readonly givesOld?: boolean;
}

/** `default` has no value. */
export type Case = Node & { readonly kind: 'case' };

export interface Definition {
  readonly name: string;
  readonly source: Source;
  readonly at: number;
  /** Undefined for `void`. */
  readonly type: CType | undefined;
  readonly parameters: readonly Local[];
  readonly body: Node;
}
