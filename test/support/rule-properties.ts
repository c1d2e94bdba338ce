// What must be true of every random file of rules. The tests run these briefly, and the fuzzer at length.
import { strictEqual } from 'node:assert';
import fc from 'fast-check';
import { Manager } from '../../src/index.js';
import { ENGINES } from '../../src/kernel/engines.js';
import { proveQuickly, withinBudget } from './budget.js';
import { checkValue, markAt } from './claim-properties.js';
import { holdsAt, textOf } from './claims.js';
import { ruleClaims, ruleFiles, ruleNames, textOfFile, valuesOfFile } from './rules.js';

const engines = fc.constantFrom(...ENGINES);
const points = fc
  .tuple(fc.integer({ min: 1, max: 10 }), fc.noBias(fc.nat(1023)), fc.noBias(fc.nat(1023)))
  .map(([width, x, y]) => [width, { x: x % 2 ** width, y: y % 2 ** width }]);

export const rulesTakeTheirValues = fc.property(
  ruleFiles(),
  ruleNames,
  points,
  engines,
  fc.boolean(),
  (file, name, [width, inputs], engine, alone) =>
    checkValue(name, valuesOfFile(file, width, inputs)[name], width, inputs, {
      definitions: textOfFile(file),
      engine,
      width: alone ? width : undefined,
    }),
);

export const rulesAgreeWithEvaluation = fc.property(
  ruleFiles(),
  ruleClaims,
  engines,
  (file, claim, engine) => {
    const text = `${textOfFile(file)}prove ${textOf(claim)}`;
    const [{ holds, reason }] = proveQuickly(text, { engine, widths: true });
    strictEqual(reason, undefined, text);
    for (const width of [1, 2, 3, 4]) {
      const always = holdsAt(claim, width, (inputs) => valuesOfFile(file, width, inputs));
      strictEqual(markAt(holds, width) === '1', always, text);
    }
  },
);

export const loadedRulesTakeTheirValues = fc.property(
  ruleFiles(['plain', 'compose']),
  ruleNames,
  points,
  engines,
  (file, name, [width, inputs], engine) => {
    const bits = withinBudget(() => {
      const descriptor = new Manager({ engine, memory: 0.5 }).load(textOfFile(file))[name];
      return Array.from({ length: width }, (_, i) => descriptor.evaluate(i + 1, inputs) << i);
    });
    strictEqual(
      bits.reduce((a, b) => a | b),
      valuesOfFile(file, width, inputs)[name],
      textOfFile(file),
    );
  },
);
