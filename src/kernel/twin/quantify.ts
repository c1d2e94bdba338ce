// The twin of assembly/quantify.ts, which says how it works.
import { and, closeFrame, or } from './apply.js';
import { lookUp, remember } from './computed-cache.js';
import { FALSE, NONE, TRUE } from './constants.js';
import { F, G, H, LOW, openFrame, VARIABLE } from './frames.js';
import type { State } from './memory.js';
import { highOf, variableOf } from './nodes.js';
import { FRAME, heightOf, highAt, higher, lowAt } from './variables.js';

export function andExists(k: State, f: number, g: number, cube: number): number {
  let frame = -FRAME;
  while (true) {
    const second = Math.max(f, g);
    const first = f === g ? Math.min(f, TRUE) : Math.min(f, g);
    let result: number;
    if (first === FALSE || first === (second ^ 1)) {
      result = FALSE;
    } else if (second === TRUE) {
      result = TRUE;
    } else {
      const top = higher(k, variableOf(k, first), variableOf(k, second));
      while (heightOf(k, cube) > k.heights.get(top)) cube = highOf(k, cube);
      result = cube === TRUE ? and(k, first, second, frame + FRAME) : lookUp(k, ~first, second, cube);
      if (result === NONE) {
        frame += FRAME;
        openFrame(k, frame, ~first, second, cube, top, 0);
        f = lowAt(k, first, top);
        g = lowAt(k, second, top);
        continue;
      }
    }
    for (; frame >= 0; frame -= FRAME) {
      const low = k.stack.get(frame + LOW);
      const quantified = variableOf(k, k.stack.get(frame + H)) === k.stack.get(frame + VARIABLE);
      if (low === NONE && !(quantified && result === TRUE)) break;
      if (quantified) {
        if (low !== NONE) result = or(k, low, result, frame + FRAME);
        remember(k, k.stack.get(frame + F), k.stack.get(frame + G), k.stack.get(frame + H), result);
      } else {
        result = closeFrame(k, frame, result);
      }
    }
    if (frame < 0) return result;
    k.stack.set(frame + LOW, result);
    const variable = k.stack.get(frame + VARIABLE);
    f = highAt(k, ~k.stack.get(frame + F), variable);
    g = highAt(k, k.stack.get(frame + G), variable);
    cube = k.stack.get(frame + H);
  }
}
