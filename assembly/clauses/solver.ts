// A small clause-learning solver, for the many local questions of merging signals, where a BDD of two cycles is too large.
// A literal is a variable doubled, plus 1 where it is inverted. Literal 0 is false.
import { spend } from '../bdd/budget';
import { heap, IntVector } from '../platform/memory';
import { advanceCursor, clearQueue, cursor, moveToFront, noteFree } from './queue';

const FREE: i32 = 0;
const HOLDS: i32 = 1;
const FAILS: i32 = -1;

/** Each is its length, the next clause that watches each of its first two literals, and its literals. 0 is no clause. */
const clauses = heap.vector();
const NEXT: i32 = 1;
const LITERALS: i32 = 3;

// For each literal.
const values = heap.vector();
const watchers = heap.vector();
// For each variable. Its phase is the sign that it had last.
const depths = heap.vector();
const reasons = heap.vector();
const phases = heap.vector();
const seen = heap.vector();

const trail = heap.vector();
/** The place on the trail of each decision. */
const decisions = heap.vector();
const clause = heap.vector();
const touched = heap.vector();
let propagated: i32 = 0;
let isContradictory: bool = false;

/** Forgets all clauses, and makes `count` variables. After a spent budget nothing else may be called first. */
export function clearClauses(count: i32): void {
  clauses.zero(1);
  values.zero(2 * count);
  watchers.zero(2 * count);
  depths.zero(count);
  reasons.zero(count);
  phases.zero(count);
  seen.zero(count);
  trail.length = 0;
  decisions.length = 0;
  propagated = 0;
  isContradictory = false;
  clearQueue();
  for (let variable = 1; variable < count; variable++) moveToFront(variable);
  // The sources come first, and all else follows from them.
  for (let variable = count - 1; variable > 0; variable--) moveToFront(variable);
  assign(1, 0);
  spend(count);
}

function assign(literal: i32, reason: i32): void {
  values.set(literal, HOLDS);
  values.set(literal ^ 1, FAILS);
  depths.set(literal >> 1, decisions.length);
  reasons.set(literal >> 1, reason);
  trail.push(literal);
}

function undoTo(depth: i32): void {
  if (decisions.length <= depth) return;
  propagated = decisions.get(depth);
  decisions.length = depth;
  while (trail.length > propagated) {
    const literal = trail.pop();
    values.set(literal, FREE);
    values.set(literal ^ 1, FREE);
    phases.set(literal >> 1, (literal & 1) ^ 1);
    noteFree(literal >> 1);
  }
}

function watch(at: i32, side: i32): void {
  const literal = clauses.get(at + LITERALS + side);
  clauses.set(at + NEXT + side, watchers.get(literal));
  watchers.set(literal, at);
}

function storeClause(): i32 {
  const at = clauses.length;
  clauses.extend(at + LITERALS + clause.length);
  clauses.set(at, clause.length);
  for (let i = 0; i < clause.length; i++) clauses.set(at + LITERALS + i, clause.get(i));
  watch(at, 0);
  watch(at, 1);
  return at;
}

/** From clauses laid end to end, each closed by -1, in which no variable stands twice. */
export function addClauses(literals: IntVector): void {
  undoTo(0);
  for (let at = 0; at < literals.length; at++) {
    let isMet = false;
    clause.length = 0;
    for (; literals.get(at) >= 0; at++) {
      if (values.get(literals.get(at)) === HOLDS) isMet = true;
      if (values.get(literals.get(at)) === FREE) clause.push(literals.get(at));
    }
    if (isMet) continue;
    if (clause.length > 1) storeClause();
    else if (clause.length === 1) assign(clause.get(0), 0);
    else isContradictory = true;
  }
}

/** Gives a clause that is false, or 0. */
function propagate(): i32 {
  while (propagated < trail.length) {
    const failed = trail.get(propagated++) ^ 1;
    let conflict = 0;
    let at = watchers.get(failed);
    watchers.set(failed, 0);
    while (at !== 0) {
      const side = clauses.get(at + LITERALS) === failed ? 0 : 1;
      const next = clauses.get(at + NEXT + side);
      const other = clauses.get(at + LITERALS + 1 - side);
      if (conflict === 0 && values.get(other) !== HOLDS) {
        const end = at + LITERALS + clauses.get(at);
        let place = at + LITERALS + 2;
        while (place < end && values.get(clauses.get(place)) === FAILS) place++;
        if (place < end) {
          clauses.set(at + LITERALS + side, clauses.get(place));
          clauses.set(place, failed);
        } else if (values.get(other) === FREE) assign(other, at);
        else conflict = at;
      }
      inline.always(watch(at, side));
      at = next;
    }
    spend(1);
    if (conflict !== 0) return conflict;
  }
  return 0;
}

/** Resolves back to the first point that all paths from the last decision pass, learns that clause, and lets it take effect. */
function learn(conflict: i32): void {
  clause.zero(1);
  touched.length = 0;
  let place = trail.length;
  let open = 0;
  while (true) {
    for (let i = clauses.get(conflict) - 1; i >= 0; i--) {
      const literal = clauses.get(conflict + LITERALS + i);
      if (seen.get(literal >> 1) === 1 || depths.get(literal >> 1) === 0) continue;
      seen.set(literal >> 1, 1);
      touched.push(literal >> 1);
      if (depths.get(literal >> 1) === decisions.length) open++;
      else clause.push(literal);
    }
    do place--;
    while (seen.get(trail.get(place) >> 1) === 0);
    if (--open === 0) break;
    conflict = reasons.get(trail.get(place) >> 1);
  }
  clause.set(0, trail.get(place) ^ 1);
  for (let i = 2; i < clause.length; i++) {
    const literal = clause.get(i);
    if (depths.get(literal >> 1) <= depths.get(clause.get(1) >> 1)) continue;
    clause.set(i, clause.get(1));
    clause.set(1, literal);
  }
  spend(touched.length);
  while (touched.length > 0) {
    seen.set(touched.last(), 0);
    moveToFront(touched.pop());
  }
  undoTo(clause.length > 1 ? depths.get(clause.get(1) >> 1) : 0);
  assign(clause.get(0), clause.length > 1 ? storeClause() : 0);
}

/** 1 if the clauses allow both literals to hold, 0 if not, and -1 if that takes more than so many conflicts. */
export function canBothHold(first: i32, second: i32, conflicts: i32): i32 {
  undoTo(0);
  while (!isContradictory) {
    const conflict = propagate();
    if (conflict !== 0) {
      if (decisions.length === 0) isContradictory = true;
      else learn(conflict);
      conflicts--;
      continue;
    }
    if (conflicts < 0) return -1;
    if (decisions.length < 2) {
      const assumed = decisions.length === 0 ? first : second;
      if (values.get(assumed) === FAILS) return 0;
      decisions.push(trail.length);
      if (values.get(assumed) === FREE) assign(assumed, 0);
      continue;
    }
    while (cursor !== 0 && values.get(2 * cursor) !== FREE) advanceCursor();
    if (cursor === 0) return 1;
    decisions.push(trail.length);
    assign(2 * cursor + 1 - phases.get(cursor), 0);
  }
  return 0;
}

/** After an answer of 1, whether a literal holds. */
export function holdsInModel(literal: i32): bool {
  return values.get(literal) === HOLDS;
}
