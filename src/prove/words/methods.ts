// The order in which the methods for words are tried.
import { gatesNeeded } from '../../blasting/blast.js';
import type { Inputs } from '../../words/evaluation/samples.js';
import { type Claim, looksAhead, onWholeWords, type Term, widthsOf } from '../../words/terms/terms.js';
import { bitsOf, BOOL, type Sizes } from '../../words/terms/widths.js';
import type { Budget } from '../budget.js';
import { byBlasting, byCases, bySampling, type FixedMethod, STEPS_PER_GATE } from './fixed.js';
import { failureByInduction } from './induction.js';
import { anyOf, FIRST_SHARE, inShares } from './shares.js';

function onBits(claim: Claim, sizes: Sizes, budget: Budget): FixedMethod[] {
  const [first, ...rest] = byBlasting(claim, sizes, budget);
  const split = byCases(claim, sizes, (each) => methodsFor(each, sizes, budget));
  return [first, bySampling(claim, sizes, budget), split, ...rest];
}

function methodsFor(claim: Claim, sizes: Sizes, budget: Budget): FixedMethod[] {
  const widths = widthsOf(claim.terms);
  if (widths.length > 1 || claim.terms.some(onWholeWords)) return onBits(claim, sizes, budget);
  // Sums cancel in the induction's linear form, so it gets at least what blasting them would cost.
  const least = STEPS_PER_GATE * gatesNeeded(claim, sizes);
  const byInduction: FixedMethod = (steps) =>
    budget.withKernel(
      (kernel) => failureByInduction(kernel, budget, claim, bitsOf(widths[0] ?? 1, sizes))?.inputs,
      steps + least,
    );
  // Guesses and bools cost the induction registers, and a small circuit nothing.
  if (
    least < FIRST_SHARE &&
    claim.terms.some((term) => looksAhead(term) || (term.width === BOOL && term.operation === 'input'))
  )
    return onBits(claim, sizes, budget).toSpliced(1, 0, byInduction);
  let others: FixedMethod | undefined;
  return [byInduction, (steps) => (others ??= anyOf(onBits(claim, sizes, budget)))(steps)];
}

/** Inputs on which a claim at fixed widths is false, or undefined if there are none. */
export function failureAtSizes(claim: Claim, sizes: Sizes, budget: Budget): Inputs | undefined {
  const { terms, root } = claim;
  const failure = (each: Claim): Inputs | undefined => inShares(methodsFor(each, sizes, budget));
  if (!terms.some(({ operation }) => operation === 'choice')) return failure(claim);
  const choices = terms.flatMap(({ operation }, index) => (operation === 'choice' ? index : []));
  // Choosing 0 mostly proves the claim. Where that fails, mostly no other choice helps. Only else are they all searched.
  const withValues = (kind: Term['operation'], values?: Inputs): Term[] =>
    terms.map((term) => {
      if (term.operation === kind)
        return { ...term, operation: 'constant', value: values?.get(term.name) ?? 0n };
      return term.operation === 'choice' ? { ...term, operation: 'input' } : term;
    });
  const inputs = failure({ ...claim, terms: withValues('choice') });
  if (!inputs) return undefined;
  const negated: Term = { ...terms[root], operation: 'not', a: root, b: -1, c: -1 };
  const noneHelps = { terms: [...withValues('input', inputs), negated], root: terms.length, inputs: choices };
  return failure(noneHelps) ? inShares(byBlasting(claim, sizes, budget)) : inputs;
}
