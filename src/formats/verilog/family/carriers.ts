// What a variable holds at the start of any round of an open loop. Each shape is a guess that one run of the body
// then checks: all that the body changes must lie where the shape expects it.
import { type Bit, HERE, ON_POSITION, type Word } from '../../../families/family.js';
import { type Row, single, widthOf } from '../../../families/rows.js';
import {
  countIn,
  isSame,
  minus,
  named,
  OpenSizeError,
  plus,
  ROUND,
  type Rounds,
  type Size,
  substituted,
} from '../../../families/sizes.js';
import type { Values } from './values.js';

interface Span {
  readonly from: Size;
  readonly width: Size;
}

export type Shape =
  /** The body changes these bits, whichever the round. */
  | { readonly kind: 'bits'; readonly positions: readonly Size[] }
  /** It changes a few that move with the round. With `sweeps` it also sets or clears all the others. */
  | { readonly kind: 'window'; readonly from: Size; readonly width: number; readonly sweeps: boolean };

export interface Carrier {
  readonly start: Row;
  /** Defines the next round by the value after the body. It gives the way to the value after the last round. */
  close(after: Row): () => Row;
}

const I = named(ROUND);
const MOST_BITS = 256;

export function changesIn(values: Values, before: Row, after: Row): Span[] {
  const spans: Span[] = [];
  let from: Size = 0;
  values.eachAligned([before, after], ([a, b], _, width) => {
    if (a !== b) spans.push({ from, width });
    from = plus(from, width);
  });
  return spans;
}

/** A shape that has room for the changes. It is `shape` itself if that has. */
export function widened(shape: Shape | undefined, changes: readonly Span[], what: string): Shape | undefined {
  const isMoving = ({ from, width }: Span): boolean =>
    typeof width === 'number' && countIn(from, ROUND) !== 0;
  const refusal = new OpenSizeError(`each round of a loop works on the whole of ${what}`);
  if (changes.length === 0) return shape;
  if (
    shape?.kind !== 'window' &&
    !changes.some(({ from, width }) => typeof width !== 'number' || countIn(from, ROUND) !== 0)
  ) {
    const known = shape?.positions ?? [];
    const all = changes.flatMap(({ from, width }) =>
      Array.from({ length: Math.min(width as number, MOST_BITS + 1) }, (_, i) => plus(from, i)),
    );
    const more = all.filter((position) => !known.some((each) => isSame(each, position)));
    if (known.length + more.length > MOST_BITS) throw refusal;
    return more.length === 0 ? shape : { kind: 'bits', positions: [...known, ...more] };
  }
  const own = shape?.kind === 'window' ? shape : undefined;
  const spans = [...(own ? [own] : []), ...changes.filter(isMoving)];
  const starts = spans.map(({ from }) => minus(from, spans[0].from));
  if (spans.length === 0 || !starts.every((start) => typeof start === 'number')) throw refusal;
  const low = Math.min(...starts);
  const width = Math.max(...spans.map((span, i) => starts[i] + (span.width as number))) - low;
  const sweeps = (own?.sweeps ?? false) || !changes.every(isMoving);
  return own?.width === width && own.sweeps === sweeps
    ? own
    : { kind: 'window', from: plus(spans[0].from, low), width, sweeps };
}

/** Bits that each round hands to the next. */
class Handed {
  readonly #words: Word[];

  constructor(
    private readonly values: Values,
    private readonly rounds: Rounds,
    what: string,
    first: readonly Bit[],
  ) {
    const { family } = values;
    this.#words = first.map((bit) => {
      const word = family.word(what);
      family.define(word, rounds.first, rounds.first, bit);
      return word;
    });
  }

  at(round: Size): Bit[] {
    return this.#words.map((word) => this.values.family.atom(word, round));
  }

  get last(): Bit[] {
    return this.at(plus(this.rounds.last, this.rounds.step));
  }

  hand(bits: readonly Bit[]): void {
    this.#words.forEach((word, i) =>
      this.values.family.defineAt({ word, index: plus(I, this.rounds.step) }, bits[i]),
    );
  }
}

function ofBits(
  values: Values,
  rounds: Rounds,
  what: string,
  before: Row,
  positions: readonly Size[],
): Carrier {
  const bitsIn = (row: Row): Bit[] =>
    positions.map((position) => values.bitAt(values.slice(row, position, 1)[0]));
  const holding = (bits: readonly Bit[]): Row =>
    positions.reduce((row, position, i) => values.splice(row, position, single(bits[i])), before);
  const handed = new Handed(values, rounds, what, bitsIn(before));
  return {
    start: holding(handed.at(I)),
    close(after) {
      handed.hand(bitsIn(after));
      return () => holding(handed.last);
    },
  };
}

/** The window moves up by `stride` in each round. What it has passed is one word, and what it has not is as before. */
function ofWindow(
  values: Values,
  rounds: Rounds,
  what: string,
  before: Row,
  from: Size,
  width: number,
): Carrier {
  const stride = countIn(from, ROUND) * rounds.step;
  const fromAt = (round: Size): Size => substituted(from, ROUND, round);
  const [first, kept, whole] = [fromAt(rounds.first), width - stride, widthOf(before)];
  if (kept < 0) throw new OpenSizeError(`a loop goes through ${what} in strides`);
  const passed = values.family.word(what, stride);
  const handed = new Handed(values, rounds, what, values.bitsOf(values.slice(before, first, kept)));
  const above = (start: Size): Row =>
    values.slice(before, plus(start, kept), minus(whole, plus(start, kept)));
  const below = values.slice(before, 0, first);
  values.family.later(() => values.drive(values.ofWord(passed, 0, first), below));
  return {
    start: values.join([values.ofWord(passed, 0, from), values.ofBits(handed.at(I)), above(from)]),
    close(after) {
      values.drive(values.ofWord(passed, from, stride), values.slice(after, from, stride));
      handed.hand(values.bitsOf(values.slice(after, plus(from, stride), kept)));
      return () => {
        const end = fromAt(plus(rounds.last, rounds.step));
        return values.join([
          below,
          values.ofWord(passed, first, minus(end, first)),
          values.ofBits(handed.last),
          above(end),
        ]);
      };
    },
  };
}

/**
 * As in `if (request[i]) grant = 1 << i`. A round does one thing to all bits below its own, and one to all above: it
 * keeps, inverts, sets or clears them. Each such thing is the pair of what it makes of 0 and of 1, and pairs compose.
 */
function ofSweep(values: Values, rounds: Rounds, what: string, before: Row, from: Size): Carrier {
  const { family } = values;
  const { gates } = family;
  const [whole, next] = [widthOf(before), plus(from, 1)];
  const old = { ...family.word(what), isPlaceholder: true };
  const applied = ([ofZero, ofOne]: readonly Bit[], row: Row): Row =>
    values.zip([row], (bit) => gates.mux(bit, ofOne, ofZero));
  function pairIn(row: Row, start: Size): Bit[] {
    const own = family.atom(old, HERE);
    const pair = [0, 1].map((value) =>
      family.rebuilt(row[0]?.bit ?? value, ON_POSITION, (_, atom) => (atom === own ? value : atom)),
    );
    const isInPlace =
      row.length === 0 || !family.depends(row[0].bit, ON_POSITION) || isSame(row[0].from, start);
    if (row.length > 1 || !isInPlace || pair.some((bit) => family.depends(bit, ON_POSITION)))
      throw new OpenSizeError(`each round of a loop works on the whole of ${what}`);
    return pair;
  }
  const sofar = new Handed(values, rounds, what, [0, 1]);
  const still = [0, 1].map(() => family.word(what));
  const stillAt = (round: Size): Bit[] => still.map((word) => family.atom(word, round));
  const passed = family.word(what);
  const own = applied(sofar.at(I), values.slice(before, from, 1));
  return {
    start: values.join([values.ofWord(old, 0, from), own, values.ofWord(old, next, minus(whole, next))]),
    close(after) {
      const [below, above] = [
        pairIn(values.slice(after, 0, from), 0),
        pairIn(values.slice(after, next, minus(whole, next)), next),
      ];
      const later = stillAt(plus(I, rounds.step));
      sofar.hand(sofar.at(I).map((bit) => gates.mux(bit, above[1], above[0])));
      still.forEach((word, i) =>
        family.defineAt({ word, index: I }, gates.mux(below[i], later[1], later[0])),
      );
      values.drive(values.ofWord(passed, from, 1), applied(later, values.slice(after, from, 1)));
      return () => {
        const past = plus(rounds.last, rounds.step);
        const [first, end] = [rounds.first, past].map((round) => substituted(from, ROUND, round));
        still.forEach((word, value) => family.define(word, past, past, value));
        return values.join([
          applied(stillAt(rounds.first), values.slice(before, 0, first)),
          values.ofWord(passed, first, minus(end, first)),
          applied(sofar.last, values.slice(before, end, minus(whole, end))),
        ]);
      };
    },
  };
}

/** A window that moves down is one that moves up in the row reversed. */
export function carrierOf(values: Values, rounds: Rounds, what: string, before: Row, shape: Shape): Carrier {
  if (shape.kind === 'bits') return ofBits(values, rounds, what, before, shape.positions);
  const { from, width, sweeps } = shape;
  const stride = countIn(from, ROUND) * rounds.step;
  const { stretch } = values.family;
  if (stretch.isLess(from, 0) || stretch.isLess(widthOf(before), plus(from, width)))
    throw new OpenSizeError(`a loop writes past the end of ${what}`);
  if (stride < 0) {
    const mirrored = { ...shape, from: minus(widthOf(before), plus(from, width)) };
    const { start, close } = carrierOf(values, rounds, what, values.reversed(before), mirrored);
    return {
      start: values.reversed(start),
      close(after) {
        const last = close(values.reversed(after));
        return () => values.reversed(last());
      },
    };
  }
  if (!sweeps) return ofWindow(values, rounds, what, before, from, width);
  if (width !== 1 || stride !== 1)
    throw new OpenSizeError(`each round of a loop works on the whole of ${what}`);
  return ofSweep(values, rounds, what, before, from);
}
