// The assertions of one design share their proofs. An induction proves several at once, and may assume those before it.
import { type Circuit, isSampled, type Safety } from '../../circuits/circuit.js';

export interface ProvedSoFar {
  /** Places among the property's `others`. */
  readonly places: Set<number>;
  /** The property's own place there, or -1. */
  readonly own: number;
}

const known = new WeakMap<Circuit, Map<string, Set<number>>>();

/** For the property as it was read. The resets and its timing decide which runs count, so each choice has its own. */
export function provedSoFar({ circuit, bad, others = [] }: Safety, resets: readonly number[]): ProvedSoFar {
  const ofCircuit = known.get(circuit) ?? new Map<string, Set<number>>();
  known.set(circuit, ofCircuit);
  const key = [isSampled(circuit, bad), ...resets].join();
  const places = ofCircuit.get(key) ?? new Set<number>();
  ofCircuit.set(key, places);
  return { places, own: others.indexOf(bad) };
}
