// An outside SAT solver. Only its plain `UNSATISFIABLE` counts as that answer.
import { execFile, spawnSync } from 'node:child_process';

const FLAGS = { cadical: ['-q', '-n'], kissat: ['-q', '-n'], z3: ['-dimacs'] } as const;

export type Solver = keyof typeof FLAGS;

export function findSolver(wanted: readonly Solver[]): Solver {
  const found = wanted.find((name) => !spawnSync(name, ['--version']).error);
  if (found) return found;
  throw new Error(
    `checking needs a SAT solver, and there is no ${wanted.map((name) => `\`${name}\``).join(' or ')} on the PATH; install one, as with \`apt install cadical\` or \`brew install z3\``,
  );
}

const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Undefined if the time runs out. `file` must be an absolute path, so that it cannot be taken for a flag. */
export function isSatisfiable(
  solver: Solver,
  file: string,
  seconds: number,
  signal: AbortSignal,
): Promise<boolean | undefined> {
  const timeout = seconds * 1000 > LONGEST_TIMER_MS ? 0 : Math.ceil(seconds * 1000);
  return new Promise((resolve, reject) => {
    execFile(
      solver,
      [...FLAGS[solver], file],
      { timeout, signal, maxBuffer: 2 ** 29 },
      (error, stdout, stderr) => {
        if (signal.aborted) return reject(error);
        if (error?.killed) return resolve(undefined);
        const answer = /^(?:s )?(un)?sat(?:isfiable)?\s*$/im.exec(stdout);
        // The statuses 10 and 20 are the solvers' convention for the two answers.
        const fits = !error || error.code === (answer?.[1] ? 20 : 10);
        if (answer && fits) resolve(!answer[1]);
        else
          reject(
            new Error(
              `${solver} gave no answer: ${(stderr || stdout || (error?.message ?? '')).trim().slice(0, 200)}`,
            ),
          );
      },
    );
  });
}
