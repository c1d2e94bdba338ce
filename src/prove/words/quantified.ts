// The table of methods for a claim with quantifiers, at fixed widths.
import { asTheyMeet, fromTheBottom, fromTheTop, wordByWord } from '../../blasting/orders.js';
import type { Inputs } from '../../words/evaluation/samples.js';
import { claimInOrder } from '../../words/terms/cone.js';
import { partsOf } from '../../words/terms/parts.js';
import { bodyOf, closed, noValueHelps, underRoot, withInputsForAll } from '../../words/terms/prefix.js';
import {
  chainsOf,
  hasExists,
  hasQuantifier,
  looseVariables,
  slotsOf,
} from '../../words/terms/quantifiers.js';
import { Refolding } from '../../words/terms/refold.js';
import { type Claim, isNonLinear, type Term, widthsOf } from '../../words/terms/terms.js';
import { bitsOf, BOOL } from '../../words/terms/widths.js';
import { Witnesses } from '../../words/witnesses/witnesses.js';
import { eachOf, GIVEN_UP, NOT_YET, type Row, schedule, type Table } from '../schedule.js';
import { Blasting } from './blasting.js';
import { type Fixed, type FixedMethod, onlyInputsOf, onlyProving, STEPS_PER_RUN_TERM } from './fixed.js';
import { byInductionAtWidth } from './induction.js';

/** The ways to deal with a quantifier, no two of which share their reasoning. */
export type Way = 'witnesses' | 'BDD' | 'induction';

interface Problem extends Fixed {
  /** For a claim that has no quantifier left. */
  readonly plainMethod: (claim: Claim) => FixedMethod;
  /** The way that this is to be a check on. Witnesses still take part then, but what they leave is proved twice. */
  readonly without: Way | undefined;
}

const MOST_WITNESSES = 24;
const MOST_FLAGS = 3;
/** With so few bits, free and bound, the BDD is done before a witness is found. */
const FEW_BITS = 16;

/** The way in which each counterexample was found, so that it can be checked in another. */
export const finders = new WeakMap<Inputs, Way>();

function inWay(
  way: Way,
  { applies, start, ...row }: Row<Problem, Inputs | undefined>,
): Row<Problem, Inputs | undefined> {
  return {
    ...row,
    applies: (problem) => (problem.without !== way || way === 'witnesses') && (applies?.(problem) ?? true),
    start(problem) {
      const method = start(problem);
      return (steps) => {
        const failure = method(steps);
        if (failure instanceof Map) finders.set(failure, way);
        return failure;
      };
    },
  };
}

/** Witnesses mostly prove the claim. The BDD is complete, and so is the induction where it applies. */
const QUANTIFIED: Table<Problem, Inputs | undefined> = [
  inWay('BDD', { name: 'BDD of few bits', applies: hasFewBits, share: 1, start: byQuantifying }),
  inWay('witnesses', { name: 'witnesses', share: 1, start: byWitnesses }),
  inWay('witnesses', { name: 'numbers as witnesses', share: 1 / 4, start: byNumbers }),
  inWay('BDD', {
    name: 'BDD, in each order',
    applies: (problem) => !hasFewBits(problem),
    share: 1 / 2,
    start: byQuantifying,
  }),
  inWay('induction', { name: 'induction', applies: isLinear, share: 1 / 2, start: byInductionAtWidth }),
];

const IN_EACH_ORDER: Table<Blasting, Inputs | undefined> = [
  { name: 'from the top bit', share: 1, start: (blasting) => blasting.inOrder(fromTheTop) },
  { name: 'from the bottom bit', share: 1, start: (blasting) => blasting.inOrder(fromTheBottom) },
  { name: 'as the bits meet', share: 1, start: (blasting) => blasting.inOrder(asTheyMeet) },
  { name: 'word by word', share: 1, start: (blasting) => blasting.inOrder(wordByWord) },
];

/** By the SAT solver and by a BDD, so by at least one method that has not been used for it before. */
export function byTwoMethods(fixed: Fixed): FixedMethod {
  const blasting = new Blasting(fixed);
  return eachOf([() => blasting.asClauses(), () => schedule(IN_EACH_ORDER, blasting)]);
}

function hasFewBits({ claim: { terms }, sizes }: Problem): boolean {
  const leaves = terms.filter(({ operation }) => operation === 'input' || operation === 'bound');
  return leaves.reduce((bits, { width }) => bits + bitsOf(width, sizes), 0) <= FEW_BITS;
}

function isLinear({ claim: { terms } }: Problem): boolean {
  return widthsOf(terms).length <= 1 && !terms.some((term) => isNonLinear(terms, term));
}

/**
 * Each failure of the witnesses is a counterexample if no value helps there, and else leads to better ones. Both
 * questions have one level of quantifiers less.
 */
function byWitnesses(problem: Problem): FixedMethod {
  const { claim, sizes, budget } = problem;
  const body = bodyOf(claim, budget.poll);
  const witnesses = new Witnesses(body, [sizes], budget.poll);
  const cost = STEPS_PER_RUN_TERM * body.terms.length;
  let proof: FixedMethod | undefined;
  let open: { readonly inputs: Inputs; readonly noneHelps: FixedMethod } | undefined;
  function search(steps: number, inputs?: Inputs): void {
    const { runs, changed } = witnesses.search(steps / cost, inputs && { sizes, inputs });
    budget.spend(runs * cost);
    if (changed) proof = undefined;
  }
  return (steps) => {
    let effort = steps;
    for (let end = budget.work + steps; budget.work < end;) {
      if (!open) {
        const failure = (proof ??= withQuantifiers({ ...problem, claim: witnesses.claim() }))(steps);
        if (failure === undefined || failure === GIVEN_UP) return failure;
        if (failure === NOT_YET) {
          // Fewer are easier to prove.
          if (witnesses.count > 1) search(steps);
          return NOT_YET;
        }
        const inputs = onlyInputsOf(body, failure);
        search(effort, inputs);
        proof = undefined;
        if (witnesses.covers({ sizes, inputs })) continue;
        // No term has served, so numbers get a whole turn.
        [end, effort] = [end + effort, 0];
        open = { inputs, noneHelps: withQuantifiers({ ...problem, claim: noValueHelps(body, inputs) }) };
      }
      const values = open.noneHelps(steps);
      if (values === undefined) return onlyInputsOf(claim, open.inputs);
      if (typeof values === 'symbol') return values;
      witnesses.addNumbers({ sizes, inputs: open.inputs }, values);
      open = undefined;
      if (witnesses.count > MOST_WITNESSES) return GIVEN_UP;
    }
    return NOT_YET;
  };
}

/** Where an LLVM source can choose to owe nothing, the target need not be looked at, however hard it is. */
function byNumbers(problem: Problem): FixedMethod {
  const { claim, sizes, budget } = problem;
  const body = underRoot(claim);
  if (body === claim) return () => GIVEN_UP;
  return onlyProving(
    withQuantifiers({ ...problem, claim: new Witnesses(body, [sizes], budget.poll).withNumbers() }),
  );
}

/** Likely values would tie the variables of two sides together, and where all values are tried they say nothing. */
function byQuantifying({ claim, sizes, budget }: Problem): FixedMethod {
  const [innermost] = [...chainsOf(claim.terms, [claim.root]).values()].sort((a, b) => a.body - b.body);
  const isAlone = !hasExists(claim.terms.slice(0, innermost.body + 1));
  const slots = new Set(isAlone ? slotsOf(claim.terms, innermost.variables) : []);
  const terms = claim.terms.map((term, index): Term =>
    slots.has(index) && term.operation === 'xor' ? { ...term, operation: 'or', a: term.b } : term,
  );
  return schedule(IN_EACH_ORDER, new Blasting({ claim: { ...claim, terms }, sizes, budget }));
}

/** Bools that switch a variable on, as those that say whether an argument is `undef` do. */
function flagsOf(body: Claim): number[] {
  const { terms } = body;
  const slots = new Set(slotsOf(terms, looseVariables(body)));
  const switches = terms.filter(
    ({ operation, a, b }) =>
      (operation === 'select' || operation === 'mux') &&
      terms[a].operation === 'input' &&
      terms[a].width === BOOL &&
      slots.has(b),
  );
  return [...new Set(switches.map(({ a }) => a))];
}

/** Each value of a flag has witnesses of its own. */
function byFlags(problem: Problem, body: Claim): FixedMethod {
  const inCase = (each: Claim): FixedMethod =>
    hasQuantifier(each)
      ? schedule(QUANTIFIED, { ...problem, claim: closed(each) })
      : problem.plainMethod(each);
  const flags = flagsOf(body);
  if (flags.length === 0 || flags.length > MOST_FLAGS) return inCase(body);
  const cases = Array.from({ length: 2 ** flags.length }, (_, bits) => (): FixedMethod => {
    const given = new Map(flags.map((flag, i) => [flag, BigInt((bits >> i) & 1)]));
    const copies = new Refolding(body);
    const method = inCase(
      claimInOrder(
        copies.table.terms,
        copies.copy((index) => given.get(index)),
      ),
    );
    return (steps) => {
      const failure = method(steps);
      if (failure instanceof Map) given.forEach((value, flag) => failure.set(body.terms[flag].name, value));
      return failure;
    };
  });
  return eachOf(cases);
}

/** A counterexample also has the values of the variables that `withInputsForAll` makes inputs of. */
export function withQuantifiers(problem: Problem): FixedMethod {
  const { budget, plainMethod } = problem;
  const claim = hasQuantifier(problem.claim) ? withInputsForAll(problem.claim, budget.poll) : problem.claim;
  if (!hasQuantifier(claim)) return plainMethod(claim);
  budget.spend(STEPS_PER_RUN_TERM * claim.terms.length);
  const body = underRoot(claim);
  const parts = partsOf(body, budget.poll);
  return parts ? eachOf(parts.map((part) => () => byFlags(problem, part()))) : byFlags(problem, body);
}
