// The twin of assembly/restrict.ts, which says how it works.
import { closeFrame, or } from './apply.js';
import { spend } from './budget.js';
import { lookUp, RESTRICT } from './computed-cache.js';
import { FALSE, NONE, TRUE } from './constants.js';
import { F, G, LOW, openFrame, VARIABLE } from './frames.js';
import type { State } from './memory.js';
import { highOf, lowOf, variableOf } from './nodes.js';
import { FRAME, heightOf, highAt, lowAt } from './variables.js';

export function restrict(k: State, f: number, care: number): number {
  let frame = -FRAME;
  while (true) {
    let result = f;
    if (f > TRUE && care > TRUE) {
      spend(k, 1);
      const top = variableOf(k, f);
      if (heightOf(k, care) > heightOf(k, f)) {
        care = or(k, lowOf(k, care), highOf(k, care), frame + FRAME);
        continue;
      }
      const careLow = lowAt(k, care, top);
      const careHigh = highAt(k, care, top);
      if (careLow === FALSE || careHigh === FALSE) {
        f = careLow === FALSE ? highOf(k, f) : lowOf(k, f);
        care = careLow | careHigh;
        continue;
      }
      result = lookUp(k, f & ~1, care, RESTRICT);
      if (result === NONE) {
        frame += FRAME;
        openFrame(k, frame, f & ~1, care, RESTRICT, top, f & 1);
        f = lowOf(k, f & ~1);
        care = careLow;
        continue;
      }
      result ^= f & 1;
    }
    for (; frame >= 0 && k.stack.get(frame + LOW) !== NONE; frame -= FRAME)
      result = closeFrame(k, frame, result);
    if (frame < 0) return result;
    k.stack.set(frame + LOW, result);
    f = highOf(k, k.stack.get(frame + F));
    care = highAt(k, k.stack.get(frame + G), k.stack.get(frame + VARIABLE));
  }
}
