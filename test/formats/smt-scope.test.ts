import { describe, expect, test } from 'vitest';
import { proveAll } from '../../src/index.js';
import { isInstalled } from '../judges/random.js';
import { scopesAgreeWithZ3 } from '../judges/z3-scopes.js';

const results = (script) => proveAll(`${script}(check-sat)(get-model)`, { format: 'smt2' });
const answer = (script) =>
  results(script)
    .map(({ verdict, reason }) => (reason ? `${verdict}: ${reason}` : verdict === 'proved' ? 'unsat' : 'sat'))
    .join();
const K = '(declare-const k Int)(declare-const x (_ BitVec k))';
const M = '(declare-const m Int)(declare-const y (_ BitVec m))';
const BYTE = '(declare-const b (_ BitVec 8))';

test.skipIf(!isInstalled('z3'))('random scripts that hide and reuse names agree with Z3', () => {
  expect(scopesAgreeWithZ3(1, 300)).toBeGreaterThan(100);
});

describe('names', () => {
  test.each([
    `${K}(assert (let ((k 3)) (distinct (_ bvk 8) #x03)))`,
    `${K}(assert (let ((k 3)) (distinct (_ bv1 k) #b001)))`,
    `${K}(assert (let ((k 3)) (distinct (_ bv1 (+ k 1)) (as #x1 (_ BitVec (+ 1 k))))))`,
    `${K}(define-fun f ((k Int)) (_ BitVec 8) (_ bvk 8))(assert (distinct (f 3) #x03))`,
    `${K}(define-fun f ((p Bool)) (_ BitVec k) (_ bvk k))(assert (let ((k 3)) (= (f true) (bvxor x x))))`,
    '(define-fun |as| ((p Bool) (q Bool)) Bool (and p q))(assert (|as| true false))',
    '(define-fun |!| ((p Bool)) Bool (not p))(assert (! (|!| true) :named |_|))',
    '(define-fun |exists| ((p Bool) (q Bool)) Bool true)(assert (exists ((a Bool) (b Bool)) false))',
    '(define-fun match ((p Bool)) Bool (not p))(assert (match true))',
    '(define-fun f ((p Bool)) Bool (! (not p) :named n))(assert (and (f true) (f false)))',
    '(declare-const p Bool)(assert (! p :named a :named b))(assert (not b))',
    '(define-fun f ((p Bool)) Bool (not p))(assert ((as f Bool) true))',
    '(set-logic QF_BV)(define-sort P (Bool Int) Int)(declare-const a (P Bool (_ BitVec 1)))(assert (distinct a #b0 #b1))',
    `(declare-const |a,=b| Int)(declare-const |b,=a| Int)(declare-const a Int)(define-fun f ((i Int) (j Int)) Bool (= i j))
     (assert (and (> a 0) (> |a,=b| 0) (> |b,=a| 0) (f |a,=b| a) (not (f a |b,=a|)) (= a |b,=a|)))`,
  ])('%s is unsat', (script) => expect(answer(script)).toBe('unsat'));

  test.each([
    ['k', '|k + 1|'],
    ['||', '| |'],
    ['|2|', 'width'],
    ['|1|', '__proto__'],
  ])('the integers %s and %s are two', (a, b) => {
    const [{ responses }] = results(
      `(declare-const ${a} Int)(declare-const ${b} Int)(assert (>= ${a} 0))(assert (= ${b} (+ ${a} 3)))`,
    );
    expect(responses).toEqual(['(', `  (define-fun ${a} () Int 0)`, `  (define-fun ${b} () Int 3)`, ')']);
  });

  test('a width that is named as a numeral is not that numeral', () => {
    const head = '(declare-const |2| Int)(declare-const x (_ BitVec |2|))(declare-const y (_ BitVec 2))';
    expect(
      answer(`${head}(assert (= y #b11))(assert (bvugt (concat y x) (_ bv99 (+ 2 |2|))))(assert (> |2| 9))`),
    ).toBe('sat');
  });

  test.each([
    [`${K}(assert (let ((k x)) (= (_ bvk 8) #x03)))`, 'unknown: `bvk`'],
    [
      '(define-fun f ((p Bool)) Bool (= (_ bvk 8) #x01))(define-const k Int 1)(assert (f true))',
      'unknown: `bvk`',
    ],
    [
      '(declare-const p Bool)(define-fun f ((p Bool)) Bool (! p :named n))(assert (distinct n p))',
      'unknown: `:named`',
    ],
    ['(set-logic QF_UF)(declare-sort Int 0)(declare-const a Int)(assert (= a a))', 'unknown: the sort `Int`'],
    [
      '(define-sort || () Bool)(declare-const a (Array Bool Bool))(assert (= a a))',
      'unknown: the sort `Array`',
    ],
    [
      '(set-option :global-declarations true)(push)(define-fun-rec bvnego ((a (_ BitVec 1))) Bool true)(pop)(assert (bvnego #b0))',
      'unknown: the command `define-fun-rec`',
    ],
    ['(declare-sort U 0)(define-const a U true)(assert a)', 'unknown: the sort `U`'],
    ['(define-fun f ((p Bool)) Bool p)(assert (let ((f true)) (f false)))', 'error: `f` is a constant'],
    [`${BYTE}(assert (let ((bvult b)) (bvult b b)))`, 'error: `bvult` is a constant'],
    [`${BYTE}(assert (= b (as b (_ BitVec 4))))`, 'error: expected a term of the sort (_ BitVec 4)'],
    ['(assert (as false))', 'error: expected `(as name sort)`'],
    ['(assert (! true false))', 'error: expected an attribute'],
    ['(assert (! true :named))', 'error: expected a name'],
    ['(|assert| false)', 'error: with bars'],
    ['(assert (= (_ bv1 8 4) #x01))', 'error: `bv1` takes one index'],
    ['(declare-const a (_ BitVec 8 4))', 'error: `BitVec` takes one index'],
    ['(declare-const a 8)', 'error: expected a sort'],
    ['(define-sort Int () Bool)', 'error: `Int` is defined already'],
    ['(set-logic QF_BV)(reset)(declare-sort Int 0)', 'error: `Int` is defined already'],
    ['(set-logic QF_BV)(define-sort Bool () (_ BitVec 1))', 'error: `Bool` is defined already'],
    ['(declare-sort U 0)(define-sort U () Bool)', 'error: `U` is defined already'],
    ['(define-sort P (X) X)(declare-const a P)', 'error: the sort `P` takes 1'],
    ['(define-fun f ((p Bool) (p Bool)) Bool p)', 'error: this binds the name `p` twice'],
    [
      '(define-fun f ((k Int)) (_ BitVec 8) (_ bv1 k))(assert (= (f 4) #x1))',
      'error: expected a term of the sort (_ BitVec 8)',
    ],
    ['(declare-datatype T ((c)))(reset)(assert c)', 'error: `c` is not declared'],
  ])('%s gives %s', (script, start) => expect(answer(script).slice(0, start.length)).toBe(start));
});

describe('a declared width is at least 1', () => {
  test.each([
    '(declare-const y (_ BitVec (- k 3)))',
    '(declare-fun f ((_ BitVec (- k 3))) Bool)',
    '(declare-const a (Array Bool (_ BitVec (- k 3))))',
    '(define-const zero (_ BitVec (- k 3)) (_ bv0 (- k 3)))',
    '(set-option :global-declarations true)(push)(declare-const y (_ BitVec (- k 3)))(pop)',
  ])('after %s', (declaration) => {
    expect(answer(`${K}${declaration}(assert (< k 4))`)).toBe('unsat');
    expect(results(`${K}${declaration}`)[0].responses).toContain('  (define-fun k () Int 4)');
  });

  test('or the answer is unknown', () => {
    const script = '(declare-const k Int)(declare-const y (_ BitVec (* k k)))(assert (= k 0))';
    expect(answer(script)).toMatch(/^unknown: `\*`/);
  });

  test.each(['(_ bv0 (- k 9))', '(pextract 9 0 x)'])('and %s has no value at k = 1', (term) => {
    const [{ responses }] = proveAll(`${K}(check-sat)(get-value (${term}))`);
    expect(responses).toEqual([expect.stringMatching(/^\(error .*ill-sorted/)]);
  });

  test('until it is popped', () => {
    expect(answer(`${K}(assert (< k 4))(push)(declare-const y (_ BitVec (- k 3)))(check-sat)(pop)`)).toBe(
      'unsat,sat',
    );
  });

  test('where another check lets its integer be 0', () => {
    const head = '(declare-const k Int)(assert (= k 0))(check-sat)';
    expect(answer(`${head}(declare-const x (_ BitVec k))`)).toBe('sat,unsat');
  });
});

describe('a word through the integers', () => {
  test.each([
    `${BYTE}(assert (distinct ((_ int2bv 12) (bv2nat b)) (concat #x0 b)))`,
    `${BYTE}(assert (distinct ((_ nat2bv 4) (bv2int b)) ((_ extract 3 0) b)))`,
    `${BYTE}(assert (let ((n (sbv_to_int b))) (distinct (_ bvn 12) ((_ int_to_bv 12) n) )))`,
    `${BYTE}(define-fun n ((w (_ BitVec 8))) Int (sbv_to_int w))(define-fun wide ((i Int)) (_ BitVec 9) ((_ int2bv 9) i))
     (assert (distinct (wide (n b)) ((_ sign_extend 1) b)))`,
    `${K}(assert (distinct (int_to_pbv k (ubv_to_int x)) x))`,
    `${K}${M}(assert (and (>= m k) (distinct (int_to_pbv k (bv2nat (int_to_pbv m (bv2nat x)))) x)))`,
  ])('%s is unsat', (script) => expect(answer(script)).toBe('unsat'));

  test.each(['(< m k)', '(= m k)', '(> m k)'])('a cast leaves in the sizes with %s', (order) => {
    expect(answer(`${K}${M}(assert ${order})(assert (= y (int_to_pbv m (bv2nat x))))`)).toBe('sat');
  });

  test.each([
    '(= (bv2nat b) 0)',
    '(< (bv2nat b) (bv2nat b))',
    '(= b ((_ int2bv 8) (+ (bv2nat b) 1)))',
    '(= b ((_ int2bv 8) (- (bv2nat b))))',
    '(= b ((_ int2bv 8) (ite false (bv2nat b) 1)))',
    '(= b ((_ rotate_left (bv2nat b)) b))',
    '(= b (_ bv0 (bv2nat b)))',
  ])('%s is unknown', (term) => expect(answer(`${BYTE}(assert ${term})`)).toMatch(/^unknown: `bv2nat`/));

  test('get-value gives the integer', () => {
    const [{ responses }] = proveAll(
      `${BYTE}(assert (= b #xfe))(check-sat)(get-value ((bv2nat b) (sbv_to_int b)))`,
    );
    expect(responses).toEqual(['(((bv2nat b) 254)\n ((sbv_to_int b) (- 2)))']);
  });
});
