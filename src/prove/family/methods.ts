// The methods for a family. Each adds to what is known of the values, and answers once none that matters is left.
import type { Table } from '../schedule.js';
import { byOneInduction } from './induction.js';
import type { Question } from './question.js';
import { overSpans } from './spans.js';
import { bySweep } from './sweep.js';

export const FAMILY_METHODS: Table<Question, true> = [
  {
    name: 'induction',
    applies: ({ budget }) => Object.keys(budget.options.reset ?? {}).length === 0,
    share: 8,
    start: (question) => overSpans(question, byOneInduction),
  },
  { name: 'sweep', share: 2, start: bySweep },
];
