// Several threads may race for one claim. Each has the whole table of methods, so each could give any answer, and
// that answer is final. They differ only in where they spend their time.
import type { Row, Table } from './schedule.js';

export interface Racer {
  /** Side 0 works as it would alone, but for `shareKept`, and never waits for the others, which are its helpers. */
  readonly side: number;
  /** In memory that the racers share: a cell for each of the first values of a sweep. */
  readonly board: Int32Array;
  /** Shared too: its one cell is 1 while side 1 is at work, if that began about as early as side 0. */
  readonly relief?: Int32Array;
}

export const MOST_HELPERS = 3;
export const BOARD_CELLS = 4096;

/** What a cell says of its value. */
export const [OPEN, TAKEN, HOLDS] = [0, 1, 2];

/** For each helper, the names of the rows that it is there for. */
export type Favourites = readonly [readonly string[], readonly string[], readonly string[]];

const SHARE_OF_OTHERS = 1 / 16;

/** The table as one side of a race takes it. */
export function favouring<Problem, Answer>(
  table: Table<Problem, Answer>,
  favourites: Favourites,
  side: number,
): Table<Problem, Answer> {
  if (side === 0) return table;
  const slowed = ({ share, ...row }: Row<Problem, Answer>): Row<Problem, Answer> => ({
    ...row,
    share: (problem) => SHARE_OF_OTHERS * (typeof share === 'number' ? share : share(problem)),
  });
  return table.map((row) => (favourites[side - 1].includes(row.name) ? row : slowed(row)));
}

/** What side 0 keeps of its share for a row that side 1 does in its stead. */
export function shareKept(racer: Racer | undefined): number {
  return racer?.side === 0 && racer.relief && Atomics.load(racer.relief, 0) === 1 ? SHARE_OF_OTHERS : 1;
}
