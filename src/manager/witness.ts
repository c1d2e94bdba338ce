import type { Canonical } from '../core/descriptor-table.js';
import { evaluateInstance } from '../core/instances.js';
import { leastFailureByNodes } from '../core/tautology.js';
import { wordsOf } from '../core/trace.js';
import { TRUE } from '../kernel/kernel.js';
import type { Tables } from './tables.js';

export interface Witness {
  readonly instance: number;
  /** Each input as a word of `instance` bits, whose lowest bit is its 1-instance. */
  readonly inputs: Readonly<Record<string, bigint>>;
}

/** @internal The least instance at which two functions differ. `names` are the inputs that they read. */
export function leastWitness(
  { space }: Tables,
  left: Canonical,
  right: Canonical,
  names: readonly string[],
): Witness | undefined {
  const failure = space.kernel.xor(left.meta, right.meta);
  const trace =
    left === right
      ? undefined
      : leastFailureByNodes(space.kernel, { ...space.coneOf(failure), failure, constraint: TRUE });
  if (!trace) return undefined;
  // A Meta-BDD reads no inputs itself, so the trace's last move is empty, and its first is the basis.
  const moves = [trace.basisInputs, ...trace.inputs.slice(0, -1)];
  const inputs = new Map(names.map((name) => [name, 0n]));
  for (const [variable, value] of wordsOf(moves)) {
    const { name } = space.declared(variable);
    if (inputs.has(name)) inputs.set(name, value);
  }
  const [a, b] = [left, right].map((side) =>
    evaluateInstance(space, side, moves.length, (name) => inputs.get(name) ?? 0n),
  );
  if (a === b) throw new Error(`a fault in libdd: the witness at instance ${moves.length} did not replay`);
  return { instance: moves.length, inputs: Object.fromEntries(inputs) };
}
