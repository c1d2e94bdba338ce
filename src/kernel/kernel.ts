// What the layers above may ask of an engine. Every call is a whole operation or a whole search.

/** An edge into the kernel's node table. */
export type Bdd = number & { readonly kind: 'bdd' };
export type Variable = number & { readonly kind: 'variable' };

export const FALSE = 0 as Bdd;
export const TRUE = 1 as Bdd;

export function not(f: Bdd): Bdd {
  return (f ^ 1) as Bdd;
}

export function constant(value: boolean): Bdd {
  return value ? TRUE : FALSE;
}

export function isConstant(f: Bdd): boolean {
  return f <= TRUE;
}

/** Of `f` and its complement, exactly one is 1 where every variable is 0. */
export function holdsAtZero(f: Bdd): boolean {
  return (f & 1) === 1;
}

/** From the claim down to the basis, as in the paper, or from the basis up. */
export type Direction = typeof BACKWARD | typeof FORWARD;
export const BACKWARD = 0;
export const FORWARD = 1;

export interface DiagramNode {
  readonly variable: Variable;
  readonly low: Bdd;
  readonly high: Bdd;
}

export interface RelationPart {
  readonly relation: Bdd;
  /** The conjunction of the variables that no later part reads. */
  readonly quantified: Bdd;
}

type Substitution = readonly (readonly [Variable, Bdd])[];

/** A list of descriptors, as three columns. */
export interface Descriptors {
  readonly metas: readonly Bdd[];
  readonly bases: readonly Bdd[];
  readonly libdds: readonly Bdd[];
}

/**
 * Any call that makes nodes may throw a `BudgetError`, and leaves the kernel sound when it does.
 * Only `collect`, `sift`, `searchLevels` and `addLevel` free nodes. They spare definitions, the system and
 * its levels, and the roots that they are given.
 */
export interface Kernel {
  /** Forgets everything, budgets included. Tests pass tiny sizes to force growth and collections. */
  reset(capacity?: number, firstCollectionAt?: number): void;
  /** `deadline` is on the clock of `performance.now()`. */
  limitTime(deadline: number): void;
  limitMemory(bytes: number): void;
  /** Gives up, with the resource `turn`, after about this many more steps. */
  limitTurn(steps: number): void;
  /** Charges work that was done outside the kernel to its budgets. */
  spend(steps: number): void;
  work(): number;
  usedBytes(): number;
  countNodes(): number;

  /** The greater the height, the nearer the root. No two variables may share one. */
  newVariable(height: number): Variable;
  height(variable: Variable): number;
  literal(variable: Variable): Bdd;
  and(f: Bdd, g: Bdd): Bdd;
  or(f: Bdd, g: Bdd): Bdd;
  xor(f: Bdd, g: Bdd): Bdd;
  ite(f: Bdd, g: Bdd, h: Bdd): Bdd;
  /** Agrees with `f` wherever `care` holds. For a conjunction of literals it is the cofactor. */
  restrict(f: Bdd, care: Bdd): Bdd;
  /** ∃ cube. f ∧ g, where `cube` is a conjunction of variables. */
  andExists(f: Bdd, g: Bdd, cube: Bdd): Bdd;
  /** Replaces all the variables of `substitution` at once, in each function. */
  compose(functions: readonly Bdd[], substitution: Substitution): Bdd[];
  /** The digits of the sum in which each bit of column j weighs 2^j, one for each column. */
  addColumns(columns: readonly (readonly Bdd[])[]): Bdd[];

  size(f: Bdd): number;
  support(functions: readonly Bdd[]): Variable[];
  /** The nodes under `f`, parents first, with no complement edges. */
  diagram(f: Bdd, stopAtLeaves: boolean): Map<Bdd, DiagramNode>;

  isCrowded(): boolean;
  collect(roots: readonly Bdd[]): void;
  /** Collects, and then improves the order for about `steps`. Every variable gets a new, even height. */
  sift(roots: readonly Bdd[], steps: number): void;
  /** Throws if the node table breaks an invariant. */
  validate(): void;

  /** Makes `variable` the meta-variable of a function. A basis of its own literal leaves the first value free. */
  define(variable: Variable, basis: Bdd, step: Bdd): void;
  basisOf(meta: Bdd): Bdd;
  stepOf(meta: Bdd): Bdd;
  /** The distinct Meta-BDDs just below the inputs of an LIBDD, 0-edges first. */
  leaves(libdd: Bdd): Bdd[];
  /** LBDD-Reduce (section 4), once each of `leaves` is replaced. */
  relabel(libdd: Bdd, leaves: readonly Bdd[], replacements: readonly Bdd[]): Bdd;
  /** A number for each descriptor, the same for equal functions. Leaves that are not among them must be known to differ from all others. */
  refine(descriptors: Descriptors): number[];

  /** Poses the question for the searches. `variables` are all that it depends on, lowest first. */
  setSystem(failure: Bdd, constraint: Bdd, variables: readonly Variable[]): void;
  /** Node by node: whether the system can fail. It needs the inputs above the meta-variables, and leaves its path as the backward levels. */
  searchNodes(): boolean;
  /** Level by level: whether the system can fail. It resumes where a spent turn stopped it. */
  searchLevels(direction: Direction): boolean;
  /** Says that `primed` is the next value of `variable` in the relation. */
  prime(variable: Variable, primed: Variable): void;
  /** Readies the forward direction, with `initial` as its level 0. */
  setRelation(initial: Bdd, parts: readonly RelationPart[]): void;
  /** Adds the next level in full, with nothing dropped. */
  addLevel(direction: Direction): Bdd;
  /** Whether level k holds a failure at instance k + 1. */
  fails(direction: Direction, level: Bdd): boolean;
  levels(direction: Direction): Bdd[];
  dropLevels(direction: Direction): void;

  /** A trace moves one state from the deepest level to level 0. Each move returns the inputs that it set to 1. */
  startTrace(direction: Direction, level: Bdd): Variable[];
  extendTrace(direction: Direction, levels: readonly Bdd[]): Variable[][];
  /** The last move of a backward trace, into the failure. */
  finishTrace(): Variable[];
  /** The meta-variables that are 1 in the trace's state. */
  traceState(): Variable[];
}
