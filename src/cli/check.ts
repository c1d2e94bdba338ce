import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { readAiger } from '../formats/aiger/read.js';
import { InputError } from '../formats/source.js';
import { type Check, checksOf, mappingOf, sideOf } from '../node/check/checks.js';
import type { Solver } from '../node/check/solver.js';
import { readBytes } from '../node/files.js';
import { choice, positive } from '../options/spec.js';
import { aboutFile, type Command, EXIT, printNotice, UsageError } from './command.js';
import { print } from './standard-output.js';

interface Flags {
  readonly json?: boolean;
  readonly solver?: Solver;
  readonly timeout?: number;
  readonly dimacs?: string;
}

const SOLVERS: readonly Solver[] = ['cadical', 'kissat', 'z3'];

async function checksFor(files: readonly string[]): Promise<Check[]> {
  const sides = [];
  for (const file of files) {
    const side = await aboutFile(file, async () => {
      const bytes = await readBytes(file);
      if (Buffer.from(bytes).includes('\nMAPPING '))
        throw new InputError('a MAPPING comment is not read; give the mapping as symbols, such as `l0 = 4`');
      return sideOf(readAiger(bytes));
    });
    if (side.others > 0)
      printNotice(`${file}: only the first of its ${side.others + 1} properties is checked`);
    sides.push(side);
  }
  const [model, witness] = sides;
  if (model.bad === 0)
    printNotice(`${files[0]}: its bad state is the constant 0, so there is nothing to show`);
  return checksOf(model, witness, await aboutFile(files[1], () => mappingOf(model, witness)));
}

export const checkCommand: Command<Flags> = {
  usage: 'check MODEL WITNESS [options]',
  summary: 'Check a certificate with an outside SAT solver.',
  flags: {
    json: { help: 'print one JSON object' },
    solver: choice(SOLVERS, 'NAME', 'by default the first on the PATH of'),
    timeout: positive('SECONDS', 'time for each of the five checks (default: no limit)'),
    dimacs: { value: 'DIR', help: 'keep the five formulas there; each must be unsatisfiable' },
  },
  notes: 'Exit status: 2 for an error, else 1 if a check fails, else 3 if one runs out of time, else 0.',
  async run({ flags: { json, solver: named, timeout = Infinity, dimacs }, operands }) {
    if (operands.length !== 2) throw new UsageError('give a model and its witness, both in AIGER');
    const checks = await checksFor(operands);
    const { findSolver, isSatisfiable } = await import('../node/check/solver.js');
    const directory = resolve(dimacs ?? (await mkdtemp(join(tmpdir(), 'libdd-check-'))));
    const interrupted = new AbortController();
    process.once('SIGINT', () => interrupted.abort());
    try {
      const fileOf = ({ name }: Check): string => join(directory, `${name}.cnf`);
      await mkdir(directory, { recursive: true });
      for (const check of checks) await writeFile(fileOf(check), check.dimacs());
      const solver = findSolver(named ? [named] : SOLVERS);
      const [failed, open]: Check[][] = [[], []];
      for (const check of checks) {
        const answer = await isSatisfiable(solver, fileOf(check), timeout, interrupted.signal);
        if (answer !== false) (answer ? failed : open).push(check);
      }
      const verdict = failed.length > 0 ? 'rejected' : open.length > 0 ? 'unknown' : 'accepted';
      const names = (some: readonly Check[]): string[] => some.map(({ name }) => name);
      const lines = json
        ? [JSON.stringify({ verdict, solver, failed: names(failed), open: names(open) })]
        : [
            ...failed.map(({ name, failure }) => `rejected: the ${name} check fails: ${failure}`),
            ...open.map(
              ({ name }) => `unknown: the ${name} check is out of time, with a timeout of ${timeout} s`,
            ),
            ...(verdict === 'accepted' ? [`accepted: all five checks hold, by ${solver}`] : []),
          ];
      print(`${lines.join('\n')}\n`);
      return { accepted: EXIT.proved, rejected: EXIT.refuted, unknown: EXIT.unknown }[verdict];
    } catch (error) {
      if (interrupted.signal.aborted) return EXIT.interrupted;
      throw error;
    } finally {
      if (dimacs === undefined) await rm(directory, { recursive: true, force: true });
    }
  },
};
