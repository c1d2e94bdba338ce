// What the layers above may ask of an engine. Every call is a whole operation or a whole search.
import type { Operations } from '../../bindings/engine.js';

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

/**
 * The entry points that assembly/index.ts lists.
 *
 * Any call that makes nodes may throw a `BudgetError`, and leaves the kernel sound when it does.
 * Only `collect`, `sift`, `searchLevels` and `addLevel` free nodes. They spare definitions, the system and
 * its levels, and the roots that they are given.
 */
export type Kernel = Operations<Bdd, Variable, Direction> & {
  /** Gives the parser its text, until the next reset. */
  setText(text: string): void;
};

/** Makes the atoms that the kernel's normal form asks for, as assembly/platform/host.ts says. */
export interface AtomSource {
  newStandIn(form: number): Variable;
  maskOf(integer: number): Bdd;
}
