// The SAT solver beside CaDiCaL. A case is a formula that comes in parts, with questions between them. The engines
// must answer alike, each model must meet its question, and CaDiCaL must find none for any core.
import { deepStrictEqual, ok } from 'node:assert';
import { spawnSync } from 'node:child_process';
import { Gates } from '../../src/circuits/gates.js';
import { Solver } from '../../src/circuits/solver.js';
import { createKernel, ENGINES } from '../../src/kernel/engines.js';
import { CLAUSE_FAMILIES } from '../support/clause-families.js';
import { tally } from '../support/tally.js';
import { randomFrom } from './random.js';

const KERNELS = ENGINES.map((engine) => createKernel(engine));
/** One case in so many is long enough for clause deletion and both modes of restart. */
const LONG_EVERY = 40;
const LONG_STEPS = 300_000;

/** Each comes after a `part` of the formula. One often starts as the last did, or is the same. */
function* questionsOf(gates, random, size, family) {
  const { below, pick } = random;
  const clauses = CLAUSE_FAMILIES[family](gates, random, size);
  const literals = (most) => Array.from({ length: below(most + 1) }, () => below(2 * gates.size));
  let [all, some] = [[], []];
  for (let left = pick(size === 1 ? [1, 3] : [1, 4, 30]); left > 0; left--) {
    for (let count = pick([0, 0, 5]); count > 0; count--)
      gates[pick(['and', 'xor', 'mux'])](...[0, 0, 0].map(() => below(2 * gates.size)));
    const part = clauses.splice(0, left === 1 ? Infinity : pick([0, 0, 1, (3 * clauses.length) >> 2]));
    all = [...all.slice(0, below(all.length + 2)), ...(left === 1 && below(2) ? [] : literals(4))];
    if (below(4) > 0) some = pick([[], part.length > 0 && below(2) ? part.pop() : literals(5)]);
    yield { part, all, some, focus: below(3) === 0 ? literals(2) : undefined };
  }
}

/** Asks again after each spent share. */
function inShares(kernel, work, share) {
  for (let steps = share; ; steps *= 1.1) {
    kernel.limitShare(steps);
    const next = work.next();
    if (next.done) return next.value;
  }
}

/** A source that the model leaves out may be anything, so it is random here. */
function valuesUnder(gates, model, { below }) {
  const holds = new Set(model);
  const values = [0];
  const of = (literal) => values[literal >> 1] ^ (literal & 1);
  for (let node = 1; node < gates.size; node++) {
    const [a, b] = gates.operandsOf(node);
    if (a !== undefined) values.push(of(a) & of(b));
    else values.push(holds.has(2 * node) ? 1 : holds.has(2 * node + 1) ? 0 : below(2));
  }
  return of;
}

function answersOf(kernel, seed) {
  const random = randomFrom(seed);
  const { below, pick } = random;
  const family = pick(Object.keys(CLAUSE_FAMILIES));
  const size = below(LONG_EVERY) === 0 ? 1 : below(50) / 100;
  const share = pick([Infinity, 1, 20_000]);
  const gates = new Gates(() => undefined);
  const solver = new Solver(kernel, gates);
  const [clauses, answers, start] = [[], [], kernel.work()];
  for (const { part, all, some, focus } of questionsOf(gates, random, size, family)) {
    for (const clause of part) solver.addClause(clause);
    clauses.push(...part);
    if (focus) solver.focusOn(focus);
    // A question that is left half way must not show in the next.
    if (below(8) === 0) {
      kernel.limitShare(share);
      (below(2) ? solver.tryFor(all, below(20)) : solver.canHold(all, some.slice(1))).next();
    }
    const asked = { given: clauses.length, some };
    if (inShares(kernel, solver.canHold(all, some), share)) {
      const model = solver.modelOf(Array.from({ length: gates.size }, (_, node) => 2 * node));
      const of = valuesUnder(gates, model, random);
      const wanted = [
        ...clauses,
        ...[...all, ...model].map((literal) => [literal]),
        some.length ? some : [1],
      ];
      ok(
        wanted.every((clause) => clause.some(of)),
        'a model does not meet its question',
      );
      answers.push({ ...asked, all, model });
    } else {
      const core = solver.core();
      let place = 0;
      ok(
        core.every((literal) => (place = all.indexOf(literal, place) + 1) > 0),
        'a core is no part of its question',
      );
      answers.push({ ...asked, all: core });
    }
  }
  return { family, gates, clauses, answers, isLong: kernel.work() - start > LONG_STEPS };
}

/** Whether CaDiCaL finds a model for any of the questions. Each has a switch, and so has each clause. */
function anyHolds(gates, clauses, questions) {
  const cnf = [[1]];
  for (let node = 1; node < gates.size; node++) {
    const [a, b] = gates.operandsOf(node);
    if (a !== undefined) cnf.push([2 * node + 1, a], [2 * node + 1, b], [2 * node, a ^ 1, b ^ 1]);
  }
  const switches = questions.map((_, i) => 2 * (gates.size + 2 * i));
  // The literal after a question's switch says that it or a later one is asked.
  questions.forEach(({ given, all, some }, i) => {
    const [asked, reached] = [switches[i], switches[i] + 2];
    cnf.push([asked ^ 1, reached], [reached ^ 1, i > 0 ? reached - 4 : 1]);
    for (const clause of clauses.slice(questions[i - 1]?.given ?? 0, given))
      cnf.push([reached ^ 1, ...clause]);
    for (const literal of all) cnf.push([asked ^ 1, literal]);
    if (some.length > 0) cnf.push([asked ^ 1, ...some]);
  });
  cnf.push(switches);
  const lines = cnf.map((clause) => clause.map((each) => (each & 1 ? -1 : 1) * ((each >> 1) + 1)).join(' '));
  const input = `p cnf ${gates.size + 2 * questions.length} ${cnf.length}\n${lines.join(' 0\n')} 0\n`;
  const { status, stderr } = spawnSync('cadical', ['-q', '-n'], { input, encoding: 'utf8' });
  ok(status === 10 || status === 20, stderr);
  return status === 10;
}

function judge({ gates, clauses, answers }) {
  const [met, refused] = [true, false].map((has) => answers.filter((each) => 'model' in each === has));
  ok(refused.length === 0 || !anyHolds(gates, clauses, refused), 'CaDiCaL has a model of a core');
  ok(met.length === 0 || anyHolds(gates, clauses, met.slice(-1)), 'CaDiCaL has no model');
  tally.add('models', met.length);
  tally.add('cores', refused.length);
}

/** A new solver must be sound wherever the last one ran out of memory. */
function judgeAfterNoMemory(kernel, seed, bytes) {
  kernel.limitMemory(kernel.usedBytes() + bytes);
  try {
    answersOf(kernel, seed);
  } catch (error) {
    if (error.resource !== 'memory') throw error;
    kernel.limitMemory(Infinity);
    judge(answersOf(kernel, seed));
    tally.add('after no memory');
  }
}

export function agreesWithCadical(seed, count) {
  const { below, pick } = randomFrom(seed);
  for (let i = 0; i < count; i++) {
    const own = below(2 ** 30);
    const [first, second] = KERNELS.map((kernel) => (kernel.reset(), answersOf(kernel, own)));
    deepStrictEqual(second.answers, first.answers, 'the engines differ');
    judge(first);
    tally.add(first.family);
    tally.add('long', Number(first.isLong));
    if (below(10) === 0) judgeAfterNoMemory(createKernel(pick(ENGINES)), own, below(20_000));
  }
}
