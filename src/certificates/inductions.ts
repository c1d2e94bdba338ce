// From an induction to gates. Its fixed point is the invariant: forward, the values that occur, and backward, those
// that cannot fail.
import type { System } from '../core/system.js';
import { type Bdd, isConstant, type Kernel, TRUE, type Variable } from '../kernel/kernel.js';
import type { Draft } from './draft.js';

/** The bit-serial machine of a claim about words. Several go side by side, each on inputs of its own. */
export function addMachine(
  draft: Draft,
  kernel: Kernel,
  { definitions, inputs, constraint, failure }: System,
  names: ReadonlyMap<Variable, string>,
  invariant: Bdd,
): void {
  const { gates } = draft;
  const variables = [...inputs, ...definitions.map(({ variable }) => variable)];
  const literals = new Map(variables.map((variable) => [variable, gates.source()]));
  const literalOf = (variable: Variable): number => literals.get(variable) as number;
  const roots = [invariant, failure, constraint, ...definitions.map(({ step }) => step)];
  const [reached, bad, allowed, ...steps] = draft.ofBdds(kernel, roots, literalOf);
  const suffix = draft.inductions++ === 0 ? '' : `#${draft.inductions}`;
  for (const variable of inputs)
    draft.inputs.push({ literal: literalOf(variable), name: names.get(variable)?.concat(suffix) });
  definitions.forEach(({ variable, basis }, index) => {
    if (!isConstant(basis) && basis !== kernel.literal(variable))
      throw new Error('a basis is no reset value');
    const reset = basis === TRUE ? 1 : isConstant(basis) ? 0 : undefined;
    draft.latches.push({ literal: literalOf(variable), next: steps[index], reset });
  });
  if (allowed !== 1) draft.constraints.push(allowed);
  draft.bad = gates.or(draft.bad, bad);
  draft.invariant = gates.and(draft.invariant, reached);
}
