import fc from 'fast-check';
import { test } from 'vitest';
import { checkAnswers } from '../support/answers.js';
import {
  loadedRulesTakeTheirValues,
  rulesAgreeWithEvaluation,
  rulesTakeTheirValues,
} from '../support/rule-properties.js';

test('recursive rules, `let`s and cells take exactly their values', () => {
  fc.assert(rulesTakeTheirValues, { numRuns: 300 });
});

test('claims about them agree with exhaustive evaluation', () => {
  fc.assert(rulesAgreeWithEvaluation, { numRuns: 150 });
});

test('their descriptors take the same values', () => {
  fc.assert(loadedRulesTakeTheirValues, { numRuns: 200 });
});

test('a long delay on a cycle keeps its length', () => {
  checkAnswers(
    `f[0] = 0
f[i] = ~f[i-3]
g[0] = 0
g[i] = ~g[i-1]
prove f == g   # refuted 2
prove msb(f) <=> width % 6 >= 1 && width % 6 <= 3   # proved`,
    { format: 'lif' },
  );
});
