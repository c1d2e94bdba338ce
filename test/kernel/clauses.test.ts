import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createKernel, ENGINES } from '../../src/kernel/engines.js';

const VARIABLES = 10;
const literal = fc.integer({ min: 0, max: 2 * VARIABLES + 1 });
const clause = fc.uniqueArray(literal, { minLength: 2, maxLength: 4, selector: (each) => each >> 1 });

test.each(ENGINES)('the solver agrees with a truth table, question after question (%s)', (engine) => {
  const kernel = createKernel(engine);
  const property = fc.property(
    fc.array(clause, { maxLength: 50, size: 'max' }),
    fc.array(fc.tuple(literal, literal), { minLength: 1 }),
    (clauses, questions) => {
      kernel.clearClauses(VARIABLES + 1);
      kernel.addClauses(clauses.flatMap((each) => [...each, -1]));
      const rows = Array.from(
        { length: 2 ** VARIABLES },
        (_, row) => (each) => ((((2 * row) >> (each >> 1)) ^ each) & 1) === 1,
      );
      const models = rows.filter((holds) => clauses.every((each) => each.some(holds)));
      for (const pair of questions) {
        const isPossible = models.some((holds) => pair.every(holds));
        expect(kernel.canBothHold(...pair, 1e6)).toBe(Number(isPossible));
        if (isPossible)
          expect(
            [...clauses, ...pair.map((each) => [each])].every((each) => each.some(kernel.holdsInModel)),
          ).toBe(true);
      }
    },
  );
  fc.assert(property, { numRuns: 1000 });
});

test.each(ENGINES)('seven pigeons fit no six holes, which takes more than ten conflicts (%s)', (engine) => {
  const kernel = createKernel(engine);
  const pigeons = [0, 1, 2, 3, 4, 5, 6].map((pigeon) =>
    [1, 2, 3, 4, 5, 6].map((hole) => 2 * (6 * pigeon + hole)),
  );
  const apart = pigeons.flatMap((a, i) =>
    pigeons.slice(0, i).flatMap((b) => a.map((each, hole) => [each ^ 1, b[hole] ^ 1])),
  );
  kernel.clearClauses(43);
  kernel.addClauses([...pigeons, ...apart].flatMap((each) => [...each, -1]));
  expect([10, 1e6].map((conflicts) => kernel.canBothHold(1, 1, conflicts))).toEqual([-1, 0]);
});
