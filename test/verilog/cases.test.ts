// Each row of the table has a command's arguments, its exit statuses, and a pattern for its output.
import { test } from 'vitest';
import { checkRow, rowsOf } from '../support/expected.js';
import { NO_PATH, withEachYosys } from '../support/verilog.js';

withEachYosys((env) => {
  test.each(rowsOf('hardware'))('%s', (...row) =>
    checkRow('hardware', row, env === NO_PATH ? ['--timeout', '100'] : [], env),
  );
});
