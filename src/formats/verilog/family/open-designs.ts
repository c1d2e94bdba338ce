// Designs whose text is parsed, at each value of a parameter and throughout each stretch. All their claims share both.
import { isStackOverflow, LimitError } from '../../../basics/limits.js';
import { countNodes } from '../../../circuits/circuit.js';
import { OpenSizeError, Stretch } from '../../../families/sizes.js';
import { BudgetError } from '../../../kernel/budget-error.js';
import type { Every, Rejection } from '../../family.js';
import { InputError } from '../../source.js';
import type { Compiled, ParsedDesign, Values } from '../compile.js';
import { RejectedError } from '../design/rejection.js';
import { type Opening, type System, systemOf } from './system.js';

export interface Side {
  readonly design: ParsedDesign;
  /** Those of `-G` that it has. */
  readonly parameters: Values;
  /** Runs work on this side, and can say in an error which that is. */
  about<Result>(work: () => Result): Result;
}

export type OpenSpan = { readonly stretch: Stretch } & (
  Rejection | { readonly reason: string | undefined } | System
);

/** The sweep is quicker at fewer values than this. */
const LEAST_LENGTH = 3;
const MOST_NODES_KEPT = 2_000_000;

class TooShort extends Error {}

export class OpenDesigns {
  readonly reset: Opening['reset'];
  readonly #members = new Map<number, Compiled[] | Rejection | InputError>();
  readonly #spans = new Map<number, OpenSpan>();
  #nodesKept = 0;
  #poll = (): void => undefined;

  constructor(
    readonly sides: readonly Side[],
    readonly every: Every,
  ) {
    this.reset = sides[0].design.request.reset ?? {};
  }

  #hasIt({ design }: Side): boolean {
    return design.parameters.includes(this.every.name);
  }

  #compiled(value: number, poll: () => void): Compiled[] | Rejection | InputError {
    try {
      const all = this.sides.map((side) => {
        const own = this.#hasIt(side) ? { [this.every.name]: value } : {};
        return side.about(() => side.design.compiled({ ...side.parameters, ...own }, poll));
      });
      return all.find((each) => 'rejection' in each) ?? (all as Compiled[]);
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  }

  at(value: number, poll: () => void): Compiled[] | Rejection | InputError {
    const found = this.#members.get(value) ?? this.#compiled(value, poll);
    if (this.#nodesKept < MOST_NODES_KEPT && !this.#members.has(value)) {
      this.#members.set(value, found);
      for (const { circuit } of Array.isArray(found) ? found : [])
        this.#nodesKept += 1000 + countNodes(circuit);
    }
    return found;
  }

  #lowered(from: number, leastLength: number, inLanes: boolean, onChoice: () => void): OpenSpan {
    const { name } = this.every;
    const stretch = new Stretch(from);
    let isLowering = true;
    const poll = (): void => {
      this.#poll();
      if (isLowering && stretch.to - from + 1 < leastLength) throw new TooShort();
    };
    try {
      const designs = this.sides.map((side) =>
        side.design.elaborated(side.parameters, {
          poll,
          ...(this.#hasIt(side) && { open: { name, stretch } }),
        }),
      );
      return { stretch, ...systemOf(designs, { name, stretch, inLanes, reset: this.reset, poll, onChoice }) };
    } catch (error) {
      if (error instanceof BudgetError) throw error;
      if (error instanceof TooShort) return { stretch, reason: undefined };
      if (error instanceof RejectedError) return { stretch, rejection: error.message };
      const isOverflow = isStackOverflow(error);
      const isKnown =
        error instanceof OpenSizeError || error instanceof InputError || error instanceof LimitError;
      if (!isKnown && !isOverflow) throw error;
      return { stretch, reason: isOverflow ? 'the design is nested too deeply' : (error as Error).message };
    } finally {
      isLowering = false;
    }
  }

  spanFrom(from: number, poll: () => void, evenIfShort = false): OpenSpan {
    this.#poll = poll;
    let span = this.#spans.get(from);
    if (span && !(evenIfShort && 'reason' in span && span.reason === undefined)) return span;
    const leastLength = evenIfShort ? 1 : LEAST_LENGTH;
    let hasChoice = false;
    span = this.#lowered(from, leastLength, false, () => (hasChoice = true));
    if (hasChoice && 'reason' in span && span.reason !== undefined) {
      const other = this.#lowered(from, leastLength, true, () => undefined);
      if (!('reason' in other) || other.reason === undefined) span = other;
    }
    this.#spans.set(from, span);
    return span;
  }
}
