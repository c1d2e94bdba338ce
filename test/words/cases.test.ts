import { readdirSync, readFileSync } from 'node:fs';
import { describe, test } from 'vitest';
import { ENGINES } from '../../src/kernel/engines.js';
import { checkAnswers } from '../support/answers.js';

const files = ['test/cases', 'examples'].flatMap((directory) =>
  readdirSync(directory)
    .filter((name) => name.endsWith('.lif'))
    .map((name) => `${directory}/${name}`),
);

describe.each(ENGINES)('%s', (engine) => {
  test.each(files)('%s', (file) => checkAnswers(readFileSync(file, 'utf8'), { file, engine }));
});
