// Certificates before an outside SAT solver, and before plain enumeration.
import { deepStrictEqual, ok } from 'node:assert';
import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { readAiger } from '../../src/formats/aiger/read.js';
import { equiv, prove, proveAll } from '../../src/index.js';
import { checksOf, mappingOf, sideOf } from '../../src/node/check/checks.js';
import { skipIfSpent } from './budget.js';
import { aigerOf, circuits } from './circuits.js';
import { claims, holdsAt, textOf } from './claims.js';

const FLAGS = { cadical: ['-q', '-n'], kissat: ['-q', '-n'], z3: ['-dimacs', '-in'] };
export const SOLVER = Object.keys(FLAGS).find((name) => !spawnSync(name, ['--version']).error);

/** Many checks fold to the same few clauses. */
const SHORT = 100;
const answers = new Map();

function isUnsatisfiable(input) {
  if (answers.has(input)) return answers.get(input);
  const { stdout } = spawnSync(SOLVER, FLAGS[SOLVER], { input, encoding: 'utf8' });
  ok(/^s (UN)?SATISFIABLE$/m.test(stdout), stdout);
  const answer = stdout.includes('UNSATISFIABLE');
  if (input.length < SHORT) answers.set(input, answer);
  return answer;
}

/** The names of the checks that fail. */
export function failedChecks({ model, witness }) {
  const sides = [model, witness].map((text) => sideOf(readAiger(text)));
  return checksOf(...sides, mappingOf(...sides)).flatMap(({ name, dimacs }) =>
    isUnsatisfiable(dimacs()) ? [] : name,
  );
}

export function checkCertificate(result) {
  ok(result.certificate, result.reason ?? result.uncertified ?? result.verdict);
  deepStrictEqual(failedChecks(result.certificate), []);
}

/** Random claims are seldom true, but a condition implies what it makes true of the rest. */
export const claimsAreCertified = fc.property(claims(3), claims(2), (a, b) => {
  const [first, second] = [a, b].map((tree) => `(${textOf(tree)})`);
  const isTrue = [1, 2, 3].every((width) => holdsAt(a, width));
  const claim = isTrue ? first : `${first} && ${second} => ${first.replaceAll(/\bx\b/g, '(x + y - y)')}`;
  const result = prove(claim, { certificate: true, timeout: 2 });
  skipIfSpent([result, { reason: result.uncertified }], {});
  if (!isTrue || result.verdict !== 'refuted') checkCertificate(result);
});

export const circuitsAreCertified = fc.property(circuits, fc.boolean(), (circuit, resets) => {
  const options = { certificate: true, ...(resets && circuit.inputs > 0 && { reset: { i0: 1 } }) };
  const text = aigerOf(circuit);
  for (const result of [...proveAll(text, options), equiv(text, text, options)])
    if (result.verdict !== 'refuted') checkCertificate(result);
});
