// A file gives the same results however it was saved.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runsOfLines } from '../../src/node/batch/lines.js';
import { proveAll } from '../../src/index.js';
import { libdd, scratch } from '../support/command.js';

const SAVED = {
  'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16 LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16 BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le'),
  'Latin-1': (text) => Buffer.from(text.replace(/(#|\/\/|;|^c\n)/m, '$1 café'), 'latin1'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'no last newline': (text) => text.trimEnd(),
  'blank rows at the end': (text) => `${text}\n  \n\n`,
  'no-break spaces': (text) => text.replaceAll(' ', '\u00a0'),
  'full-width brackets': (text) => text.replaceAll('(', '（').replaceAll(')', '）'),
  'typeset signs': (text) => text.replaceAll(' - ', ' − ').replaceAll(' * ', ' × '),
};

const essence = (results) =>
  results.map(({ name, line, verdict, width, counterexample }) => ({
    name,
    line,
    verdict,
    width,
    counterexample,
  }));

describe.each([
  'bit-tricks.lif',
  'identities.csv',
  'rewrite.smt2',
  'counter.aag',
  'rewrites.ll',
  'lanes.ll',
  'decompiled.txt',
  'functions.c',
])('%s', (sample) => {
  test('by the command, under odd names and under none', () => {
    const text = readFileSync(`examples/${sample}`, 'utf8');
    const clean = essence(libdd(['prove', '--json', `examples/${sample}`]).json());
    const files = Object.fromEntries(
      Object.entries(SAVED).flatMap(([form, save]) => [
        [`é ${form}.${sample.toUpperCase()}`, save(text)],
        [form, save(text)],
      ]),
    );
    const results = libdd(['prove', '--json', ...Object.keys(files)], { cwd: scratch(files) }).json();
    for (const name of Object.keys(files))
      expect(essence(results.filter(({ file }) => file === name)), name).toEqual(clean);
  });

  test.each(Object.entries(SAVED))('by the library, with %s', (_, save) => {
    const text = readFileSync(`examples/${sample}`, 'utf8');
    expect(essence(proveAll(save(text)))).toEqual(essence(proveAll(text)));
  });

  test.each(['```', '```text', '~~~'])('in the Markdown fence %s', (fence) => {
    const text = readFileSync(`examples/${sample}`, 'utf8');
    const fenced = `${fence}\r\n${text}${fence.slice(0, 3)}\n`;
    const expected = essence(proveAll(`\n${text}`));
    expect(essence(proveAll(fenced))).toEqual(expected);
    expect(
      libdd(['prove', '--json'], { input: fenced })
        .json()
        .map(({ verdict }) => verdict),
    ).toEqual(expected.map(({ verdict }) => verdict));
  });
});

test.each([
  ['quoted fields', '"umin(x, y)","umin(y, x)"\n"x + 1" , "x"\n'],
  ['semicolons', 'umin(x, y);umin(y, x)\nx + 1;x\n'],
  ['empty cells', ',,\numin(x, y),umin(y, x),,\n"",""\n;;\nx + 1,x,\n'],
  ['tabs as padding', '\tumin(x, y),\tumin(y, x)\nx + 1\t\t\tx\n'],
  ['a title and a header', 'Identities for x and y\n\nlhs,rhs\numin(x, y),umin(y, x)\nx + 1,x\n', 2],
  ["a spreadsheet's own header", 'sep=;\n"Left side";"Right side"\numin(x, y);umin(y, x)\nx + 1;x\n', 2],
  ['a first claim that looks like a header', 'z,z\nx + 1,x\n'],
])('a pairs file with %s', (_, text, headings = 0) => {
  const notices = [];
  expect(
    proveAll(text, { onNotice: (notice) => notices.push(notice) }).map(({ verdict }) => verdict),
  ).toEqual(['proved', 'refuted']);
  expect(notices).toEqual(Array(headings).fill(expect.stringContaining('heading')));
});

test('a first row of variables is a claim', () => {
  expect(proveAll('x,y\nx + y,y + x\n').map(({ verdict }) => verdict)).toEqual(['refuted', 'proved']);
});

test('what is not text says so', () => {
  expect(proveAll(Buffer.from('PK\x03\x04\x14\0\0\0'))).toMatchObject([
    { verdict: 'error', reason: expect.stringContaining('not text') },
  ]);
});

test.each(['utf8', 'utf16le'])('a stream in %s may be cut anywhere', async (encoding) => {
  const bytes = Buffer.from('\ufeffa − b\r\nc\r\r\nd', encoding);
  for (let cut = 2; cut < bytes.length; cut++) {
    const lines = [];
    for await (const { text, firstLine } of runsOfLines([bytes.subarray(0, cut), bytes.subarray(cut)])) {
      lines.push(
        ...text
          .replace(/\n$/, '')
          .split('\n')
          .map((line, i) => `${firstLine + i}:${line}`),
      );
    }
    expect(lines).toEqual(['1:a - b', '2:c', '3:', '4:d']);
  }
});

test('a zero byte where a stream happens to be cut spoils its own line alone', () => {
  const input = `${'x,~~x #'.padEnd(65_535)}\n\0,x\nx,x\n`;
  const cwd = scratch({ 'a.csv': input });
  expect(
    libdd(['prove', '--json', 'a.csv'], { cwd })
      .json()
      .map(({ verdict }) => verdict),
  ).toEqual(['proved', 'error', 'proved']);
});
