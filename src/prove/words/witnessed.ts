// A claim with quantifiers at every width, by small terms as witnesses. They are chosen by what works at small widths, and
// the claim with them in place is then proved as any other.
import { conjunctsOf } from '../../words/terms/parts.js';
import { bodyOf, closed } from '../../words/terms/prefix.js';
import { hasExists, looseVariables } from '../../words/terms/quantifiers.js';
import type { SizeRange } from '../../words/terms/sizes.js';
import type { Claim } from '../../words/terms/terms.js';
import { Witnesses } from '../../words/witnesses/witnesses.js';
import type { Budget } from '../budget.js';
import {
  attempt,
  FIRST_SHARE,
  GIVEN_UP,
  GROWTH,
  type Method,
  NOT_YET,
  schedule,
  type Table,
} from '../schedule.js';
import { onlyInputsOf, STEPS_PER_RUN_TERM } from './fixed.js';
import { failsOn } from './replay.js';
import type { Counterexample } from './small-widths.js';

type LeastFailure = Method<Counterexample | undefined>;

export interface Witnessed {
  readonly claim: Claim;
  readonly range: SizeRange;
  readonly budget: Budget;
  /** For a claim with a level of quantifiers less. */
  readonly methodFor: (claim: Claim) => LeastFailure;
}

interface Body {
  readonly body: Claim;
  readonly problem: Witnessed;
}

/** With one variable each of its few values is tried just once. With more, chance would make too many terms serve. */
const [NARROW, WITH_INNER, WIDE] = [[5, 6], [4], [16]];
/** So many sets of witnesses are in the proof at once, and so many are tried in all. */
const [MOST_AT_ONCE, MOST_TRIED] = [3, 12];
const MOST_FAILURES = 40;
const MOST_SEARCH_STEPS = 4_000_000;
/** A proof that is still open after such a turn gets a rival. */
const LONG_TURN = 50_000;

function sampledSizes(body: Claim, range: SizeRange): number[] {
  const wanted = hasExists(body.terms) ? WITH_INNER : looseVariables(body).length === 1 ? NARROW : WIDE;
  const allowed = wanted.filter((sizes) => range.allows(sizes));
  return allowed.length > 0 ? allowed : wanted;
}

/** A failure with witnesses in place is the body's least if no value helps there, and else leads to better ones. */
function byWitnessesFor(body: Claim, { range, budget, methodFor }: Witnessed): LeastFailure {
  const witnesses = new Witnesses(body, sampledSizes(body, range), budget.poll);
  const cost = STEPS_PER_RUN_TERM * body.terms.length;
  const proofs = new Set<LeastFailure>();
  let newest: LeastFailure | undefined;
  let failure: Counterexample | undefined;
  let [tried, failures, isOver] = [0, 0, false];
  function findNext(steps: number): void {
    budget.spend(witnesses.search(steps / cost, failure).runs * cost);
    failure = undefined;
    if (witnesses.coversAll) proofs.add((newest = methodFor(witnesses.claim())));
    else isOver = steps > MOST_SEARCH_STEPS;
  }
  function moveOn(): void {
    newest = undefined;
    isOver ||= ++tried === MOST_TRIED || !witnesses.shun();
  }
  return (steps) => {
    for (const end = budget.work + steps; !isOver && budget.work < end;) {
      if (!newest) findNext(steps);
      const proof = newest;
      const answer = proof ? attempt(() => proof(steps)) : NOT_YET;
      if (answer === undefined) return undefined;
      if (answer === NOT_YET) break;
      proofs.delete(proof as LeastFailure);
      if (answer === GIVEN_UP) moveOn();
      else {
        failure = { sizes: answer.sizes, inputs: onlyInputsOf(body, answer.inputs) };
        if (failsOn(closed(body), failure, budget)) return failure;
        newest = undefined;
        isOver = ++failures === MOST_FAILURES;
      }
    }
    for (const proof of proofs) {
      if (proof === newest && !isOver) continue;
      const answer = attempt(() => proof(steps / 2));
      if (answer === undefined) return undefined;
      if (answer !== NOT_YET) proofs.delete(proof);
    }
    if (newest && !isOver && proofs.size < MOST_AT_ONCE && steps > LONG_TURN) moveOn();
    return isOver && proofs.size === 0 ? GIVEN_UP : NOT_YET;
  };
}

/** Variables that must all be right at once are seldom hit by chance, so a few are also taken one after the other. */
const FOR_A_BODY: Table<Body, Counterexample | undefined> = [
  { name: 'all variables at once', share: 1, start: ({ body, problem }) => byWitnessesFor(body, problem) },
  {
    name: 'the first variable first',
    applies: ({ body }) => [2, 3].includes(looseVariables(body).length),
    from: FIRST_SHARE * GROWTH,
    share: 1,
    start: ({ body, problem }) => byWitnessesFor(closed(body, 1), problem),
  },
];

/** Each conjunct has its own witnesses and its own lemmas. `onFailure` hears of failures that may not be the least. */
export function byWitnesses(
  problem: Witnessed,
  onFailure: (failure: Counterexample) => void,
): Method<undefined> {
  const { claim, budget, methodFor } = problem;
  const body = bodyOf(claim, budget.poll);
  const left = new Set(
    conjunctsOf(body).map((part) => {
      let method: LeastFailure | undefined;
      const start = (each: Claim): LeastFailure =>
        looseVariables(each).length > 0 ? schedule(FOR_A_BODY, { body: each, problem }) : methodFor(each);
      return (steps: number) => (method ??= start(part()))(steps);
    }),
  );
  return (steps) => {
    for (const method of left) {
      const answer = method(steps);
      if (answer === GIVEN_UP) return answer;
      if (answer === NOT_YET) continue;
      if (answer) onFailure({ sizes: answer.sizes, inputs: onlyInputsOf(claim, answer.inputs) });
      left.delete(method);
    }
    return left.size === 0 ? undefined : NOT_YET;
  };
}
