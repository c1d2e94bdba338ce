// The examples in the docs run here. In a `js` block, `expression; // => value` is a check. In a `lif`
// block, the comment after a claim is its answer. In a `console` block, what follows `$ libdd …` is its output.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import * as library from '../src/index.js';
import * as nodeLibrary from '../dist/node.js';
import { checkAnswers } from './support/answers.js';
import { libdd } from './support/command.js';

const ENTRY_POINTS = { libdd: library, 'libdd/node': nodeLibrary };
const AsyncFunction = (async () => undefined).constructor;

const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

const blocks = (language) =>
  PAGES.map((page) => [
    page,
    [...readFileSync(page, 'utf8').matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\`$`, 'gms'))].map(
      ([, code]) => code,
    ),
  ]).filter(([, found]) => found.length > 0);

test.each(blocks('js'))('the code in %s', async (page, found) => {
  const code = found
    .join('\n')
    .replace(/^import (\{.*\}) from '(.*)';$/gm, (_, names, from) => `const ${names} = modules['${from}'];`)
    .replace(
      /^( *)(.*); \/\/ => (.*)$/gm,
      (_, indent, expression, value) => `expect(${expression}).toEqual(${value});`,
    );
  expect.hasAssertions();
  await new AsyncFunction('modules', 'expect', code)(ENTRY_POINTS, expect);
});

test.each(blocks('lif'))('the claims in %s', (page, found) => {
  for (const text of found) checkAnswers(text, { format: 'lif' });
});

test.each(blocks('console'))('the commands in %s', (page, found) => {
  for (const [, command, output] of found.flatMap((text) => [
    ...text.matchAll(/^\$ libdd (.*)\n((?:(?!\$ ).*\n)*)/gm),
  ])) {
    const { stdout } = libdd([...command.matchAll(/'([^']*)'|\S+/g)].map(([word, quoted]) => quoted ?? word));
    const timeless = (text) => text.replace(/"ms":[\d.]+/g, '"ms":0').trimEnd();
    expect(timeless(stdout)).toBe(timeless(output));
  }
});

test("the README's module is the one that its command proves", () => {
  const [, [module]] = blocks('systemverilog').find(([page]) => page === 'README.md');
  expect(readFileSync('examples/ring.sv', 'utf8')).toContain(module);
});

const prose = (page) => readFileSync(page, 'utf8').replace(/^```.*?^```$/gms, '');

const anchors = (page) =>
  [...prose(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(PAGES)('the links in %s', (page) => {
  const broken = [...prose(page).matchAll(/\]\((?!https:)([^)#\s]*)(?:#([^)]*))?\)/g)].filter(
    ([, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return !existsSync(target) || (anchor && !anchors(target).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("the ring counter's invariant means what the tutorial's copy of it does", () => {
  const [{ invariant }] = library.proveAll(readFileSync('examples/ring.sv'), { every: 'W', timeout: 120 });
  const copy = readFileSync('examples/ring-invariant.lif', 'utf8');
  checkAnswers(copy.replace(/^cell .*?^\}\n/ms, invariant), { format: 'lif' });
});
