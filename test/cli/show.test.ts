import { expect, test } from 'vitest';
import { libdd, scratch } from '../support/command.js';

const show = (line) => libdd(['show', 'test/cases/paper.lif', ...line.split(' ')]);

test.each([
  ['f2 g2 h2', 1],
  ['f', 3],
  ['e4 f4 g4 --engine ts', 3],
])('%s reach %i descriptors', (names, descriptors) => {
  expect(show(`${names} --json`).json()).toMatchObject([{ descriptors }]);
});

test('--compare marks the path to False', () => {
  expect(show('g f --compare --json').json()).toMatchObject([{ equal: false, path: [0, 4], instance: 2 }]);
  expect(show('g f --compare --dot').stdout.match(/#c62828", fontcolor/g)).toHaveLength(3);
});

test("--instance draws Example 1's layers", () => {
  const [{ lbdd }] = show('f1 --instance 3 --json').json();
  expect(lbdd.flatMap(({ variable }) => variable ?? [])).toEqual([
    'x[3]',
    'y[3]',
    'x[2]',
    'y[2]',
    'x[1]',
    'y[1]',
  ]);
});

test('--svg has names and dashed edges', () => {
  expect(show('h2 --meta --svg').stdout).toMatch(/<svg.*stroke-dasharray.*f2 \| g2/s);
});

test('errors name their cause and their place', () => {
  expect(show('e5')).toMatchObject({ status: 2, stderr: expect.stringContaining('did you mean `e4`') });
  expect(show('f --dot --svg')).toMatchObject({ status: 2, stderr: expect.stringContaining('together') });
  const cwd = scratch({ 'a.lif': 'let a = b\n' });
  expect(libdd(['show', 'a.lif', 'a'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^a.lif:1:9: error/),
  });
});
