import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { proveAll } from '../../src/index.js';
import { isInstalled } from '../judges/random.js';
import { checkRow, rowsOf } from '../support/expected.js';

const answerOf = ({ verdict, reason }) =>
  reason ? `${verdict}: ${reason}` : verdict === 'proved' ? 'unsat' : 'sat';
const answer = (script) => proveAll(`${script}(check-sat)`, { format: 'smt2' }).map(answerOf).join();
const W = '(_ BitVec 3)';
const X = `(declare-const x ${W})`;
const K = '(declare-const k Int)';
const EVEN = `(define-fun even ((v ${W})) Bool (exists ((x ${W})) (= (bvadd x x) v)))`;

test.each(rowsOf('quantifiers'))('%s', (...row) => checkRow('quantifiers', row));

test.each([
  [`${X}(assert (and (= x #b001) (exists ((x ${W})) (= x #b010))))`, 'sat'],
  [`${X}(assert (let ((y x)) (forall ((x ${W})) (= x y))))`, 'unsat'],
  [`${X}${EVEN}(assert (forall ((x ${W})) (even x)))`, 'unsat'],
  [`${X}${EVEN}(assert (and (even x) (not (even x))))`, 'unsat'],
  [`${EVEN}(assert (and (exists ((a ${W})) (even a)) (exists ((a ${W})) (not (even a)))))`, 'sat'],
  [`${X}(define-fun f ((p Bool)) ${W} x)(assert (forall ((x ${W})) (= (f true) x)))`, 'unsat'],
  [`(assert (forall ((a Bool) (a ${W})) (bvule a #b111)))`, 'sat'],
  ['(assert (forall ((p Bool)) (exists ((q Bool)) (xor p q))))', 'sat'],
  [`(assert (forall ((a ${W})) (! (bvult a #b111) :pattern ((bvnot a)) :qid q :weight 2)))`, 'unsat'],
  [`${X}(assert (exists ((a ${W})) (and (! (= x #b001) :named n) (= a x))))(assert (not n))`, 'unsat'],
  [`(assert (forall ((a ${W})) (or (! (exists ((b Bool)) b) :named n) (= a a))))(assert (not n))`, 'unsat'],
  [`(assert (exists ((a ${W})) (! (= a #b001) :named n)))`, 'sat'],
  ['(define-fun exists ((p Bool)) Bool (not p))(assert (exists true))', 'unsat'],
  ['(declare-const exists Bool)(assert (exists ((p Bool)) (and p (not p) exists)))', 'unsat'],
  [
    '(define-fun f ((q Bool)) Bool (forall ((p Bool)) p))(define-fun forall ((p Bool)) Bool p)(assert (forall (f true)))',
    'unsat',
  ],
  [`${K}(assert (forall ((k (_ BitVec k)) (j (_ BitVec k))) (= k j)))`, 'unsat'],
  [`${K}(assert (exists ((a (_ BitVec (- k 2)))) (< k 3)))`, 'unsat'],
  [`${K}(assert (>= k 0))(assert (forall ((a (_ BitVec k))) (= k 0)))`, 'unsat'],
  [`${K}(assert (>= k 0))(assert (not (exists ((p Bool)) (> k 0))))`, 'sat'],
  [
    `${K}(define-fun f ((n Int)) Bool (exists ((a (_ BitVec n))) (distinct a (bvneg a))))(assert (not (f (+ k 1))))(assert (> k 0))`,
    'unsat',
  ],
])('%s is %s', (script, expected) => expect(answer(script)).toBe(expected));

test.each([
  ['(assert (forall ((n Int)) (> n 0)))', 'unknown: `forall` over the sort `Int`'],
  ['(assert (exists ((p Bool) (r Real)) p))', 'unknown: the sort `Real`'],
  [
    '(declare-fun f (Bool) Bool)(assert (exists ((p Bool)) (f p)))',
    'unknown: the uninterpreted function `f`',
  ],
  [
    '(assert (exists ((p Bool)) (! p :named n)))(assert n)',
    'unknown: `:named` on a term that reads a bound variable',
  ],
  ['(assert (exists ((p Bool)) (! (forall ((q Bool)) (or p q)) :named n)))(assert n)', 'unknown: `:named`'],
  [`${K}(assert (not (forall ((p Bool)) (> k 0))))`, 'unknown: the integer `k`'],
  ['(assert (exists () true))', 'error: expected `(exists ((name sort) …) term)`'],
  ['(assert (forall (p Bool) p))', 'error: expected `(forall'],
  ['(assert (forall ((p Bool)) p p))', 'error: expected `(forall'],
  ['(assert (forall ((1 Bool)) true))', 'error: expected a name'],
  [`(assert (exists ((a ${W})) a))`, 'error: expected a term of the sort Bool'],
  ['(assert (exists ((a (_ BitVec 0))) true))', 'error: a width is'],
  ['(assert (and (exists ((p Bool)) p) p))', 'error: `p` is not declared'],
])('%s gives %s', (script, expected) => expect(answer(script)).toContain(expected));

test('a model has the free constants only, and a quantified term has a value', () => {
  const [{ responses }] = proveAll(
    `(set-logic BV)${X}${EVEN}(assert (forall ((a ${W})) (bvule a x)))(check-sat)(get-model)(get-value ((even x) (even (bvnot x))))`,
  );
  expect(responses).toEqual([
    '(',
    `  (define-fun x () ${W} #b111)`,
    ')',
    '(((even x) false)\n ((even (bvnot x)) true))',
  ]);
});

test.skipIf(!isInstalled('z3'))('random scripts that bind the same few names agree with Z3', () => {
  const name = fc.constantFrom('x', 'y');
  const form = (...parts) =>
    fc
      .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
      .map((items) => `(${items.join(' ')})`);
  const word = fc.oneof(
    name,
    fc.constantFrom('#b001', '#b110'),
    form(fc.constantFrom('bvadd', 'bvand', 'bvmul'), name, name),
  );
  const binding = fc.oneof(form(name, W), form('p', 'Bool'));
  const formula = (depth, calls) => {
    const atom = fc.oneof(
      form(fc.constantFrom('=', 'bvult'), word, word),
      fc.constant('p'),
      ...(calls ? [form('f', word)] : []),
    );
    if (depth === 0) return atom;
    const inner = formula(depth - 1, calls);
    return fc.oneof(
      form(fc.constantFrom('exists', 'forall'), fc.oneof(form(binding), form(binding, binding)), inner),
      form(fc.constantFrom('and', 'xor', '=>'), inner, inner),
      form('let', form(fc.oneof(form(name, word), form('p', inner))), inner),
    );
  };
  const scripts = fc
    .sample(fc.tuple(formula(2, false), formula(4, true)), { seed: 1, numRuns: 150 })
    .map(
      ([body, claim]) => `(push 1)(define-fun f ((y ${W})) Bool ${body})(assert ${claim})(check-sat)(pop 1)`,
    );
  const input = `${X}(declare-const y ${W})(declare-const p Bool)${scripts.join('\n')}`;
  const expected = execFileSync('z3', ['-in'], { input, encoding: 'utf8' }).trimEnd().split('\n');
  expect(new Set(expected)).toEqual(new Set(['sat', 'unsat']));
  expect(proveAll(input, { format: 'smt2' }).map(answerOf)).toEqual(expected);
});
