// A few cycles of a clocked family, for all the values of a stretch at once: from the start, which finds a shallow
// failure at a wide parameter, and from any state, which is the step of a k-induction.
import { type Cycle, cyclesOf } from '../../families/cycles.js';
import type { Bit } from '../../families/family.js';
import type { Machine } from '../../families/machine.js';
import { type Posed, Recurrences } from '../../families/recurrences.js';
import type { Method } from '../schedule.js';
import { failingValue, type Strategy, type Witness } from './claims.js';
import { onesOf } from './induction.js';
import type { Induced } from './progress.js';
import type { Question } from './question.js';
import type { Linear } from './spans.js';
import { decideOne, noteProof, replays } from './sweep.js';

const [MOST_CYCLES, MOST_K] = [6, 3];
/** With more assertions than this, each stands alone. */
const MOST_TOGETHER = 40;

/** The last value of the stretch that still needs a proof. It never grows. */
export function lastOpen({ progress }: Question, { stretch }: Linear): number {
  const failure = progress.runs.find(
    ({ to, status }) => to >= stretch.from && (status === 'fails' || status === 'error'),
  );
  return Math.min(stretch.to, progress.limit, (failure?.from ?? Infinity) - 1);
}

/** It may cut the stretch short. */
export function pose({ machine: { rows, parameter } }: Linear, fails: Bit): Posed {
  return new Recurrences(rows.family, parameter, [fails]).posed(fails);
}

/** A value that is still open at which the bit can be 1. */
export function search(
  question: Question,
  span: Linear,
  posed: Posed,
  wanted: 'least' | 'any' = 'any',
): Method<Witness | undefined> {
  return failingValue(posed, [span.stretch.from, lastOpen(question, span)], wanted, question.budget);
}

export function noteRest(question: Question, span: Linear, proof: Omit<Induced, 'from' | 'to'>): void {
  noteProof(question, { from: span.stretch.from, to: lastOpen(question, span), ...proof });
}

/** That the run comes to its last cycle, with none of `before` on the way, and has `last` there. */
function endsIn({ rows, goesOn }: Machine, cycles: readonly Cycle[], last: Bit, before: Bit = 0): Bit {
  const { gates } = rows.family;
  return gates.all(
    cycles.map((cycle, i) => cycle.bit(i === cycles.length - 1 ? last : gates.and(goesOn, before ^ 1))),
  );
}

export function* byUnrolling(question: Question, span: Linear): Strategy {
  const { machine, goal, stretch } = span;
  for (let count = 1; count <= MOST_CYCLES && stretch.from <= lastOpen(question, span); count++) {
    const cycles = cyclesOf(machine, count, 'start');
    const ports = cycles.map(
      (cycle) => new Map([...machine.inputs].map(([name, row]) => [name, cycle.row(row)])),
    );
    const witness = yield search(question, span, pose(span, endsIn(machine, cycles, goal)), 'least');
    if (!witness) continue;
    // Where the inputs alone do not bring the failure, the sweep's path decides.
    const run = ports.map((inputs) => onesOf(inputs, witness));
    if (!replays(question, witness.value, run)) yield decideOne(question, witness.value);
    if (question.progress.statusOf(witness.value) === 'holds') return;
  }
}

interface Answer {
  readonly posed: Posed;
  readonly to: number;
  readonly holds: boolean;
}

/** What is known of a machine's assertions serves the claims of them all, for the values that it was asked for. */
const answers = new WeakMap<Machine, Map<string, Answer>>();

function* never(question: Question, span: Linear, key: string, fails: () => Bit): Strategy<Answer> {
  const known = answers.get(span.machine) ?? new Map<string, Answer>();
  answers.set(span.machine, known);
  const [before, last] = [known.get(key), lastOpen(question, span)];
  if (before && (before.holds ? before.to >= last : before.to <= last)) return before;
  const posed = pose(span, fails());
  const to = lastOpen(question, span);
  const answer = { posed, to, holds: !(yield search(question, span, posed)) };
  known.set(key, answer);
  return answer;
}

/** The base cases and steps of the greatest part of `goals` that is k-inductive, if the goal is in it. */
function* inductivePart(
  question: Question,
  span: Linear,
  goals: readonly Bit[],
  k: number,
): Strategy<Posed[] | undefined> {
  const { machine, goal } = span;
  const { gates } = machine.rows.family;
  const kept = new Set([goal, ...goals]);
  for (;;) {
    const [obligations, size] = [[] as Posed[], kept.size];
    for (const each of kept) {
      const assumed = gates.any([...kept].sort());
      let answer = yield* never(question, span, `${k} ${assumed} ${each}`, () =>
        endsIn(machine, cyclesOf(machine, k + 1, 'any'), each, assumed),
      );
      obligations.push(answer.posed);
      for (let count = 1; answer.holds && count <= k; count++) {
        answer = yield* never(question, span, `${count} ${each}`, () =>
          endsIn(machine, cyclesOf(machine, count, 'start'), each),
        );
        obligations.push(answer.posed);
      }
      if (!answer.holds && each === goal) return undefined;
      if (!answer.holds) kept.delete(each);
    }
    if (kept.size === size) return obligations;
  }
}

export function* byKInduction(question: Question, span: Linear): Strategy {
  const { goals } = span.machine;
  const together =
    goals.some((each) => each !== span.goal) && goals.length <= MOST_TOGETHER ? [[], goals] : [[]];
  for (let k = 0; k <= MOST_K; k++)
    for (const others of k === 0 ? [[]] : together) {
      const obligations = yield* inductivePart(question, span, others, k);
      if (obligations) return noteRest(question, span, { obligations });
    }
}
