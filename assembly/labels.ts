// Numbers edges 0, 1, 2, ... in the order they are met, for algorithms whose items are Meta-BDDs.
import { NONE } from './constants';
import { labelled, labels } from './memory';

export function wipeLabels(): void {
  while (labelled.length > 0) labels.set(labelled.pop(), 0);
}

export function labelOf(f: i32): i32 {
  return f < labels.length ? labels.get(f) - 1 : NONE;
}

export function addLabel(f: i32): void {
  labels.extend(f + 1);
  labelled.push(f);
  labels.set(f, labelled.length);
}
