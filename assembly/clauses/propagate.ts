// Unit propagation, by two watched literals, and its undoing.
import { enqueue } from './activity';
import { ASLEEP, assign, decisions, FAILS, FREE, HOLDS, phases, tick, trail, values } from './assignment';
import { clauses, END, LIST_WORDS, lists, LITERALS, watch, watches } from './store';

/** How much of the trail has had its consequences drawn. */
let propagated: i32 = 0;

export function clearPropagation(): void {
  propagated = 0;
}

export function undoTo(depth: i32): void {
  if (decisions.length <= depth) return;
  propagated = decisions.get(depth);
  decisions.length = depth;
  for (let at = trail.length - 1; at >= propagated; at--) {
    const literal = trail.get(at);
    values.set(literal, FREE);
    values.set(literal ^ 1, FREE);
    phases.set(literal >> 1, literal);
    inline.always(enqueue(literal >> 1));
  }
  trail.length = propagated;
}

/** Gives a clause that is false, or 0. What follows at depth 0 stays, so there no variable counts as asleep. */
export function propagate(): i32 {
  const met = decisions.length === 0 ? HOLDS : ASLEEP;
  let conflict = 0;
  let visits = 0;
  while (conflict === 0 && propagated < trail.length) {
    const failed = trail.get(propagated++) ^ 1;
    const end = lists.get(LIST_WORDS * failed + END);
    let from = lists.get(LIST_WORDS * failed);
    let to = from;
    let watchAt = watches.items();
    let valueOf = values.items();
    visits += 2 + ((end - from) >> 3);
    while (from < end) {
      const blocker = watchAt.get(from);
      const clause = watchAt.get(from + 1);
      watchAt.set(to, blocker);
      watchAt.set(to + 1, clause);
      from += 2;
      to += 2;
      const value = valueOf.get(blocker);
      if (value >= met) continue;
      if (clause < 0) {
        if (value === FAILS) {
          conflict = -clause;
          break;
        }
        inline.always(assign(blocker, -clause));
        continue;
      }
      visits++;
      const words = clauses.items();
      const first = clause + LITERALS;
      const other = words.get(first) ^ words.get(first + 1) ^ failed;
      const otherValue = valueOf.get(other);
      if (otherValue >= met) {
        watchAt.set(to - 2, other);
        continue;
      }
      const last = first + words.get(clause);
      let place = first + 2;
      while (place < last && valueOf.get(words.get(place)) === FAILS) place++;
      if (place < last) {
        const literal = words.get(place);
        if (valueOf.get(literal) >= met) {
          watchAt.set(to - 2, literal);
          continue;
        }
        words.set(first, other);
        words.set(first + 1, literal);
        words.set(place, failed);
        inline.always(watch(literal, other, clause));
        watchAt = watches.items();
        valueOf = values.items();
        to -= 2;
      } else if (otherValue === FAILS) {
        conflict = clause;
        break;
      } else inline.always(assign(other, clause));
    }
    if (from === to) continue;
    while (from < end) watchAt.set(to++, watchAt.get(from++));
    lists.set(LIST_WORDS * failed + END, to);
  }
  tick(visits);
  return conflict;
}
