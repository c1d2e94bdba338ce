// Gives a position to each bit that a claim depends on, so that it is a claim about words of one width.
import { type Bit, type Equation, isPoint, type Word } from './family.js';
import {
  distanceOf,
  type Frame,
  type Link,
  positionIn,
  retime,
  type Sheaf,
  sheavesOf,
  turnOver,
} from './frames.js';
import { isAlongside, type Read, type Reads } from './reads.js';
import { minus, offsetOf, OpenSizeError, plus, type Size, slopeOf } from './sizes.js';
import type { Directions } from './well-founded.js';

/** A word that stands for the bits of an equation which reads higher positions. That equation is then assumed. */
interface Guess {
  readonly of: Equation;
}

/** A `Word` stands for its free bits. */
export type Strand = Equation | Word | Guess;

export interface Layout {
  readonly frames: ReadonlyMap<Strand, Frame>;
  readonly guesses: ReadonlyMap<Equation, Guess>;
  /** Every position that is used is at most the first of these, or at most N plus the second. None is below 0, or N. */
  readonly tops: readonly [number, number];
  /** The words of which it reads bits that may be anything. */
  readonly free: ReadonlySet<Word>;
}

export const definedIn = ({ sources }: Read): Equation[] => sources.filter(({ isLoose }) => !isLoose);

function coneOf(reads: Reads, roots: readonly Bit[]): { equations: Set<Equation>; all: Read[] } {
  const all = reads.in(...roots);
  const equations = new Set<Equation>();
  for (const read of all)
    for (const source of definedIn(read)) {
      if (!equations.has(source)) all.push(...reads.of(source));
      equations.add(source);
    }
  return { equations, all };
}

function linksOf(reads: Reads, equations: Iterable<Equation>): Link<Strand>[] {
  return [...equations].flatMap((reader) =>
    reads.of(reader).flatMap((read) => {
      const { sign, offset, word } = read;
      const sources: Strand[] = definedIn(read).filter((source) => isAlongside(read, source));
      if (read.isOpen && sign !== 0) sources.push(word);
      return sources.map((source) => ({ reader, source, sign, offset, what: word.what }));
    }),
  );
}

/** Most chains are made to run upwards. Each of the others is cut at a guess. */
function withGuesses(
  sheaf: Sheaf<Strand>,
  directions: Directions,
  guesses: Map<Equation, Guess>,
): Sheaf<Strand> {
  const wayOf = ([strand, { sign }]: [Strand, Frame]): number =>
    sign * (directions.get(strand as Equation) ?? 0);
  if ([...sheaf.frames].reduce((sum, each) => sum + wayOf(each), 0) < 0) turnOver(sheaf);
  const frames = new Map(sheaf.frames);
  const own: Link<Strand>[] = [];
  for (const [strand, frame] of sheaf.frames) {
    if (wayOf([strand, frame]) >= 0) continue;
    const guess = { of: strand as Equation };
    guesses.set(guess.of, guess);
    frames.set(guess, { ...frame });
    own.push({ reader: strand, source: guess, sign: 1, offset: 0, what: guess.of.word.what });
  }
  const links = sheaf.links.map((link) => ({
    ...link,
    source: guesses.get(link.source as Equation) ?? link.source,
  }));
  return { frames, links: [...links, ...own] };
}

/** `parameter` is N itself. The reads must have been asked for before, as the stretch is final now. */
export function layoutOf(
  reads: Reads,
  directions: Directions,
  roots: readonly Bit[],
  parameter: Size,
): Layout {
  const { equations, all } = coneOf(reads, roots);
  const ends = new Map<Strand, Size[]>();
  const use = (strand: Strand, ...indices: Size[]): void =>
    void ends.set(strand, [...(ends.get(strand) ?? []), ...indices]);
  for (const read of all) if (read.isOpen) use(read.word, read.low, read.high);
  for (const equation of equations) {
    if (isPoint(equation)) continue;
    use(equation, equation.low, equation.high);
    // Its masks stand where one source gives way to the next.
    for (const { sign, offset, spans } of reads.of(equation))
      for (const end of sign === 0 ? [] : [...spans.values()].flat())
        use(equation, plus(0, minus(end, offset), sign));
  }
  for (const read of all)
    if (read.sign === 0) for (const source of definedIn(read)) if (!isPoint(source)) use(source, read.low);

  const [frames, guesses] = [new Map<Strand, Frame>(), new Map<Equation, Guess>()];
  const tops: [number, number] = [0, 0];
  for (const plain of sheavesOf(ends.keys(), linksOf(reads, equations))) {
    for (const link of plain.links) distanceOf(plain, link);
    const sheaf = withGuesses(plain, directions, guesses);
    retime(sheaf);
    const positions = [...sheaf.frames].flatMap(([strand, frame]) =>
      (ends.get('of' in strand ? strand.of : strand) ?? []).map((index) => positionIn(frame, index)),
    );
    const lowest = (of: (size: Size) => number): number =>
      positions.reduce((least: number, each) => Math.min(least, of(each)), Infinity);
    const shift = plus(-lowest(offsetOf), parameter, -lowest(slopeOf));
    for (const position of positions.map((each) => plus(each, shift))) {
      if (slopeOf(position) > 1)
        throw new OpenSizeError('a word is longer than the parameter by more than a constant');
      tops[slopeOf(position)] = Math.max(tops[slopeOf(position)], offsetOf(position));
    }
    for (const [strand, { sign, offset }] of sheaf.frames)
      frames.set(strand, { sign, offset: plus(offset, shift) });
  }
  return {
    frames,
    guesses,
    tops,
    free: new Set(all.filter(({ isOpen }) => isOpen).map(({ word }) => word)),
  };
}
