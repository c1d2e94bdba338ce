import type { Bdd, Kernel, Variable } from '../kernel/kernel.js';

/** A function that the user or a translation defined, known by its meta-variable (section 6.1). */
export interface Definition {
  readonly variable: Variable;
  /** Even, so that the next height is free for the variable's primed copy. */
  readonly height: number;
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
  readonly inputs: readonly { readonly variable: Variable; readonly height: number }[];
  readonly failure: Bdd;
  readonly constraint: Bdd;
}

export function pose(kernel: Kernel, { definitions, inputs, failure, constraint }: System): void {
  for (const { variable, basis, step } of definitions) kernel.define(variable, basis, step);
  const lowestFirst = [...definitions, ...inputs].sort((a, b) => a.height - b.height);
  kernel.setSystem(
    failure,
    constraint,
    lowestFirst.map(({ variable }) => variable),
  );
}
