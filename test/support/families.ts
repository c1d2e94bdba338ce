// Random combinational modules with a parameter `W`. Two chains compute the same functions in different ways, and the
// assertion is that they agree, which is true unless a fault is planted.
import { LAWS } from './family-laws.js';

export const MOST_WIDTH = 70;

/** A size is `times * W + plus`. */
const sizeText = ({ times, plus }, name = 'W') =>
  [times > 1 ? `${times}*${name}` : times > 0 && name, plus].filter(Boolean).join('+');
const grouped = (text) => (/^\w+$/.test(text) ? text : `(${text})`);
export const vector = (size) => `[${size}-1:0]`;
export const renamed = (text, names) => text.replace(/(?<![\w'.])[a-z]\b/g, (name) => names[name] ?? name);

/** Each spoils the right result `t` of `m` bits, from or at the size `k` of the operands. */
export const WORD_FAULTS = {
  'a condition': ({ n, k }) => `assign z = ${n} >= ${k} ? t ^ x[${n}-1] : t;`,
  'one branch': ({ n, k }) => `if (${n} == ${k}) assign z = ~t; else assign z = t;`,
  'one input': ({ n, k }) => `assign z = t ^ (${n} >= ${k} && &x);`,
  'a 32-bit literal': () => `assign z = t & 'hffffffff;`,
  'a 32-bit mask': ({ m }) => `localparam MASK = (1 << ${m}) - 1; assign z = t & MASK;`,
  'a 32-bit variable': () => 'int held; assign held = t; assign z = held;',
  'a narrow wire': ({ k }) => `wire [${k - 1}:0] held = t; assign z = held;`,
  'a select past the end': ({ n, k }) => `assign z = t ^ (x[0] ^ x[${n} < ${k} ? 0 : ${n}]);`,
  'a loop of words': ({ n, k }) => `if (${n} == ${k}) assign z = t ^ (z & x); else assign z = t;`,
};

/** Each changes how a loop is written. A carry is a net only in a generate loop. */
const LOOP_FAULTS = {
  'a missed last round': ({ n, k }) => ({ end: (to) => `(${n} < ${k} ? ${to} : ${to}-1)` }),
  'a capped loop': ({ k }) => ({ end: (to) => `(${to} < ${k} ? ${to} : ${k})` }),
  'a missed odd round': () => ({ dropsTail: true }),
  'a wrong index': ({ k }) => ({ index: (i) => `(${i} == ${k} ? ${i}-1 : ${i})` }),
  'an index past the end': ({ n, k }) => ({ index: (i) => `(${i} + (${n} >= ${k} ? 1 : 0))` }),
  'a short index': ({ k }) => ({ index: (i) => `(${i} & ${2 ** Math.floor(Math.log2(k + 1)) - 1})` }),
  'a short table': ({ k }) => ({ table: k }),
  'an undriven bit': ({ k }) => ({ needsGenvar: true, skipped: k }),
  'a loop through the carry': ({ n, k }) => ({ needsGenvar: true, bites: `${n} == ${k}` }),
};

export class Families {
  /** The modules that the top needs. */
  modules = [];
  #count = 0;

  /** A fault that waits for some width waits for one up to `most`. */
  constructor(random, most = MOST_WIDTH) {
    Object.assign(this, random, { most });
  }

  one = (...makers) => this.pick(makers)();
  fresh = (stem) => `${stem}${this.#count++}`;

  /** Loops that run `body` at each position. `direction` is 1 or -1 if their order matters. */
  loops(type, from, to, direction, body, dropsTail) {
    const isUp = direction ? direction > 0 : this.below(2) === 0;
    const step = dropsTail ? 2 : this.below(6) ? 1 : this.pick([2, 2, 3]);
    const offsets = Array.from({ length: step }, (_, offset) => offset);
    const head = (start, test, next) => `for (${type} i = ${start}; ${test}; ${next})`;
    const up = (start, next, test = `i < ${to}`) => head(start, test, next);
    const down = (start, next, test = `i >= ${from}`) => head(start, test, next);
    const block = (text) => `begin ${text} end`;
    if (step === 1) {
      const mirrored = `(${to}-1-i${from ? `+${from}` : ''})`;
      const [header, i] = this.pick([
        [isUp ? up(from, 'i++') : down(`${to}-1`, 'i--'), 'i'],
        [isUp ? up(from, 'i = i + 1', `i <= ${to}-1`) : down(`${to}-1`, 'i -= 1', `i > ${from - 1}`), 'i'],
        [isUp ? up(from + 1, '++i', `i <= ${to}`) : down(to, 'i--', `i > ${from}`), '(i-1)'],
        [isUp ? down(`${to}-1`, 'i--') : up(from, 'i++'), mirrored],
      ]);
      return `${header} ${block(body(i))}`;
    }
    const stepped = (offset, test) =>
      isUp ? up(from + offset, `i += ${step}`, test) : down(`${to}-${1 + offset}`, `i -= ${step}`, test);
    const at = (offset) => (offset === 0 ? 'i' : `(i${isUp ? '+' : '-'}${offset})`);
    const isIn = (offset) => (isUp ? `${at(offset)} < ${to}` : `${at(offset)} >= ${from}`);
    if (dropsTail) return `${stepped(0, isIn(1))} ${block(offsets.map(at).map(body).join(' '))}`;
    if (!direction && this.below(2))
      return offsets.map((offset) => `${stepped(offset)} ${block(body('i'))}`).join('\n');
    const rounds = offsets.map((offset) =>
      offset ? `if (${isIn(offset)}) ${block(body(at(offset)))}` : body('i'),
    );
    return `${stepped(0)} ${block(rounds.join(' '))}`;
  }

  /** The rounds of a way, where `round` is given the position, the bits that it reads, and its writes. */
  rounds(type, way, fault, round) {
    const { from = 0, to, start, isDown, reads, writes = () => [] } = way;
    const { end = String, index = String, table, dropsTail } = fault;
    function body(i) {
      const [p, q] = reads(index(i));
      return round(i, { p: table ? `(${p} & ones[${i}])` : p, q }, writes(i));
    }
    return this.loops(type, from, end(to), start && (isDown ? -1 : 1), body, dropsTail);
  }

  procedure(way, fault) {
    const { start, next, rest = [] } = way;
    const assigned = (writes, bits = {}) =>
      writes.map(([to, value]) => `${to} = ${renamed(value, bits)};`).join(' ');
    const rounds = this.rounds('int', way, fault, (_, bits, writes) =>
      assigned([...writes, ...(start ? [['c', next]] : [])], bits),
    );
    return `${start ? `logic c; c = ${start}; ` : ''}z = '0;\n${rounds} ${assigned(rest)}`;
  }

  generated(way, fault) {
    const { to, start, next, isDown, isOpaque, rest = [] } = way;
    const hasCells = !isOpaque && this.below(3) === 0;
    const cells = new Map();
    const assigned = (target, value, bits) => `assign ${target} = ${renamed(value, bits)};`;
    const driven = (target, value, bits) => {
      if (!hasCells || value.startsWith('{')) return assigned(target, value, bits);
      if (!cells.has(value)) {
        cells.set(value, this.fresh('gate'));
        this.modules.push(
          `module ${cells.get(value)}(input p, q, c, output o); assign o = ${value}; endmodule`,
        );
      }
      return `${cells.get(value)} ${this.fresh('u')}(${bits.p}, ${bits.q}, ${bits.c ?? "1'b0"}, ${target});`;
    };
    const inOrder = (low, high) => (isDown ? [high, low] : [low, high]);
    const rounds = this.rounds('genvar', way, fault, (i, bits, writes) => {
      const [before, after] = inOrder(`carry[${i}]`, `carry[${i}+1]`);
      const text = [...writes, ...(start ? [[after, next]] : [])]
        .map(([target, value]) => driven(target, value, { ...bits, ...(start && { c: before }) }))
        .join(' ');
      return fault.skipped ? `if (${i} != ${fault.skipped}) begin ${text} end` : text;
    });
    const [first, last] = inOrder('carry[0]', `carry[${to}]`);
    const source = fault.bites ? `${fault.bites} ? ${last} : ${start}` : start;
    return [
      ...(start ? [`wire [${to}:0] carry; assign ${first} = ${source};`] : []),
      rounds,
      ...rest.map(([target, value]) => assigned(target, value, { c: last })),
    ].join('\n');
  }

  /** Items that drive `z` from `x` and `y`. */
  written(way, n, m, fault = {}) {
    const table = fault.table ? `wire [${fault.table - 1}:0] ones = '1;\n` : '';
    const expression = typeof way === 'string' ? way : way.stream;
    if (way.needsGenvar || fault.needsGenvar || this.below(2))
      return table + (expression ? `assign z = ${expression};` : this.generated(way, fault));
    const body = expression ? `z = ${expression};` : this.procedure(way, fault);
    if (this.below(3)) return `${table}always_comb begin ${body} end`;
    const name = this.fresh('fn');
    const text = renamed(body, { x: 'first', y: 'second', z: name });
    return `${table}function automatic ${vector(m)} ${name}(input ${vector(n)} first, second); ${text} endfunction
assign z = ${name}(x, y);`;
  }

  /** A way with the fault, which first shows at about the size `k`. */
  faulty(ways, way, n, m, k) {
    const loops = ways.filter((each) => each.reads);
    if (loops.length > 0 && this.below(5) < 3) {
      const loop = this.pick(loops);
      const kinds = Object.keys(LOOP_FAULTS).filter(
        (kind) => (loop.start || !kind.includes('carry')) && !(loop.needsGenvar && kind.includes('index')),
      );
      this.fault = this.pick(kinds);
      return this.written(loop, n, m, LOOP_FAULTS[this.fault]({ n, k }));
    }
    // A fault in the high bits needs a result that has some.
    this.fault = this.pick(Object.keys(WORD_FAULTS).filter((kind) => m !== '1' || !/32|narrow/.test(kind)));
    const right = renamed(this.written(way, n, m), { z: 't' });
    return `logic ${vector(m)} t;\n${right}\n${WORD_FAULTS[this.fault]({ n, m, k })}`;
  }

  /** One function on both chains, from `inputs` to `outputs`, and the size of its result. */
  stage(make, size, inputs, outputs, faultySide) {
    // `#n` stands for the size, which has another name inside an instance.
    const law = make('#n', this);
    const at = this.below(law.ways.length);
    const chosen = [at, (at + 1 + this.below(law.ways.length - 1)) % law.ways.length];
    const someSize = () => Math.max(1, size.times * (1 + this.below(this.most - 1)) + size.plus - 1);
    const result = { times: law.times * size.times, plus: law.times * size.plus + law.plus };
    const items = chosen.map((which, side) => {
      const [n, m] = ['#n', grouped(sizeText(law, '#n'))];
      const plain = (way = law.ways[which]) => this.written(way, n, m);
      let body = side === faultySide ? this.faulty(law.ways, law.ways[which], n, m, someSize()) : plain();
      if (this.below(8) === 0) {
        const test = side === faultySide ? `> ${size.plus}` : `${this.pick(['<', '>', '!='])} ${someSize()}`;
        body = `if (${n} ${test}) begin\n${body}\nend else begin\n${plain(this.pick(law.ways))}\nend`;
      }
      const [x, y, z] = [inputs[side], inputs[2], outputs[side]];
      const sized = (text, name) => text.replaceAll('#n', name);
      if (this.below(4))
        return `if (1) begin : ${this.fresh('part')}\n${sized(renamed(body, { x, y, z }), grouped(sizeText(size)))}\nend`;
      const name = this.fresh('sub');
      const [given, inner] = this.pick([
        [sizeText(size), 'N'],
        ['W', grouped(sizeText(size, 'N'))],
      ]);
      const header = `module ${name} #(parameter N = 2) (input ${vector(n)} x, y, output logic ${vector(m)} z);`;
      this.modules.push(sized(`${header}\n${body}\nendmodule`, inner));
      return `${name} #(${this.pick([given, `.N(${given})`])}) ${this.fresh('u')}(${x}, ${y}, ${z});`;
    });
    return {
      size: result,
      items,
      text: [`logic ${vector(sizeText(result))} ${outputs.join(', ')};`, ...items].join('\n'),
    };
  }

  /** The assertion that two words are the same. In a loop it is one for each bit, which costs the fixed sizes more. */
  claim([a, b], size) {
    const bit = (i) => `assert (${a}[${i}] == ${b}[${i}]);`;
    if (size.times > 0 && this.below(12) === 0) {
      const n = grouped(sizeText(size));
      return this.one(
        () => `for (genvar i = 0; i < ${n}; i++) begin : lane always_comb same: ${bit('i')} end`,
        () => `always_comb for (int i = ${n}-1; i >= 0; i--) ${bit('i')}`,
      );
    }
    const test = this.pick([`${a} == ${b}`, `${a} == ${b}`, `!(${a} ^ ${b})`, `&(${a} ~^ ${b})`]);
    return `always_comb same: assert (${test});`;
  }

  begin() {
    [this.modules, this.fault, this.#count] = [[], undefined, 0];
  }

  /** `fault` is the kind that was planted, if one was. */
  family(isFaulty) {
    this.begin();
    let size = { times: this.below(10) ? 1 : 2, plus: this.pick([0, 0, 0, 0, 1, 2, 3]) };
    let words = ['data', 'data'];
    const [ports, items] = [[`input ${vector(sizeText(size))} data`], []];
    const stages = this.pick([1, 1, 1, 2]);
    const faultyStage = isFaulty ? this.below(stages) : -1;
    for (let at = 0; at < stages; at++) {
      const [other, outputs] = [`other${at}`, [`left${at}`, `right${at}`]];
      const make = (n, random) => {
        for (;;) {
          const law = this.pick(LAWS)(n, random);
          if (law.times * size.times <= 2 && (law.times > 0 || at === stages - 1)) return law;
        }
      };
      ports.push(`input ${vector(sizeText(size))} ${other}`);
      const stage = this.stage(
        make,
        size,
        [...words, other],
        outputs,
        at === faultyStage ? this.below(2) : -1,
      );
      items.push(stage.text);
      [size, words] = [stage.size, outputs];
    }
    const header = `module top #(parameter ${this.pick(['', 'int '])}W = 4) (${ports.join(', ')});`;
    const lines = [...this.modules, header, ...items, this.claim(words, size), 'endmodule\n'];
    return { text: lines.join('\n'), fault: this.fault };
  }
}
