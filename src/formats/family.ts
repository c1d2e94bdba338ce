// A claim about a design for every value of one of its parameters.
import type { Bit } from '../families/family.js';
import type { Machine } from '../families/machine.js';
import type { Stretch } from '../families/sizes.js';
import type { CircuitProblem } from './task.js';

/** The values of a parameter. Without `to` they have no end. */
export interface Every {
  readonly name: string;
  readonly from: number;
  readonly to?: number | undefined;
}

/** What the claim is at one value. */
export interface Member {
  /** An assertion in a loop has many copies, and one that the value leaves out has none. A name is for a copy that the claim's own does not tell. */
  readonly copies: readonly { readonly name: string | undefined; readonly problem: CircuitProblem }[];
  /** Why some copy cannot be decided. */
  readonly unknown: string | undefined;
  readonly notices: readonly string[];
  /** Its gates and latches. */
  readonly size: number;
  readonly isClocked: boolean;
}

/** The design's own words for values that it does not take. */
export interface Rejection {
  readonly rejection: string;
}

/** What the claim is throughout a stretch of values, which later work on it may still cut short. */
export type Span = { readonly stretch: Stretch } & (
  | Rejection
  /** It is no linear family, or with no reason it is too short to be worth one. */
  | { readonly reason: string | undefined }
  | { readonly machine: Machine; readonly goal: Bit }
);

export interface FamilyProblem {
  readonly kind: 'family';
  readonly every: Every;
  /** It throws an `InputError` where the design has one. `poll` may throw to end the work. */
  memberAt(value: number, poll: () => void): Member | Rejection;
  spanFrom(value: number, poll: () => void, evenIfShort?: boolean): Span;
}

/** From the text of `--every`. Undefined if it is no such text. */
function parseEvery(text: string): Every | undefined {
  const [, name, from = '1', to] = /^([A-Za-z_][\w$]*)(?:=(\d+)\.\.(\d+)?)?$/.exec(text) ?? [];
  return name === undefined
    ? undefined
    : { name, from: Number(from), ...(to !== undefined && { to: Number(to) }) };
}

/** The option, as the flag's text or as its parts. */
export type EveryOption =
  string | { readonly name: string; readonly from?: number | undefined; readonly to?: number | undefined };

export function everyOf(given: EveryOption | undefined): Every | undefined {
  return typeof given === 'string' ? parseEvery(given) : given && { ...given, from: given.from ?? 1 };
}
