// From an induction to gates. Its fixed point is the invariant: forward, the values that occur, and backward, those
// that cannot fail.
import { countNodes, firstGate, firstLatch, type Safety } from '../circuits/circuit.js';
import type { Classes } from '../circuits/correspondence.js';
import type { Sources } from '../circuits/frame.js';
import type { System } from '../core/system.js';
import { type Bdd, isConstant, type Kernel, TRUE, type Variable } from '../kernel/kernel.js';
import type { Draft } from './draft.js';

/** The search took the signals of each class for one, so their equality is part of the invariant. */
export function addCircuit(
  draft: Draft,
  given: Safety,
  { kernel, variables }: Sources,
  classes: Classes,
  invariant: Bdd,
): void {
  const { gates } = draft;
  const { circuit } = given;
  const literals = new Int32Array(countNodes(circuit));
  const of = (literal: number): number => literals[literal >> 1] ^ (literal & 1);
  for (let node = 1, at = -2 * (firstGate(circuit) - 1); node < literals.length; node++, at += 2)
    literals[node] = at < 0 ? gates.source() : gates.and(of(circuit.gates[at]), of(circuit.gates[at + 1]));
  circuit.inputs.forEach((_, index) => draft.inputs.push({ literal: literals[1 + index] }));
  circuit.latches.forEach(({ next, reset }, index) =>
    draft.latches.push({ literal: literals[firstLatch(circuit) + index], next: of(next), reset }),
  );
  for (const constraint of circuit.constraints) draft.constraints.push(of(constraint));
  const nodes = new Map([...variables].map(([node, variable]) => [variable, node]));
  const [reached] = draft.ofBdds(kernel, [invariant], (variable) => literals[nodes.get(variable) as number]);
  const equalities = classes.flatMap(([leader, ...others]) =>
    others.map((other) => gates.xor(of(leader), of(other)) ^ 1),
  );
  draft.invariant = gates.and(reached, gates.all(equalities));
  draft.bad = of(given.bad);
  draft.given = given;
  draft.inductions++;
}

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
