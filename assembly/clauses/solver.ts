// The SAT solver's entry points. All their literals are those of the graph that `addNodes` has given it.
import { heap, IntVector } from '../platform/memory';
// eslint-disable-next-line import-x/order -- First, so that the clauses lie before the lesser vectors, and stay when those grow.
import { afterClause, clauses, clearStore, LITERALS } from './store';
import { isCause, markCauses, unmark } from './analyse';
import { FAILS, HOLDS, trail, values } from './assignment';
import { dropFocus, wake } from './focus';
import { encoded, encodedAs } from './gates';
import {
  addClause,
  addGuardedClause,
  assumptions,
  clearSearch,
  endQuestion,
  isCutShort,
  refused,
  search,
  startSearch,
} from './search';
import { clearShapes } from './shapes';

const clause = heap.vector();
/** For each literal of the solver, whether the clause at hand has it. */
const isInClause = heap.vector();
/** The last question, as it was given. */
const lastAll = heap.vector();
const lastSome = heap.vector();
let lastMostConflicts: i32 = 0;
const answer = heap.vector();

/** Forgets the graph and all clauses. It comes first after a reset, and after memory has run out. */
export function clearClauses(): void {
  clearStore();
  clearSearch();
  clearShapes();
  isInClause.length = 0;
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

/** Copies `literals` into `last`, and says whether they were there already. */
function repeats(literals: IntVector, last: IntVector): bool {
  let isSame = last.length === literals.length;
  last.extend(literals.length);
  last.length = literals.length;
  for (let i = 0; i < literals.length; i++) {
    if (last.get(i) !== literals.get(i)) isSame = false;
    last.set(i, literals.get(i));
  }
  return isSame;
}

/**
 * 1 if the clauses allow each of `all` to hold, and one of `some` unless that is empty. 0 if they do not, and -1 if
 * that takes more than so many conflicts, of which -1 allows any number. Asked again after a spent budget, it
 * goes on where it was.
 */
export function solve(all: IntVector, some: IntVector, mostConflicts: i32): i32 {
  const hasSameAll = repeats(all, lastAll);
  const hasSameSome = repeats(some, lastSome);
  if (isCutShort && hasSameAll && hasSameSome && mostConflicts === lastMostConflicts) return search();
  lastMostConflicts = mostConflicts;
  endQuestion();
  assumptions.length = 0;
  if (some.length > 0) {
    readClause(some, 0, some.length, false);
    assumptions.push(clause.length === 1 ? clause.get(0) : addGuardedClause(clause));
  }
  for (let i = 0; i < all.length; i++) assumptions.push(awake(all.get(i), false));
  startSearch(mostConflicts);
  return search();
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
  const first = assumptions.length - lastAll.length;
  for (let i = first; i <= refused; i++)
    if (i === refused || isCause(assumptions.get(i) >> 1)) answer.push(lastAll.get(i - first));
  unmark();
  return answer;
}

/** For another solver, before any question: the clauses that make `goal` hold, over the solver's own literals, each closed by -1. */
export function questionAsClauses(goal: i32): IntVector {
  answer.length = 0;
  answer.push(encoded(goal));
  answer.push(-1);
  for (let i = 0; i < trail.length; i++) {
    answer.push(trail.get(i));
    answer.push(-1);
  }
  for (let at = 1; at < clauses.length; at = afterClause(at)) {
    for (let i = at + LITERALS; i < afterClause(at); i++) answer.push(clauses.get(i));
    answer.push(-1);
  }
  return answer;
}
