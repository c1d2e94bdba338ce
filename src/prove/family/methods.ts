// The methods for a family. Each adds to what is known of the values, and answers once none that matters is left.
import type { Favourites } from '../racer.js';
import type { Table } from '../schedule.js';
import { byOneInduction } from './induction.js';
import { byInvariant } from './invariants.js';
import type { Question } from './question.js';
import { byKInduction, byUnrolling } from './runs.js';
import { type Linear, overSpans } from './spans.js';
import { bySweep } from './sweep.js';

const hasState = ({ machine, goal }: Linear): boolean => machine.registers.coneOf([goal]).length > 0;

/** What has proved one stretch mostly proves the next. */
const isOnARun = ({ progress: { induced } }: Question): boolean =>
  induced.length > 0 && !induced.at(-1)?.invariant;

/** A later stretch may have a failure to show, but a proof of it is of no use before that of an earlier one. */
const [REFUTES, ONLY_PROVES] = [4, 1];

export const FAMILY_METHODS: Table<Question, true> = [
  {
    name: 'induction',
    share: 8,
    start: overSpans(byOneInduction, { applies: (span) => !hasState(span), mostOpen: REFUTES }),
  },
  {
    name: 'k-induction',
    share: (question) => (isOnARun(question) ? 24 : 2),
    start: overSpans(byKInduction, { applies: hasState, mostOpen: ONLY_PROVES }),
  },
  {
    name: 'learned invariant',
    share: 12,
    start: overSpans(byInvariant, { applies: hasState, mostOpen: ONLY_PROVES }),
  },
  { name: 'unrolling', share: 1, start: overSpans(byUnrolling, { applies: hasState, mostOpen: REFUTES }) },
  { name: 'sweep', share: 2, start: bySweep },
];

/** Each helper takes other values of the sweep. */
export const FAMILY_FAVOURITES: Favourites = [['sweep', 'k-induction'], ['sweep', 'unrolling'], ['sweep']];
