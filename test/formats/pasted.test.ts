// Inputs in the shape of public bug reports.
import { test } from 'vitest';
import { checkRow, rowsOf } from '../support/expected.js';

test.each(rowsOf('pasted'))('%s', (...row) => checkRow('pasted', row, ['--timeout', '3']));
