// Good files with a few things changed. Whatever comes of that must be results, or errors that name a place.
import { ok } from 'node:assert';
import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { readTasks } from '../../src/formats/read.js';
import { Manager, toVcd } from '../../src/index.js';
import { proveTask } from '../../src/prove/task.js';
import { report } from '../../src/render/report.js';
import { evaluate } from '../../src/words/evaluation/evaluate.js';
import { trialsOf } from '../../src/words/evaluation/trials.js';
import { SizeRange } from '../../src/words/terms/sizes.js';
import { aigerOf, counter } from './circuits.js';

export const filesWith = (extension) =>
  [
    'examples',
    'test/cases',
    ...['hardware', 'pasted', 'beyond', 'misread', 'forms', 'quantifiers'].map(
      (name) => `test/cases/${name}`,
    ),
  ].flatMap((directory) =>
    readdirSync(directory)
      .filter((name) => name.endsWith(extension))
      .map((name) => readFileSync(`${directory}/${name}`)),
  );

const SCRIPT = `(set-option :global-declarations false)(define-sort W () (_ BitVec 4))(declare-fun |a b| () W)(declare-const p Bool)
(define-fun f ((v W) (c Bool)) W (ite c (bvashr v #x2) (bvmul v #b0011)))(push 2)
(assert (! (let ((t (f |a b| p))) (=> p (bvslt t (bvshl t (_ bv1 4))) (xor p (distinct t #xF)))) :named n))
(check-sat-assuming (n))(get-model)(pop 1)(echo "a ""b""")(check-sat)(reset)(exit)`;

const SCOPES = `(set-logic QF_BV)(declare-const k Int)(define-sort Int () (_ BitVec k))(define-sort P (X Y) Y)(declare-sort U 1)
(declare-const |let| (P (U Bool) Int))(declare-const u (_ BitVec (- k 2)))(define-fun |as| ((v Int)) Bool (! (= v |let|) :named n))
(assert (let ((k 3) (i (bv2nat (as |let| Int)))) (= (_ bvk k) ((_ int2bv 3) i) (int_to_pbv k (sbv_to_int u)))))
(assert ((as |as| Bool) |let|))(check-sat)(get-value ((bv2nat u)))(get-model)`;

const QUANTIFIED = `(declare-const k Int)(declare-const s (_ BitVec k))(define-fun half ((v (_ BitVec k))) Bool (exists ((s (_ BitVec k))) (= (bvadd s s) v)))
(assert (forall ((p Bool) (a (_ BitVec k))) (! (or (! (half s) :named n) (xor p (half a))) :pattern (a) :qid q)))(check-sat)(get-value (n (half s)))`;

const BINDERS = `input x, a : 3, b : 5
cell c(u) { f[i] = u[i] ^ a[i-1]
  let onto = exists v: rotl(v, 1) == f }
let some = exists p, q, z: (p ? q : z < b) == (p != q)
prove forall z, w: c(z).onto && (some ? zext(z, 5) : w) <= b || exists x: compose(a, a, x) == z`;

const DIRECTIVES = `#include <stdint.h>
#define JOIN(a, ...) a ## __VA_ARGS__ /* over
two lines */
#if defined(JOIN) && SIZE_MAX > 1 << 20
typedef uint8_t T; enum E { A, B = A + 2 };
#elif 1
#undef JOIN
#endif
const T k = JOIN(1, u) + \\
  B; T a;
int twice(enum E e) { T t; if (e) t = e++, t <<= 1; return t; }
twice(a) & k <=> UINT64_C(2) * a & k`;

const MODULE = `target datalayout = "E" %t = type { [2 x i8], <{ i1 }> } declare noundef i8 @g(i8, ...) #1
define i8 @src(%t %s, <8 x i16> range(i16 0, 9) %v) #0 personality ptr @p !dbg !2 { /* a comment */
  %a = extractvalue %t %s, 0, 1 %r = tail call i8 (i8, ...) @g(i8 add (i8 1, i8 2), i8 %a) "k"="v", !range !1
  call void @llvm.assume(i1 true) [ "noundef"(i8 %r) ] ret i8 %r }
define i8 @tgt(%t %s, <8 x i16> %v) { %w = call <8 x i16> @llvm.x86.sse2.pavg.w(<8 x i16> %v, <8 x i16> splat (i16 1))
  %b = bitcast <8 x i16> %w to <16 x i8> %r = extractelement <16 x i8> %b, i2 undef ret i8 %r }
attributes #0 = { nounwind uwtable(sync) } attributes #1 = { memory(read, argmem: write) } !1 = !{i8 0, i8 9}`;

const EXPRESSION_WORDS =
  '( ) , + - * ** << >> & | ^ ~ ! ? : / zext( trunc( rotl( 8 m == <= => && width %  0 1 64 0xFF 99999999999 x y SMIN msb( ashr( restrict( compose( exists forall z z:';

export const PARSERS = {
  lif: {
    samples: [...filesWith('.lif'), Buffer.from(BINDERS)],
    words: `${EXPRESSION_WORDS} [ ] { } . = # i [i] [i-1] [1] [0] input let cell prove carry f __proto__`,
  },
  pairs: {
    samples: [...filesWith('.csv'), Buffer.from('exists a, b: a + b == x\nforall z: z <= x, x == -1\n')],
    words: `${EXPRESSION_WORDS} " ; \t # lhs -> <=> || 2^ (int) uint8( UINT64_C( 1u`,
  },
  c: {
    samples: [...filesWith('.txt'), ...filesWith('.c'), Buffer.from(DIRECTIVES)],
    words: `( ) , ; + - * / % << >> & ^ ~ ! ? : == < && 0 31 32 0x80u 'a' ' /* // -> x uVar1 ._0_1_ int long unsigned (char) bool sizeof SUB41( CONCAT412( HIBYTE( __ROL1__( => <=> { } = += ++ -- if else switch case default break return while typedef enum const void src tgt uint8( LOBYTE( */ \\ # ## #if #else #endif #define defined INT_FAST16_MAX 1i8`,
  },
  llvm: {
    samples: [...filesWith('.ll'), Buffer.from(MODULE)],
    words: `{ } ( ) [ ] , = ; " : => i1 i0 i8 i65 void {i8,i1} 0 -1 255 %x %0 #0 !0 !range poison undef nsw exact noundef range(i8 freeze phi br switch label ret define call sdiv trunc to extractvalue fshl abs < > x <2 x i8> splat zeroinitializer shufflevector extractelement insertelement bitcast declare @use returned noreturn memory(none) attributes type %pair /* */ s0xF c"a" ...`,
  },
  smt2: {
    samples: [...filesWith('.smt2'), Buffer.from(SCRIPT), Buffer.from(SCOPES), Buffer.from(QUANTIFIED)],
    words:
      '( ) () _ | " ; ! k 0 1 99999999999 #b1 #x bvk let ite as and = - + Int Bool BitVec bvlshr extract concat repeat bvsmod push pop (get-value (get-model) (echo (check-sat) :named || |_| |!| |as| forall exists |exists| bv2nat sbv_to_int int2bv define-sort declare-sort',
  },
  aiger: {
    samples: [
      ...filesWith('.aag'),
      aigerOf(counter(3), true),
      Buffer.from('aag 3 1 1 1 1 1 1 1 1\n2\n4 6 4\n6\n4\n3\n1\n2\n5\n6 2 5\nj0 live\n'),
    ],
    words: '0 1 2 3 7 22 99999999999 aag aig c i0 l1 b0',
  },
};

/** Edits work on tokens, so that many mutants get past the syntax. */
function mutate(sample, edits, words) {
  const tokens = sample.toString('latin1').match(/\w+|[<>=&|]+|[^]/g);
  for (const [kind, here, there] of edits) {
    const [at, other] = [here % (tokens.length + 1), there % (tokens.length + 1)];
    const word = words[there % words.length];
    const alike = tokens.filter(
      (token) => /\w/.test(token) === /\w/.test(tokens[at] ?? '') && /\S/.test(token),
    );
    [
      () => tokens.splice(at, 1, alike[there % alike.length] ?? ''),
      () => tokens.splice(at, 1, word),
      () => tokens.splice(at, 0, word, ' '),
      () => tokens.splice(at, 1 + (there % 3)),
      () => tokens.splice(at, 0, ...tokens.slice(other, other + 8)),
      () => tokens.splice(at, 0, there % 2 ? '\n' : String.fromCharCode(there % 256)),
      () => tokens.splice(Math.max(at, other)),
    ][kind]();
  }
  return Buffer.from(tokens.join(''), 'latin1');
}

/** A proved claim must be true for whatever inputs are tried. */
function spotCheck({ kind, claim }, seed) {
  if (kind !== 'words' || claim.terms.some(({ width }) => width > 1000)) return;
  for (const each of [1, 2, 3, 9].filter((size) => new SizeRange(claim.terms).allows(size))) {
    if (trialsOf(claim.terms, each).updates > 20_000) continue;
    const inputs = new Map(
      claim.inputs.map((input, i) => [
        claim.terms[input].name,
        (BigInt(seed + 1) * 0x9e3779b97f4a7c15n) >> BigInt(7 * i + each),
      ]),
    );
    ok(evaluate(claim.terms, each, inputs)[claim.root] !== 0n, 'a proved claim is false');
  }
}

export function mutantsOf({ samples, words }) {
  const place = fc.noBias(fc.nat(100_000));
  const edits = fc.array(fc.tuple(fc.constantFrom(0, 0, 0, 1, 1, 2, 3, 4, 5, 6), place, place), {
    minLength: 1,
    maxLength: 4,
  });
  return fc
    .tuple(fc.nat(samples.length - 1), edits)
    .map(([sample, some]) => mutate(samples[sample], some, words.split(' ')).toString('latin1'));
}

export function survivesMutation(format) {
  const mutants = mutantsOf(PARSERS[format]);
  return fc.property(mutants, fc.nat(), (text, seed) => {
    for (const task of readTasks(Buffer.from(text, 'latin1'), { format, notify: () => undefined })) {
      const result = proveTask(task, { timeout: 0.2 });
      if (result.verdict === 'error')
        ok(
          result.excerpt?.column >= 1 ||
            /at byte \d+$|^this is not text|^there is no `@?src`|^the file is empty/.test(result.reason),
          result.reason,
        );
      if (result.verdict === 'proved') spotCheck(task.load(), seed);
      for (const style of [{}, { json: true }, { witness: true }])
        ok(report(task, result, style).endsWith('\n'));
      if (result.run) ok(toVcd(result.run).includes('$enddefinitions'));
    }
    try {
      if (format === 'lif') new Manager({ timeout: 1 }).load(text);
    } catch (error) {
      if (!(error instanceof AggregateError) && error.name !== 'BudgetError' && !error.excerpt) throw error;
    }
  });
}
