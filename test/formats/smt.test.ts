import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { proveAll } from '../../src/index.js';
import { isInstalled } from '../judges/random.js';
import { agreesWithZ3 } from '../judges/z3.js';
import { markAt } from '../support/claim-properties.js';
import { claims, holdsAt, LINEAR_OPERATIONS } from '../support/claims.js';
import { libdd } from '../support/command.js';
import { scriptOf } from '../support/smt.js';

const declare = (k) =>
  `(declare-const k Int)(declare-const x (_ BitVec ${k}))(declare-fun |y| () (_ BitVec ${k}))(declare-const p Bool)(declare-const q Bool)\n`;
const answers = (script, k = 'k') =>
  proveAll(declare(k) + script).map(({ verdict, width }) => (verdict === 'refuted' ? width : verdict));
const valid = (term, k) => answers(`(assert (not ${term}))(check-sat)`, k)[0];

test('random scripts agree with exhaustive evaluation, at every k and at a numeral', () => {
  const property = fc.property(
    claims(
      2,
      LINEAR_OPERATIONS.filter((name) => name !== 'remainder'),
    ),
    fc.integer({ min: 1, max: 5 }),
    (tree, width) => {
      const [{ holds, width: only }] = proveAll(scriptOf(tree, 'k'), { widths: true });
      expect(markAt(holds, width) === '1', `${only}`).toBe(holdsAt(tree, width));
      expect(proveAll(scriptOf(tree, width))[0].verdict).toBe(holdsAt(tree, width) ? 'proved' : 'refuted');
    },
  );
  fc.assert(property, { numRuns: 400 });
});

test('a shift amount is a word, and wraps at small widths', () => {
  const wrapped = {
    bvshl: (x, s, n) => (s >= n ? 0 : x << s),
    bvlshr: (x, s, n) => (s >= n ? 0 : x >> s),
    bvashr: (x, s, n) => ((x << (32 - n)) >> (32 - n)) >> Math.min(s, 31),
  };
  for (const [operator, meaning] of Object.entries(wrapped)) {
    for (let amount = -9; amount <= 17; amount++) {
      for (let n = 1; n <= 6; n++) {
        const mask = 2 ** n - 1;
        const x = 0b110101 >> (6 - n);
        for (const k of ['k', n]) {
          const shifted = `(${operator} x (bvsub (_ bv${amount + 9} ${k}) (_ bv9 ${k})))`;
          expect(
            valid(
              `(=> (= ${k} ${n}) (= x (_ bv${x} ${k})) (= ${shifted} (_ bv${meaning(x, amount & mask, n) & mask} ${k})))`,
              k,
            ),
          ).toBe('proved');
        }
      }
    }
  }
});

test.each([
  ['(= (=> p q p) (or (not p) (not q) p))', 'proved'],
  ['(= (xor p q p) q)', 'proved'],
  ['(= (= x y x) (= x y))', 'proved'],
  ['(not (distinct x y x))', 'proved'],
  ['(not (distinct x y (bvadd x y)))', 2],
  ['(= (bvsub x y y) (bvadd x (bvmul (bvneg (_ bv2 k)) y)))', 'proved'],
  ['(= (bvnand x y) (bvxnor (bvand x y) (bvnor x (bvnot x))))', 'proved'],
  ['(let ((x y) (y x)) (= (bvsub x y) (let ((x x)) (bvneg (bvsub y x)))))', 'proved'],
  ['(= (bvxnor x y y) x)', 'proved'],
  ['(= (let ((x y) (y x)) y) x)', 'proved'],
  ['(= (bvssubo x y) (ite (bvnego y) (bvsge x (_ bv0 k)) (bvsaddo x (bvneg y))))', 'proved'],
  ['(= (bvuaddo x y) (bvusubo (bvnot x) y))', 'proved'],
  ['(= (bvlshr x (_ bvk k)) (_ bv0 k))', 'proved'],
  ['(=> (> (- k 1) 0) (bvslt (_ bv0 k) (_ bv1 k)))', 'proved'],
  ['(or (< 2 k 9) (! (bvule x (_ bv255 k)) :named small))', 9],
])('%s gives %s', (term, answer) => expect(valid(term)).toBe(answer));

test.skipIf(!isInstalled('z3')).each(['wasm', 'ts'])(
  'random scripts over all of QF_BV agree with Z3, on %s',
  (engine) => {
    expect(agreesWithZ3(engine.length, 600, { engine })).toBeGreaterThan(100);
  },
);

test.each([
  ['((_ extract 8 0) x)', '8 > i'],
  ['((_ repeat 0) x)', '1 or more'],
  ['((_ zero_extend 16000000) x)', 'the limit'],
  ['((_ rotate_left p) x)', 'numeral'],
  ['(concat x p)', 'needs a bit-vector'],
  ['(bvudiv x #b1)', 'needs (_ BitVec 8)'],
])('%s is an error', (term, cause) => {
  expect(proveAll(`${declare(8)}(assert (= ${term} ${term}))(check-sat)`)).toMatchObject([
    { verdict: 'error', reason: expect.stringContaining(cause), excerpt: { line: 2 } },
  ]);
});

const printed = (script) =>
  libdd(['prove', '--format', 'smt2'], { input: script }).stdout.replace(/^;.*\n/gm, '');

test('get-value and echo are answered in their turn, and symbols are quoted as they must be', () => {
  const script = `(echo "a ""b"" − c")(declare-const |let| (_ BitVec 3))(declare-const |1\n2| Bool)(declare-const |w| (_ BitVec 8))
    (assert (= ((_ sign_extend 5) |let|) #xfd))(check-sat)(get-value ((concat |let| ; comment
    w) (not |1\n2|)))(get-model)(echo "end")`;
  expect(printed(script)).toBe(`"a ""b"" − c"
sat
(((concat |let| w) #b10100000000)
 ((not |1\n2|) true))
(
  (define-fun |let| () (_ BitVec 3) #b101)
  (define-fun |1\n2| () Bool false)
  (define-fun w () (_ BitVec 8) #x00)
)
"end"
`);
});

test.each(['(assert (not p))', '(pop)', '(reset)', '(assert z)(check-sat)', '(assert false)(check-sat)'])(
  'after %s there is no model',
  (commands) => {
    const output = printed(
      `${declare(8)}(push)(assert p)(check-sat)${commands}(get-model)(get-value (true))`,
    );
    expect(output).toMatch(/^sat\n[^]*\(error "line 2: there is no model/);
    expect(output).not.toMatch(/define-fun|true true/);
  },
);

test('a faulty get-value spoils no check', () => {
  expect(printed(`${declare(8)}(check-sat)(get-value (z))(check-sat)`)).toMatch(
    /^sat\n\(error .*`z` is not declared.*\nsat\n$/,
  );
});

test('a numeric width is decided alone', () => {
  expect(valid('(= (bvxor x #xff) (bvnot x) (bvsub #b11111111 x))', 8)).toBe('proved');
  expect(valid('(= (bvsub x y) (bvxor x y))', 64)).toBe(64);
});

test('push and pop scope assertions and definitions, and each check-sat has a result', () => {
  const script = `(define-sort W () (_ BitVec k))(define-fun twice ((x W)) W (bvadd x x))
    (assert (bvult x y))(check-sat)
    (push 2)(declare-const z W)(assert (= z (twice (twice y))))(assert (bvugt z y))(check-sat)
    (pop 1)(declare-const z Bool)(check-sat-assuming (z (= x y)))(pop)(check-sat)
    (reset-assertions)(check-sat)(exit)(check-sat)`;
  expect(answers(script)).toEqual([1, 3, 'proved', 1, 1]);
});

test.each([
  ['(= ((_ repeat k) x) x)', 'repeat'],
  ['(< (* k k) 4)', '`*`'],
  ['(forall ((z Int)) (> z k))', 'forall'],
  ['(= (f x) x)', '`f`'],
  ['(< n 0)', '`n`'],
  ['(= (select a x) x)', 'select'],
])('%s is unknown, and names %s', (term, name) => {
  const foreign =
    '(declare-fun f ((_ BitVec k)) (_ BitVec k))(declare-const n Int)(declare-const a (Array Int Int))';
  expect(proveAll(`${declare('k')}${foreign}(assert ${term})(check-sat)`)).toMatchObject([
    { verdict: 'unknown', reason: expect.stringContaining(name) },
  ]);
});

test.each([
  ['(assert (= x z))', 'not declared'],
  ['(assert x)', 'sort Bool'],
  ['(assert (= x #b1))', 'needs (_ BitVec k)'],
  ['(assert (bvult x))', 'takes 2'],
  ['(declare-const x Bool)', 'defined already'],
  ['(define-fun f ((a Bool)) Bool (and a b))', 'not declared'],
])('%s is an error that spoils its own level alone', (command, cause) => {
  expect(
    proveAll(`${declare('k')}(push 1)${command}(check-sat)(pop 1)(assert false)(check-sat)`),
  ).toMatchObject([
    { verdict: 'error', reason: expect.stringContaining(cause), excerpt: { line: 2 } },
    { verdict: 'proved' },
  ]);
});

test('a script may define what later versions of the standard have built in', () => {
  expect(answers('(define-fun bvnego ((a (_ BitVec k))) Bool false)(assert (bvnego x))(check-sat)')).toEqual([
    'proved',
  ]);
});

test('definitions without parameters, strings and global declarations are read', () => {
  const script = `(set-info :source "a ""quoted"" ) (assert false)")(set-option :global-declarations true)
    (push)(define-fun d () (_ BitVec k) (bvsub x y))(pop)(define-const same Bool (= d (_ bv0 k)))
    (assert same)(check-sat)(assert (distinct x y))(check-sat)`;
  expect(answers(script)).toEqual([1, 'proved']);
});

test('a function that names itself does not recurse', () => {
  expect(answers('(define-fun f ((a Bool)) Bool (not (f a)))(assert (f p))(check-sat)')).toEqual(['unknown']);
});

test("plain output is a solver's, with a model on request", () => {
  const { stdout } = libdd(['prove', '-'], {
    input: `${declare('k')}(push)(assert (and p (not p)))(check-sat)(pop)(assert (and q (bvugt x (bvnot x)) (= x (_ bv2 k))))(check-sat)(get-model)`,
  });
  expect(stdout.replace(/^;.*\n/gm, '')).toBe(`unsat
sat
(
  (define-fun k () Int 2)
  (define-fun x () (_ BitVec 2) #b10)
  (define-fun y () (_ BitVec 2) #b00)
  (define-fun p () Bool false)
  (define-fun q () Bool true)
)
`);
});

test.each([
  ['a typeset minus', '|a−b|', '|a-b|'],
  ['a no-break space', '|a\u00a0b|', '|a b|'],
  ['a full-width bar', '|a｜b|', '|a|'],
  ['a carriage return', '|a\rb|', '|a\nb|'],
])('quoted symbols that differ in %s stay apart', (_, one, other) => {
  const script = `; a | and a " in a comment\r\n(set-info :source "a | b")（declare-const ${one} Bool）(assert (let ((${other} false)) (distinct ${one} ${other})))(check-sat)`;
  expect(proveAll(script, { format: 'smt2' })).toMatchObject([{ verdict: 'refuted' }]);
});

describe('several widths', () => {
  const head =
    '(declare-const k Int)(declare-const m Int)(declare-const x (_ BitVec k))(declare-const y (_ BitVec m))';
  const answer = (text) => proveAll(`${text}(check-sat)(get-model)`, { format: 'smt2' })[0];

  test.each([
    '(distinct (pextract (- m 1) 0 (concat x y)) y)',
    '(distinct (pextract (- (+ k m) 1) m (concat x y)) x)',
    '(distinct (pzero_extend k (bvand x x)) (concat (_ bv0 k) x))',
    '(distinct (bvslt x (_ bv0 k)) (= ((_ extract (- k 1) (- k 1)) x) #b1))',
    '(= (bvadd (pzero_extend 1 x) (pzero_extend 1 x)) (bvnot (_ bv0 (+ k 1))))',
    '(distinct (bvlshr x (int_to_pbv k k)) (int_to_pbv k 0))',
    '(and (> m k) (distinct (pextract (- k 1) 0 (psign_extend (- m k) x)) x))',
  ])('%s is unsat', (term) => expect(answer(`${head}(assert ${term})`).verdict).toBe('proved'));

  test('a model has each width, and the greatest is as small as it can be', () => {
    const result = answer(
      `${head}(assert (= (* 2 k) (+ m 7)))(assert (> m 1))(assert (= (concat x y) (_ bv9 (+ k m))))`,
    );
    expect(result).toMatchObject({ width: 5, sizes: { k: 5, m: 3 }, counterexample: { x: 1n, y: 1n } });
    expect(result.responses).toContain('  (define-fun m () Int 3)');
    expect(result.responses).toContain('  (define-fun y () (_ BitVec 3) #b001)');
  });

  test('an Int that is only part of a width may be 0', () => {
    const text =
      '(declare-const k Int)(declare-const x (_ BitVec (+ k 1)))(assert (= (_ bv2 (+ k 1)) (bvxor x x)))';
    expect(answer(text).responses).toContain('  (define-fun k () Int 0)');
    expect(answer(`${text}(assert (> k 0))`).verdict).toBe('proved');
    const extended = `${head}(declare-const n Int)(assert (bvslt (pzero_extend n x) (_ bv0 (+ k n))))`;
    expect(answer(extended).responses).toContain('  (define-fun n () Int 0)');
  });

  test.each([
    '(pextract k 0 x)',
    '(pextract 0 1 x)',
    '(pzero_extend (- 1) x)',
    '(_ bv0 (- k k))',
    '(bvadd x y)',
  ])('%s is an error', (term) => expect(answer(`${head}(assert (= ${term} ${term}))`).verdict).toBe('error'));
});
