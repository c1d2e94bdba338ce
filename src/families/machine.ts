// A design throughout one stretch of its parameter, ready for claims about it.
import type { Bit, Word } from './family.js';
import type { Recurrences } from './recurrences.js';
import type { Registers } from './registers.js';
import type { Row, Rows } from './rows.js';
import type { Size } from './sizes.js';

export interface Machine {
  readonly rows: Rows;
  readonly parameter: Size;
  readonly registers: Registers;
  /** Whether the assumptions let a run go on after this cycle. */
  readonly goesOn: Bit;
  /** For each assertion of the text, whether it fails in this cycle, and the assumptions allow that. */
  readonly goals: readonly Bit[];
  readonly recurrences: Recurrences;
  /** By the name of the port. */
  readonly inputs: ReadonlyMap<string, Row>;
  /** Whether some signal grows with the parameter, and so passes the limit on width at last. */
  readonly grows: boolean;
}

/** The words of the input ports, lane by lane. */
export function inputWords({ rows, inputs }: Pick<Machine, 'rows' | 'inputs'>): ReadonlySet<Word> {
  const bits = [...inputs.values()].flat().map(({ bit }) => bit);
  return new Set(rows.family.wordsIn(bits).flatMap((word) => word.lanes ?? word));
}
