// The methods for fixed widths, each alone. In the prover the first to answer hides the others.
import { strictEqual } from 'node:assert';
import fc from 'fast-check';
import { asTheyMeet, fromTheBottom, fromTheTop } from '../../src/blasting/orders.js';
import { expressionTask } from '../../src/formats/pairs/claim.js';
import { ENGINES } from '../../src/kernel/engines.js';
import { Budget } from '../../src/prove/budget.js';
import { Blasting } from '../../src/prove/words/blasting.js';
import { byCases, bySampling } from '../../src/prove/words/fixed.js';
import { overIntegers } from '../../src/prove/words/over-integers.js';
import { claims, EVERY_OPERATION, holdsAt, textOf, valueOf } from './claims.js';

export const eachFixedMethodAgrees = fc.property(
  claims(3, EVERY_OPERATION),
  fc.integer({ min: 1, max: 5 }),
  fc.constantFrom(...ENGINES),
  (tree, width, engine) => {
    const { claim } = expressionTask(textOf(tree)).load();
    const budget = new Budget({ engine }, performance.now());
    const blasting = (each) => new Blasting({ claim: each, sizes: width, budget });
    const whole = blasting(claim);
    const holds = holdsAt(tree, width);
    for (const method of [
      ...[fromTheTop, fromTheBottom, asTheyMeet].map((order) => whole.inOrder(order)),
      whole.inLeadingOrder(),
      whole.asClauses(),
      whole.asTruthTable(),
      byCases({ claim, sizes: width, budget }, (each) => blasting(each).inOrder(fromTheTop)),
      bySampling(claim, width, budget),
      overIntegers({ claim, sizes: width, budget }),
    ]) {
      const found = method(100_000);
      if (typeof found === 'symbol') continue;
      strictEqual(found === undefined, holds);
      const [x, y] = ['x', 'y'].map((name) => Number(BigInt.asUintN(width, found?.get(name) ?? 0n)));
      strictEqual(valueOf(tree, width, { x, y }), holds);
    }
  },
);
