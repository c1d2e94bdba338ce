// One hard problem on one thread and on two: AIGER files, each with a command of its own, and a sweep.
import { readFileSync } from 'node:fs';
import { runCommand } from './command.js';
import { check, scratchFile, table } from './measure.js';

const SECONDS = 2;
const JOBS = ['1', '2'];

/** A product is beyond the induction, so each width is decided alone. */
const SWEPT = `module top #(parameter W = 4) (input [W-1:0] a, b, c);
  always_comb assert (a * (b + c) == a * b + a * c);
endmodule`;

interface Answer {
  readonly verdict: string;
  readonly width?: number;
  readonly ms: number;
}

function answersTo(file: string, flags: readonly string[]): Answer[] {
  const answers = JOBS.map((jobs): Answer => {
    const { ms, output } = runCommand(file, ['--jobs', jobs, ...flags]);
    return { ...JSON.parse(readFileSync(output, 'utf8').split('\n')[0]), ms };
  });
  const decided = answers.filter(({ verdict }) => verdict !== 'unknown');
  check(new Set(decided.map(({ verdict, width }) => `${verdict} ${width}`)).size <= 1, file);
  return answers;
}

export function races(files: readonly string[]): void {
  const row = table('One problem to a command', ['work', ...JOBS.map((jobs) => `\`--jobs ${jobs}\``)]);
  const sweep = answersTo(scratchFile('swept.sv', SWEPT), ['--every', 'W=1..120', '--timeout', '100']);
  row('a sweep of 120 widths, in s', ...sweep.map(({ ms }) => ms / 1000));
  if (files.length === 0) return;
  const all = files.map((file) => answersTo(file, ['--timeout', String(SECONDS)]));
  const isSolved = ({ verdict }: Answer): boolean => verdict !== 'unknown';
  row(
    `solved of ${files.length} circuits, in ${SECONDS} s`,
    ...JOBS.map((_, i) => String(all.filter((answers) => isSolved(answers[i])).length)),
  );
  const both = all.filter((answers) => answers.every(isSolved));
  row(
    `the ${both.length} that both solve, in s`,
    ...JOBS.map((_, i) => both.reduce((total, answers) => total + answers[i].ms, 0) / 1000),
  );
}
