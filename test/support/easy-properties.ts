// Many pairs at once, as the kernel takes them in runs, each beside exhaustive evaluation.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readTasks } from '../../src/formats/read.js';
import { EasyRun, withEasyRuns } from '../../src/prove/easy.js';
import { expressions, holdsAt, textOf } from './claims.js';

const SUMS = ['not', 'neg', 'and', 'or', 'xor', 'add', 'sub', 'mul', 'shl'];
const WIDEST = 5;

/** Each gives two sides. Those with a `join` are identities for one or two of its values, and near misses for the rest. */
const SHAPES = [
  (a, b) => [a, b],
  (a, b, join) => [
    ['add', ['and', a, b], [join, a, b]],
    ['add', b, a],
  ],
  (a, b, join) => [
    ['sub', ['or', a, b], ['and', b, a]],
    [join, a, b],
  ],
  (a, b, join) => [
    ['neg', ['and', a, ['neg', a]]],
    [join, a, ['neg', a]],
  ],
  (a, b, join) => [
    ['xor', b, ['neg', [join, a, ['neg', a]]]],
    ['xor', b, ['and', a, ['neg', a]]],
  ],
  (a, b, join) => [
    ['and', b, ['sub', ['add', a, b], [join, a, b]]],
    ['and', a, b],
  ],
  (a, b, join) => [
    [join, ['sub', ['add', a, b], b], b],
    [join, a, b],
  ],
];

const { words } = expressions(2, SUMS);
const pairs = fc
  .tuple(fc.constantFrom(...SHAPES), words, words, fc.constantFrom('and', 'or', 'xor'))
  .map(([shape, ...parts]) => shape(...parts));

/** The names change from row to row, so an input is not the same variable in each. */
const rowOf = (sides, index) =>
  sides
    .map(textOf)
    .join(',')
    .replace(/[xy]/g, (name) => (index % 3 === 0 ? { x: 'y', y: 'x' }[name] : `${name}_long${index % 2}`));

/** The lines that never become tasks. */
export function easyLines(text, options = {}) {
  const sheet = readTasks(text, { ...options, format: 'pairs', notify: () => undefined });
  return [...withEasyRuns(sheet, options)].flatMap((next) => (next instanceof EasyRun ? next.lines : []));
}

export const easyPairsHold = (engine) =>
  fc.property(
    fc.array(pairs, { minLength: 20, maxLength: 40 }),
    fc.option(fc.integer({ min: 1, max: WIDEST }), { nil: undefined }),
    (rows, width) => {
      const lines = easyLines(['0,0', ...rows.map(rowOf)].join('\n'), { engine, width });
      assert.equal(lines[0], 1);
      for (const line of lines.slice(1))
        assert.ok(holdsAt(['eq', ...rows[line - 2]], width ?? WIDEST), rowOf(rows[line - 2], line - 2));
    },
  );
