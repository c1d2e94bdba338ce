import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readTasks } from '../src/formats/read.js';
import { BudgetError, prove } from '../src/index.js';
import { createKernel, ENGINES } from '../src/kernel/engines.js';
import { Budget } from '../src/prove/budget.js';
import { circuitDecider } from '../src/prove/circuit.js';
import { decide } from '../src/prove/decider.js';
import { decideWords } from '../src/prove/words/decider.js';
import { aigerOf, counter } from './support/circuits.js';

/** Starts each time from a new kernel with the smallest tables, which may grow by `spare` bytes. */
class TightBudget extends Budget {
  constructor(engine, spare) {
    super({}, performance.now());
    Object.assign(this, { engine, spare });
  }

  restart(kernel) {
    kernel.resetTo(4, 8);
    kernel.limitMemory(kernel.usedBytes() + this.spare);
  }

  withKernel(work) {
    this.restart((this.kernel = createKernel(this.engine)));
    return work(this.kernel);
  }
}

const problemOf = (text) => [...readTasks(text, { notify: () => undefined })][0].load();
const solve = (problem, budget) =>
  problem.kind === 'words'
    ? decideWords(problem, budget, {}, () => undefined)
    : decide(circuitDecider(problem, budget), budget, {}, () => undefined);

describe.each(ENGINES)('%s', (engine) => {
  test.each([
    ['a proof', 'input x, y\nprove !uaddo(x, y) => (x & y) + ((x ^ y) >> 1) == (x + y) >> 1', undefined],
    ['a refutation', 'input x, y\nprove (45 * umin(x, y) & 0xFFF) == 45 * (x < y ? x : y)', 13],
    ['a circuit', aigerOf(counter(6)), 64],
  ])('%s survives the failure of each allocation', (_, text, width) => {
    const problem = problemOf(text);
    const next = problemOf(
      readFileSync('examples/bit-tricks.lif', 'utf8').replace('2 * (x & y)', '6 * (x & y)'),
    );
    let failures = 0;
    // No allocation is smaller than the step, so each of them is the one that fails in some round.
    for (let spare = 0; ; spare += 256) {
      const budget = new TightBudget(engine, spare);
      try {
        expect(solve(problem, budget).width).toBe(width);
        break;
      } catch (error) {
        expect(error).toEqual(new BudgetError('memory'));
      }
      failures++;
      const { kernel } = budget;
      expect(kernel.findBrokenNode()).toBe(-1);
      kernel.reset();
      expect(solve(next, Object.assign(budget, { withKernel: (work) => work(kernel) })).width).toBe(3);
    }
    expect(failures).toBeGreaterThan(3);
  });

  test.each([
    [
      'normalising',
      `${Array.from({ length: 60 }, (_, i) => `${3n ** BigInt(i + 40)} * x${i}`).join(' + ')} == 0`,
      {},
    ],
    ['translating', '((x >> 16000) >> 16000) >> 16000 != 1', {}],
    ['building the counterexample', 'x != -1', { width: 16_000_000 }],
  ])('both budgets cover %s', (_, claim, options) => {
    expect(prove(claim, { ...options, engine, memory: 1 }).reason).toContain('out of memory');
    expect(prove(claim, { ...options, engine, timeout: 0.001 }).reason).toContain('out of time');
  });
});

test('a verdict stands when only its widths are out of reach', () => {
  const result = prove('width > 1 && (width % 9973 != 0 || width % 9967 != 0 || width % 9949 != 0)', {
    widths: true,
    memory: 1,
  });
  expect([result.width, result.holds]).toEqual([1, undefined]);
});
