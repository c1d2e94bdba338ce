// The variables that live for one run of a block or a subroutine.
import { fixed } from '../../../families/sizes.js';
import type { Variable } from '../design/design.js';
import { rowOf, type Type } from '../design/types.js';
import type { Paths } from './paths.js';
import { inRows, type Reference } from './references.js';
import { newStore } from './store.js';
import { all, type Cause, join, type Value } from './values.js';
import type { Words } from './words.js';

/** Table 6-7. `cause` is that of its `x`. */
export function defaultOf(words: Words, type: Type, cause: Cause): Value {
  if (type.isPacked || !type.isFourState) return all(type.isFourState ? 'x' : '0', fixed(type.width), cause);
  if (type.kind === 'array')
    return words.repeat(defaultOf(words, type.element, cause), fixed(type.range.count));
  if (type.kind !== 'struct') return all('x', fixed(type.width), cause);
  return join(type.members.toReversed().map((member) => defaultOf(words, member.type, cause)));
}

/** With `isLeftOver`, it starts at any value, and not at its type's default. */
export function newLocal(words: Words, paths: Paths, variable: Variable, isLeftOver: boolean): Reference {
  const { type, at } = variable;
  const [row, born] = [rowOf(type), paths.now];
  const width = fixed(row.width);
  const cause = { what: 'a variable that is read before it is set', at };
  const rows: Reference[] = [];

  function newRow(): Reference {
    let start: Value | undefined;
    const startOf = (): Value =>
      (start ??= isLeftOver ? words.unknown(width, cause) : defaultOf(words, row, cause));
    const store = newStore(words, paths, width, born, startOf);
    // Only a later call could see a non-blocking assignment, and that finds any value.
    return {
      width,
      read: (from, count) => store.read(from, count),
      write: (write) => (write.isNonBlocking ? undefined : store.write(write)),
    };
  }
  return inRows(fixed(type.width), width, (index) => (rows[index] ??= newRow()));
}
