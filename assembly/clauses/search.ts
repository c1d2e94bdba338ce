// The clause-learning search. It charges the budget only between its steps, so it can go on after a spent one.
import { charge, spend } from '../bdd/budget';
import { heap, IntVector } from '../platform/memory';
import { clearActivities, decay, forgetIdle, mostActive } from './activity';
import { analyse, clearAnalysis, learnt, sparesFor } from './analyse';
import {
  assign,
  clearAssignment,
  decisions,
  depths,
  FAILS,
  FREE,
  HOLDS,
  tick,
  ticks,
  trail,
  values,
} from './assignment';
import { addVariable, clearFocus, focused, pinned, wake } from './focus';
import { clearPropagation, propagate, undoTo } from './propagate';
import { reduce } from './reduce';
import {
  depthToKeep,
  isStable,
  isTimeToRestart,
  literalToTry,
  noteConflict,
  startQuestion,
} from './restarts';
import { afterClause, clauses, deleteClause, GLUE_SHIFT, LEARNT, LITERALS, storeClause } from './store';

export const UNSATISFIABLE: i32 = 0;
export const SATISFIABLE: i32 = 1;
export const UNDECIDED: i32 = -1;

/** 2^2 ticks take about as long as a step of a BDD operation. */
const TICKS_SHIFT: i32 = 2;
/** How fast the weight of a conflict grows, in each mode. */
const AGILE_GROWTH: i32 = 100;
const STABLE_GROWTH: i32 = 60;
/** In conflicts. */
const FIRST_REDUCTION: i32 = 1500;
const REDUCTION_GROWTH: i32 = 100;

/** The first decisions. */
export const assumptions = heap.vector();
/** The place among them of the one that has turned out false, or -1. */
export let refused: i32 = 0;
/** It is assumed while a clause of one question counts. The clauses that have it, given or learnt, go with the question. */
let guard: i32 = 0;
const guarded = heap.vector();
/** For each depth, how far the variables that are awake were known to have values. */
const cursors = heap.vector();
let cursor: i32 = 0;

let isContradictory: bool = false;
/** The budget has stopped the last question, and all stands as it did then. */
export let isCutShort: bool = false;
let conflictsLeft: i32 = 0;
let untilReduction: i32 = 0;
let reductions: i32 = 0;

/** After `clearStore`. */
export function clearSearch(): void {
  clearAssignment();
  clearActivities();
  clearFocus();
  clearPropagation();
  clearAnalysis();
  guarded.length = 0;
  guard = 0;
  isContradictory = false;
  isCutShort = false;
  untilReduction = FIRST_REDUCTION;
  reductions = 0;
  assign(2 * addVariable(guarded, 0) + 1, 0);
}

/** Back to depth 0, with nothing left of the last question. */
export function endQuestion(): void {
  isCutShort = false;
  undoTo(0);
  while (guarded.length > 0) deleteClause(guarded.pop());
}

/** At depth 0. No variable stands in it twice. It gives the clause, or 0 if there is nothing to store. */
export function addClause(literals: IntVector): i32 {
  let kept = 0;
  for (let i = 0; i < literals.length; i++) {
    const literal = literals.get(i);
    if (values.get(literal) === HOLDS) return 0;
    if (values.get(literal) !== FAILS) literals.set(kept++, literal);
  }
  literals.length = kept;
  tick(4 + kept);
  if (kept > 1) return storeClause(literals, 0);
  if (kept === 1) assign(literals.get(0), 0);
  else isContradictory = true;
  return 0;
}

/** Adds it for one question, and gives the literal to assume. */
export function addGuardedClause(literals: IntVector): i32 {
  if (values.get(guard) !== FREE) guard = 2 * addVariable(literals, 0);
  wake(guard >> 1, true);
  literals.push(guard ^ 1);
  const clause = addClause(literals);
  if (clause !== 0) guarded.push(clause);
  return guard;
}

function noteIfGuarded(clause: i32): void {
  for (let at = afterClause(clause) - 1; at >= clause + LITERALS; at--)
    if (clauses.get(at) === (guard ^ 1)) guarded.push(clause);
}

function backTo(depth: i32): void {
  if (depth < decisions.length) cursor = cursors.get(depth);
  undoTo(depth);
}

function learn(conflict: i32): void {
  const glue = analyse(conflict);
  noteConflict(glue);
  decay(isStable ? STABLE_GROWTH : AGILE_GROWTH);
  backTo(learnt.length > 1 ? depths.get(learnt.get(1) >> 1) : 0);
  const clause = learnt.length > 1 ? storeClause(learnt, LEARNT | sparesFor(glue) | (glue << GLUE_SHIFT)) : 0;
  if (clause !== 0 && guarded.length > 0) noteIfGuarded(clause);
  assign(learnt.get(0), clause);
  untilReduction--;
}

function reduceClauses(): void {
  backTo(0);
  reduce();
  untilReduction = max(FIRST_REDUCTION + REDUCTION_GROWTH * ++reductions, clauses.length >> 9);
  if (guarded.length === 0) return;
  guarded.length = 0;
  for (let clause = 1; clause < clauses.length; clause = afterClause(clause)) noteIfGuarded(clause);
}

/** 0 if all that are awake have values. Those of no recent conflict come from the question down to its sources. */
function nextVariable(): i32 {
  const active = mostActive();
  if (active !== 0) return active;
  for (; cursor < focused.length + pinned.length; cursor++) {
    const variable =
      cursor < focused.length
        ? focused.get(focused.length - 1 - cursor)
        : pinned.get(cursor - focused.length);
    if (values.get(2 * variable) === FREE) return variable;
  }
  return 0;
}

function decide(literal: i32): void {
  cursors.length = decisions.length;
  cursors.push(cursor);
  decisions.push(trail.length);
  if (values.get(literal) === FREE) assign(literal, 0);
  tick(2);
}

function settle(): void {
  const steps = ticks >> TICKS_SHIFT;
  tick(-(steps << TICKS_SHIFT));
  charge(steps);
  spend(0);
}

function run(): i32 {
  while (!isContradictory) {
    const conflict = propagate();
    if (conflict !== 0) {
      if (decisions.length === 0) isContradictory = true;
      else learn(conflict);
      if (conflictsLeft === 0) return UNDECIDED;
      if (conflictsLeft > 0) conflictsLeft--;
      if (!isContradictory) settle();
    } else if (untilReduction <= 0) reduceClauses();
    else if (decisions.length < assumptions.length) {
      const assumed = assumptions.get(decisions.length);
      if (values.get(assumed) === FAILS) {
        refused = decisions.length;
        return UNSATISFIABLE;
      }
      decide(assumed);
    } else {
      if (isTimeToRestart()) backTo(depthToKeep(assumptions.length));
      const variable = nextVariable();
      if (variable === 0) return SATISFIABLE;
      decide(literalToTry(variable));
    }
  }
  return UNSATISFIABLE;
}

/** At depth 0, with the assumptions awake. */
export function startSearch(mostConflicts: i32): void {
  startQuestion();
  forgetIdle();
  conflictsLeft = mostConflicts;
  cursor = 0;
  refused = -1;
}

export function search(): i32 {
  isCutShort = true;
  settle();
  const answer = run();
  isCutShort = false;
  return answer;
}
