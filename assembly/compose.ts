// Simultaneous composition. A Meta-BDD composed with the BASIS column is its Basis BDD, and composed
// with the STEP column its LIBDD (section 6.1).
import { ite } from './apply';
import { COMPOSE, freshKey, lookUp, remember } from './computed-cache';
import { FALSE, NONE, TRUE } from './constants';
import { F, LOW, openFrame, SIGN, VARIABLE } from './frames';
import { given, parameters, results, stack } from './memory';
import { highOf, lowOf, variableOf } from './nodes';
import { BASIS, entry, FRAME, GIVEN, IS_META, literalOf, setEntry, STEP } from './variables';

/** The terminal's row of the table holds the key under which each column's results are cached. */
export function substitute(substitution: i32, variable: i32, replacement: i32): void {
  setEntry(variable, substitution, replacement);
  setEntry(0, substitution, 0);
}

export function compose(substitution: i32, f: i32): i32 {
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
      result = ite(condition, result, stack.get(frame + LOW), frame + FRAME);
      remember(stack.get(frame + F), key, COMPOSE, result);
      result ^= stack.get(frame + SIGN);
    }
    if (frame < 0) return result;
    stack.set(frame + LOW, result);
    f = highOf(stack.get(frame + F));
  }
}

/** Makes `variable` the meta-variable of a function with this basis and step. */
export function define(variable: i32, basis: i32, step: i32): void {
  substitute(BASIS, variable, basis);
  substitute(STEP, variable, step);
  setEntry(variable, IS_META, 1);
}

export function basisOf(f: i32): i32 {
  return compose(BASIS, f);
}

export function stepOf(f: i32): i32 {
  return compose(STEP, f);
}

/** Sets the GIVEN column for one use. It is wiped before each use, as a spent budget may have cut the last one short. */
export function give(variable: i32, replacement: i32): void {
  given.push(variable);
  substitute(GIVEN, variable, replacement);
}

export function wipeGiven(): void {
  while (given.length > 0) {
    const variable = given.pop();
    substitute(GIVEN, variable, literalOf(variable));
  }
}

/** Parameters: `pairs` times a variable and its replacement, then functions. Results: the functions composed. */
export function composeAll(pairs: i32): void {
  wipeGiven();
  for (let i = 0; i < pairs; i++) give(parameters.get(2 * i), parameters.get(2 * i + 1));
  results.length = 0;
  for (let i = 2 * pairs; i < parameters.length; i++) results.push(compose(GIVEN, parameters.get(i)));
}
