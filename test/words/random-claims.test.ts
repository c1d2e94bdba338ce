import fc from 'fast-check';
import { expect, test } from 'vitest';
import { proceed } from '../../src/core/pausable.js';
import { holdingInstances, searchFailureAt } from '../../src/core/single-instances.js';
import { leastFailure, leastFailureByNodes } from '../../src/core/tautology.js';
import { InterleavedOrder, LayeredOrder } from '../../src/core/variable-order.js';
import { expressionTask } from '../../src/formats/pairs/claim.js';
import { ENGINES } from '../../src/kernel/engines.js';
import { BACKWARD, FORWARD } from '../../src/kernel/kernel.js';
import { wordsOf } from '../../src/core/trace.js';
import { Atoms } from '../../src/words/translation/atoms.js';
import { evaluate } from '../../src/words/evaluation/evaluate.js';
import { translate } from '../../src/words/translation/translate.js';
import {
  agreesWithEvaluation,
  markAt,
  takesExactlyItsValue,
  takesItsValueWhenWide,
} from '../support/claim-properties.js';
import { claims, textOf } from '../support/claims.js';
import { restlessKernel } from '../support/restless-kernel.js';

test('verdict, least width and holds agree with exhaustive evaluation', () => {
  fc.assert(agreesWithEvaluation(2), { numRuns: 600 });
  fc.assert(agreesWithEvaluation(3), { numRuns: 400 });
});

test('guessed bits and look-ahead give a word exactly one value', () => {
  fc.assert(takesExactlyItsValue(3), { numRuns: 600 });
});

test('so they do at widths up to 80, with constants as wide', () => {
  fc.assert(takesItsValueWhenWide, { numRuns: 150 });
});

test.each(ENGINES)(
  'all the searches agree, and their traces replay, across collections, turns and sifting (%s)',
  (engine) => {
    const kernel = restlessKernel(engine);
    const property = fc.property(claims(2), fc.integer({ min: 1, max: 1500 }), (tree, width) => {
      const { claim } = expressionTask(textOf(tree)).load();
      function ask(Order, search) {
        kernel.reset();
        const atoms = new Atoms(kernel, new Order());
        const { bits, inputNames } = translate(atoms, claim.terms, [claim.root]);
        const answer = search(atoms.systemFor(bits[0]));
        expect(kernel.findBrokenNode()).toBe(-1);
        if (!answer?.inputs) return answer;
        const inputs = new Map(
          [...wordsOf(answer.inputs)].map(([variable, value]) => [inputNames.get(variable), value]),
        );
        expect(evaluate(claim.terms, answer.inputs.length, inputs)[claim.root]).toBe(0n);
        return answer.inputs.length;
      }
      const least = ask(LayeredOrder, (system) => leastFailureByNodes(kernel, system));
      const holds = ask(LayeredOrder, (system) => holdingInstances(kernel, system));
      for (const only of [[BACKWARD], [FORWARD], [BACKWARD, FORWARD]]) {
        expect(ask(InterleavedOrder, (system) => leastFailure(kernel, system, only))).toBe(least);
        expect(ask(InterleavedOrder, (system) => holdingInstances(kernel, system, only))).toEqual(holds);
        expect(ask(InterleavedOrder, (system) => proceed(searchFailureAt(kernel, system, width, only)))).toBe(
          markAt(holds, width) === '1' ? undefined : width,
        );
      }
    });
    fc.assert(property, { numRuns: 200 });
  },
);
