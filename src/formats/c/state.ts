// The variables of a function at one point of it, over all the ways that lead there.
import { choose, either } from '../../words/terms/derived.js';
import type { TermTable } from '../../words/terms/term-table.js';
import { chosen, type Value } from './operators.js';
import type { Local } from './syntax.js';

export interface State {
  /** The bool that says that a call gets here. */
  readonly live: number;
  /** A variable that no way has set is not among them. `isSet` is a bool. */
  readonly cells: Map<Local, { readonly value: Value; readonly isSet: number }>;
}

/** Where two ways meet. `condition` holds whenever the first is taken, and never when the second is. */
export function merged(table: TermTable, condition: number, one: State, other: State): State {
  if (table.valueOf(one.live) === 0n) return other;
  if (table.valueOf(other.live) === 0n) return one;
  const cells = new Map([...other.cells, ...one.cells]);
  const unset = table.truth(false);
  for (const [local, cell] of cells) {
    const [a, b] = [one.cells.get(local), other.cells.get(local)];
    if (a === b) continue;
    cells.set(local, {
      value: a && b ? chosen(table, condition, a.value, b.value) : cell.value,
      isSet: choose(table, condition, a?.isSet ?? unset, b?.isSet ?? unset),
    });
  }
  return { live: either(table, one.live, other.live), cells };
}
