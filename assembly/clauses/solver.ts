// The SAT solver's entry points. All their literals are those of the graph that `addNodes` has given it.
import { heap, IntVector } from '../platform/memory';
import { isCause, markCauses, unmark } from './analyse';
import { decisions, FAILS, HOLDS, trail, values } from './assignment';
import { dropFocus, wake } from './focus';
import { clearGates, encoded, encodedAs } from './gates';
import {
  addClause,
  addGuardedClause,
  assumptions,
  clearSearch,
  endQuestion,
  refused,
  search,
} from './search';
import { afterClause, clauses, LITERALS, MARKS } from './store';

const clause = heap.vector();
/** For each literal of the solver, whether the clause at hand has it. */
const isInClause = heap.vector();
/** The assumptions, as they were given. */
const assumed = heap.vector();
const answer = heap.vector();

/** Forgets the graph and all clauses. It comes first after a reset, and after memory has run out. */
export function clearClauses(): void {
  clearSearch();
  clearGates();
}

function awake(given: i32, isPinned: bool): i32 {
  const literal = encoded(given);
  wake(literal >> 1, isPinned);
  return literal;
}

/** Fills `clause`, with no variable twice. One with both signs makes it true. */
function readClause(literals: IntVector, start: i32, end: i32, isPinned: bool): void {
  clause.length = 0;
  for (let at = start; at < end; at++) {
    let literal = awake(literals.get(at), isPinned);
    isInClause.extend(values.length);
    if (isInClause.get(literal ^ 1) === 1) literal = 1;
    if (isInClause.get(literal) === 0) clause.push(literal);
    isInClause.set(literal, 1);
  }
  for (let i = 0; i < clause.length; i++) isInClause.set(clause.get(i), 0);
}

/** Clauses that hold from now on, laid end to end, each closed by -1. */
export function addClauses(literals: IntVector): void {
  endQuestion();
  for (let start = 0, end = 0; end < literals.length; end++) {
    if (literals.get(end) >= 0) continue;
    readClause(literals, start, end, true);
    addClause(clause);
    start = end + 1;
  }
}

/** Later questions are mostly about these, and no longer about what earlier ones were. This changes no answer. */
export function focusOn(literals: IntVector): void {
  endQuestion();
  dropFocus();
  for (let i = 0; i < literals.length; i++) awake(literals.get(i), false);
}

/**
 * 1 if the clauses allow each of `all` to hold, and one of `some` unless that is empty. 0 if they do not, and -1 if
 * that takes more than so many conflicts, of which -1 allows any number. After a spent budget it can be asked again.
 */
export function solve(all: IntVector, some: IntVector, mostConflicts: i32): i32 {
  endQuestion();
  assumptions.length = 0;
  assumed.length = 0;
  if (some.length > 0) {
    readClause(some, 0, some.length, false);
    assumptions.push(addGuardedClause(clause));
    assumed.push(-1);
  }
  for (let i = 0; i < all.length; i++) {
    assumptions.push(awake(all.get(i), false));
    assumed.push(all.get(i));
  }
  return search(mostConflicts);
}

/** Right after an answer of 1: each literal or its inverse, whichever holds. A source that is left out may be anything. */
export function modelOf(literals: IntVector): IntVector {
  answer.length = 0;
  for (let i = 0; i < literals.length; i++) {
    const literal = encodedAs(literals.get(i));
    if (literal >= 0 && values.get(literal) === HOLDS) answer.push(literals.get(i));
    if (literal >= 0 && values.get(literal) === FAILS) answer.push(literals.get(i) ^ 1);
  }
  return answer;
}

/** Right after an answer of 0: those of `all` that it needed, in their order. */
export function core(): IntVector {
  answer.length = 0;
  if (refused < 0) return answer;
  markCauses(assumptions.get(refused) >> 1);
  for (let i = 0; i <= refused; i++)
    if (assumed.get(i) >= 0 && (i === refused || isCause(assumptions.get(i) >> 1)))
      answer.push(assumed.get(i));
  unmark();
  return answer;
}

/** The last question for another solver, over the solver's own literals: clauses end to end, each closed by -1. */
export function questionAsClauses(): IntVector {
  answer.length = 0;
  const units = decisions.length > 0 ? decisions.get(0) : trail.length;
  for (let i = 0; i < units + assumptions.length; i++) {
    answer.push(i < units ? trail.get(i) : assumptions.get(i - units));
    answer.push(-1);
  }
  for (let at = 1; at < clauses.length; at = afterClause(at)) {
    if (clauses.get(at + MARKS) !== 0) continue;
    for (let i = at + LITERALS; i < afterClause(at); i++) answer.push(clauses.get(i));
    answer.push(-1);
  }
  return answer;
}
