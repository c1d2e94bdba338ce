// From a conflict to the clause that is learnt, and from a false assumption to those that are to blame.
import { heap } from '../platform/memory';
import { bump } from './activity';
import { decisions, depths, reasons, tick, trail } from './assignment';
import { afterClause, clauses, GLUE_SHIFT, LEARNT, LITERALS, MARKS, SPARED, SPARED_ONCE } from './store';

/** A clause of at most this glue is spared twice for each use. */
const USEFUL_GLUE: i32 = 6;
const MOST_NESTED: i32 = 100;
/** The reasons behind a learnt clause of at most this length count as part of its conflict. */
const SHORT_CLAUSE: i32 = 7;

/** Its first literal is the one that it forces, and the second is the deepest of the rest. */
export const learnt = heap.vector();

const SEEN: i32 = 1;
const IMPLIED: i32 = 2;
const NEEDED: i32 = 3;
/** For each variable. It is 0 between calls. */
const marks = heap.vector();
const marked = heap.vector();
/** For each depth, the last conflict whose clause had it. */
const stamps = heap.vector();
let stamp: i32 = 0;

export function clearAnalysis(): void {
  marks.length = 0;
  marked.length = 0;
  stamps.length = 0;
  stamp = 0;
}

function mark(variable: i32, how: i32): void {
  marks.set(variable, how);
  marked.push(variable);
}

export function unmark(): void {
  tick(2 * marked.length);
  while (marked.length > 0) marks.set(marked.pop(), 0);
}

export function sparesFor(glue: i32): i32 {
  return glue <= USEFUL_GLUE ? 2 * SPARED_ONCE : SPARED_ONCE;
}

/** Whether the other literals of the learnt clause force the variable's value. */
function isImplied(variable: i32, nested: i32): bool {
  const reason = reasons.get(variable);
  if (reason === 0 || nested > MOST_NESTED || stamps.get(depths.get(variable)) !== stamp) return false;
  for (let at = afterClause(reason) - 1; at >= reason + LITERALS; at--) {
    const other = clauses.get(at) >> 1;
    if (other === variable || depths.get(other) === 0) continue;
    if (marks.get(other) === 0) mark(other, isImplied(other, nested + 1) ? IMPLIED : NEEDED);
    if (marks.get(other) === NEEDED) return false;
  }
  return true;
}

function minimise(): void {
  let kept = 1;
  for (let i = 1; i < learnt.length; i++) {
    const literal = learnt.get(i);
    if (isImplied(literal >> 1, 0)) continue;
    learnt.set(kept, literal);
    if (depths.get(literal >> 1) > depths.get(learnt.get(1) >> 1)) {
      learnt.set(kept, learnt.get(1));
      learnt.set(1, literal);
    }
    kept++;
  }
  learnt.length = kept;
}

function bumpReasons(): void {
  for (let i = 1; i < learnt.length; i++) {
    const reason = reasons.get(learnt.get(i) >> 1);
    if (reason === 0) continue;
    for (let at = afterClause(reason) - 1; at >= reason + LITERALS; at--) {
      const other = clauses.get(at) >> 1;
      if (marks.get(other) === SEEN || depths.get(other) === 0) continue;
      mark(other, SEEN);
      bump(other);
    }
  }
}

/** Resolves back to the first point that all paths from the last decision pass. It fills `learnt`, and gives its glue. */
export function analyse(conflict: i32): i32 {
  const depth = decisions.length;
  marks.extend(depths.length);
  stamps.extend(depth + 1);
  stamp++;
  learnt.zero(1);
  let place = trail.length;
  let open = 0;
  let glue = 0;
  while (true) {
    const own = clauses.get(conflict + MARKS);
    if ((own & LEARNT) !== 0) clauses.set(conflict + MARKS, (own & ~SPARED) | sparesFor(own >> GLUE_SHIFT));
    for (let at = afterClause(conflict) - 1; at >= conflict + LITERALS; at--) {
      const literal = clauses.get(at);
      const itsDepth = depths.get(literal >> 1);
      if (marks.get(literal >> 1) !== 0 || itsDepth === 0) continue;
      mark(literal >> 1, SEEN);
      bump(literal >> 1);
      if (itsDepth === depth) {
        open++;
        continue;
      }
      learnt.push(literal);
      if (stamps.get(itsDepth) !== stamp) glue++;
      stamps.set(itsDepth, stamp);
    }
    do place--;
    while (marks.get(trail.get(place) >> 1) === 0);
    if (--open === 0) break;
    conflict = reasons.get(trail.get(place) >> 1);
  }
  learnt.set(0, trail.get(place) ^ 1);
  minimise();
  if (learnt.length <= SHORT_CLAUSE) bumpReasons();
  tick(2 * marked.length);
  unmark();
  return glue;
}

/** Marks all that the value of `variable` follows from, until `unmark`. */
export function markCauses(variable: i32): void {
  marks.extend(depths.length);
  if (depths.get(variable) === 0) return;
  let next = marked.length;
  for (mark(variable, SEEN); next < marked.length; next++) {
    const reason = reasons.get(marked.get(next));
    if (reason === 0) continue;
    for (let at = afterClause(reason) - 1; at >= reason + LITERALS; at--) {
      const other = clauses.get(at) >> 1;
      if (marks.get(other) === 0 && depths.get(other) !== 0) mark(other, SEEN);
    }
  }
}

/** After `markCauses`, whether it is a decision among them. */
export function isCause(variable: i32): bool {
  return marks.get(variable) !== 0 && reasons.get(variable) === 0;
}
