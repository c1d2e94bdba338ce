// Inputs in the shape of public bug reports, and those that a reader could take for something else.
import { describe, test } from 'vitest';
import { checkRow, rowsOf } from '../support/expected.js';

describe.each(['pasted', 'forms', 'misread'])('%s', (folder) => {
  test.each(rowsOf(folder))('%s', (...row) => checkRow(folder, row, ['--timeout', '3']));
});
