// Each row of the table has a command's arguments, its exit statuses, and a pattern for its output.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { libdd } from '../support/command.js';
import { NO_PATH, withEachYosys } from '../support/verilog.js';

const cwd = 'test/cases/hardware';
const rows = readFileSync(`${cwd}/expected.tsv`, 'utf8')
  .trimEnd()
  .split('\n')
  .slice(1)
  .map((row) => row.split('\t'));

withEachYosys((env) => {
  test.each(rows)('%s', (args, statuses, pattern) => {
    const { status, stdout, stderr } = libdd(
      [...args.split(' '), ...(env === NO_PATH ? ['--timeout', '100'] : [])],
      { cwd, env },
    );
    expect(stdout + stderr).toMatch(new RegExp(pattern));
    expect(statuses.split('|')).toContain(String(status));
  });
});
