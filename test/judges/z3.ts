// Random scripts over all of QF_BV at 1 to 8 bits, beside Z3.
import { deepStrictEqual, strictEqual } from 'node:assert';
import { proveAll } from '../../src/index.js';
import { output, randomFrom } from './random.js';

const BINARY = 'and or xor nand nor xnor add sub mul udiv urem sdiv srem smod shl lshr ashr'.split(' ');
const RELATIONS = '= distinct bvult bvule bvugt bvuge bvslt bvsle bvsgt bvsge'.split(' ');

/** Z3 4.8 lacks the predicates for overflow, so it is given them by their definitions. */
function overflow(name, a, b, bits) {
  const wide = (text) => `((_ ${name[0] === 'u' ? 'zero' : 'sign'}_extend ${bits}) ${text})`;
  const operator = name === 'sdiv' ? 'bvsdiv' : `bv${name.slice(1)}`;
  const spelt = `(let ((l ${a}) (r ${b})) (and (distinct r (_ bv0 ${bits})) (distinct (${operator} ${wide('l')} ${wide('r')}) ${wide(`(${operator} l r)`)})))`;
  return [`(bv${name}o ${a} ${b})`, spelt];
}

function randomScript({ below, pick, word }) {
  const constants = Array.from({ length: 1 + below(3) }, (_, i) => [`v${i}`, 1 + below(8)]);
  const spellings = [];
  function vector(bits, depth) {
    const inner = (width = bits) => vector(width, depth - 1);
    const part = 1 + below(bits);
    if (depth <= 0) {
      const [name, width] = pick(constants);
      if (below(4) === 0)
        return below(2) ? `(_ bv${word(bits)} ${bits})` : `#b${word(bits).toString(2).padStart(bits, '0')}`;
      if (width === bits) return name;
      const low = below(width - bits + 1);
      return width > bits
        ? `((_ extract ${low + bits - 1} ${low}) ${name})`
        : `((_ ${pick(['zero', 'sign'])}_extend ${bits - width}) ${name})`;
    }
    const [more, low] = [below(9 - bits), below(9)];
    return pick([
      ...Array(8).fill(() => `(bv${pick(BINARY)} ${inner()} ${vector(bits, below(depth))})`),
      () => `(bv${pick(['not', 'neg'])} ${inner()})`,
      () => `(ite ${formula(depth - 1)} ${inner()} ${inner()})`,
      () => `((_ rotate_${pick(['left', 'right'])} ${low}) ${inner()})`,
      () => `((_ extract ${(low % (more + 1)) + bits - 1} ${low % (more + 1)}) ${inner(bits + more)})`,
      () => `((_ ${pick(['zero', 'sign'])}_extend ${bits - part}) ${inner(part)})`,
      () => (part < bits ? `(concat ${inner(part)} ${inner(bits - part)})` : inner()),
      () => (bits % part === 0 ? `((_ repeat ${bits / part}) ${inner(part)})` : inner()),
      () => (bits === 1 ? `(bvcomp ${inner(1 + more)} ${inner(1 + more)})` : inner()),
    ])();
  }
  function formula(depth) {
    const bits = below(2) ? pick(constants)[1] : 1 + below(8);
    if (depth > 0 && below(3) === 0)
      return `(${pick(['and', 'or', 'xor', '=>', '='])} ${formula(depth - 1)} ${below(5) ? formula(depth - 1) : 'p'})`;
    if (below(6) > 0) return `(${pick(RELATIONS)} ${vector(bits, depth)} ${vector(bits, below(depth + 1))})`;
    const both = overflow(
      pick(['uadd', 'sadd', 'usub', 'ssub', 'umul', 'smul', 'sdiv']),
      vector(bits, 0),
      vector(bits, 0),
      bits,
    );
    return spellings[spellings.push(both) - 1][0];
  }
  const declarations = constants.map(([name, bits]) => `(declare-const ${name} (_ BitVec ${bits}))`).join('');
  const assertions = Array.from({ length: 1 + below(4) }, () => `(assert ${formula(1 + below(3))})`).join('');
  const ours = `${declarations}(declare-const p Bool)${assertions}`;
  return { ours, theirs: spellings.reduce((text, [own, spelt]) => text.replaceAll(own, spelt), ours) };
}

/** Z3 must give the same answers, and accept each model. Gives how many scripts have none. */
export function agreesWithZ3(seed, count, options = {}) {
  const random = randomFrom(seed);
  const scripts = Array.from({ length: count }, () => randomScript(random));
  const results = scripts.map(({ ours }) => proveAll(`${ours}(check-sat)(get-model)`, options)[0]);
  const checks = scripts.map(({ theirs }, i) => {
    const model = (results[i].responses ?? [])
      .slice(1, -1)
      .map((line) => line.replace(/\(define-fun (\w+) .* (\S+)\)/, '(assert (= $1 $2))'));
    return `(push)${theirs}${model.join('')}(check-sat)(pop)\n`;
  });
  const answers = output('z3', ['-in'], checks.join('')).trim().split('\n');
  strictEqual(answers.length, count);
  results.forEach(({ verdict, reason }, i) =>
    deepStrictEqual(
      [reason ?? verdict, scripts[i].ours],
      [answers[i] === 'unsat' ? 'proved' : 'refuted', scripts[i].ours],
    ),
  );
  return answers.filter((answer) => answer === 'unsat').length;
}
