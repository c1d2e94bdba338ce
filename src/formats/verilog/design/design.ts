// The typed design. Every expression has its width and sign, and every conversion is a node, so nothing that reads
// it needs the rules of IEEE 1800, 11.6 to 11.8. The hierarchy is flat: a port's connection is an assignment.
import type { Size } from '../../../families/sizes.js';
import type { Digit, Digits } from '../digits.js';
import type { Check as CheckSyntax } from '../parse/syntax.js';
import type { Place } from '../place.js';
import type { Clock, Property } from './properties.js';
import type { Type } from './types.js';

export interface Variable {
  /** With its path, as `lane[1].u.count`. */
  readonly name: string;
  readonly at: Place;
  readonly type: Type;
  /**
   * A `net` or a `static` variable is a signal of the design. The others live for one run of a block or a subroutine.
   * An `automatic` one starts at its type's default. A `scratch` one is a static variable of a subroutine, which
   * starts at any value, as an earlier call may have left one; in a constant it is automatic (13.4.3).
   */
  readonly storage: 'net' | 'static' | 'automatic' | 'scratch';
  /** If an open generate loop declares it, the round whose copy it is. Its name then has `[*]` for that. */
  readonly round?: Size | undefined;
  /** For `wand` and `wor`, how several drivers combine. */
  readonly resolution?: 'and' | 'or' | undefined;
  /** The constant that its declaration gives a static variable. An `initial` process assigns it too. */
  declared?: Expression | undefined;
}

interface Typed<Kind extends string> {
  readonly kind: Kind;
  readonly type: Type;
  readonly at: Place;
}

/**
 * `not` and `negate` keep the type. The reductions `all`, `any` and `parity`, and the tests, give one bit.
 * `countOnes` and `clog2` give 32.
 */
export type UnaryOperator =
  | ('not' | 'negate' | 'all' | 'any' | 'parity')
  | ('countOnes' | 'clog2' | 'oneHot' | 'oneHot0' | 'isUnknown');

/**
 * Both operands have one width and one sign, which say whether a quotient, a remainder or `less` is signed. The
 * exceptions are the amount of a shift, which is unsigned, and the exponent of `power`, which has its own sign.
 * `andThen` and `orElse` take single bits, and evaluate the right one only if the left leaves the result open.
 */
export type BinaryOperator =
  | ('and' | 'or' | 'xor' | 'add' | 'subtract' | 'multiply' | 'divide' | 'remainder' | 'power')
  | ('shiftLeft' | 'shiftRight' | 'shiftRightSigned' | 'less' | 'andThen' | 'orElse' | Match);

/** `==`, `===` as in a plain `case`, `==?`, and those of `casez` and `casex`. */
export type Match = 'equal' | 'identical' | 'wildcard' | 'casez' | 'casex';

/**
 * Elements of `stride` bits are counted from the least significant, from 0. The lowest that is taken is
 * `offset + direction · index`, as true integers, and `type` says how many. A member has no index. Outside of `of`,
 * or with an `x` in the index, a read gives `x`, or 0 if `type` has two states, and a write changes nothing.
 */
export type Select = Typed<'select'> & {
  readonly of: Expression;
  readonly index: Expression | undefined;
  readonly direction: 1 | -1;
  readonly offset: Size;
  readonly stride: Size;
};

/**
 * `target` is a variable, or a select, a concatenation or a `reverse` of targets, and `value` is as wide. As an
 * expression it gives the new value, or if it is postfix the old one.
 */
export type Assignment = Typed<'assignment'> & {
  readonly target: Expression;
  readonly value: Expression;
  readonly isNonBlocking?: boolean | undefined;
  readonly isPostfix?: boolean | undefined;
};

/** A call of a task, or of a void function, has a type of no bits. */
export type Call = Typed<'call'> & {
  readonly subroutine: Subroutine;
  /** For each formal, of its type. Undefined for an output. */
  readonly inputs: readonly (Expression | undefined)[];
  /** Made at the return. Each value reads the callee's variables, and each target is the caller's. */
  readonly outputs: readonly Assignment[];
};

export type Past = Typed<'past'> & {
  readonly operand: Expression;
  readonly cycles: number;
  /** Only the cycles in which this bit is 1 count. */
  readonly gate: Expression | undefined;
  /** Undefined where it is that of the process or the assertion. */
  readonly clock: Clock | undefined;
};

export type Expression =
  | (Typed<'constant'> & { readonly digits: Digits })
  /** One digit in every place. */
  | (Typed<'fill'> & { readonly digit: Digit })
  /** A number with the open parameter in it, which fits its type. */
  | (Typed<'size'> & { readonly size: Size })
  | (Typed<'variable'> & { readonly variable: Variable })
  | Select
  /** It cuts or extends to `type`, and turns `x` and `z` into 0 if that has two states. */
  | (Typed<'convert'> & { readonly operand: Expression; readonly extendsSign: boolean })
  | (Typed<'unary'> & { readonly operator: UnaryOperator; readonly operand: Expression })
  | (Typed<'binary'> & {
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    })
  /** The condition is one bit, here and in every statement. */
  | (Typed<'conditional'> & {
      readonly condition: Expression;
      readonly then: Expression;
      readonly else: Expression;
    })
  /** The most significant part first. */
  | (Typed<'concatenation'> & { readonly parts: readonly Expression[] })
  | (Typed<'replication'> & { readonly count: Size; readonly operand: Expression })
  /** `{<< slice {operand}}`: blocks are cut from the least significant end, and the last may be short (11.4.14.2). */
  | (Typed<'reverse'> & { readonly slice: Size; readonly operand: Expression })
  | Assignment
  /** Within the value of an assignment such as `a[i++] += b`, what its target holds. */
  | Typed<'target'>
  | Call
  | Past
  /** The value that the signals have at the start of the cycle, whatever the process has assigned since. */
  | (Typed<'sampled'> & { readonly operand: Expression })
  | Typed<'anyseq' | 'anyconst' | 'initstate'>;

export interface Subroutine {
  readonly name: string;
  readonly at: Place;
  readonly formals: readonly Variable[];
  readonly result: Variable | undefined;
  /** It is elaborated when it is first asked for, as it may call itself. */
  body(): Statement;
}

/** What a `leave` names. The name of a block also goes into those of the assertions in its loops. */
export interface Label {
  readonly name: string | undefined;
}

/** One assertion, assumption or cover of the text, in one instance. A loop or a call may still repeat it. */
export type Check = {
  readonly kind: 'check';
  readonly at: Place;
  /** Undefined for a `$error` or a `$fatal`, which asserts that it is not reached. */
  readonly syntax: CheckSyntax | undefined;
  readonly role: CheckSyntax['role'];
  /** The path of its instance, such as `lane[1].u.`. */
  readonly path: string;
  /** The generate blocks around it within that instance, such as `row[1]` and `genblk2`. */
  readonly scopes: readonly string[];
} &
  /** `complaint` is the message of a `$error` or a `$fatal` that follows its failure. */
  (
    | { readonly form: 'immediate'; readonly condition: Expression; readonly complaint?: string | undefined }
    /** `message` is what it prints. */
    | { readonly form: 'report'; readonly message: string }
    /** It reads sampled values. Without a clock it has that of its process, or else counts every cycle. */
    | {
        readonly form: 'concurrent';
        readonly clock: Clock | undefined;
        readonly disable: Expression | undefined;
        readonly property: Property;
      }
    /** `reason` names what has no model, and its place. */
    | { readonly form: 'unmodelled'; readonly reason: string }
  );

export interface Branch {
  readonly condition: Expression;
  readonly body: Statement;
}

/** The selector and the values have one type. */
export interface Case {
  readonly kind: 'case';
  readonly at: Place;
  readonly selector: Expression;
  readonly match: Match;
  /** An item matches a value, or a range with both ends, of which an absent one is `$`. */
  readonly items: readonly {
    readonly values: readonly (Expression | readonly [Expression | undefined, Expression | undefined])[];
    readonly body: Statement;
  }[];
  readonly else: Statement | undefined;
  /** The promises of `unique`, `priority`, `full_case` and `parallel_case`: that some item matches, and that no two do. */
  readonly isFull: boolean;
  readonly isParallel: boolean;
}

/** A `break` leaves a block around it, and a `continue` a block that is its body. */
export interface Loop {
  readonly kind: 'loop';
  readonly at: Place;
  /** That of a `for` or a `foreach`, whose value names each round. */
  readonly counter: Variable | undefined;
  readonly condition: Expression;
  /** As in `do … while`. */
  readonly testsLast: boolean;
  readonly body: Statement;
  readonly steps: readonly Expression[];
}

export type Statement =
  | { readonly kind: 'block'; readonly label?: Label | undefined; readonly statements: readonly Statement[] }
  | { readonly kind: 'leave'; readonly label: Label }
  /** Here a variable that is no signal starts its life. In a constant a static one does too, at its declared value. */
  | { readonly kind: 'declare'; readonly variable: Variable }
  | { readonly kind: 'expression'; readonly expression: Expression }
  | { readonly kind: 'if'; readonly branches: readonly Branch[]; readonly else: Statement | undefined }
  | Case
  | Loop
  | Check;

/** Some rounds of a generate loop whose end follows an open parameter. It comes to every `step`th from `origin`. */
interface Repetition {
  readonly first: Size;
  readonly last: Size;
  readonly origin: Size;
  readonly step: number;
}

export type Process = { readonly at: Place; readonly rounds?: Repetition | undefined } &
  /** An `assign`, a gate or a port. Its selects are constant. */
  (
    | { readonly kind: 'continuous'; readonly assignment: Assignment }
    /** `listed` are the events of a block that has no `@*`. A check that is an item of a module is such a process too. */
    | {
        readonly kind: 'combinational';
        readonly listed: readonly Expression[] | undefined;
        /** It has `@*`. */
        readonly isImplicit?: boolean | undefined;
        readonly body: Statement;
      }
    /** One of the edges is the clock, and the others are asynchronous resets. */
    | { readonly kind: 'clocked'; readonly edges: readonly Clock[]; readonly body: Statement }
    /** Those of declarations run before all others (6.8). */
    | { readonly kind: 'initial'; readonly isDeclaration: boolean; readonly body: Statement }
  );

export interface Port {
  /** `either` is a signal of an interface that no modport directs. */
  readonly direction: 'input' | 'output' | 'either';
  readonly variable: Variable;
}

export interface Design {
  /** Of the top, in order. */
  readonly ports: readonly Port[];
  /** Those of the top that are integers, with their values. Ask after the processes. */
  parameters(): ReadonlyMap<string, bigint>;
  /** They can be gone through once. Each is elaborated when it is asked for, so a large netlist is never held whole. */
  readonly processes: Iterable<Process>;
}
