// LBDD-Reduce (section 4): an LIBDD with other leaves, reduced again, since leaves that were
// different may now be the same.
import { closeFrame } from './apply';
import { freshKey, lookUp, RELABEL } from './computed-cache';
import { NONE } from './constants';
import { F, LOW, openFrame } from './frames';
import { addLabel, labelOf } from './labels';
import { labelled, labels, parameters, replacements, stack } from './memory';
import { highOf, lowOf, variableOf } from './nodes';
import { isLeaf } from './traverse';
import { FRAME } from './variables';

/** Each leaf in `labelled` becomes its entry in `replacements`. `key` must be fresh since those last changed. */
export function replaceLeaves(f: i32, key: i32): i32 {
  let frame = -FRAME;
  while (true) {
    let result: i32;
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

/** Parameters: leaves, and then as many replacements. */
export function relabel(libdd: i32): i32 {
  const count = parameters.length >> 1;
  labelled.length = 0;
  replacements.length = 0;
  for (let i = 0; i < count; i++) {
    addLabel(labels, labelled, parameters.get(i));
    replacements.push(parameters.get(count + i));
  }
  return replaceLeaves(libdd, freshKey());
}
