// The twin of assembly/comparison-graph.ts, which says how it works.
import { and } from './apply.js';
import { basisOf, stepOf } from './compose.js';
import { FALSE, NONE } from './constants.js';
import { addLabel, labelOf } from './labels.js';
import type { State } from './memory.js';
import { CONSTRAINT, FAILURE } from './system.js';
import { leaves } from './traverse.js';

function addSuccessors(k: State, libdd: number, parent: number): void {
  leaves(k, libdd);
  for (let i = 0; i < k.results.length; i++) {
    if (labelOf(k.labels, k.labelled, k.results.get(i)) !== NONE) continue;
    addLabel(k.labels, k.labelled, k.results.get(i));
    k.parents.push(parent);
  }
}

function recordPath(k: State, node: number): void {
  let length = 0;
  for (let at = node; at !== NONE; at = k.parents.get(at)) length++;
  k.backwardLevels.zero(length);
  for (let at = node; at !== NONE; at = k.parents.get(at)) k.backwardLevels.set(--length, k.labelled.get(at));
}

export function searchNodes(k: State): boolean {
  k.labelled.length = 0;
  k.parents.length = 0;
  addSuccessors(k, k.searchRoots.get(FAILURE), NONE);
  for (let node = 0; node < k.labelled.length; node++) {
    const failure = k.labelled.get(node);
    if (basisOf(k, failure) !== FALSE) {
      recordPath(k, node);
      return true;
    }
    addSuccessors(k, and(k, stepOf(k, failure), k.searchRoots.get(CONSTRAINT), 0), node);
  }
  return false;
}
