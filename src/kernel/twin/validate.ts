// The twin of assembly/validate.ts, which says how it works.
import { NONE, TRUE } from './constants.js';
import { highOf, lowOf, variableOf } from './nodes.js';
import { countNodes, edgeLimit, isFree, makeNode } from './unique-table.js';
import { heightOf } from './variables.js';
import type { State } from './memory.js';

function isChild(k: State, child: number, f: number): boolean {
  return child < edgeLimit(k) && (child <= TRUE || !isFree(k, child)) && heightOf(k, child) < heightOf(k, f);
}

export function findBrokenNode(k: State): number {
  let count = 0;
  for (let f = 2; f < edgeLimit(k); f += 2) {
    if (isFree(k, f)) continue;
    count++;
    const low = lowOf(k, f);
    const high = highOf(k, f);
    if ((low & 1) === 1 || !isChild(k, low, f) || !isChild(k, high, f)) return f;
    if (makeNode(k, variableOf(k, f), low, high) !== f) return f;
  }
  return count === countNodes(k) ? NONE : 0;
}
