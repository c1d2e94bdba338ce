// In these files the comment after a claim is its right answer.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { proveAll } from '../../src/index.js';
import { ENGINES } from '../../src/kernel/engines.js';

const files = ['test/cases', 'examples'].flatMap((directory) =>
  readdirSync(directory)
    .filter((name) => name.endsWith('.lif'))
    .map((name) => `${directory}/${name}`),
);

describe.each(ENGINES)('%s', (engine) => {
  test.each(files)('%s', (file) => {
    const text = readFileSync(file, 'utf8');
    const answers = [...text.matchAll(/# (proved|refuted \d+)(, holds \d*\(\d+\))?$/gm)];
    const results = proveAll(text, { file, engine, widths: true });
    const given = results.map(({ verdict, width, holds, reason }, i) =>
      [verdict, width && ` ${width}`, reason, answers[i]?.[2] && `, holds ${holds.prefix}(${holds.cycle})`]
        .filter(Boolean)
        .join(''),
    );
    expect(given.length).toBeGreaterThan(0);
    expect(given).toEqual(answers.map(([, answer, holds = '']) => answer + holds));
  });
});
