// A guess at the reachable states of a clocked family, and the three proofs for every value that judge it.
import { accepts, type Automaton } from '../../families/automaton.js';
import { cellOf } from '../../families/cell.js';
import { Cycle } from '../../families/cycles.js';
import { learn } from '../../families/learner.js';
import { Layers, reachable } from '../../families/reachable.js';
import type { Posed } from '../../families/recurrences.js';
import { valueAt } from '../../families/sizes.js';
import { keyOfState, type State, stateOf } from '../../families/state.js';
import type { Bdd } from '../../kernel/kernel.js';
import { BeyondError } from '../../words/terms/terms.js';
import type { Strategy } from './claims.js';
import type { Question } from './question.js';
import { noteRest, pose, search } from './runs.js';
import type { Linear } from './spans.js';

/** How many values the sets are taken at, in each try. */
const SAMPLES = [3, 4, 5, 6, 8];
const MOST_LETTERS = 128;

export type Learner = typeof learn;

/** What served a stretch mostly serves the next, whose own sets may be out of reach. */
const guesses = new WeakMap<Question, Map<string, Automaton>>();

/** The start is in it, a step stays in it, and it implies the assertion. Undefined unless all three hold. */
function* obligationsOf(
  question: Question,
  span: Linear,
  automaton: Automaton,
  state: State,
): Strategy<Posed[] | undefined> {
  const { machine, goal } = span;
  const { rows, goesOn } = machine;
  const { gates } = rows.family;
  const now = accepts(rows, automaton, state, 'stored');
  const failures = [
    () => gates.and(now, goal),
    () => new Cycle(machine, 'start').bit(now ^ 1),
    () => gates.all([now, goesOn, accepts(rows, automaton, state, 'next') ^ 1]),
  ];
  const obligations: Posed[] = [];
  for (const fails of failures) {
    const posed = pose(span, fails());
    if (yield search(question, span, posed)) return undefined;
    obligations.push(posed);
  }
  return obligations;
}

export function* byInvariant(question: Question, span: Linear, learner: Learner = learn): Strategy {
  const { budget } = question;
  const { machine, stretch, goal } = span;
  const state = stateOf(machine.rows.family, machine.registers.coneOf([goal, machine.goesOn]));
  const [known, tried] = [guesses.get(question) ?? new Map<string, Automaton>(), new Set<string>()];
  guesses.set(question, known);
  function guess(count: number, steps: number): Automaton[] {
    const values = Array.from({ length: count }, (_, i) => stretch.from + i).filter(
      (value) => value <= stretch.to,
    );
    const lengths = values.map((value) => valueAt(state.length, value));
    const most = Math.max(...lengths);
    if (most > MOST_LETTERS) return [];
    return budget.withKernel((kernel) => {
      const layers = new Layers(kernel, state, most);
      const sets = new Array<Bdd | undefined>(most + 1).fill(undefined);
      values.forEach((value, i) => (sets[lengths[i]] ??= reachable(machine, layers, value)));
      return learner(layers, sets);
    }, steps);
  }
  const isNew = (automaton: Automaton | undefined): automaton is Automaton =>
    automaton !== undefined && !tried.has(JSON.stringify(automaton));
  for (let [tries, waiting] = [0, [] as Automaton[]]; tries < SAMPLES.length || waiting.length > 0;) {
    let automaton: Automaton | undefined;
    yield (steps) => {
      automaton = known.get(keyOfState(state));
      if (isNew(automaton)) return undefined;
      if (waiting.length === 0) [waiting, tries] = [guess(SAMPLES[tries], steps), tries + 1];
      return void (automaton = waiting.shift());
    };
    if (!isNew(automaton)) continue;
    tried.add(JSON.stringify(automaton));
    const obligations = yield* obligationsOf(question, span, automaton, state);
    if (!obligations) continue;
    known.set(keyOfState(state), automaton);
    return noteRest(question, span, { obligations, invariant: cellOf(automaton, state) });
  }
  throw new BeyondError('no linearly inductive invariant was found, and no failure within the budget');
}
