// The methods for a claim at fixed widths. Each gives inputs on which it is false, or undefined if it holds.
import { fromBits } from '../../basics/integers.js';
import { blast, type Blasted, gatesNeeded } from '../../blasting/blast.js';
import { type Order, ORDERS } from '../../blasting/orders.js';
import { type Progress, satisfy } from '../../blasting/satisfy.js';
import { evaluate } from '../../words/evaluation/evaluate.js';
import { type Inputs, Samples, simplified } from '../../words/evaluation/samples.js';
import { type Case, casesOf } from '../../words/terms/cases.js';
import { type Claim, isLate, type Term } from '../../words/terms/terms.js';
import { bitsOf, type Sizes } from '../../words/terms/widths.js';
import type { Budget } from '../budget.js';
import { anyOf, GIVEN_UP, type Method, NOT_YET } from '../schedule.js';

export type FixedMethod = Method<Inputs | undefined>;

/** What other work costs, in the kernel's steps. */
export const STEPS_PER_GATE = 4;
export const STEPS_PER_TERM = 25;
const BYTES_PER_GATE = 32;
const LEAD = 4;
const MOST_SAMPLES = 5000;

export function bySampling(claim: Claim, sizes: Sizes, budget: Budget): FixedMethod {
  let samples: Samples | undefined;
  let tried = 0;
  return (steps) => {
    const bits = claim.terms.reduce((total, { width }) => total + bitsOf(width, sizes), 0);
    budget.afford(bits / 8);
    const cost = STEPS_PER_TERM * (claim.terms.length + bits / 256);
    for (let left = steps; (left -= cost) > 0; tried++) {
      const inputs = (samples ??= new Samples(claim, sizes)).next();
      if (evaluate(claim.terms, sizes, inputs, budget.poll)[claim.root] === 0n)
        return simplified(claim, sizes, inputs, budget.poll);
      budget.spend(cost);
    }
    return tried < MOST_SAMPLES ? NOT_YET : GIVEN_UP;
  };
}

/** Gives the method for one order of the bits. With choices these alone are complete. */
function blasting(
  claim: Claim,
  sizes: Sizes,
  budget: Budget,
): (order: Order, progress: Progress) => FixedMethod {
  const { terms, inputs } = claim;
  const gates = gatesNeeded(claim, sizes);
  let blasted: Blasted | undefined;
  return (order, progress) => (steps) => {
    budget.afford(gates * BYTES_PER_GATE);
    if (steps < gates) return NOT_YET;
    if (!blasted) budget.spend(STEPS_PER_GATE * gates);
    const circuit = (blasted ??= blast(claim, sizes, budget.poll));
    if (circuit.bad === 0) return undefined;
    const nodesOf = (term: number): number[] => circuit.words[term].map((literal) => literal >> 1);
    const nodesIf = (is: (term: Term) => boolean): Set<number> =>
      new Set(terms.some(is) ? terms.flatMap((term, index) => (is(term) ? nodesOf(index) : [])) : []);
    const roles = { chosen: nodesIf(({ operation }) => operation === 'choice'), late: nodesIf(isLate) };
    const ones = budget.withKernel(
      (kernel) => satisfy(kernel, circuit, order(claim, circuit), roles, progress),
      steps,
    );
    const valueOf = (input: number): bigint =>
      fromBits(nodesOf(input).map((node) => Number(ones?.has(node))));
    return ones && new Map(inputs.map((input) => [terms[input].name, valueOf(input)]));
  };
}

/** A method for each order. Last, the order that came furthest on equal terms gets one more turn, and a longer one. */
export function byBlasting(claim: Claim, sizes: Sizes, budget: Budget, orders = ORDERS): FixedMethod[] {
  const methodFor = blasting(claim, sizes, budget);
  const runners = orders.map((order) => ({ order, built: 0 }));
  const onEqualTerms = runners.map((runner) => methodFor(runner.order, runner));
  const leader: FixedMethod = (steps) => {
    const { order, built } = runners.reduce((best, next) => (next.built > best.built ? next : best));
    return methodFor(order, { built })(built === 0 ? steps : LEAD * steps);
  };
  return [...onEqualTerms, leader];
}

/** A case that is decided stays so. */
export function byCases(
  claim: Claim,
  sizes: Sizes,
  methodsFor: (claim: Claim) => FixedMethod[],
): FixedMethod {
  let cases: Iterator<Case> | undefined;
  let open: { readonly given: Case['given']; readonly method: FixedMethod } | undefined;
  return (steps) => {
    if (!(cases ??= casesOf(claim, sizes))) return GIVEN_UP;
    for (;;) {
      if (!open) {
        const next = cases.next();
        if (next.done) return undefined;
        open = { given: next.value.given, method: anyOf(methodsFor(next.value.claim)) };
      }
      const answer = open.method(steps);
      if (answer instanceof Map && open.given) answer.set(...open.given);
      if (answer !== undefined) return answer;
      open = undefined;
    }
  };
}
