// The twin of assembly/relabel.ts, which says how it works.
import { closeFrame } from './apply.js';
import { freshKey, lookUp, RELABEL } from './computed-cache.js';
import { NONE } from './constants.js';
import { F, LOW, openFrame } from './frames.js';
import { addLabel, labelOf } from './labels.js';
import type { State } from './memory.js';
import { highOf, lowOf, variableOf } from './nodes.js';
import { isLeaf } from './traverse.js';
import { FRAME } from './variables.js';

export function replaceLeaves(k: State, f: number, key: number): number {
  let frame = -FRAME;
  while (true) {
    let result: number;
    if (isLeaf(k, f)) {
      const label = labelOf(k.labels, k.labelled, f);
      result = label === NONE ? f : k.replacements.get(label);
    } else {
      result = lookUp(k, f, key, RELABEL);
    }
    if (result === NONE) {
      frame += FRAME;
      openFrame(k, frame, f, key, RELABEL, variableOf(k, f), 0);
      f = lowOf(k, f);
      continue;
    }
    for (; frame >= 0 && k.stack.get(frame + LOW) !== NONE; frame -= FRAME)
      result = closeFrame(k, frame, result);
    if (frame < 0) return result;
    k.stack.set(frame + LOW, result);
    f = highOf(k, k.stack.get(frame + F));
  }
}

export function relabel(k: State, libdd: number): number {
  const count = k.parameters.length >> 1;
  k.labelled.length = 0;
  k.replacements.length = 0;
  for (let i = 0; i < count; i++) {
    addLabel(k.labels, k.labelled, k.parameters.get(i));
    k.replacements.push(k.parameters.get(count + i));
  }
  return replaceLeaves(k, libdd, freshKey(k));
}
