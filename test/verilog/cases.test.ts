// Each row of a table has a command's arguments, its exit statuses, and a pattern for its output.
import { describe, test } from 'vitest';
import { checkRow, rowsOf } from '../support/expected.js';

describe.each(['hardware', 'systemverilog', 'families', 'clocked'])('%s', (folder) => {
  test.each(rowsOf(folder))('%s', (...row) => checkRow(folder, row));
});
