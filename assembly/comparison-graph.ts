// Algorithm A against a constant, node by node (section 9). Each node is a Meta-BDD, and its
// successors are the leaves of its LIBDD. By Theorem 2 the claim holds unless a False node can be
// reached, and breadth first the first one gives the least failing instance.
import { and } from './apply';
import { basisOf, stepOf } from './compose';
import { FALSE, NONE } from './constants';
import { addLabel, labelOf } from './labels';
import { backwardLevels, labelled, labels, parents, results, searchRoots } from './memory';
import { CONSTRAINT, FAILURE } from './system';
import { leaves } from './traverse';

function addSuccessors(libdd: i32, parent: i32): void {
  leaves(libdd);
  for (let i = 0; i < results.length; i++) {
    if (labelOf(labels, labelled, results.get(i)) !== NONE) continue;
    addLabel(labels, labelled, results.get(i));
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

/** Whether the system can fail. Its inputs must be above its meta-variables. */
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
    addSuccessors(and(stepOf(failure), searchRoots.get(CONSTRAINT), 0), node);
  }
  return false;
}
