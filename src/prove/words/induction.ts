// The paper's method, for a claim whose words have one width.
import { addMachine } from '../../certificates/inductions.js';
import type { Pausable } from '../../core/pausable.js';
import { type Holds, holdingInstances, searchFailureAt } from '../../core/single-instances.js';
import type { System } from '../../core/system.js';
import { BOTH_DIRECTIONS, instancesPassed, leastFailure, searchLeastFailure } from '../../core/tautology.js';
import { type Trace, wordsOf } from '../../core/trace.js';
import { InterleavedOrder, LayeredOrder } from '../../core/variable-order.js';
import {
  BACKWARD,
  type Bdd,
  type Direction,
  FORWARD,
  type Kernel,
  TRUE,
  type Variable,
} from '../../kernel/kernel.js';
import type { Inputs } from '../../words/evaluation/samples.js';
import { type Claim, widthsOf } from '../../words/terms/terms.js';
import { bitsOf } from '../../words/terms/widths.js';
import { Atoms } from '../../words/translation/atoms.js';
import { translate } from '../../words/translation/translate.js';
import type { Budget } from '../budget.js';
import type { Certifier } from '../certify.js';
import { type Method, schedule, type Table } from '../schedule.js';
import type { Fixed, FixedMethod } from './fixed.js';

export interface Failure {
  readonly bits: number;
  readonly inputs: Inputs;
}

/** The order of the variables, and the directions of the search. */
interface Way {
  readonly isLayered: boolean;
  readonly directions: readonly Direction[];
}

const INTERLEAVED: Way = { isLayered: false, directions: BOTH_DIRECTIONS };
const AS_IN_PAPER: Way = { isLayered: true, directions: [BACKWARD] };

function systemOf(
  kernel: Kernel,
  claim: Claim,
  width?: number,
  isLayered = false,
): { system: System; inputNames: ReadonlyMap<Variable, string> } {
  const atoms = new Atoms(kernel, isLayered ? new LayeredOrder() : new InterleavedOrder());
  const { bits, inputNames } = translate(atoms, claim.terms, [claim.root], { width });
  return { system: atoms.systemFor(bits[0]), inputNames };
}

/** A failure at `width`, or without one at the least width that has any. */
export function* failureByInduction(
  kernel: Kernel,
  budget: Budget,
  claim: Claim,
  width?: number,
  { isLayered, directions } = INTERLEAVED,
): Pausable<Failure | undefined> {
  const { system, inputNames } = systemOf(kernel, claim, width, isLayered);
  const certify = (invariant: Bdd): void =>
    budget.certifier?.add((draft) => addMachine(draft, kernel, system, inputNames, invariant));
  const trace = yield* width === undefined
    ? searchLeastFailure(kernel, system, directions, certify)
    : searchFailureAt(kernel, system, width, directions);
  return trace && failureOf(trace, inputNames, claim.terms.length, budget);
}

function failureOf(
  trace: Trace,
  inputNames: ReadonlyMap<Variable, string>,
  terms: number,
  budget: Budget,
): Failure {
  const bits = trace.inputs.length;
  budget.afford((terms * bits) / 8 + bits * (8 + inputNames.size));
  const inputs: Inputs = new Map();
  for (const [variable, value] of wordsOf(trace.inputs)) {
    const name = inputNames.get(variable);
    if (name !== undefined) inputs.set(name, value);
  }
  return { bits, inputs };
}

/** Runs a search with no share, and notes how far it came if it is cut short. */
export function toTheEnd<Answer>(budget: Budget, search: (kernel: Kernel) => Answer): Answer {
  return budget.withKernel((kernel) => {
    try {
      return search(kernel);
    } catch (error) {
      budget.known.holdsUpTo = instancesPassed(kernel);
      throw error;
    }
  });
}

/** For a linear claim whose words have one fixed width. */
export function byInductionAtWidth({ claim, sizes, budget }: Fixed): FixedMethod {
  const width = bitsOf(widthsOf(claim.terms)[0] ?? 1, sizes);
  const method = budget.pausable((kernel) => failureByInduction(kernel, budget, claim, width));
  return (steps) => {
    const failure = method(steps);
    return typeof failure === 'object' ? failure.inputs : failure;
  };
}

const STEPS_PER_TERM = 20;

interface Linear {
  readonly claim: Claim;
  readonly budget: Budget;
}

const inWay =
  (way: Way) =>
  ({ claim, budget }: Linear): Method<Failure | undefined> =>
    budget.pausable((kernel) => {
      budget.spend(STEPS_PER_TERM * claim.terms.length);
      return failureByInduction(kernel, budget, claim, undefined, way);
    });

/** Lemmas bring many registers and few inputs, which suits the paper's own order and direction. */
const INDUCTIONS: Table<Linear, Failure | undefined> = [
  { name: 'as in the paper', share: 1, start: inWay(AS_IN_PAPER) },
  { name: 'interleaved, in both directions', share: 1 / 4, start: inWay(INTERLEAVED) },
];

/** So does a family. But its registers follow masks, so that few of their values ever occur. */
export const FAMILY_INDUCTIONS: Table<Linear, Failure | undefined> = [
  { name: 'layered, up from the basis', share: 1, start: inWay({ isLayered: true, directions: [FORWARD] }) },
  { name: 'as in the paper', share: 1 / 8, start: inWay(AS_IN_PAPER) },
  { name: 'interleaved, in both directions', share: 1, start: inWay(INTERLEAVED) },
];

/** The least failure of a linear claim of one width. A proof adds its machine to the certificate. */
export function byInduction(claim: Claim, budget: Budget, table = INDUCTIONS): Method<Failure | undefined> {
  // Its first row mostly wins, and would only start again after each short round.
  return schedule(table, { claim, budget }, Infinity);
}

/** Whether the claim is true by its normal form, with no search. */
export function cancels(kernel: Kernel, { terms, root }: Claim): boolean {
  return translate(new Atoms(kernel, new InterleavedOrder()), terms, [root]).bits[0] === TRUE;
}

/** Makes this claim's machine the whole certificate. The claim has been proved in another form. */
export function certifyAs(kernel: Kernel, certifier: Certifier, claim: Claim): void {
  const { system, inputNames } = systemOf(kernel, claim);
  const failure = leastFailure(kernel, system, BOTH_DIRECTIONS, (invariant) =>
    certifier.replace((draft) => addMachine(draft, kernel, system, inputNames, invariant)),
  );
  if (failure)
    throw new Error(`a claim that was proved fails at width ${failure.inputs.length} in another form`);
}

export function holdingWidths(kernel: Kernel, claim: Claim): Holds {
  return holdingInstances(kernel, systemOf(kernel, claim).system);
}
