// The table of methods for a safety property of a circuit.
import type { Stimulus } from '../../circuits/circuit.js';
import { FIRST_SHARE, GROWTH, schedule, type Table } from '../schedule.js';
import type { AnyState } from '../words/any-state.js';
import { byMerging, bySearch, type Question, type RunMethod } from './search.js';
import { byRandomInputs, byUnrolling } from './short-runs.js';

interface Property extends Question {
  /** The same assertion as a claim about words. */
  readonly words: AnyState;
}

const MOST_LATCHES_UNMERGED = 200;
const BRIEF_MERGING_STEPS = 400_000;
const UNMERGED_STEPS = 1_500_000;
const BRIEF_WORDS_ROUND = FIRST_SHARE * GROWTH;
/** However long the timeout is, the circuit's own search must start soon. */
const LAST_WORDS_ROUND = FIRST_SHARE * GROWTH ** 4;

const wantsShortest = ({ cycle }: Property): boolean => cycle === undefined;
const hasFewLatches = ({ safety }: Property): boolean =>
  safety.circuit.latches.length <= MOST_LATCHES_UNMERGED;

const CIRCUITS: Table<Property, Stimulus | undefined> = [
  {
    name: 'words, briefly',
    applies: ({ words }) => words.isPromising,
    share: 4,
    start: ({ words }) => words.upTo(BRIEF_WORDS_ROUND),
  },
  { name: 'unrolling', applies: wantsShortest, after: ['words, briefly'], share: 1, start: byUnrolling },
  { name: 'random inputs', applies: wantsShortest, after: ['unrolling'], share: 1, start: byRandomInputs },
  {
    name: 'merging, briefly',
    applies: hasFewLatches,
    after: ['random inputs'],
    share: 1,
    start: (property) => byMerging(property, BRIEF_MERGING_STEPS),
  },
  // Where merging does not end soon, the cause is often arithmetic, which is easier for BDDs than for clauses.
  {
    name: 'search, unmerged',
    applies: (property) => hasFewLatches(property) && !property.merged,
    after: ['merging, briefly'],
    share: 4,
    start: (property) => bySearch(property, UNMERGED_STEPS),
  },
  {
    name: 'words',
    applies: ({ merged }) => !merged,
    after: ['search, unmerged'],
    share: 4,
    start: ({ words }) => words.upTo(LAST_WORDS_ROUND),
  },
  { name: 'merging', applies: ({ merged }) => !merged, after: ['words'], share: 1, start: byMerging },
  { name: 'search', after: ['merging'], share: 4, start: bySearch },
];

export function failingRun(property: Property): RunMethod {
  return schedule(CIRCUITS, property);
}
