// A claim at fixed widths, over the true integers. It is read in one region after another, and a region in which it
// comes out false must have no integer point. That is complete for sums, shifts, and products and quotients by constants.
import { evaluate } from '../../words/evaluation/evaluate.js';
import { type Inputs, simplified } from '../../words/evaluation/samples.js';
import { Atoms } from '../../words/integers/forms.js';
import { atomsOf, pointOf, type Search } from '../../words/integers/points.js';
import { Reading } from '../../words/integers/reading.js';
import { EMPTY, Region } from '../../words/integers/region.js';
import { type Claim, hasCycle, operandsOf } from '../../words/terms/terms.js';
import { bitsOf, BOOL } from '../../words/terms/widths.js';
import { GIVEN_UP } from '../schedule.js';
import { type Fixed, type FixedMethod, stepwise } from './fixed.js';

/** The reading is recursive. */
const MOST_DEPTH = 300;
const MOST_BITS = 512;
const MOST_ATOMS = 20;
const MOST_WAITING = 1000;

function isWithinReach({ claim, sizes }: Fixed): boolean {
  const depths: number[] = [];
  return (
    !hasCycle(claim.terms) &&
    claim.terms.every((term, index) => {
      depths[index] = 1 + Math.max(0, ...operandsOf(term).map((operand) => depths[operand]));
      return depths[index] <= MOST_DEPTH && bitsOf(term.width, sizes) <= MOST_BITS;
    })
  );
}

/** The size of a word as a tree. A bool that is made of bools has that of its lightest. */
function weightsOf({ terms }: Claim): number[] {
  const weights: number[] = [];
  for (const term of terms) {
    const operands = operandsOf(term).map((operand) => weights[operand]);
    const isLogic = term.width === BOOL && operands.length > 0 && terms[term.a].width === BOOL;
    weights.push(isLogic ? Math.min(...operands) : operands.reduce((a, b) => a + b, 1));
  }
  return weights;
}

function* failure({ claim, sizes, budget }: Fixed): Search<Inputs | false> {
  const { terms, root } = claim;
  const spend = (steps: number): void => budget.spend(steps);
  let anyValues: bigint[] | undefined;
  const fixedValue = (index: number): bigint =>
    (anyValues ??= evaluate(terms, sizes, new Map(), budget.poll))[index];
  const waiting: Reading[] = [];
  let reading: Reading | undefined;
  const onSplit = (other: Region): void => {
    spend(terms.length);
    waiting.push((reading as Reading).within(other));
  };
  const text = { terms, sizes, atoms: new Atoms(), weights: weightsOf(claim), fixedValue };
  for (reading = new Reading(text, new Region({ spend, onSplit })); reading; reading = waiting.pop()) {
    yield;
    try {
      if (waiting.length > MOST_WAITING) return undefined;
      if (reading.holds(root)) continue;
      if (atomsOf(reading.region).length > MOST_ATOMS) return undefined;
      const point = yield* pointOf(reading.region, spend);
      if (!point) continue;
      const inputs: Inputs = new Map(claim.inputs.map((input) => [terms[input].name, 0n]));
      for (const [{ input }, value] of point) if (input !== undefined) inputs.set(input, value);
      const isReal = evaluate(terms, sizes, inputs, budget.poll)[root] === 0n;
      if (isReal) return simplified(claim, sizes, inputs, budget.poll);
      // What was read before the last splits may be simpler now.
      if (reading.isSecond) return undefined;
      waiting.push(reading.again());
    } catch (error) {
      if (error !== EMPTY) throw error;
    }
  }
  return false;
}

export function overIntegers(fixed: Fixed): FixedMethod {
  return isWithinReach(fixed) ? stepwise(fixed.budget, failure(fixed)) : () => GIVEN_UP;
}
