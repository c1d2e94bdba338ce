// The tables of methods for a safety property of a circuit.
import { countNodes, type Stimulus } from '../../circuits/circuit.js';
import { sampledFailure } from '../../circuits/sample.js';
import type { Holds } from '../../core/single-instances.js';
import { favouring, type Favourites, shareKept } from '../racer.js';
import {
  FIRST_SHARE,
  GIVEN_UP,
  GROWTH,
  evenly,
  type Method,
  NOT_YET,
  schedule,
  type Table,
} from '../schedule.js';
import type { AnyState } from '../words/any-state.js';
import { byIc3, byKInduction, byUnrolling } from './clauses.js';
import type { Question, RunMethod } from './question.js';
import { byInstances, bySearch } from './search.js';

interface Property {
  readonly question: Question;
  /** The same assertion as a claim about words. */
  readonly words: AnyState;
}

const STEPS_PER_NODE = 4;
const FEW_LATCHES = 100;
const FEW_CYCLES = 3;

const hasLatches = ({ question }: Property): boolean => question.view.circuit.latches.length > 0;
const isSmall = ({ question }: Property): boolean => question.view.circuit.latches.length <= FEW_LATCHES;
/** The BDDs have come further than the clauses. */
const searchLeads = ({ question }: Property): boolean =>
  question.searchedCycles > question.safeCycles + FEW_CYCLES;
/** While even the first cycles are open, the logic is what is hard, and not the states. */
const isShallow = ({ question }: Property): boolean => question.safeCycles < FEW_CYCLES;
/** A method that starts with all gates waits for a round that pays for them. */
const bySize = ({ question }: Property): number => STEPS_PER_NODE * countNodes(question.view.circuit);

export const CIRCUITS: Table<Property, Stimulus | undefined> = [
  {
    name: 'proved with another',
    applies: ({ question: { provedSoFar } }) => provedSoFar.places.has(provedSoFar.own),
    share: 1,
    start: () => () => undefined,
  },
  {
    name: 'words',
    applies: ({ words }) => words.isPromising,
    share: 4,
    start: ({ words }) => words.method(),
  },
  {
    name: 'unrolling',
    share: (property) => (searchLeads(property) ? 1 : 2),
    start: ({ question }) => byUnrolling(question),
  },
  {
    name: 'k-induction',
    applies: hasLatches,
    from: ({ question }) => (question.hasOthers ? countNodes(question.safety.circuit) / 2 : 0),
    share: ({ question }) => (question.hasOthers || question.k < FEW_CYCLES ? 4 : 1 / 4),
    start: ({ question }) => byKInduction(question),
  },
  {
    name: 'random inputs',
    applies: ({ question }) => question.cycle === undefined && question.safeCycles === 0,
    share: 1,
    start:
      ({ question }) =>
      () =>
        sampledFailure(question.safety, question.budget.poll) ?? GIVEN_UP,
  },
  { name: 'merging', from: bySize, share: 2, start: ({ question }) => question.byMerging() },
  {
    name: 'IC3',
    applies: hasLatches,
    from: bySize,
    share: (property) =>
      shareKept(property.question.budget.racer) *
      (isShallow(property) ? 1 / 2 : isSmall(property) ? 5 / 4 : 3),
    start: ({ question }) => byIc3(question),
  },
  {
    name: 'search',
    from: bySize,
    share: (property) => (searchLeads(property) ? 3 : isSmall(property) ? 3 / 2 : 1 / 4),
    start: ({ question }) => bySearch(question),
  },
  {
    name: 'words, later',
    applies: ({ words }) => !words.isPromising,
    from: FIRST_SHARE * GROWTH ** 2,
    share: 1,
    start: ({ words }) => words.method(),
  },
];

/** Side 0 leaves most of IC3 to the first helper. */
const FAVOURITES: Favourites = [
  ['IC3', 'merging'],
  ['unrolling', 'k-induction', 'merging'],
  ['search', 'words', 'words, later', 'merging'],
];

export function failingRun(question: Question, words: AnyState): RunMethod {
  const table = favouring(CIRCUITS, FAVOURITES, question.budget.side);
  return evenly(schedule(table, { question, words }, FIRST_SHARE / GROWTH));
}

/** Merging may find a proof, but only its view is wanted here. */
function forItsView(question: Question): Method<never> {
  const method = question.byMerging();
  return (steps) => (method(steps) === NOT_YET ? NOT_YET : GIVEN_UP);
}

const INSTANCES: Table<Question, Holds> = [
  { name: 'merging', share: 1, start: forItsView },
  { name: 'search', share: 4, start: byInstances },
];

/** In which cycles the property holds. */
export function holdingCycles(question: Question): Method<Holds> {
  return schedule(INSTANCES, question);
}
