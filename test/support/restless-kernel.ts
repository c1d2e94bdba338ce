import { BATCH } from '../../assembly/platform/resources.js';
import { createKernel } from '../../src/kernel/engines.js';

/**
 * A kernel on which small problems meet what only large ones do: it claims to be ever fuller, so
 * that building collects and sifts at every gate, and its turns are 3,000 times shorter.
 */
export function restlessKernel(engine) {
  const kernel = createKernel(engine);
  let claimed;
  return {
    ...kernel,
    reset() {
      kernel.resetTo(4, 8);
      claimed = 2 ** 15;
    },
    countNodes: () => (claimed = Math.min(claimed * 2, 2 ** 900)),
    sift: (roots) => kernel.sift(roots, 1e6),
    limitTurn(steps) {
      const left = Math.ceil(steps / 3000);
      kernel.limitTurn(Infinity);
      // The turn is looked at only when a batch of steps is used up.
      kernel.spend(BATCH + 1);
      kernel.spend(Math.max(0, BATCH - left));
      kernel.limitTurn(left - 1);
    },
  };
}
