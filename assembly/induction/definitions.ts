// Inductive definitions (section 6.1). A Meta-BDD composed with the BASIS column is its Basis BDD,
// and composed with the STEP column its LIBDD.
import { composeBy, substitute } from '../bdd/compose';
import { Bdd, Variable } from '../bdd/edges';
import { BASIS, IS_META, setEntry, STEP } from '../bdd/variables';

/** Makes `variable` the meta-variable of a function. A basis of its own literal leaves the first value free. */
export function define(variable: Variable, basis: Bdd, step: Bdd): void {
  substitute(BASIS, variable, basis);
  substitute(STEP, variable, step);
  setEntry(variable, IS_META, 1);
}

export function basisOf(meta: Bdd): Bdd {
  return composeBy(BASIS, meta);
}

export function stepOf(meta: Bdd): Bdd {
  return composeBy(STEP, meta);
}
