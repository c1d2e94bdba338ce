// The invariants of the node table, for tests to call after each operation.
import { highOf, lowOf, variableOf } from '../platform/nodes';
import { Bdd, NONE, TRUE } from './edges';
import { countNodes, edgeLimit, isFree, makeNode } from './unique-table';
import { heightOf } from './variables';

function isChild(child: Bdd, f: Bdd): bool {
  return child < edgeLimit() && (child <= TRUE || !isFree(child)) && heightOf(child) < heightOf(f);
}

/** An edge to a node that is unreduced, out of order, dangling or not unique; 0 if the count is off; else NONE. */
export function findBrokenNode(): i32 {
  let count = 0;
  for (let f = 2; f < edgeLimit(); f += 2) {
    if (isFree(f)) continue;
    count++;
    const low = lowOf(f);
    const high = highOf(f);
    if ((low & 1) === 1 || !isChild(low, f) || !isChild(high, f)) return f;
    if (makeNode(variableOf(f), low, high) !== f) return f;
  }
  return count === countNodes() ? NONE : 0;
}
