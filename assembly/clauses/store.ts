// The clauses, end to end, and for each literal those that watch it.
import { heap, IntVector } from '../platform/memory';

/** Each is its length, its marks and its literals, of which the first two watch it. 0 is no clause. */
export const clauses = heap.vector();
export const MARKS: i32 = 1;
export const LITERALS: i32 = 2;

/** The marks. For how many more reductions a learnt clause is spared, and above that its glue: how many depths it spans. */
export const LEARNT: i32 = 1;
export const DELETED: i32 = 2;
export const SPARED: i32 = 12;
export const SPARED_ONCE: i32 = 4;
export const GLUE_SHIFT: i32 = 4;

/**
 * A watch is two numbers: another literal of the clause, whose truth saves the visit, and the clause. That is
 * negated if it has no third literal. A list that outgrows its room moves to the end.
 */
export const watches = heap.vector();
/** For each literal: where its watches start, where they end, and where their room does. */
export const lists = heap.vector();
export const LIST_WORDS: i32 = 3;
export const END: i32 = 1;
const ROOM: i32 = 2;
const LEAST_ROOM: i32 = 8;

export function clearStore(): void {
  clauses.zero(1);
  watches.length = 0;
  lists.length = 0;
}

export function addLists(): void {
  lists.extend(lists.length + 2 * LIST_WORDS);
}

function moveList(list: i32): void {
  const start = lists.get(list);
  const length = lists.get(list + END) - start;
  const place = watches.length;
  watches.extend(place + max(LEAST_ROOM, 2 * length));
  for (let i = 0; i < length; i++) watches.set(place + i, watches.get(start + i));
  lists.set(list, place);
  lists.set(list + END, place + length);
  lists.set(list + ROOM, watches.length);
}

export function watch(literal: i32, blocker: i32, clause: i32): void {
  const list = LIST_WORDS * literal;
  if (lists.get(list + END) === lists.get(list + ROOM)) moveList(list);
  const end = lists.get(list + END);
  watches.set(end, blocker);
  watches.set(end + 1, clause);
  lists.set(list + END, end + 2);
}

function attach(clause: i32): void {
  const first = clauses.get(clause + LITERALS);
  const second = clauses.get(clause + LITERALS + 1);
  const signed = clauses.get(clause) === 2 ? -clause : clause;
  watch(first, second, signed);
  watch(second, first, signed);
}

export function storeClause(literals: IntVector, marks: i32): i32 {
  const clause = clauses.length;
  clauses.push(literals.length);
  clauses.push(marks);
  for (let i = 0; i < literals.length; i++) clauses.push(literals.get(i));
  attach(clause);
  return clause;
}

export function afterClause(clause: i32): i32 {
  return clause + LITERALS + clauses.get(clause);
}

export function deleteClause(clause: i32): void {
  for (let side = 0; side < 2; side++) {
    const list = LIST_WORDS * clauses.get(clause + LITERALS + side);
    const last = lists.get(list + END) - 2;
    let at = last;
    while (watches.get(at + 1) !== clause && watches.get(at + 1) !== -clause) at -= 2;
    watches.set(at, watches.get(last));
    watches.set(at + 1, watches.get(last + 1));
    lists.set(list + END, last);
  }
  clauses.set(clause + MARKS, DELETED);
  if (afterClause(clause) === clauses.length) clauses.length = clause;
}

/** Lays all lists out anew, each with the clauses of two literals first. */
export function watchAll(): void {
  for (let list = 0; list < lists.length; list += LIST_WORDS) lists.set(list + ROOM, 0);
  for (let clause = 1; clause < clauses.length; clause = afterClause(clause))
    for (let side = 0; side < 2; side++) {
      const room = LIST_WORDS * clauses.get(clause + LITERALS + side) + ROOM;
      lists.set(room, lists.get(room) + 1);
    }
  let end = 0;
  for (let list = 0; list < lists.length; list += LIST_WORDS) {
    const count = lists.get(list + ROOM);
    lists.set(list, end);
    lists.set(list + END, end);
    end += 2 * (count + (count >> 1) + 1);
    lists.set(list + ROOM, end);
  }
  watches.zero(end);
  for (let clause = 1; clause < clauses.length; clause = afterClause(clause))
    if (clauses.get(clause) === 2) attach(clause);
  for (let clause = 1; clause < clauses.length; clause = afterClause(clause))
    if (clauses.get(clause) > 2) attach(clause);
}
