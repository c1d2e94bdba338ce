import { describe, expect, test } from 'vitest';
import { readTasks } from '../src/formats/read.js';
import { BudgetError } from '../src/kernel/budget-error.js';
import { ENGINES } from '../src/kernel/engines.js';
import { Budget } from '../src/prove/budget.js';
import { circuitMethod, replayStimulus } from '../src/prove/circuit.js';
import { Question } from '../src/prove/circuits/question.js';
import { bySearch } from '../src/prove/circuits/search.js';
import { FIRST_SHARE, GIVEN_UP, inShares, NOT_YET, schedule } from '../src/prove/schedule.js';
import { BeyondError } from '../src/words/terms/terms.js';
import { aigerOf, counter } from './support/circuits.js';

/** A row that logs its turns, and gives or throws `answers` one by one. */
const row = (name, answers, more = {}) => ({
  name,
  share: 1,
  start(log) {
    const left = [...answers];
    return (steps) => {
      log.push(`${name} ${steps / FIRST_SHARE}`);
      const answer = left.length > 0 ? left.shift() : NOT_YET;
      if (answer instanceof Error) throw answer;
      return answer;
    };
  },
  ...more,
});

function run(...table) {
  const log = [];
  return [inShares(schedule(table, log)), log.join(', ')];
}

describe('the scheduler', () => {
  test('gives each row that applies its share of growing rounds, up to the first answer', () => {
    const unreached = row('d', [], { from: 2 * FIRST_SHARE, applies: () => expect.unreachable() });
    expect(
      run(
        row('a', [new BudgetError('share')], { share: 2 }),
        row('b', [], { applies: () => false }),
        row('c', [NOT_YET, undefined], { share: () => 1 / 4 }),
        unreached,
      ),
    ).toEqual([undefined, 'a 2, c 0.25, a 8, c 1']);
  });

  test('makes up the short rounds that a table has missed, once', () => {
    const log = [];
    const method = schedule([row('a', [])], log);
    [16, 64].forEach((share) => method(share * FIRST_SHARE));
    expect(log.join(', ')).toBe('a 1, a 4, a 16, a 64');
  });

  test('lets a row wait for another, or end with it', () => {
    expect(
      run(
        row('a', [NOT_YET, GIVEN_UP]),
        row('b', [], { until: ['a'] }),
        row('c', [NOT_YET, 7], { after: ['a'] }),
      ),
    ).toEqual([7, 'a 1, b 1, a 4, c 4, c 16']);
  });

  test('keeps an error to its row, unless that is the last or is needed, or time is up', () => {
    const memory = new BudgetError('memory');
    expect(run(row('a', [memory]), row('b', [NOT_YET, 7]))).toEqual([7, 'a 1, b 1, b 4']);
    expect(() => run(row('a', [memory]), row('b', [GIVEN_UP]))).toThrow(memory);
    expect(() => run(row('a', [memory], { isNeeded: true }), row('b', [7]))).toThrow(memory);
    expect(() => run(row('a', [new BudgetError('time')]), row('b', [7]))).toThrow('out of time');
    expect(() => run(row('a', [GIVEN_UP]))).toThrow(BeyondError);
  });
});

const problemOf = (text) => [...readTasks(text, { notify: () => undefined })][0].load();
const budgetOf = (options = {}) => new Budget({ timeout: 100, ...options }, performance.now());

test.each(ENGINES)('paused searches go on, whatever runs between their turns (%s)', (engine) => {
  const budget = budgetOf({ engine });
  const methods = [13, 14].map((bits) => bySearch(new Question(problemOf(aigerOf(counter(bits))), budget)));
  const answers = [NOT_YET, NOT_YET];
  let rounds = 0;
  // The turns do not grow, so a search that started again would never end.
  for (; answers.includes(NOT_YET) && rounds < 1000; rounds++)
    methods.forEach((method, i) => answers[i] === NOT_YET && (answers[i] = method(4 * FIRST_SHARE)));
  expect(rounds).toBeGreaterThan(2);
  expect(answers.map(({ length }) => length)).toEqual([2 ** 13, 2 ** 14]);
});

test('a combinational circuit is decided in its first turn', () => {
  const decided = (gate) => circuitMethod(problemOf(`aag 3 2 0 1 1\n2\n4\n6\n${gate}\n`), budgetOf())(1);
  expect(decided('6 2 3')).toBeUndefined();
  expect(decided('6 2 5')).toMatchObject({ verdict: 'refuted', width: 1 });
});

test('a stimulus is replayed up to its first failure, if the constraints allow it', () => {
  const problem = problemOf('aag 2 2 0 0 0 1 1\n2\n4\n2\n5\n');
  const widthOf = (stimulus) => replayStimulus(problem, stimulus, budgetOf())?.width;
  expect([[[], [1], []], [[], []], [[2], [1]], []].map(widthOf)).toEqual([
    2,
    undefined,
    undefined,
    undefined,
  ]);
});
