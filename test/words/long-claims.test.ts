import { describe, expect, test } from 'vitest';
import { LONG_CLAIM } from '../../src/formats/task.js';
import { prove, proveAll } from '../../src/index.js';
import { ENGINES } from '../../src/kernel/engines.js';
import { libdd } from '../support/command.js';

const COUNT = 3000;
const names = (count) => Array.from({ length: count }, (_, i) => `x${i}`);
const inOrder = names(COUNT);
const shuffled = inOrder.map((_, i) => `x${(i * 1777) % COUNT}`);

describe.each(ENGINES)('on the %s engine', (engine) => {
  const verdictOf = (claim) => prove(claim, { engine }).verdict;

  test.each(['+', '^', '&', '|'])('the order of a long chain of %s does not matter', (operator) => {
    const [left, right] = [inOrder, shuffled].map((all) => all.join(operator));
    expect(verdictOf(`(${left}) == (${right})`)).toBe('proved');
    expect(verdictOf(`(${left}) == (${shuffled.slice(1).join(operator)})`)).toBe('refuted');
    const rows = `${left},${right}\n${left},${shuffled.slice(0, -1).join(operator)}\n`;
    expect(proveAll(rows, { engine, format: 'pairs' }).map(({ verdict }) => verdict)).toEqual([
      'proved',
      'refuted',
    ]);
  });

  test('a long chain may be an operand, and have operands, of any kind', () => {
    const [all, any] = [inOrder.join('&'), shuffled.map((name) => `~${name}`).join('|')];
    expect(verdictOf(`~(${all}) == (${any})`)).toBe('proved');
    expect(verdictOf(`3 * (${all}) + 3 * (${any}) == -3`)).toBe('proved');
    expect(verdictOf(`((${all}) ^ (${any})) == -1`)).toBe('proved');
    expect(verdictOf(`(${all} & (a + b) & 5) == (5 & (b + a) & ~(${any}))`)).toBe('proved');
    expect(verdictOf(`(${all} & (a + b)) == ((a - b) & ~(${any}))`)).toBe('refuted');
  });

  test('a link of a long chain may be used twice', () => {
    const text = `input ${inOrder}\nlet most = ${shuffled.slice(1).join('^')}\nprove (most ^ x0) == (${inOrder.join('^')}) && (most ^ x0 ^ most) == x0`;
    expect(proveAll(text, { engine, format: 'lif' })).toMatchObject([{ verdict: 'proved' }]);
  });
});

test('a very long row keeps its place among short ones', () => {
  const terms = names(LONG_CLAIM / 10);
  const input = `x,x+1\n${terms.join('+')},${terms.toReversed().join('+')}\nx+x,2*x\n`;
  const results = libdd(['prove', '--json', '--jobs', '1'], { input }).json();
  expect(results.map(({ line, verdict }) => `${line} ${verdict}`)).toEqual([
    '1 refuted',
    '2 proved',
    '3 proved',
  ]);
});
