// LBDD-Reduce (section 4): an LIBDD with other leaves, reduced again, since leaves that were
// different may now be the same.
import { closeFrame } from '../bdd/apply';
import { freshKey, lookUp, RELABEL } from '../bdd/computed-cache';
import { Bdd, BddList, NONE } from '../bdd/edges';
import { F, FRAME, LOW, openFrame, stack } from '../bdd/frames';
import { isLeaf } from '../bdd/traverse';
import { heap } from '../platform/memory';
import { highOf, lowOf, variableOf } from '../platform/nodes';
import { addLabel, labelled, labelOf, labels } from './labels';

export const replacements = heap.vector();

/** Each leaf in `labelled` becomes its entry in `replacements`. `key` must be fresh since those last changed. */
export function replaceLeaves(f: Bdd, key: i32): Bdd {
  let frame = -FRAME;
  while (true) {
    let result: Bdd;
    if (isLeaf(f)) {
      const label = labelOf(labels, labelled, f);
      result = label === NONE ? f : replacements.get(label);
    } else {
      result = lookUp(f, key, RELABEL);
    }
    if (result === NONE) {
      frame += FRAME;
      openFrame(frame, f, key, RELABEL, variableOf(f), 0);
      f = lowOf(f);
      continue;
    }
    for (; frame >= 0 && stack.get(frame + LOW) !== NONE; frame -= FRAME) result = closeFrame(frame, result);
    if (frame < 0) return result;
    stack.set(frame + LOW, result);
    f = highOf(stack.get(frame + F));
  }
}

/** The LIBDD with each of `oldLeaves` replaced, and reduced. */
export function relabel(libdd: Bdd, oldLeaves: BddList, newLeaves: BddList): Bdd {
  labelled.length = 0;
  replacements.length = 0;
  for (let i = 0; i < oldLeaves.length; i++) {
    addLabel(labels, labelled, oldLeaves.get(i));
    replacements.push(newLeaves.get(i));
  }
  return replaceLeaves(libdd, freshKey());
}
