// The table of methods for a claim with choices, at fixed widths.
import { asTheyMeet, fromTheBottom, fromTheTop, wordByWord } from '../../blasting/orders.js';
import type { Inputs } from '../../words/evaluation/samples.js';
import { Witnesses } from '../../words/evaluation/witnesses.js';
import { claimInOrder } from '../../words/terms/cone.js';
import { Refolding } from '../../words/terms/refold.js';
import { type Claim, hasChoice, isLate, isSlot, lastSlots, type Term } from '../../words/terms/terms.js';
import { eachOf, GIVEN_UP, NOT_YET, schedule, type Table } from '../schedule.js';
import { Blasting } from './blasting.js';
import { type Fixed, type FixedMethod, STEPS_PER_TERM } from './fixed.js';

interface Problem extends Fixed {
  /** For a claim that has no choices left. */
  readonly methodFor: (claim: Claim) => FixedMethod;
}

/** The likely choices mostly prove the claim. Only the BDD, which quantifies over all of them, is complete. */
const WITH_CHOICES: Table<Problem, Inputs | undefined> = [
  { name: 'witnesses', share: 1, start: byWitnesses },
  { name: 'an excuse', share: 1 / 4, start: byExcuse },
  { name: 'BDD over all choices, in each order', share: 1 / 2, start: byQuantifying },
];

const IN_EACH_ORDER: Table<Blasting, Inputs | undefined> = [
  { name: 'from the top bit', share: 1, start: (blasting) => blasting.inOrder(fromTheTop) },
  { name: 'from the bottom bit', share: 1, start: (blasting) => blasting.inOrder(fromTheBottom) },
  { name: 'as the bits meet', share: 1, start: (blasting) => blasting.inOrder(asTheyMeet) },
  { name: 'word by word', share: 1, start: (blasting) => blasting.inOrder(wordByWord) },
];

const MOST_WITNESSES = 24;
const MOST_FLAGS = 3;
/** An evaluation is far quicker than the proof that it may spare. */
const SEARCH_SHARE = 8;

/** The claim that no choice makes `claim` true on these inputs. */
function noneHelps({ terms, root }: Claim, inputs: Inputs): Claim {
  const given = terms.map((term): Term => {
    if (term.operation === 'input')
      return { ...term, operation: 'constant', value: inputs.get(term.name) ?? 0n };
    return term.operation === 'choice' ? { ...term, operation: 'input' } : term;
  });
  const negated: Term = { ...terms[root], operation: 'not', a: root, b: -1, c: -1 };
  const choices = terms.flatMap(({ operation }, index) => (operation === 'choice' ? index : []));
  return { terms: [...given, negated], root: terms.length, inputs: choices };
}

/** Each failure of the witnesses is a counterexample if no choice helps there, and else leads to better ones. */
function byWitnesses({ claim, sizes, budget, methodFor }: Problem): FixedMethod {
  const witnesses = new Witnesses(claim, sizes, budget.poll);
  const cost = (STEPS_PER_TERM * claim.terms.length) / SEARCH_SHARE;
  let proof: FixedMethod | undefined;
  function search(steps: number, failure?: Inputs): void {
    const { runs, changed } = witnesses.search(steps / cost, failure);
    budget.spend(runs * cost);
    if (changed) proof = undefined;
  }
  return (steps) => {
    for (const end = budget.work + steps; budget.work < end;) {
      const failure = (proof ??= methodFor(witnesses.claim()))(steps);
      if (failure === undefined || failure === GIVEN_UP) return failure;
      if (failure === NOT_YET) {
        // Fewer are easier to prove.
        if (witnesses.count > 1) search(steps);
        return NOT_YET;
      }
      search(steps, failure);
      proof = undefined;
      if (witnesses.covers(failure)) continue;
      const choices = methodFor(noneHelps(claim, failure))(steps);
      if (choices === undefined) return failure;
      if (typeof choices === 'symbol') return NOT_YET;
      witnesses.addNumbers(failure, choices);
      if (witnesses.count > MOST_WITNESSES || !witnesses.covers(failure)) return GIVEN_UP;
    }
    return NOT_YET;
  };
}

/** Where the source can choose to owe nothing, the target need not be looked at, however hard it is. */
function byExcuse({ claim, sizes, budget, methodFor }: Problem): FixedMethod {
  const proof = methodFor(new Witnesses(claim, sizes, budget.poll).withNumbers());
  return (steps) => {
    const failure = proof(steps);
    return failure instanceof Map ? GIVEN_UP : failure;
  };
}

/** The likely values would tie the two sides' variables together, and where all choices are tried they say nothing. */
function byQuantifying({ claim, sizes, budget }: Problem): FixedMethod {
  const slots = new Set(lastSlots(claim));
  const terms = claim.terms.map((term, index) =>
    slots.has(index) ? { ...term, operation: 'or' as const, a: term.b } : term,
  );
  return schedule(IN_EACH_ORDER, new Blasting({ claim: { ...claim, terms }, sizes, budget }));
}

export function withChoices(problem: Problem): FixedMethod {
  const { claim, methodFor } = problem;
  const { terms } = claim;
  const gates = terms.flatMap(({ operation, a, b }) =>
    (operation === 'select' || operation === 'mux') &&
    terms[a].operation === 'input' &&
    !isLate(terms[a]) &&
    isSlot(terms, b)
      ? a
      : [],
  );
  const flags = [...new Set(gates)];
  const inCase = (each: Claim): FixedMethod =>
    hasChoice(each) ? schedule(WITH_CHOICES, { ...problem, claim: each }) : methodFor(each);
  if (flags.length === 0 || flags.length > MOST_FLAGS) return inCase(claim);
  // An input that switches choices on takes each of its values, as each has witnesses of its own.
  const cases = Array.from({ length: 2 ** flags.length }, (_, bits) => (): FixedMethod => {
    const given = new Map(flags.map((flag, i) => [flag, BigInt((bits >> i) & 1)]));
    const copies = new Refolding(claim);
    const method = inCase(
      claimInOrder(
        copies.table.terms,
        copies.copy((index) => given.get(index)),
      ),
    );
    return (steps) => {
      const failure = method(steps);
      if (failure instanceof Map) given.forEach((value, flag) => failure.set(terms[flag].name, value));
      return failure;
    };
  });
  return eachOf(cases);
}
