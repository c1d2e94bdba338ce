// From a property to latches. A state is something that an attempt owes, and its latch says that some attempt does.
// Attempts in one state have one future, so they share it, and nothing is guessed.
import { LimitError, LIMITS, pastLimit } from '../../../../basics/limits.js';
import type { Check, Expression } from '../../design/design.js';
import type { Property } from '../../design/properties.js';
import { Derivatives } from './derivatives.js';
import { ALWAYS, type Gates, type Guard, Guards, type Moves, NEVER } from './guards.js';
import { FAILED, type Obligation, Obligations } from './obligations.js';
import { Translation } from './translate.js';

interface Wiring<Bit> extends Gates<Bit> {
  /** It is asked once for each expression. */
  condition(expression: Expression): Bit;
  /** It starts at 0. */
  latch(): { readonly value: Bit; set(next: Bit): void };
  poll(): void;
}

/** Conditions that are one bit, or opposite bits, get one decision. `bits` gets the bit of each. */
function guardsFor<Bit>(guards: Guards, bits: Bit[], wiring: Wiring<Bit>): (condition: Expression) => Guard {
  const ofExpression = new Map<Expression, Guard>();
  const ofBit = new Map([NEVER, ALWAYS].map((guard) => [wiring.truth(guard === ALWAYS), guard]));
  return (condition) => {
    let guard = ofExpression.get(condition);
    if (guard !== undefined) return guard;
    const bit = wiring.condition(condition);
    guard = ofBit.get(bit);
    if (guard === undefined) {
      guard = guards.condition(bits.push(bit) - 1);
      ofBit.set(bit, guard).set(wiring.not(bit), guard ^ 1);
    }
    ofExpression.set(condition, guard);
    return guard;
  };
}

/** Those that some cycle leads to, with their moves. */
function statesAfter(first: Moves<Obligation>, obligations: Obligations): Map<Obligation, Moves<Obligation>> {
  const states = new Map<Obligation, Moves<Obligation>>();
  const found = new Set([FAILED, ...first.keys()]);
  for (const state of found) {
    if (state === FAILED) continue;
    const moves = obligations.step(state);
    states.set(state, moves);
    for (const target of moves.keys()) found.add(target);
    if (states.size > LIMITS.monitorStates.most) throw new LimitError(pastLimit('monitorStates'));
  }
  return states;
}

/**
 * The bit that is 1 in a cycle in which an attempt fails, or for a cover succeeds, as its negation then fails.
 * An attempt starts wherever `start` is 1, and `disable` ends all that are under way. One that has split into
 * threads may fail again later, in another thread. A `LimitError` comes before any latch is made.
 */
export function monitor<Bit>(
  role: Check['role'],
  property: Property,
  start: Bit,
  disable: Bit,
  wiring: Wiring<Bit>,
): Bit {
  const guards = new Guards(() => wiring.poll());
  const derivatives = new Derivatives(guards);
  const obligations = new Obligations(guards, derivatives);
  const conditions: Bit[] = [];
  const translation = new Translation(
    derivatives.patterns,
    obligations,
    guardsFor(guards, conditions, wiring),
  );
  const first = obligations.step(translation.of(property, role === 'cover'));
  const states = statesAfter(first, obligations);

  const used = [first, ...states.values()].flatMap((moves) => [...moves.values()]);
  const bitOf = guards.wire(used, conditions, wiring);
  const entered = new Map<Obligation, Bit>();
  function leave(isHere: Bit, moves: Moves<Obligation>): void {
    const fails = bitOf(moves.get(FAILED) ?? NEVER);
    const goesOn = property.kind === 'matches' ? isHere : wiring.and(isHere, wiring.not(fails));
    for (const [target, guard] of moves) {
      const taken = wiring.and(target === FAILED ? isHere : goesOn, bitOf(guard));
      entered.set(target, wiring.or(entered.get(target) ?? wiring.truth(false), taken));
    }
    wiring.poll();
  }
  leave(start, first);
  const latches = [...states].map(([state, moves]) => {
    const latch = wiring.latch();
    leave(latch.value, moves);
    return { state, latch };
  });
  const unlessDisabled = (state: Obligation): Bit =>
    wiring.and(entered.get(state) ?? wiring.truth(false), wiring.not(disable));
  for (const { state, latch } of latches) latch.set(unlessDisabled(state));
  return unlessDisabled(FAILED);
}
