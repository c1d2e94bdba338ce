// Each method for circuits alone, beside the paper's search.
import { equal as same, ok } from 'node:assert';
import fc from 'fast-check';
import { viewOf } from '../../src/circuits/view.js';
import { planOf } from '../../src/circuits/memories/plan.js';
import { writeAiger } from '../../src/formats/aiger/write.js';
import { proveAll } from '../../src/index.js';
import { Budget } from '../../src/prove/budget.js';
import { CIRCUITS } from '../../src/prove/circuits/methods.js';
import { Question } from '../../src/prove/circuits/question.js';
import { upToFailure } from '../../src/prove/failing-run.js';
import { attempt, GIVEN_UP, NOT_YET, schedule } from '../../src/prove/schedule.js';
import { failedChecks } from './certificates.js';
import { randomCircuit } from './random-circuit.js';
import { tally } from './tally.js';

/** The run, or undefined for a proof. `NOT_YET` if a few short turns give neither. */
function answerBy(names, safety, budget, rounds) {
  const question = new Question(safety, budget, { certifier: budget.certifier });
  const method = schedule(
    CIRCUITS.filter(({ name }) => names.includes(name)),
    { question },
  );
  for (let round = 0; round < rounds; round++) {
    const answer = attempt(() => method(2000 * 4 ** round));
    if (answer !== NOT_YET) return answer === GIVEN_UP ? NOT_YET : answer;
  }
  return NOT_YET;
}

const METHODS = [
  ['unrolling'],
  ['k-induction'],
  ['merging'],
  ['IC3'],
  ['merging', 'k-induction'],
  ['merging', 'IC3'],
  ['merging', 'search'],
];

/** With `isCertified`, each proof's certificate goes before an outside solver. */
export const eachCircuitMethodAgrees = (engine, isCertified) =>
  fc.property(fc.noShrink(fc.noBias(fc.nat())), (seed) => {
    const safety = randomCircuit(seed);
    const { circuit, others } = safety;
    const budgetOf = (certificate) => new Budget({ engine, certificate, timeout: 60 }, performance.now());
    const runs = others.map((bad) => answerBy(['search'], { circuit, bad }, budgetOf(false), 5));
    fc.pre(!runs.includes(NOT_YET));
    if (planOf(viewOf(safety), () => undefined).steps.size > 0) tally.add('with a memory');

    for (const names of METHODS) {
      const budget = budgetOf(isCertified);
      const isEndless = names.includes('unrolling') && !runs[0];
      const run = answerBy(
        names,
        names.length > 1 ? { circuit, bad: safety.bad } : safety,
        budget,
        isEndless || names.includes('k-induction') ? 3 : 5,
      );
      const what = names.join(' and ');
      tally.add(`${what} ${run === NOT_YET ? 'open' : run ? 'refuted' : 'proved'}`);
      if (run === NOT_YET) continue;
      same(run?.length, runs[0]?.length, what);
      if (run) same(upToFailure(safety, run, budget)?.length, run.length, what);
      else if (isCertified) {
        const { certificate } = budget.certifier.finish({}, String);
        ok(certificate && failedChecks(certificate).length === 0, `the certificate of ${what}`);
      }
    }

    // Together, the properties share their proofs.
    const text = writeAiger({ circuit, bad: others.map((literal) => ({ literal })), justiceCount: 0 });
    proveAll(text, { engine }).forEach(({ verdict, width }, i) => {
      same(`${verdict} ${width}`, `${runs[i] ? 'refuted' : 'proved'} ${runs[i]?.length}`);
    });
  });
