// Existential quantification, fused with a conjunction so that the conjunction is never built.
import { highOf, variableOf } from '../platform/nodes';
import { andAt, closeFrame, orAt } from './apply';
import { lookUp, remember } from './computed-cache';
import { Bdd, FALSE, NONE, TRUE } from './edges';
import { F, FRAME, G, H, LOW, openFrame, stack, VARIABLE } from './frames';
import { heightOf, heights, highAt, higher, lowAt } from './variables';

/**
 * ∃ cube. f ∧ g, where `cube` is a conjunction of variables.
 * The cache knows the first operand with its bits inverted, which tells these entries from those of ite.
 */
export function andExists(f: Bdd, g: Bdd, cube: Bdd): Bdd {
  let frame = -FRAME;
  while (true) {
    const second = max(f, g);
    const first = f === g ? min(f, TRUE) : min(f, g);
    let result: Bdd;
    if (first === FALSE || first === (second ^ 1)) {
      result = FALSE;
    } else if (second === TRUE) {
      result = TRUE;
    } else {
      const top = higher(variableOf(first), variableOf(second));
      while (heightOf(cube) > heights.get(top)) cube = highOf(cube);
      result =
        cube === TRUE ? andAt(first, second, frame + FRAME) : inline.always(lookUp(~first, second, cube));
      if (result === NONE) {
        frame += FRAME;
        inline.always(openFrame(frame, ~first, second, cube, top, 0));
        f = lowAt(first, top);
        g = lowAt(second, top);
        continue;
      }
    }
    for (; frame >= 0; frame -= FRAME) {
      const low = stack.get(frame + LOW);
      const quantified = variableOf(stack.get(frame + H)) === stack.get(frame + VARIABLE);
      if (low === NONE && !(quantified && result === TRUE)) break;
      if (quantified) {
        if (low !== NONE) result = orAt(low, result, frame + FRAME);
        remember(stack.get(frame + F), stack.get(frame + G), stack.get(frame + H), result);
      } else {
        result = inline.always(closeFrame(frame, result));
      }
    }
    if (frame < 0) return result;
    stack.set(frame + LOW, result);
    const variable = stack.get(frame + VARIABLE);
    f = highAt(~stack.get(frame + F), variable);
    g = highAt(stack.get(frame + G), variable);
    cube = stack.get(frame + H);
  }
}
