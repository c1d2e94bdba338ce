// Goes through the stretches of a parameter, and gives each that is a linear family a turn of some method.
import { LIMITS } from '../../basics/limits.js';
import { OpenSizeError, type Stretch } from '../../families/sizes.js';
import type { Span } from '../../formats/family.js';
import { attempt, GIVEN_UP, type Method, NOT_YET } from '../schedule.js';
import { inSequence, type Strategy } from './claims.js';
import type { Question } from './question.js';
import { noteRejection } from './sweep.js';

export type Linear = Extract<Span, { machine: unknown }>;

/** It ends when it has no more to say of the stretch. */
export type SpanMethod = (question: Question, span: Linear) => Strategy;

/** The lowering polls for each statement and each equation. */
const STEPS_PER_POLL = 500;
/** Past so many, the conditions on the parameter are taken never to settle. */
const MOST_SPANS = 100;
/** Once so many are left to the sweep, later ones wait until it has come through the first. */
const MOST_LEFT = 2;
const LEAST_HARD = 4;

function leave({ progress }: Question, { from, bend }: Stretch, reason: string | undefined): void {
  const why = bend ?? reason;
  if (why !== undefined && !progress.reasons.has(from)) progress.reasons.set(from, why);
}

interface Turns {
  readonly applies: (span: Linear) => boolean;
  /** So many of the least stretches that are open take turns, each with half the steps of the one before. */
  readonly mostOpen: number;
}

function turns(question: Question, start: SpanMethod, { applies, mostOpen }: Turns): Method<true> {
  const { problem, budget, progress } = question;
  const methods = new Map<Stretch, Method<true> | null>();
  function turn(span: Linear, steps: number): boolean {
    const { stretch } = span;
    try {
      if (!methods.has(stretch))
        methods.set(stretch, applies(span) ? inSequence(start(question, span), budget) : null);
      const method = methods.get(stretch);
      const answer =
        method &&
        attempt(
          () => method(steps),
          (error) => leave(question, stretch, (error as Error).message),
        );
      if (answer === NOT_YET) return true;
    } catch (error) {
      if (!(error instanceof OpenSizeError)) throw error;
      leave(question, stretch, error.message);
    }
    methods.set(stretch, null);
    return false;
  }
  const seen = new Set<number>();
  return (steps) => {
    budget.poll();
    let [from, grows, open, failed] = [problem.every.from, false, 0, 0];
    for (let [count, left] = [0, steps]; from <= progress.limit; count++) {
      if (grows && from > LIMITS.width.most) progress.endBefore(from);
      if (from > progress.limit) break;
      if (failed === MOST_LEFT && progress.isSweepOver) return GIVEN_UP;
      if (failed === MOST_LEFT || (!seen.has(from) && left <= 0)) return NOT_YET;
      seen.add(from);
      // The states of a clocked design may be too many for the sweep, even at one value.
      const evenIfShort = progress.isClocked && from > LEAST_HARD && progress.next() === from;
      const span = problem.spanFrom(from, () => ((left -= STEPS_PER_POLL), budget.poll()), evenIfShort);
      const { stretch } = span;
      if (count === MOST_SPANS) {
        progress.reasons.set(
          from,
          stretch.bend ?? `the design is another at each value of ${problem.every.name}`,
        );
        break;
      }
      const isNeeded = (progress.next(from) ?? Infinity) <= stretch.to;
      if ('rejection' in span) {
        if (isNeeded) noteRejection(question, from, stretch.to, span.rejection);
      } else if ('reason' in span) leave(question, stretch, span.reason);
      else if (isNeeded && (open < mostOpen ? turn(span, steps / 2 ** open) : methods.get(stretch) !== null))
        open++;
      if (isNeeded && progress.reasons.has(from)) failed++;
      if ('machine' in span) grows = span.machine.grows;
      from = stretch.to + 1;
    }
    return progress.next() === undefined || (open > 0 ? NOT_YET : GIVEN_UP);
  };
}

export const overSpans =
  (start: SpanMethod, how: Turns) =>
  (question: Question): Method<true> =>
    turns(question, start, how);
