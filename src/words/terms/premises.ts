// What must be so wherever a claim is false.
import type { Claim } from './terms.js';

/** Bools, each with the value that it has there. Those that are only made of others are left out. */
export function premisesOf({ terms, root }: Claim): [index: number, holds: boolean][] {
  const premises: [number, boolean][] = [];
  const literals = new Set([2 * root]);
  for (const literal of literals) {
    const [index, holds] = [literal >> 1, literal & 1];
    const { operation, a, b } = terms[index];
    if (operation === 'not') literals.add(2 * a + 1 - holds);
    else if (operation === (holds ? 'and' : 'or')) literals.add(2 * a + holds).add(2 * b + holds);
    else premises.push([index, holds === 1]);
  }
  return premises;
}
