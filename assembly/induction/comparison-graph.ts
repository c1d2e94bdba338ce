// Algorithm A against a constant, node by node (section 9). Each node is a Meta-BDD, and its
// successors are the leaves of its LIBDD. By Theorem 2 the claim holds unless a False node can be
// reached, and breadth first the first one gives the least failing instance.
import { and } from '../bdd/apply';
import { Bdd, FALSE, NONE } from '../bdd/edges';
import { leaves } from '../bdd/traverse';
import { heap } from '../platform/memory';
import { basisOf, stepOf } from './definitions';
import { addLabel, labelled, labelOf, labels } from './labels';
import { backwardLevels, CONSTRAINT, FAILURE, searchRoots } from './system';

const parents = heap.vector();

function addSuccessors(libdd: Bdd, parent: i32): void {
  const successors = leaves(libdd);
  for (let i = 0; i < successors.length; i++) {
    if (labelOf(labels, labelled, successors.get(i)) !== NONE) continue;
    addLabel(labels, labelled, successors.get(i));
    parents.push(parent);
  }
}

/** Leaves the path from the root to `node` as the backward levels. */
function recordPath(node: i32): void {
  let length = 0;
  for (let at = node; at !== NONE; at = parents.get(at)) length++;
  backwardLevels.zero(length);
  for (let at = node; at !== NONE; at = parents.get(at)) backwardLevels.set(--length, labelled.get(at));
}

/** Whether the system can fail. It needs the inputs above the meta-variables, and leaves its path as the backward levels. */
export function searchNodes(): bool {
  labelled.length = 0;
  parents.length = 0;
  addSuccessors(searchRoots.get(FAILURE), NONE);
  for (let node = 0; node < labelled.length; node++) {
    const failure = labelled.get(node);
    if (basisOf(failure) !== FALSE) {
      recordPath(node);
      return true;
    }
    addSuccessors(and(stepOf(failure), searchRoots.get(CONSTRAINT)), node);
  }
  return false;
}
