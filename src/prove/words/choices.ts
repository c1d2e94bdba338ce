// The methods for a claim with choices, at fixed widths.
import { ORDERS, wordByWord } from '../../blasting/orders.js';
import type { Inputs } from '../../words/evaluation/samples.js';
import { Witnesses } from '../../words/evaluation/witnesses.js';
import { claimInOrder } from '../../words/terms/cone.js';
import { Refolding } from '../../words/terms/refold.js';
import { type Claim, hasChoice, isLate, isSlot, lastSlots, type Term } from '../../words/terms/terms.js';
import type { Sizes } from '../../words/terms/widths.js';
import type { Budget } from '../budget.js';
import { byBlasting, type FixedMethod, STEPS_PER_TERM } from './fixed.js';
import { anyOf, eachOf, GIVEN_UP, NOT_YET } from '../schedule.js';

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
function byWitnesses(
  claim: Claim,
  sizes: Sizes,
  budget: Budget,
  methodFor: (claim: Claim) => FixedMethod,
): FixedMethod {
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
function byExcuse(
  claim: Claim,
  sizes: Sizes,
  budget: Budget,
  methodFor: (claim: Claim) => FixedMethod,
): FixedMethod {
  let proof: FixedMethod | undefined;
  return (steps) => {
    const failure = (proof ??= methodFor(new Witnesses(claim, sizes, budget.poll).withNumbers()))(steps / 4);
    return failure instanceof Map ? GIVEN_UP : failure;
  };
}

/** The likely values would tie the two sides' variables together, and where all choices are tried they say nothing. */
function byQuantifying(claim: Claim, sizes: Sizes, budget: Budget): FixedMethod {
  const slots = new Set(lastSlots(claim));
  const terms = claim.terms.map((term, index) =>
    slots.has(index) ? { ...term, operation: 'or' as const, a: term.b } : term,
  );
  const method = anyOf(byBlasting({ ...claim, terms }, sizes, budget, [...ORDERS, wordByWord]).slice(0, -1));
  return (steps) => method(steps / 4);
}

/** The likely choices mostly prove the claim. Only the BDD, which quantifies over all of them, is complete. */
export function withChoices(
  claim: Claim,
  sizes: Sizes,
  budget: Budget,
  methodFor: (claim: Claim) => FixedMethod,
): FixedMethod {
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
  const inCase = (each: Claim): FixedMethod => {
    if (!hasChoice(each)) return methodFor(each);
    return anyOf([
      byWitnesses(each, sizes, budget, methodFor),
      byExcuse(each, sizes, budget, methodFor),
      byQuantifying(each, sizes, budget),
    ]);
  };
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
