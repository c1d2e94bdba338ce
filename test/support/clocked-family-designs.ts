// Sequential designs with words of `W` bits, and what is true of each. All may read the bits `go` and `stop`, and the
// word `data`.
//
// A design has `registers`, and the `items` that they read. `holds` lists what is true in every cycle, if `assumed` is.
// Each of `steps` is a condition and what is true one cycle after it. Two designs that behave alike are given as
// `twins`, each with the word `shown`.
import { LAWS } from './family-laws.js';

const WORD = { times: 1, plus: 0 };
const TOP = "~({W{1'b1}} >> 1)";

/** Without a `start` it has neither an initial value nor a reset. */
const register = (name, start, next, size = 'W') => ({ name, start, next, size });
const flag = (name, start, next) => register(name, start, next, '1');
const word = (name, value) => `wire [W-1:0] ${name} = ${value};`;
const atMostOne = (name) => `(${name} & (${name} - 1'b1)) == '0`;
const rotated = (name, { pick }) => pick([`${name} << 1 | ${name} >> (W-1)`, `W'({${name}, ${name}[W-1]})`]);

function binary({ pick }) {
  const count = register('count', "'0", `go ? count + ${pick(['1', "1'b1"])} : count`);
  const steps = [
    ['go', "count == $past(count) + 1'b1"],
    ['go', 'count[0] != $past(count[0])'],
    ['go && &count', "count == '0"],
  ];
  const [start, shown] = pick([
    ["'1", '~rest'],
    ["'0", '-rest'],
  ]);
  const down = { registers: [register('rest', start, "go ? rest - 1'b1 : rest")], shown };
  return pick([{ registers: [count], steps }, { twins: [{ registers: [count], shown: 'count' }, down] }]);
}

function upAndDown() {
  return {
    registers: [
      register('level', "'0", "go ? level + 1'b1 : stop ? level - 1'b1 : level"),
      flag('odd', "1'b0", 'odd ^ go ^ stop'),
    ],
    assumed: '!(go && stop)',
    holds: ['odd == level[0]'],
    steps: [['stop', "level + 1'b1 == $past(level)"]],
  };
}

function saturating({ below }) {
  const hasLimit = below(2) === 0;
  const limit = hasLimit ? 'limit' : "{W{1'b1}}";
  return {
    registers: [
      register('count', "'0", `stop ? '0 : go && count != ${limit} ? count + 1'b1 : count`),
      hasLimit
        ? register('limit', "'1", 'stop ? data : limit')
        : flag('moved', "1'b0", '!stop && (moved || go)'),
    ],
    holds: [hasLimit ? 'count <= limit' : "moved == (count != '0)"],
    steps: [['!stop', 'count >= $past(count)']],
  };
}

function gray({ pick }) {
  const count = register('count', "'0", "count + 1'b1");
  const byBinary = { registers: [count], items: [word('coded', 'count ^ count >> 1')], shown: 'coded' };
  const byParity = {
    registers: [
      register('code', "'0", `code ^ (!odd ? W'(1) : above != '0 ? above : ${TOP})`),
      flag('odd', "1'b0", '!odd'),
    ],
    items: [word('above', '(code & -code) << 1')],
    shown: 'code',
  };
  return pick([
    { twins: [byBinary, byParity] },
    { ...byBinary, steps: [["1'b1", atMostOne('(coded ^ $past(coded))')]] },
    { ...byParity, holds: ['odd == ^code'], steps: [["1'b1", 'code != $past(code)']] },
  ]);
}

function ring(random) {
  const next = random.pick([rotated('token', random), 'token >> 1 | token << (W-1)']);
  return {
    registers: [register('token', random.pick(["W'(1)", TOP]), `go ? ${next} : token`)],
    holds: ["(token & token << 1) == '0", "token != '0", '$onehot(token)', '^token'],
  };
}

function johnson({ pick }) {
  const next = pick(["W'({phase, ~phase[W-1]})", "phase << 1 | W'(!phase[W-1])"]);
  return {
    registers: [register('phase', pick(["'0", "'1"]), `go ? ${next} : phase`)],
    holds: ["(phase & ~(phase << 1) & phase << 2) == '0", "!(phase[0] && phase[W-1]) || phase == '1"],
    steps: [['go', 'phase[0] != $past(phase[W-1])']],
  };
}

function shifter({ pick }) {
  const taps = register('taps', "'0", "W'({taps, go})");
  const inverse = { registers: [register('bars', "'1", "bars << 1 | W'(!go)")], shown: '~bars' };
  return pick([
    { twins: [{ registers: [taps], shown: 'taps' }, inverse] },
    {
      registers: [taps, register('filled', "'0", "W'({filled, 1'b1})")],
      holds: ["(taps & ~filled) == '0", '!filled[W-1] || &filled'],
      steps: [['go', 'taps[0]']],
    },
    { registers: [taps, flag('parity', "1'b0", 'parity ^ go ^ taps[W-1]')], holds: ['parity == ^taps'] },
  ]);
}

/** One of the combinational laws, written in two ways. */
function bothWays(random, inputs) {
  function make(n) {
    for (;;) {
      const law = random.pick(LAWS)(n, random);
      if (law.times === 1 && law.plus === 0) return law;
    }
  }
  const outputs = ['made0', 'made1'];
  const { items } = random.stage(make, WORD, inputs, outputs, random.takesFault() ? random.below(2) : -1);
  return items.map((item, side) => [`logic [W-1:0] ${outputs[side]};`, item]);
}

function accumulator(random) {
  const start = random.pick(["'0", "'1", "W'(1)"]);
  const twins = bothWays(random, ['total0', 'total1', 'data']).map((items, side) => ({
    registers: [register(`total${side}`, start, `go ? data : made${side}`)],
    items,
    shown: `total${side}`,
  }));
  return { twins };
}

function pipeline(random) {
  const depth = 1 + random.below(3);
  const twins = bothWays(random, ['held0', 'held1', 'data']).map((items, side) => {
    const name = (at) => (at < 0 ? `made${side}` : `stage${side}_${at}`);
    const stages = Array.from({ length: depth }, (_, at) => register(name(at), "'0", name(at - 1)));
    return { registers: [register(`held${side}`, "'0", 'data'), ...stages], items, shown: name(depth - 1) };
  });
  return { twins };
}

function arbiter(random) {
  return {
    registers: [
      register('turn', "W'(1)", `grant != '0 ? ${rotated('grant', random)} : turn`),
      register('last', "'0", 'grant'),
    ],
    items: [
      word('waiting', "data & ~(turn - 1'b1)"),
      word('pool', "waiting != '0 ? waiting : data"),
      word('grant', random.pick(['pool & -pool', "pool & ~(pool - 1'b1)"])),
    ],
    holds: ["(grant & last) == '0 || data == grant", '$onehot(turn)', '$onehot0(last)'],
    steps: [["data != '0", "(last & $past(data)) != '0"]],
  };
}

function skidBuffer({ pick }) {
  const start = pick([undefined, "'0"]);
  return {
    registers: [
      register('front', start, 'moves ? (spared ? spare : data) : front'),
      register('spare', start, '!moves && takes ? data : spare'),
      register('newest', start, 'takes ? data : newest'),
      flag('valid', "1'b0", '!moves || takes || spared'),
      flag('spared', "1'b0", '!moves && (spared || takes)'),
    ],
    items: ['wire takes = go && !spared, moves = !valid || !stop;'],
    holds: ['!valid || (spared ? spare : front) == newest', '!valid || spared || front == newest'],
    steps: [['valid && stop', 'valid && front == $past(front)']],
  };
}

function queuePointers({ below }) {
  const isGuarded = below(2) === 0;
  const pointer = (name, next) => register(name, "'0", next, '(W+1)');
  return {
    registers: [
      pointer('tail', "enters ? tail + 1'b1 : tail"),
      pointer('head', "leaves ? head + 1'b1 : head"),
      pointer('count', "enters == leaves ? count : enters ? count + 1'b1 : count - 1'b1"),
    ],
    items: [
      'wire empty = tail == head, full = tail == {~head[W], head[W-1:0]};',
      `wire enters = go${isGuarded ? ' && !full' : ''}, leaves = stop${isGuarded ? ' && !empty' : ''};`,
    ],
    assumed: isGuarded ? undefined : '!(go && full) && !(stop && empty)',
    holds: ["empty == (count == '0)", 'full == count[W]', 'count == tail - head'],
  };
}

export const DESIGNS = [
  ...[binary, upAndDown, saturating, gray, ring, johnson, shifter],
  ...[accumulator, pipeline, arbiter, skidBuffer, queuePointers],
];
