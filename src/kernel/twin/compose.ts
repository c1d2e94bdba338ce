// The twin of assembly/compose.ts, which says how it works.
import { ite } from './apply.js';
import { COMPOSE, freshKey, lookUp, remember } from './computed-cache.js';
import { FALSE, NONE, TRUE } from './constants.js';
import { F, LOW, openFrame, SIGN, VARIABLE } from './frames.js';
import type { State } from './memory.js';
import { highOf, lowOf, variableOf } from './nodes.js';
import { BASIS, entry, FRAME, GIVEN, IS_META, literalOf, setEntry, STEP } from './variables.js';

export function substitute(k: State, substitution: number, variable: number, replacement: number): void {
  setEntry(k, variable, substitution, replacement);
  setEntry(k, 0, substitution, 0);
}

export function compose(k: State, substitution: number, f: number): number {
  if (entry(k, 0, substitution) === 0) setEntry(k, 0, substitution, freshKey(k));
  const key = entry(k, 0, substitution);
  let frame = -FRAME;
  while (true) {
    let result = f;
    if (f > TRUE) {
      const top = variableOf(k, f);
      const replacement = entry(k, top, substitution);
      if (replacement <= TRUE) {
        f = replacement === FALSE ? lowOf(k, f) : highOf(k, f);
        continue;
      }
      result = lookUp(k, f & ~1, key, COMPOSE);
      if (result === NONE) {
        frame += FRAME;
        openFrame(k, frame, f & ~1, key, COMPOSE, top, f & 1);
        f = lowOf(k, f & ~1);
        continue;
      }
      result ^= f & 1;
    }
    for (; frame >= 0 && k.stack.get(frame + LOW) !== NONE; frame -= FRAME) {
      const condition = entry(k, k.stack.get(frame + VARIABLE), substitution);
      result = ite(k, condition, result, k.stack.get(frame + LOW), frame + FRAME);
      remember(k, k.stack.get(frame + F), key, COMPOSE, result);
      result ^= k.stack.get(frame + SIGN);
    }
    if (frame < 0) return result;
    k.stack.set(frame + LOW, result);
    f = highOf(k, k.stack.get(frame + F));
  }
}

export function define(k: State, variable: number, basis: number, step: number): void {
  substitute(k, BASIS, variable, basis);
  substitute(k, STEP, variable, step);
  setEntry(k, variable, IS_META, 1);
}

export function basisOf(k: State, f: number): number {
  return compose(k, BASIS, f);
}

export function stepOf(k: State, f: number): number {
  return compose(k, STEP, f);
}

export function give(k: State, variable: number, replacement: number): void {
  k.given.push(variable);
  substitute(k, GIVEN, variable, replacement);
}

export function wipeGiven(k: State): void {
  while (k.given.length > 0) {
    const variable = k.given.pop();
    substitute(k, GIVEN, variable, literalOf(k, variable));
  }
}

export function composeAll(k: State, pairs: number): void {
  wipeGiven(k);
  for (let i = 0; i < pairs; i++) give(k, k.parameters.get(2 * i), k.parameters.get(2 * i + 1));
  k.results.length = 0;
  for (let i = 2 * pairs; i < k.parameters.length; i++)
    k.results.push(compose(k, GIVEN, k.parameters.get(i)));
}
