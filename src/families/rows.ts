// A row of bits of any size, as pieces. Within a piece, each bit is the same function of its position.
import {
  type Bit,
  type Family,
  FEW,
  HERE,
  ON_POSITION,
  ON_ROUND,
  ON_SIGNAL,
  type Phase,
  type Word,
} from './family.js';
import {
  countIn,
  divided,
  fixed,
  isSame,
  minus,
  OpenSizeError,
  plus,
  POSITION,
  type Size,
  slopeOf,
  substituted,
} from './sizes.js';

/** Its bit t is `bit` at the position `from + t`. It is never empty. */
export interface Piece {
  readonly bit: Bit;
  readonly from: Size;
  readonly width: Size;
}

/** The least significant piece first. */
export type Row = readonly Piece[];

const MOST_PARTS = 256;

interface Driving {
  readonly phase?: Phase | undefined;
  readonly isLoose?: boolean;
  readonly skipsOwn?: boolean;
}

export const widthOf = (row: Row): Size => row.reduce<Size>((width, piece) => plus(width, piece.width), 0);

export const single = (bit: Bit): Row => [{ bit, from: 0, width: 1 }];

const cut = ({ bit, from }: Piece, offset: Size, width: Size): Piece => ({
  bit,
  from: plus(from, offset),
  width,
});

export class Rows {
  constructor(readonly family: Family) {}

  /** `bit` is the same at every position. */
  filled(bit: Bit, width: Size): Row {
    return this.family.stretch.isLess(0, width) ? [{ bit, from: 0, width }] : [];
  }

  constant(value: bigint, width: number): Row {
    const digits = BigInt.asUintN(width, value).toString(2).padStart(width, '0');
    const runs = width > 0 ? (digits.match(/0+|1+/g) ?? []) : [];
    return runs.map((run) => ({ bit: Number(run[0]), from: 0, width: run.length })).reverse();
  }

  ofWord(word: Word, from: Size, width: Size): Row {
    return this.family.stretch.isLess(0, width) ? [{ bit: this.family.atom(word, HERE), from, width }] : [];
  }

  /** New free bits. One of k·N bits is k words end to end, or with `inLanes` side by side. */
  fresh(what: string, width: Size, inLanes: boolean, dependence = ON_SIGNAL): Row {
    const count = Math.max(slopeOf(width), 1);
    if (count > MOST_PARTS)
      throw new OpenSizeError(`${what} has more than ${MOST_PARTS} bits for each of the parameter`);
    if (inLanes || count === 1) return this.ofWord(this.family.word(what, count, dependence), 0, width);
    const each = divided(width, count);
    const last = plus(width, each, 1 - count);
    return Array.from({ length: count }, (_, part) =>
      this.ofWord(this.family.word(what, 1, dependence), 0, part < count - 1 ? each : last),
    ).flat();
  }

  /** One word for each bit, and in each the bit at `index`. */
  across(words: readonly Word[], index: Size): Row {
    return words.flatMap((word) => single(this.family.atom(word, index)));
  }

  join(rows: readonly Row[]): Row {
    const pieces: Piece[] = [];
    for (const piece of rows.flat()) {
      const last = pieces.at(-1);
      const continues =
        last?.bit === piece.bit &&
        (!this.family.depends(piece.bit, ON_POSITION) || isSame(plus(last.from, last.width), piece.from));
      if (continues) pieces[pieces.length - 1] = { ...last, width: plus(last.width, piece.width) };
      else pieces.push(piece);
    }
    return pieces;
  }

  /** They are all within the row. */
  slice(row: Row, from: Size, width: Size): Row {
    const { stretch } = this.family;
    const pieces: Piece[] = [];
    if (!stretch.isLess(0, width)) return pieces;
    const stop = plus(from, width);
    let start: Size = 0;
    for (const [i, piece] of row.entries()) {
      const end: Size = plus(start, piece.width);
      const isLast = i === row.length - 1;
      if (isLast || pieces.length > 0 || stretch.isLess(from, end)) {
        const low = pieces.length > 0 ? start : from;
        const isEnough = isLast || !stretch.isLess(end, stop);
        pieces.push(cut(piece, minus(low, start), minus(isEnough ? stop : end, low)));
        if (isEnough) break;
      }
      start = end;
    }
    return pieces;
  }

  splice(row: Row, from: Size, part: Row): Row {
    const end = plus(from, widthOf(part));
    return this.join([this.slice(row, 0, from), part, this.slice(row, end, minus(widthOf(row), end))]);
  }

  reversed(row: Row): Row {
    return row
      .map(({ bit, from, width }) => ({
        bit: this.family.moved(bit, POSITION, minus(0, HERE)),
        from: minus(1, plus(from, width)),
        width,
      }))
      .reverse();
  }

  bitAt({ bit, from }: Piece, offset: Size = 0): Bit {
    return this.family.moved(bit, POSITION, plus(from, offset));
  }

  /** Of a row of fixed width. */
  bitsOf(row: Row): Bit[] {
    return row.flatMap((piece) =>
      Array.from({ length: fixed(piece.width) }, (_, offset) => this.bitAt(piece, offset)),
    );
  }

  ofBits(bits: readonly Bit[]): Row {
    return this.join(bits.map(single));
  }

  /** Cuts rows of one width wherever any has a joint. The bits of each stretch are in terms of one position. */
  eachAligned(rows: readonly Row[], visit: (bits: Bit[], from: Size, width: Size) => void): void {
    const { family } = this;
    const places = rows.map(() => 0);
    const rests = rows.map((row): Piece | undefined => row[0]);
    while (rests.every((rest) => rest !== undefined)) {
      const pieces = [...rests];
      const width = pieces
        .map((piece) => piece.width)
        .reduce((a, b) => (typeof a === 'number' ? family.stretch.min(a, b) : family.stretch.min(b, a)));
      const from = pieces.find(({ bit }) => family.depends(bit, ON_POSITION))?.from ?? 0;
      const inFrame = (piece: Piece): Bit => {
        const gap = minus(piece.from, from);
        return width === 1
          ? this.bitAt(piece)
          : gap === 0
            ? piece.bit
            : family.moved(piece.bit, POSITION, plus(HERE, gap));
      };
      visit(pieces.map(inFrame), from, width);
      pieces.forEach((piece, i) => {
        const goesOn = family.stretch.isLess(width, piece.width);
        (rests as (Piece | undefined)[])[i] = goesOn
          ? cut(piece, width, minus(piece.width, width))
          : rows[i][++places[i]];
      });
    }
  }

  zip(rows: readonly Row[], change: (...bits: Bit[]) => Bit): Row {
    const pieces: Piece[] = [];
    this.eachAligned(rows, (bits, from, width) => pieces.push({ bit: change(...bits), from, width }));
    return this.join([pieces]);
  }

  choose(condition: Bit, a: Row, b: Row): Row {
    if (condition <= 1 || a === b) return condition === 0 ? b : a;
    return this.zip([a, b], (high, low) => this.family.gates.mux(condition, high, low));
  }

  /** Gives the bits of `target`, which are all atoms, their equations. With `skipsOwn`, one that is to be itself gets none. */
  drive(target: Row, value: Row, { phase, isLoose, skipsOwn }: Driving = {}): void {
    const { family } = this;
    const atomOf = (bit: Bit): { word: Word; index: Size } => {
      const atom = family.atomAt(bit >> 1);
      if (!atom) throw new OpenSizeError('the target of an assignment depends on a signal');
      return atom;
    };
    this.eachAligned([target, value], ([own, bit], from, width) => {
      if (skipsOwn && own === bit) return;
      const { word, index } = atomOf(own);
      if (family.stretch.rounds && !family.depends(this.bitAt({ bit: own, from, width }), ON_ROUND))
        throw new OpenSizeError(`each round of a loop drives the same bit of ${word.what}`);
      if (family.stretch.rounds || (typeof width === 'number' && width <= FEW)) {
        const [targets, bits] = [own, bit].map((each) => this.bitsOf([{ bit: each, from, width }]));
        return targets.forEach((each, i) => family.defineAt(atomOf(each), bits[i], phase, isLoose));
      }
      const sign = countIn(index, POSITION);
      const position = plus(0, minus(HERE, substituted(index, POSITION, 0)), sign);
      const ends = [from, plus(from, minus(width, 1))].map((end) => substituted(index, POSITION, end));
      const [low, high] = sign > 0 ? ends : ends.reverse();
      family.define(word, low, high, family.moved(bit, POSITION, position), isLoose);
    });
  }

  /** Undefined unless it is a constant of a fair size. */
  integerOf(row: Row, signed: boolean): number | undefined {
    if (row.length === 0 || row.some(({ bit }) => bit > 1)) return undefined;
    const top = row[row.length - 1].bit;
    let [value, weight] = [0, 1];
    for (const [i, { bit, width }] of row.entries()) {
      if (row.slice(i).every((piece) => piece.bit === top) && (top === 0 || signed))
        return value - top * weight;
      if (typeof width !== 'number' || weight * 2 ** width > 2 ** 48) return undefined;
      value += bit * weight * (2 ** width - 1);
      weight *= 2 ** width;
    }
    return value;
  }
}
