// The methods for a family. Each adds to what is known of the values, and answers once none that matters is left.
import type { Table } from '../schedule.js';
import { byOneInduction } from './induction.js';
import { byInvariant } from './invariants.js';
import type { Question } from './question.js';
import { byKInduction, byUnrolling } from './runs.js';
import { type Linear, overSpans } from './spans.js';
import { bySweep } from './sweep.js';

const hasState = ({ machine, goal }: Linear): boolean => machine.registers.coneOf([goal]).length > 0;

export const FAMILY_METHODS: Table<Question, true> = [
  { name: 'induction', share: 8, start: overSpans(byOneInduction, (span) => !hasState(span)) },
  { name: 'k-induction', share: 2, start: overSpans(byKInduction, hasState) },
  { name: 'learned invariant', share: 12, start: overSpans(byInvariant, hasState) },
  { name: 'unrolling', share: 1, start: overSpans(byUnrolling, hasState) },
  { name: 'sweep', share: 2, start: bySweep },
];
