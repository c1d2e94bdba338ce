// Clause deletion. Most learnt clauses are never used again, and each slows propagation down.
import { heap } from '../platform/memory';
import { FAILS, HOLDS, tick, values } from './assignment';
import {
  afterClause,
  clauses,
  DELETED,
  GLUE_SHIFT,
  LEARNT,
  LITERALS,
  MARKS,
  SPARED,
  SPARED_ONCE,
  watchAll,
} from './store';

/** A clause of at most this glue stays for good. */
const LASTING_GLUE: i32 = 2;
const MOST_GLUE: i32 = 63;
const counts = heap.vector();

/** 0 for a clause that must stay. */
function glueIfIdle(clause: i32): i32 {
  const marks = clauses.get(clause + MARKS);
  const isIdle = (marks & (LEARNT | SPARED)) === LEARNT && marks >> GLUE_SHIFT > LASTING_GLUE;
  return isIdle ? min(marks >> GLUE_SHIFT, MOST_GLUE) : 0;
}

/** The idle clauses of more glue than this are about three quarters of them all. */
function mostGlueKept(): i32 {
  counts.zero(MOST_GLUE + 1);
  let idle = 0;
  for (let clause = 1; clause < clauses.length; clause = afterClause(clause)) {
    const glue = glueIfIdle(clause);
    counts.set(glue, counts.get(glue) + 1);
    if (glue > 0) idle++;
  }
  let glue = 0;
  for (let left = idle >> 2; glue < MOST_GLUE && left >= counts.get(glue + 1);) left -= counts.get(++glue);
  return glue;
}

/** At depth 0, with all propagated. Clauses that are met go too, and so do false literals. The rest move. */
export function reduce(): void {
  const mostGlue = mostGlueKept();
  let end = 1;
  for (let clause = 1; clause < clauses.length;) {
    const after = afterClause(clause);
    const marks = clauses.get(clause + MARKS);
    let isKept = marks !== DELETED && glueIfIdle(clause) <= mostGlue;
    let to = end + LITERALS;
    for (let at = clause + LITERALS; isKept && at < after; at++) {
      const literal = clauses.get(at);
      if (values.get(literal) === HOLDS) isKept = false;
      if (values.get(literal) !== FAILS) clauses.set(to++, literal);
    }
    if (isKept) {
      clauses.set(end, to - end - LITERALS);
      clauses.set(end + MARKS, (marks & SPARED) === 0 ? marks : marks - SPARED_ONCE);
      end = to;
    }
    clause = after;
  }
  tick(clauses.length >> 1);
  clauses.length = end;
  watchAll();
}
