// Simultaneous composition, by one of the substitutions in the table of variables.
import { heap } from '../platform/memory';
import { highOf, lowOf, variableOf } from '../platform/nodes';
import { iteAt } from './apply';
import { COMPOSE, freshKey, lookUp, remember } from './computed-cache';
import { Bdd, BddList, FALSE, NONE, TRUE, Variable, VariableList } from './edges';
import { F, FRAME, LOW, openFrame, SIGN, stack, VARIABLE } from './frames';
import { entry, GIVEN, literalOf, setEntry } from './variables';

/** The variables that the GIVEN column replaces. */
const given = heap.vector();
const composed = heap.vector();

/** The terminal's row of the table holds the key under which each column's results are cached. */
export function substitute(substitution: i32, variable: Variable, replacement: Bdd): void {
  setEntry(variable, substitution, replacement);
  setEntry(0, substitution, 0);
}

export function composeBy(substitution: i32, f: Bdd): Bdd {
  if (entry(0, substitution) === 0) setEntry(0, substitution, freshKey());
  const key = entry(0, substitution);
  let frame = -FRAME;
  while (true) {
    let result = f;
    if (f > TRUE) {
      const top = variableOf(f);
      const replacement = entry(top, substitution);
      if (replacement <= TRUE) {
        f = replacement === FALSE ? lowOf(f) : highOf(f);
        continue;
      }
      result = inline.always(lookUp(f & ~1, key, COMPOSE));
      if (result === NONE) {
        frame += FRAME;
        inline.always(openFrame(frame, f & ~1, key, COMPOSE, top, f & 1));
        f = lowOf(f & ~1);
        continue;
      }
      result ^= f & 1;
    }
    for (; frame >= 0 && stack.get(frame + LOW) !== NONE; frame -= FRAME) {
      const condition = entry(stack.get(frame + VARIABLE), substitution);
      result = iteAt(condition, result, stack.get(frame + LOW), frame + FRAME);
      remember(stack.get(frame + F), key, COMPOSE, result);
      result ^= stack.get(frame + SIGN);
    }
    if (frame < 0) return result;
    stack.set(frame + LOW, result);
    f = highOf(stack.get(frame + F));
  }
}

/** Sets the GIVEN column for one use. It is wiped before each use, as a spent budget may have cut the last one short. */
export function give(variable: Variable, replacement: Bdd): void {
  given.push(variable);
  substitute(GIVEN, variable, replacement);
}

export function wipeGiven(): void {
  while (given.length > 0) {
    const variable = given.pop();
    substitute(GIVEN, variable, literalOf(variable));
  }
}

/** Replaces all the variables at once, in each function. */
export function compose(functions: BddList, variables: VariableList, replacements: BddList): BddList {
  wipeGiven();
  for (let i = 0; i < variables.length; i++) give(variables.get(i), replacements.get(i));
  composed.length = 0;
  for (let i = 0; i < functions.length; i++) composed.push(composeBy(GIVEN, functions.get(i)));
  return composed;
}
