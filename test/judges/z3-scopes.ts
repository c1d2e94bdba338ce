// Random scripts that bind, hide and reuse names, beside Z3. Ours has names that look like reserved words, commands,
// operators and widths. Z3 gets the same script with a plain name for each, and with the sorts spelt out.
import { deepStrictEqual } from 'node:assert';
import { proveAll } from '../../src/index.js';
import { output, randomFrom } from './random.js';

const SYMBOLS = [
  ...'|as| |let| |_| |!| |forall| |exists| |match| |par| |assert| |check-sat| || |8x| |#b1| |:named|'.split(
    ' ',
  ),
  ...'pextract int_to_pbv bvnego bvk bv1 extract int2bv width BitVec Int Bool __proto__'.split(' '),
  '|k + 1|',
  '| |',
];
const SORTS = ['Int', 'BitVec', 'Array', 'Real', 'true', '||', '|_|'];
const BOOL = 0;
const INT = -1;

/** In the text, `{2}` is a symbol, `[2]` is a sort, and `«ours·theirs»` is spelt in two ways. A sort is a number of bits. */
function randomScript({ below, pick, word }) {
  const anySort = () => below(4);
  const anyName = () => `{${below(7)}}`;
  let level = { symbols: new Map(), sorts: new Map() };
  const pushed = [];

  const plainSort = (sort) => (sort === BOOL ? 'Bool' : `(_ BitVec ${sort})`);
  const sortText = (sort) => `«${ourSort(sort)}·${plainSort(sort)}»`;
  function ourSort(sort) {
    const [name, meaning] = pick([[], ...level.sorts]);
    if (meaning === 'second') return `(${name} ${ourSort(anySort())} ${plainSort(sort)})`;
    return meaning === sort ? name : plainSort(sort);
  }
  function integer(seen, depth) {
    const [name] = pick([[], ...[...seen].filter(([, { sort }]) => sort === INT)]);
    if (name) return name;
    if (below(3) === 0) return String(below(20));
    const bits = 1 + below(3);
    const operand = term(bits, seen, depth - 1);
    const signed = `(let ((w ${operand})) «(sbv_to_int w)·(- (bv2nat w) (ite (bvslt w (_ bv0 ${bits})) ${2 ** bits} 0))»)`;
    return below(3) ? `(«${pick(['bv2nat', 'bv2int', 'ubv_to_int'])}·bv2nat» ${operand})` : signed;
  }
  function term(sort, seen, depth) {
    if (sort === INT) return integer(seen, depth);
    const inner = (own = sort) => term(own, seen, depth - 1);
    const [name, meaning] = pick([[], ...[...seen].filter(([, each]) => each.sort === sort)]);
    const literal = sort === BOOL ? pick(['true', 'false']) : `(_ bv${word(sort)} ${sort})`;
    if (depth <= 0) return name && !meaning.takes ? name : literal;
    const bits = 1 + below(3);
    return pick([
      ...Array(2).fill(() => (meaning?.takes ? `(${name} ${meaning.takes.map(inner).join(' ')})` : inner())),
      () => (name && !meaning.takes ? `«(as ${name} ${ourSort(sort)})·${name}»` : literal),
      () => `«(! ·»${inner()}« :note)·»`,
      () => {
        const bound = new Map([0, 1].map(() => [anyName(), { sort: below(5) - 1 }]));
        const bindings = [...bound].map(([each, { sort: own }]) => `(${each} ${inner(own)})`);
        return `(let (${bindings.join(' ')}) ${term(sort, new Map([...seen, ...bound]), depth - 1)})`;
      },
      ...(sort === BOOL
        ? Array(2).fill(() => `(${pick(['=', 'distinct', 'bvult', 'bvsle'])} ${inner(bits)} ${inner(bits)})`)
        : [
            () => `(${pick(['bvadd', 'bvxor', 'bvsub'])} ${inner()} ${inner()})`,
            () => {
              const [index, value] = [anyName(), inner(INT)];
              return `(let ((${index} ${value})) «(_ bv${index} ${sort})·((_ int2bv ${sort}) ${index})»)`;
            },
            () => `(ite ${inner(BOOL)} ${inner()} ${inner()})`,
            () => `((_ «${pick(['int2bv', 'int_to_bv', 'nat2bv'])}·int2bv» ${sort}) ${inner(INT)})`,
          ]),
    ])();
  }
  function define(sort, make, takes) {
    const name = anyName();
    if (level.symbols.has(name)) return '';
    const text = make(name);
    level.symbols.set(name, { sort, takes });
    return text;
  }
  function command() {
    const sort = anySort();
    return pick([
      ...Array(3).fill(() => define(sort, (name) => `(declare-const ${name} ${sortText(sort)})`)),
      ...Array(2).fill(() => `(push 1)(assert ${term(BOOL, level.symbols, 3)})(check-sat)(pop 1)`),
      () => define(BOOL, (name) => `(assert (or true (! ${term(BOOL, level.symbols, 2)} :named ${name})))`),
      () => {
        const own = new Map([0, 1].map(() => [anyName(), { sort: anySort() }]));
        const list = [...own].map(([name, each]) => `(${name} ${sortText(each.sort)})`).join(' ');
        const body = term(sort, new Map([...level.symbols, ...own]), 2);
        const takes = [...own.values()].map((each) => each.sort);
        return define(sort, (name) => `(define-fun ${name} (${list}) ${sortText(sort)} ${body})`, takes);
      },
      () => {
        const [name, first, second] = [below(4), below(2), 2 + below(2)].map((i) => `[${i}]`);
        if (level.sorts.has(name)) return '';
        const [list, body, meaning] = below(2)
          ? ['', ourSort(sort), sort]
          : [`${first} ${second}`, second, 'second'];
        level.sorts.set(name, meaning);
        return `«(define-sort ${name} (${list}) ${body})·»`;
      },
      () => {
        if (pushed.length > 0 && below(2)) return ((level = pushed.pop()), '(pop 1)');
        pushed.push({ symbols: new Map(level.symbols), sorts: new Map(level.sorts) });
        return '(push 1)';
      },
    ])();
  }
  const text = `${Array.from({ length: 16 }, command).join('')}(check-sat)`;
  const [symbol, sort] = [below(SYMBOLS.length), below(SORTS.length)];
  const spelt = (i) => SYMBOLS[(symbol + Number(i)) % SYMBOLS.length];
  const ours = text
    .replace(/«(.*?)·.*?»/g, '$1')
    .replace(/bv\{(\d)\}/g, (_, i) => `|bv${spelt(i).replaceAll('|', '')}|`)
    .replace(/\{(\d)\}/g, (_, i) => spelt(i))
    .replace(/\[(\d)\]/g, (_, i) => SORTS[(sort + Number(i)) % SORTS.length]);
  const theirs = text.replace(/«.*?·(.*?)»/g, '$1').replace(/\{(\d)\}/g, 'n$1');
  return {
    ours: `(set-logic QF_BV)${ours}`,
    theirs: `(push 1)${theirs}(pop ${1 + pushed.length})(echo "end")\n`,
  };
}

/** Gives how many checks are unsat. */
export function scopesAgreeWithZ3(seed, count, options = {}) {
  const random = randomFrom(seed);
  const scripts = Array.from({ length: count }, () => randomScript(random));
  const printed = output('z3', ['-in'], scripts.map(({ theirs }) => theirs).join(''));
  const answers = printed.split('end\n');
  scripts.forEach(({ ours }, i) => {
    const given = proveAll(ours, { format: 'smt2', ...options }).map(
      ({ verdict, reason }) => `${reason ?? (verdict === 'proved' ? 'unsat' : 'sat')}\n`,
    );
    deepStrictEqual([given.join(''), ours], [answers[i], ours]);
  });
  return printed.split('unsat').length - 1;
}
