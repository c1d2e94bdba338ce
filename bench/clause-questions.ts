// The questions that files put to a SAT solver: blasted claims, and for circuits unrollings and steps of induction.
import { readFileSync } from 'node:fs';
import { blast, gatesNeeded } from '../src/blasting/blast.js';
import { countNodes, type Safety } from '../src/circuits/circuit.js';
import { copyOf } from '../src/circuits/copy.js';
import { Gates } from '../src/circuits/gates.js';
import { plainPlan } from '../src/circuits/memories/plan.js';
import { Solver } from '../src/circuits/solver.js';
import { Unrolling } from '../src/circuits/unrolling.js';
import { viewOf } from '../src/circuits/view.js';
import { equivalence } from '../src/formats/aiger/equivalence.js';
import { readAiger } from '../src/formats/aiger/read.js';
import { readTasks } from '../src/formats/read.js';
import type { Problem } from '../src/formats/task.js';
import { createKernel } from '../src/kernel/engines.js';
import { BeyondError, type Claim } from '../src/words/terms/terms.js';
import { originalOf } from './circuits.js';

/** Whether `goal` can hold. */
export interface ClauseQuestion {
  readonly kind: 'claims' | 'unrollings' | 'induction steps';
  readonly name: string;
  readonly gates: Gates;
  readonly goal: number;
}

const MOST_GATES = 200_000;
/** For a word that has none of its own. */
const WIDTH = 32;
const CYCLES = [6, 24];

const ignore = (): undefined => undefined;

function* ofClaim(name: string, claim: Claim): Generator<ClauseQuestion> {
  if (gatesNeeded(claim, WIDTH) > MOST_GATES) return;
  const { circuit, bad } = blast(claim, WIDTH, ignore);
  const gates = new Gates(ignore);
  yield { kind: 'claims', name, gates, goal: copyOf(circuit, gates, () => gates.source())(bad) };
}

function* ofCircuit(name: string, safety: Safety): Generator<ClauseQuestion> {
  const { circuit, bad } = viewOf(safety);
  const kernel = createKernel();
  for (const cycles of CYCLES.filter((each) => each * countNodes(circuit) <= MOST_GATES))
    for (const from of ['reset', 'anywhere'] as const) {
      const gates = new Gates(ignore);
      const unrolling = new Unrolling(new Solver(kernel, gates), plainPlan(circuit), from);
      const failures = Array.from({ length: cycles }, () => unrolling.next()(bad));
      const fails =
        from === 'reset'
          ? gates.any(failures)
          : gates.and(gates.any(failures.slice(0, -1)) ^ 1, failures[cycles - 1]);
      const kind = from === 'reset' ? 'unrollings' : 'induction steps';
      yield { kind, name: `${name}, ${cycles} cycles`, gates, goal: gates.and(unrolling.allowed, fails) };
    }
}

function* problemsIn(file: string, files: readonly string[]): Generator<readonly [string, () => Problem]> {
  const original = originalOf(file, files);
  if (original) {
    const sides = [original, file].map((each) => readAiger(readFileSync(each)));
    yield [file, () => equivalence(sides, [original, file], ignore)];
  } else if (!files.some((other) => originalOf(other, files) === file))
    for (const task of readTasks(readFileSync(file), { file, notify: ignore }))
      yield [`${file} ${task.name ?? task.line ?? ''}`, () => task.load({ noUndef: true })];
}

/** As in the suite `circuits`, a file `name.variant.aig` is compared with `name.aig`. */
export function* clauseQuestions(files: readonly string[]): Generator<ClauseQuestion> {
  for (const file of files)
    for (const [name, load] of problemsIn(file, files))
      try {
        const problem = load();
        if (problem.kind === 'words') yield* ofClaim(name, problem.claim);
        if (problem.kind === 'circuit') yield* ofCircuit(name, problem);
      } catch (error) {
        if (!(error instanceof BeyondError)) throw error;
      }
}
