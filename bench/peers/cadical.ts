// CaDiCaL, on the very clauses that the kernel's solver makes of a graph.
import type { Gates } from '../../src/circuits/gates.js';
import { Solver } from '../../src/circuits/solver.js';
import type { Kernel } from '../../src/kernel/kernel.js';
import { scratchFile, timed } from '../measure.js';

export interface Timed {
  readonly ms: number;
  /** Undefined if the time ran out. */
  readonly canHold: boolean | undefined;
}

export function dimacsOf(kernel: Kernel, gates: Gates, goal: number): string {
  kernel.reset();
  new Solver(kernel, gates).focusOn([goal]);
  const literals = kernel.questionAsClauses(goal);
  const variables = literals.reduce((most, literal) => Math.max(most, (literal >> 1) + 1), 0);
  const words = literals.map((each) => (each < 0 ? '0\n' : `${each & 1 ? '-' : ''}${(each >> 1) + 1} `));
  return `p cnf ${variables} ${literals.filter((each) => each < 0).length}\n${words.join('')}`;
}

/** The time is that of the whole process. */
export function runCadical(dimacs: string, seconds: number): Timed {
  const { ms, stdout } = timed('cadical', ['-q', '-n', '-t', `${seconds}`, scratchFile('a.cnf', dimacs)]);
  const answer = /^s (UN)?SATISFIABLE$/m.exec(stdout);
  return { ms, canHold: answer ? !answer[1] : undefined };
}
