// Random claims with parametric widths, beside Z3 at each small width.
import { deepStrictEqual, notStrictEqual, strictEqual } from 'node:assert';
import fc from 'fast-check';
import { proveAll } from '../../src/index.js';
import { lookalikes } from '../support/beyond-properties.js';
import { claims, EVERY_OPERATION } from '../support/claims.js';
import { scriptOf } from '../support/smt.js';
import { output, randomFrom } from './random.js';

/** Each case has our script, and for each width from 1 up the scripts that Z3 is asked. Gives how many have each verdict. */
function compare(cases, options) {
  const checks = cases.flatMap(({ theirs }) => theirs.flat().map((script) => `(push)${script}(pop)\n`));
  const answers = output('z3', ['-in'], checks.join('')).trim().split('\n');
  deepStrictEqual(
    answers.filter((answer) => !/^(?:un)?sat$/.test(answer)),
    [],
  );
  strictEqual(answers.length, checks.length);
  const tally = { proved: 0, refuted: 0, unknown: 0 };
  for (const { ours, theirs } of cases) {
    const least =
      1 + theirs.map((scripts) => answers.splice(0, scripts.length).includes('sat')).indexOf(true);
    const [{ verdict, width, reason }] = proveAll(ours, { format: 'smt2', timeout: 1, ...options });
    notStrictEqual(verdict, 'error', `${ours} ${reason}`);
    strictEqual(verdict === 'refuted' && width <= theirs.length ? width : 0, least, ours);
    tally[verdict]++;
  }
  return tally;
}

const NOT_IN_SMT = /^(?:remainder|popcount|clz|ctz|umulo|smulo)$/;
const isInSmt = (tree) => !Array.isArray(tree) || (!NOT_IN_SMT.test(tree[0]) && tree.every(isInSmt));
const isNonLinear = (tree) => /product|cube|div|[us]rem|By|rot/.test(JSON.stringify(tree));

/** Half are any claims, and half hold at 4 bits. */
export function leastWidthsAgreeWithZ3(seed, count, options = {}) {
  const random = randomFrom(seed);
  const names = EVERY_OPERATION.filter((name) => !NOT_IN_SMT.test(name));
  const trees = fc.sample(claims(3, names).filter(isNonLinear), { seed, numRuns: count >> 1 });
  while (trees.length < count)
    trees.push(...lookalikes(random, 20).filter((tree) => isInSmt(tree) && isNonLinear(tree)));
  const caseOf = (tree) => ({
    ours: scriptOf(tree, 'k'),
    theirs: [1, 2, 3, 4, 5, 6].map((width) => [scriptOf(tree, width)]),
  });
  return compare(trees.slice(0, count).map(caseOf), options);
}

/** A term is a function from the way to spell to its text. A width is [k's, m's, a number]. */
function randomOnSums({ below, pick }) {
  const plus = (a, b, times = 1) => a.map((each, i) => each + times * b[i]);
  const inputs = { x: [1, 0, 0], y: [1, 0, 0], z: [0, 1, 0] };
  function word(depth) {
    if (depth === 0) {
      const name = pick(Object.keys(inputs));
      return { width: inputs[name], text: () => name };
    }
    const a = word(depth - 1);
    const more = pick([
      [0, 0, 1],
      [0, 0, 2],
      [1, 0, 0],
      [0, 1, 0],
    ]);
    return pick([
      () => {
        const name = pick(['zero_extend', 'sign_extend']);
        return { width: plus(a.width, more), text: (s) => s.indexed(name, [more], a.text(s)) };
      },
      () => {
        const b = word(0);
        return { width: plus(a.width, b.width), text: (s) => `(concat ${a.text(s)} ${b.text(s)})` };
      },
      () => {
        const [b, name] = [
          fitted(word(depth - 1), a.width),
          pick('add sub and xor mul shl lshr ashr udiv'.split(' ')),
        ];
        return { width: a.width, text: (s) => `(bv${name} ${a.text(s)} ${b(s)})` };
      },
    ])();
  }
  /** The low or the high bits of a word, after it has been made wide enough. */
  function fitted({ width, text }, wanted) {
    const kind = below(6);
    if (kind > 3) return (s) => s.cast(kind === 5, wanted, text(s));
    if (kind === 0) return (s) => s.literal(width, wanted);
    if (String(width) === String(wanted)) return text;
    const low = kind === 1 ? pick([width, [0, 0, 1]]) : [0, 0, 0];
    const high = plus(plus(low, wanted), [0, 0, 1], -1);
    return (s) => s.indexed('extract', [high, low], s.indexed('sign_extend', [wanted], text(s)));
  }
  const comparison = () => {
    const a = word(1 + below(2));
    const [b, name] = [fitted(below(2) ? a : word(1), a.width), pick(['=', 'distinct', 'bvult', 'bvslt'])];
    const other = below(2)
      ? b
      : fitted({ width: plus(a.width, a.width), text: (s) => `(concat ${b(s)} ${a.text(s)})` }, a.width);
    return (s) => `(assert (${name} ${a.text(s)} ${other(s)}))`;
  };
  const unread = pick([
    [0, 0, 1],
    [0, 0, 1],
    [1, 0, -1],
    [-1, 1, 0],
    [2, -1, -1],
  ]);
  const parts = [
    (s) => s.unread(unread),
    comparison(),
    comparison(),
    ...(below(2) ? [(s) => `(assert (< ${s.sum([0, 1, 1])} ${s.sum([2, 0, 0])}))`] : []),
  ];
  return (s) =>
    [
      ...Object.entries(inputs).map(([name, width]) => `(declare-const ${name} (_ BitVec ${s.sum(width)}))`),
      ...parts.map((part) => part(s)),
      '(check-sat)',
    ].join('');
}

/** Names for the two widths, some of which look like ours. */
const NAMES = [
  ['k', 'm'],
  ['width', '|1|'],
  ['k', '|k + 1|'],
  ['|2|', '||'],
];

function withNames(...names) {
  const numeral = (value) => (value < 0 ? `(- ${-value})` : value);
  const sum = ([k, m, rest]) =>
    `(+ (* ${numeral(k)} ${names[0]}) (* ${names[1]} ${numeral(m)}) ${numeral(rest)})`;
  return {
    sum,
    indexed: (name, indices, text) => `(p${name} ${indices.map(sum).join(' ')} ${text})`,
    literal: (value, width) => `(int_to_pbv ${sum(width)} ${sum(value)})`,
    cast: (signed, to, text) => `(int_to_pbv ${sum(to)} (${signed ? 's' : 'u'}bv_to_int ${text}))`,
    unread: (width) => `(declare-const unread (_ BitVec ${sum(width)}))`,
  };
}

function withNumbers(...sizes) {
  const sum = ([k, m, rest]) => k * sizes[0] + m * sizes[1] + rest;
  return {
    sum,
    indexed: (name, indices, text) => `((_ ${name} ${indices.map(sum).join(' ')}) ${text})`,
    literal: (value, width) => `(_ bv${sum(value) % 2 ** sum(width)} ${sum(width)})`,
    cast: (signed, to, text) =>
      `((_ extract ${sum(to) - 1} 0) ((_ ${signed ? 'sign' : 'zero'}_extend ${sum(to)}) ${text}))`,
    unread: (width) => `(assert ${sum(width) > 0})`,
  };
}

/** Scripts with two widths, their sums, `concat`, casts through the integers and the parametric spellings. */
export function sumsOfWidthsAgreeWithZ3(seed, count, options = {}) {
  const random = randomFrom(seed);
  const withGreatest = (n) =>
    [1, 2, 3].flatMap((k) => [1, 2, 3].filter((m) => Math.max(k, m) === n).map((m) => withNumbers(k, m)));
  const caseOf = (script, names = random.pick(NAMES)) => ({
    ours: names.map((name) => `(declare-const ${name} Int)`).join('') + script(withNames(...names)),
    theirs: [1, 2, 3].map((n) => withGreatest(n).map(script)),
  });
  return compare(
    Array.from({ length: count }, () => caseOf(randomOnSums(random))),
    { timeout: 0.5, ...options },
  );
}
