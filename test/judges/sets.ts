// Random pairs of 1 to 3 bits, beside the LangRef's sets of values, enumerated. It shares no code with the reader.
// A value is the list of what one use of it may see: a row of lanes, each a number or poison.
import { strictEqual } from 'node:assert';
import { proveAll } from '../../src/index.js';
import { randomFrom } from './random.js';

const [POISON, UB] = ['poison', 'undefined behaviour'];
const upTo = (count) => Array.from({ length: count }, (_, i) => i);
const product = (lists) =>
  lists.reduce((rows, list) => rows.flatMap((row) => list.map((each) => [...row, each])), [[]]);
const distinct = (rows) => [...new Map(rows.map((row) => [String(row), row])).values()];
const signed = (a, n) => (a >= 2 ** (n - 1) ? a - 2 ** n : a);
const fits = (exact, n) => exact >= -(2 ** (n - 1)) && exact < 2 ** (n - 1);

const BINARY = {
  add: (a, b) => a + b,
  'add nuw': (a, b, n) => (a + b < 2 ** n ? a + b : POISON),
  'add nsw': (a, b, n) => (fits(signed(a, n) + signed(b, n), n) ? a + b : POISON),
  sub: (a, b) => a - b,
  'sub nuw': (a, b) => (a >= b ? a - b : POISON),
  mul: (a, b) => a * b,
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  'or disjoint': (a, b) => (a & b ? POISON : a | b),
  xor: (a, b) => a ^ b,
  shl: (a, b, n) => (b < n ? a << b : POISON),
  lshr: (a, b, n) => (b < n ? a >> b : POISON),
  udiv: (a, b) => Math.floor(a / b),
  urem: (a, b) => a % b,
};
const RELATIONS = {
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  ult: (a, b) => a < b,
  slt: (a, b, n) => signed(a, n) < signed(b, n),
};

/** A type is its bits, and its lanes or 0 for an integer. */
const spelt = ([bits, lanes]) => (lanes ? `<${lanes} x i${bits}>` : `i${bits}`);
const laneSet = (lane, bits) => (lane === 'undef' ? upTo(2 ** bits) : [lane]);

/** What an instruction gives for one member of each operand. */
function apply({ kind, name, type: [bits, lanes], operands, index }, [a, b, c]) {
  const n = operands[0].type[0];
  const each = (meaning) => a.map((x, i) => (x === POISON || b[i] === POISON ? POISON : meaning(x, b[i], n)));
  switch (kind) {
    case 'binary':
      if (/div|rem/.test(name) && b.some((lane) => lane === 0 || lane === POISON)) return UB;
      return each(BINARY[name]).map((lane) => (lane === POISON ? lane : lane & (2 ** bits - 1)));
    case 'icmp':
      return each((...both) => Number(RELATIONS[name](...both)));
    case 'select':
      return b.map((then, i) => ((a[i] ?? a[0]) === POISON ? POISON : (a[i] ?? a[0]) ? then : c[i]));
    case 'extractelement':
      return [a[b ? b[0] : index] ?? POISON];
    case 'insertelement':
      return a.map((lane, i) =>
        (c ? c[0] : index) in a ? (i === (c ? c[0] : index) ? b[0] : lane) : POISON,
      );
    case 'reduce':
      return [a.includes(POISON) ? POISON : (a[0] + a[1]) % 2 ** bits];
    case 'bitcast':
      if (a.includes(POISON)) return upTo(lanes || 1).map(() => POISON);
      return lanes ? [a[0] % 2 ** bits, a[0] >> bits] : [a[0] + (a[1] << n)];
  }
}

/** Every execution: the sets that it passes to `@use`, and its result or undefined behaviour. */
function executions({ parameters, body, result, noundef }, args) {
  const isOneValue = (set) => set.length === 1 && !set[0].includes(POISON);
  function run(steps, values, calls) {
    const setOf = ({ name, lanes, type }) =>
      values[name] ?? product(lanes.map((lane) => laneSet(lane, type[0])));
    const undefinedHere = [{ calls, end: UB }];
    const [step, ...rest] = steps;
    if (!step) return noundef && !isOneValue(setOf(result)) ? undefinedHere : [{ calls, end: setOf(result) }];
    const sets = step.operands.slice(0, step.kind === 'branch' ? 1 : 3).map(setOf);
    const goOn = (set) => run(rest, { ...values, [step.id]: set }, calls);
    switch (step.kind) {
      case 'use':
        return step.noundef && !isOneValue(sets[0])
          ? undefinedHere
          : run(rest, values, [...calls, { type: spelt(step.operands[0].type), set: sets[0] }]);
      case 'branch':
        if (!isOneValue(sets[0])) return undefinedHere;
        return run(
          [
            ...(sets[0][0][0] ? step.inner : []),
            { ...step, kind: 'copy', operands: [step.operands[sets[0][0][0] ? 1 : 2]] },
            ...rest,
          ],
          values,
          calls,
        );
      case 'copy':
        return goOn(sets[0]);
      case 'freeze': {
        const rows = sets[0].flatMap((row) =>
          product(row.map((lane) => laneSet(lane === POISON ? 'undef' : lane, step.type[0]))),
        );
        return distinct(rows).flatMap((row) => goOn([row]));
      }
      case 'shufflevector':
        return goOn(
          product(
            step.mask.map((lane) =>
              lane === POISON ? [POISON] : [...new Set(sets[lane >> 1].map((row) => row[lane & 1]))],
            ),
          ),
        );
      default: {
        const rows = product(sets).map((members) => apply(step, members));
        return rows.includes(UB) ? undefinedHere : goOn(distinct(rows));
      }
    }
  }
  if (parameters.some((each, i) => each.noundef && !isOneValue(args[i]))) return [{ calls: [], end: UB }];
  return run(body, Object.fromEntries(parameters.map(({ name }, i) => [name, args[i]])), []);
}

const within = (target, source) =>
  target.every((t) => source.some((s) => s.every((lane, i) => lane === POISON || lane === t[i])));

function refines(source, target, withUndef) {
  const lanesOf = ([bits]) => [...upTo(2 ** bits), POISON, ...(withUndef ? ['undef'] : [])];
  const choices = source.parameters.map(({ type }) =>
    product(upTo(type[1] || 1).map(() => lanesOf(type))).map((row) =>
      product(row.map((lane) => laneSet(lane, type[0]))),
    ),
  );
  const allows = (s, t) =>
    s.calls.every(({ type, set }, i) => t.calls[i]?.type === type && within(t.calls[i].set, set)) &&
    (s.end === UB || (t.end !== UB && t.calls.length === s.calls.length && within(t.end, s.end)));
  return product(choices).every((args) => {
    const allowed = executions(source, args);
    return executions(target, args).every((t) => allowed.some((s) => allows(s, t)));
  });
}

function textOf({ parameters, body, result, noundef }, name) {
  const bare = ({ name, lanes, type }) =>
    name ?? (type[1] ? `<${lanes.map((lane) => `i${type[0]} ${lane}`).join(', ')}>` : lanes[0]);
  const typed = (operand) => `${spelt(operand.type)} ${bare(operand)}`;
  let block = 'entry';
  function line({ id, kind, name, type, operands, index, mask, inner, noundef }) {
    const [a, b, c] = operands;
    const all = operands.map(typed).join(', ');
    if (kind === 'use')
      return `call void @use${a.type.join('_')}(${spelt(a.type)} ${noundef ? 'noundef ' : ''}${bare(a)})`;
    if (kind === 'branch') {
      const [from, label] = [block, (block = `${id.slice(1)}.end`)];
      const arm = `${label}.then:\n${inner.map((each) => `${line(each)}\n`).join('')}br label %${label}`;
      return `br ${typed(a)}, label %${label}.then, label %${label}\n${arm}\n${label}:\n${id} = phi ${spelt(type)} [ ${bare(b)}, %${label}.then ], [ ${bare(c)}, %${from} ]`;
    }
    if (kind === 'binary' || kind === 'icmp')
      return `${id} = ${kind === 'icmp' ? 'icmp ' : ''}${name} ${typed(a)}, ${bare(b)}`;
    if (kind === 'reduce') return `${id} = call ${spelt(type)} @llvm.vector.reduce.add.v2i${type[0]}(${all})`;
    const last = mask
      ? `, <2 x i32> <${mask.map((lane) => `i32 ${lane}`).join(', ')}>`
      : index === undefined
        ? ''
        : `, i32 ${index}`;
    return `${id} = ${kind} ${all}${kind === 'bitcast' ? ` to ${spelt(type)}` : last}`;
  }
  const list = parameters.map((each) => `${spelt(each.type)} ${each.noundef ? 'noundef ' : ''}${each.name}`);
  return `define ${noundef ? 'noundef ' : ''}${spelt(result.type)} @${name}(${list.join(', ')}) {\nentry:\n${body.map((each) => `${line(each)}\n`).join('')}ret ${typed(result)}\n}\n`;
}

/** The two functions are made from one tape of random numbers, of which a few differ. So many pairs refine. */
function randomFunction(below, bits, hasLanes) {
  const pick = (items) => items[below(items.length)];
  const [word, bool] = [
    [bits, 0],
    [1, 0],
  ];
  const main = hasLanes ? [bits, 2] : word;
  const parameters = [main, hasLanes || bits === 3 ? bool : word].map((type, i) => ({
    name: `%a${i}`,
    type,
    noundef: below(6) === 0,
  }));
  let known = [...parameters];
  let count = 0;
  function operand(type, constants = 1) {
    const [which, kind, ...lanes] = [below(60), below(5), below(60), below(60)];
    const some = known.filter((each) => spelt(each.type) === spelt(type));
    if (kind >= constants && some.length > 0)
      return { type, name: some[which % 4 ? some.length - 1 : (which >> 2) % some.length].name };
    return {
      type,
      lanes: lanes
        .slice(0, type[1] || 1)
        .map((lane) => (lane < 8 ? 'undef' : lane < 11 ? POISON : lane % 2 ** type[0])),
    };
  }
  function step(isInner) {
    const type = pick([main, main, word]);
    const index = () =>
      below(3) === 0 ? { more: [operand(word)] } : { more: [], index: pick([0, 1, 0, 1, 2]) };
    const binary = () => ({
      kind: 'binary',
      name: pick(Object.keys(BINARY)),
      type,
      operands: [operand(type, 0), operand(type, 3)],
    });
    const freeze = () => ({ kind: 'freeze', type, operands: [operand(type)] });
    const scalar = [
      ...[binary, binary, binary, binary, freeze, freeze],
      () => ({
        kind: 'icmp',
        name: pick(Object.keys(RELATIONS)),
        type: [1, type[1]],
        operands: [operand(type, 0), operand(type, 3)],
      }),
      () => ({
        kind: 'select',
        type,
        operands: [operand(pick([bool, [1, type[1]]])), operand(type), operand(type)],
      }),
      () => ({ kind: 'use', noundef: below(3) === 0, operands: [operand(type)] }),
      () => {
        if (isInner) return binary();
        const [outer, condition, otherwise] = [[...known], operand(bool), operand(type)];
        const [inner, then] = [[step(true)], operand(type)];
        known = outer;
        return { kind: 'branch', type, inner, operands: [condition, then, otherwise] };
      },
    ];
    const vector = [
      () =>
        (({ more, index }) => ({
          kind: 'extractelement',
          type: word,
          index,
          operands: [operand(main), ...more],
        }))(index()),
      () =>
        (({ more, index }) => ({
          kind: 'insertelement',
          type: main,
          index,
          operands: [operand(main), operand(word), ...more],
        }))(index()),
      () => ({
        kind: 'shufflevector',
        type: main,
        mask: [0, 1].map(() => pick([0, 0, 1, 1, 2, 3, POISON])),
        operands: [operand(main), operand(main)],
      }),
      () => ({ kind: 'reduce', type: word, operands: [operand(main)] }),
      () => ({ kind: 'bitcast', type: [2 * bits, 0], operands: [operand(main)] }),
      () => ({ kind: 'bitcast', type: main, operands: [operand([2 * bits, 0])] }),
    ];
    const made = { ...pick(hasLanes ? [...scalar, ...vector] : scalar)(), id: `%v${count++}` };
    if (made.type) known.push({ name: made.id, type: made.type });
    return made;
  }
  const body = upTo(1 + below(4)).map(() => step(false));
  return { parameters, body, noundef: below(8) === 0, result: operand(main, 0) };
}

/** Writes one operand in a way that changes nothing for a plain value, and much for `undef` or poison. */
function disguise({ parameters: [first], body, result }, { below, pick }, id) {
  const at = Math.min(below(2 * body.length), body.length);
  const x = at < body.length ? body[at].operands[0] : result;
  const [{ type }, old] = [x, { ...x }];
  const binary = (name, a, b, own = id) => ({
    id: own,
    kind: 'binary',
    name,
    type,
    operands: [{ ...a }, { ...b }],
  });
  const inner = { type, name: `${id}.0` };
  const constant = { type, lanes: upTo(type[1] || 1).map(() => below(2 ** type[0])) };
  const test = {
    id: inner.name,
    kind: 'icmp',
    name: 'eq',
    type: [1, type[1]],
    operands: [{ ...old }, constant],
  };
  const twice = spelt(first.type) === spelt(type) ? first : old;
  const steps = pick([
    ...Array(3).fill([binary('xor', twice, twice, inner.name), binary('add', old, inner)]),
    [binary(pick(['and', 'or']), old, old)],
    [binary('add', old, old, inner.name), binary('sub', inner, old)],
    [binary('and', old, constant, inner.name), binary('or', inner, old)],
    [test, { id, kind: 'select', type, operands: [{ name: test.id, type: test.type }, constant, old] }],
    [{ id, kind: 'freeze', type, operands: [old] }],
  ]);
  body.splice(at, 0, ...steps);
  x.name = id;
}

/** Gives how many pairs are proved, refuted, and refuted by an `undef` argument alone. */
export function agreesWithSets(seed, count) {
  const random = randomFrom(seed);
  const { below } = random;
  const tally = { proved: 0, refuted: 0, byUndef: 0 };
  for (let made = 0; made < count;) {
    const hasLanes = below(3) === 0;
    const bits = 1 + below(hasLanes ? 2 : 3);
    const tape = upTo(120).map(() => below(2 ** 20));
    const rarity = below(3) ? 1000 : 16;
    const changed = tape.map((number) => (below(rarity) === 0 ? below(2 ** 20) : number));
    const [source, target] = [tape, changed].map((numbers) =>
      randomFunction((bound) => numbers.shift() % bound, bits, hasLanes),
    );
    for (let left = below(4); left > 0; left--) disguise(below(3) ? target : source, random, `%d${left}`);
    const text = textOf(source, 'src') + textOf(target, 'tgt');
    if (textOf(source, 'tgt') === textOf(target, 'tgt') && below(8) > 0) continue;
    const expected = [true, false].map((withUndef) =>
      refines(source, target, withUndef) ? 'proved' : 'refuted',
    );
    // Most pairs refine, and often because the source owes little.
    if (expected[0] === 'proved' && below(4) > 0) continue;
    made++;
    const [all, plain] = [false, true].map((noUndef) => proveAll(text, { format: 'llvm', noUndef })[0]);
    strictEqual(
      `${all.reason ?? all.verdict} ${all.assumes} ${plain.verdict}`,
      `${expected[0]} undefined ${expected[1]}`,
      `${all.reason ?? all.cause} ${expected}\n${text}`,
    );
    tally[expected[0] === expected[1] ? expected[0] : 'byUndef']++;
  }
  return tally;
}
