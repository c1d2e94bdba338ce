// Restriction (section 7.2), in Coudert and Madre's general form.
import { highOf, lowOf, variableOf } from '../platform/nodes';
import { closeFrame, orAt } from './apply';
import { spend } from './budget';
import { lookUp, RESTRICT } from './computed-cache';
import { Bdd, FALSE, NONE, TRUE } from './edges';
import { F, FRAME, G, LOW, openFrame, stack, VARIABLE } from './frames';
import { heightOf, highAt, lowAt } from './variables';

/** Agrees with `f` wherever `care` holds, and is usually smaller. For a conjunction of literals it is the cofactor. */
export function restrict(f: Bdd, care: Bdd): Bdd {
  let frame = -FRAME;
  while (true) {
    let result = f;
    if (f > TRUE && care > TRUE) {
      spend(1);
      const top = variableOf(f);
      if (heightOf(care) > heightOf(f)) {
        care = orAt(lowOf(care), highOf(care), frame + FRAME);
        continue;
      }
      const careLow = lowAt(care, top);
      const careHigh = highAt(care, top);
      if (careLow === FALSE || careHigh === FALSE) {
        f = careLow === FALSE ? highOf(f) : lowOf(f);
        care = careLow | careHigh;
        continue;
      }
      result = lookUp(f & ~1, care, RESTRICT);
      if (result === NONE) {
        frame += FRAME;
        openFrame(frame, f & ~1, care, RESTRICT, top, f & 1);
        f = lowOf(f & ~1);
        care = careLow;
        continue;
      }
      result ^= f & 1;
    }
    for (; frame >= 0 && stack.get(frame + LOW) !== NONE; frame -= FRAME) result = closeFrame(frame, result);
    if (frame < 0) return result;
    stack.set(frame + LOW, result);
    f = highOf(stack.get(frame + F));
    care = highAt(stack.get(frame + G), stack.get(frame + VARIABLE));
  }
}
