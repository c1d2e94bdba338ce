import type { Bdd, Kernel, Variable } from '../kernel/kernel.js';

/** A function that the user or a translation defined, known by its meta-variable (section 6.1). */
export interface Definition {
  readonly variable: Variable;
  /** The value before the first step. The variable's own literal leaves it free. */
  readonly basis: Bdd;
  readonly step: Bdd;
}

/**
 * A claim as the searches see it. It fails at instance k + 1 if k steps from the basis, each within
 * the constraint, lead to values and inputs that satisfy both `failure` and the constraint.
 */
export interface System {
  readonly definitions: readonly Definition[];
  readonly inputs: readonly Variable[];
  readonly failure: Bdd;
  readonly constraint: Bdd;
}

/** The order in which conjunctions over the system's variables are cheapest to build. */
export function lowestFirst(kernel: Kernel, { definitions, inputs }: System): Variable[] {
  return [...definitions.map(({ variable }) => variable), ...inputs].sort(
    (a, b) => kernel.height(a) - kernel.height(b),
  );
}

export function pose(kernel: Kernel, system: System): void {
  for (const { variable, basis, step } of system.definitions) kernel.define(variable, basis, step);
  kernel.setSystem(system.failure, system.constraint, lowestFirst(kernel, system));
}
