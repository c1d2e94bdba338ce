// What carries something along a row: sums, comparisons, reductions and counts.
import { type Bit, FEW, HERE, ON_POSITION, ON_ROUND } from './family.js';
import { type Piece, type Row, type Rows, single, widthOf } from './rows.js';
import {
  countIn,
  minus,
  OpenSizeError,
  plus,
  POSITION,
  ROUND,
  type Size,
  slopeOf,
  substituted,
} from './sizes.js';

/** From the bits at one position and the state below it, to the bit of the result and the state above. */
type Step = (bits: readonly Bit[], state: readonly Bit[]) => readonly [Bit, readonly Bit[]];

interface Scanned {
  readonly row: Row;
  readonly state: readonly Bit[];
}

const isEqual = (a: readonly Bit[], b: readonly Bit[]): boolean => a.every((bit, i) => bit === b[i]);

/** The state is a word. If the width follows a loop, one chain serves all rounds, each of which stops where it needs. */
function chain(
  { family }: Rows,
  bits: readonly Bit[],
  from: Size,
  width: Size,
  start: readonly Bit[],
  step: Step,
): Scanned {
  if (countIn(from, ROUND) !== 0 || [...bits, ...start].some((bit) => family.depends(bit, ON_ROUND)))
    throw new OpenSizeError('each round of a loop works on a whole word of its own');
  const end = plus(from, width);
  const lanes = Math.max(Math.abs(slopeOf(width)), Math.abs(countIn(width, ROUND)));
  const words = start.map(() => family.word('a carry', lanes, family.dependenceOn([...bits, ...start])));
  const [bit, next] = step(
    bits,
    words.map((word) => family.atom(word, HERE)),
  );
  const define = (last: Size): void =>
    words.forEach((word, i) => {
      family.define(word, from, from, start[i]);
      family.define(word, plus(from, 1), last, family.moved(next[i], POSITION, minus(HERE, 1)));
    });
  const rate = countIn(end, ROUND);
  if (rate === 0) define(end);
  else family.later((low, high) => define(substituted(end, ROUND, rate > 0 ? high : low)));
  return { row: [{ bit, from, width }], state: words.map((word) => family.atom(word, end)) };
}

export function scan(rows: Rows, operands: readonly Row[], start: readonly Bit[], step: Step): Scanned {
  const { family } = rows;
  const pieces: Piece[] = [];
  let state = start;
  rows.eachAligned(operands, (bits, first, whole) => {
    const isUniform = !bits.some((bit) => family.depends(bit, ON_POSITION));
    const follows =
      countIn(first, ROUND) !== 0 || [...bits, ...state].some((bit) => family.depends(bit, ON_ROUND));
    const isShort = typeof whole === 'number' && (whole <= FEW || follows || bits.every((bit) => bit <= 1));
    for (let [from, width] = [first, whole]; ; [from, width] = [plus(from, 1), minus(width, 1)]) {
      const [bit, next] = step(bits, state);
      if (isEqual(next, state)) return void pieces.push({ bit, from, width });
      // Through copies of one bit, a carry mostly comes to rest at once.
      if (!isShort && !(isUniform && isEqual(step(bits, next)[1], next))) {
        const rest = chain(rows, bits, from, width, state, step);
        state = rest.state;
        return void pieces.push(...rest.row);
      }
      pieces.push(...single(family.moved(bit, POSITION, from)));
      state = next.map((each) => family.moved(each, POSITION, from));
      if (!family.stretch.isLess(1, width)) return;
    }
  });
  return { row: rows.join([pieces]), state };
}

export function inverted(row: Row): Row {
  return row.map((piece) => ({ ...piece, bit: piece.bit ^ 1 }));
}

export function add(rows: Rows, a: Row, b: Row, carry: Bit = 0): Row {
  const { gates } = rows.family;
  return scan(rows, [a, b], [carry], ([x, y], [below]) => {
    const differ = gates.xor(x, y);
    const above =
      below <= 1 ? (below ? gates.or(x, y) : gates.and(x, y)) : gates.mux(differ, below, Math.min(x, y));
    return [gates.xor(differ, below), [above]];
  }).row;
}

function signOf(rows: Rows, a: Row): Bit {
  const top = a[a.length - 1];
  return rows.bitAt(top, minus(top.width, 1));
}

export function less(rows: Rows, a: Row, b: Row, signed: boolean): Bit {
  const { gates } = rows.family;
  const [isBelow] = scan(rows, [a, b], [0], ([x, y], [below]) => {
    const [wins, loses] = [gates.and(x ^ 1, y), gates.and(x, y ^ 1)];
    return [0, [gates.or(wins, gates.and(loses ^ 1, below))]];
  }).state;
  return signed ? gates.xor(isBelow, gates.xor(signOf(rows, a), signOf(rows, b))) : isBelow;
}

/** The order does not matter, so a piece whose low end follows a loop is gone through from its top. */
export function reduced(rows: Rows, operator: 'and' | 'or' | 'xor', row: Row): Bit {
  const { family } = rows;
  const combine = (a: Bit, b: Bit): Bit => family.gates[operator](a, b);
  const neutral = Number(operator === 'and');
  return row
    .map((piece) => {
      const isUniform = !family.depends(piece.bit, ON_POSITION);
      if (isUniform && operator !== 'xor') return piece.bit;
      const ordered = isUniform
        ? [{ ...piece, from: 0 }]
        : countIn(piece.from, ROUND) === 0
          ? [piece]
          : rows.reversed([piece]);
      return scan(rows, [ordered], [neutral], ([bit], [sofar]) => [0, [combine(bit, sofar)]]).state[0];
    })
    .reduce(combine, neutral);
}

export function equal(rows: Rows, a: Row, b: Row): Bit {
  return (
    reduced(
      rows,
      'or',
      rows.zip([a, b], (x, y) => rows.family.gates.xor(x, y)),
    ) ^ 1
  );
}

/** Whether it has at least 1, 2, … `most` ones. */
export function atLeast(rows: Rows, row: Row, most: number): readonly Bit[] {
  const { gates } = rows.family;
  const start = new Array<Bit>(most).fill(0);
  return scan(rows, [row], start, ([bit], state) => [
    0,
    state.map((own, i) => gates.or(own, gates.and(bit, state[i - 1] ?? 1))),
  ]).state;
}

/** The number of ones, in as many bits as the stretch needs. */
export function countOnes(rows: Rows, row: Row): Row {
  const { gates, stretch } = rows.family;
  const start = new Array<Bit>(stretch.logarithm(plus(widthOf(row), 1))).fill(0);
  const { state } = scan(rows, [row], start, ([bit], count) => [
    0,
    count.map((own, i) => gates.xor(own, gates.all([bit, ...count.slice(0, i)]))),
  ]);
  return rows.ofBits(state);
}

/** For each remainder of `size`, which is not negative, whether it is the one. */
export function remainders(rows: Rows, size: Size, modulus: number): readonly Bit[] {
  const first = typeof size === 'number' ? size % modulus : 0;
  const start = Array.from({ length: modulus }, (_, rest) => Number(rest === first));
  if (typeof size === 'number') return start;
  return scan(rows, [rows.filled(0, size)], start, (_, state) => [
    0,
    [state[modulus - 1], ...state.slice(0, -1)],
  ]).state;
}

/** Where the top piece is what would fill it, its width need not be compared. */
export function resized(rows: Rows, row: Row, width: Size, signed = false): Row {
  const fill = signed && row.length > 0 ? signOf(rows, row) : 0;
  const low = row.at(-1)?.bit === fill ? row.slice(0, -1) : row;
  const own = widthOf(low);
  if (!rows.family.stretch.isLess(own, width)) return rows.slice(low, 0, width);
  return rows.join([low, rows.filled(fill, minus(width, own))]);
}

/** `distance` is not negative. */
export function shifted(rows: Rows, row: Row, distance: Size, way: 'left' | 'right' | 'signed'): Row {
  const width = widthOf(row);
  const lost = rows.family.stretch.min(distance, width);
  const kept = rows.slice(row, way === 'left' ? 0 : lost, minus(width, lost));
  const fill = rows.filled(way === 'signed' ? signOf(rows, row) : 0, lost);
  return rows.join(way === 'left' ? [fill, kept] : [kept, fill]);
}
