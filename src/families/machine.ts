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

export function wordsIn({ rows: { family } }: Machine, bits: readonly Bit[]): Word[] {
  return family.atomsIn(...bits).flatMap((node) => {
    const word = family.atomAt(node)?.word;
    return word?.lanes ?? word ?? [];
  });
}
