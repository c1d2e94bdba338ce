// Random calls of a Manager, beside a model that knows each function as a truth table at small widths.
import { deepStrictEqual, ok, strictEqual, throws } from 'node:assert';
import fc from 'fast-check';
import { Manager } from '../../src/index.js';
import { withinBudget } from './budget.js';

const WIDTH = 4;
const WORDS = Array.from({ length: 2 ** WIDTH }, (_, word) => word);
const ROWS = Array.from({ length: 4 ** WIDTH }, (_, row) => [row % 2 ** WIDTH, row >> WIDTH]);

/** A model is the function's word for each value of x and y. */
const tabulate = (word) => ROWS.map(([x, y], row) => word(x, y, row) & (2 ** WIDTH - 1));
const at = (model, x, y) => model[x + (y << WIDTH)];
const bitByBit = (bit) =>
  tabulate((x, y, row) => [1, 2, 4, 8].reduce((word, mask) => word | (bit(x, y, mask, word, row) & mask), 0));
const mux = (a, b, c) => (a & b) | (~a & c);

/** Each takes three functions with their models, and makes another. */
const CALLS = [
  (m, [f, a]) => [f.not(), tabulate((x, y, row) => ~a[row])],
  (m, [f, a], [g, b]) => [f.and(g), tabulate((x, y, row) => a[row] & b[row])],
  (m, [f, a], [g, b]) => [f.or(g), tabulate((x, y, row) => a[row] | b[row])],
  (m, [f, a], [g, b]) => [f.xor(g), tabulate((x, y, row) => a[row] ^ b[row])],
  (m, [f, a], [g, b]) => [
    f.implies(g).iff(f.nand(g).nor(g)),
    tabulate((x, y, row) => ~((~a[row] | b[row]) ^ ~(~(a[row] & b[row]) | b[row]))),
  ],
  (m, [f, a], [g, b], [h, c]) => [f.ite(g, h), tabulate((x, y, row) => mux(a[row], b[row], c[row]))],
  (m, [f, a]) => [f.delay(true), tabulate((x, y, row) => (a[row] << 1) | 1)],
  (m, [f, a]) => [f.restrict(m.input('y'), 1), bitByBit((x, y, mask) => at(a, x, y | mask))],
  (m, [f, a], [g, b]) => [
    f.compose(m.input('x'), g),
    bitByBit((x, y, mask, _, row) => at(a, mux(mask, b[row], x), y)),
  ],
  (m, [f, a], [g, b]) => [f.substitute(m.input('y'), g), tabulate((x, y, row) => at(a, x, b[row]))],
  (m, [f, a]) => [f.exists(m.input('x')), tabulate((x, y) => WORDS.reduce((any, z) => any | at(a, z, y), 0))],
  (m, [f, a]) => [f.forall(m.input('y')), tabulate((x) => WORDS.reduce((all, z) => all & at(a, x, z), -1))],
  (m, [f, a]) => [f.exists(...m.inputs('y', 'x')), tabulate(() => a.reduce((any, word) => any | word))],
  (m, [f, a], [g, b], [h, c]) => {
    const name = `r${m.statistics().metaVariables}`;
    const defined = m.define([name], (previous) => ({
      [name]: { basis: f, step: g.ite(previous[name].xor(f), h) },
    }));
    return [
      defined[name],
      bitByBit((x, y, mask, below, row) =>
        mask === 1 ? a[row] : mux(b[row], (below << 1) ^ a[row], c[row]),
      ),
    ];
  },
  (m, first) => (m.collect(), first),
];

function walk(diagram, inputs) {
  for (;;) {
    if ('variable' in diagram)
      diagram = (inputs[diagram.variable] >> (diagram.level - 1)) & 1 ? diagram.high : diagram.low;
    else if (typeof diagram.leaf === 'boolean') return diagram.leaf;
    else diagram = diagram.leaf.root;
  }
}

function checkAgainstModel(f, model, instance) {
  const bit = (word) => ((word >> (instance - 1)) & 1) === 1;
  const [bdd, lbdd] = [f.bdd(instance), f.lbdd(instance)];
  deepStrictEqual(
    ROWS.map(([x, y]) => walk(bdd, { x, y })),
    model.map(bit),
  );
  deepStrictEqual(
    ROWS.map(([x, y]) => walk(lbdd.root, { x, y })),
    model.map(bit),
  );
  strictEqual(f.count(instance), BigInt(model.filter(bit).length / 4 ** (WIDTH - instance)));
  const satisfying = ROWS.filter(([x, y], row) => x < 2 ** instance && y < 2 ** instance && bit(model[row]));
  deepStrictEqual(
    [...f.solutions(instance)].map(({ x, y }) => `${x},${y}`).sort(),
    satisfying.map(String).sort(),
  );
  strictEqual(f.evaluate(instance, { x: 6, y: 11 }), bit(at(model, 6, 11)));
}

function checkPair(manager, [f, a], [g, b]) {
  const differing = a.reduce((bits, word, row) => bits | (word ^ b[row]), 0);
  const witness = f.difference(g);
  strictEqual(witness === undefined, f === g);
  strictEqual(manager.compare(f, g).equal, f === g);
  strictEqual(f.xor(g).isSatisfiable(), f !== g);
  if (differing === 0) ok(!witness || witness.instance > WIDTH);
  else strictEqual(witness.instance, Math.log2(differing & -differing) + 1);
}

const calls = fc.array(fc.tuple(fc.nat(CALLS.length - 1), fc.nat(99), fc.nat(99), fc.nat(99)), {
  minLength: 6,
  maxLength: 16,
});

function start(engine) {
  const manager = new Manager({ engine, tiny: true, memory: 16 });
  const pool = [
    [manager.input('x'), tabulate((x) => x)],
    [manager.input('y'), tabulate((x, y) => y)],
  ];
  return { manager, pool };
}

function follow({ manager, pool }, sequence) {
  for (const [call, ...picks] of sequence) {
    if (manager.statistics().descriptors > 300) break;
    const operands = picks.map((pick) => pool[pick % pool.length]);
    const made = CALLS[call](manager, ...operands);
    checkAgainstModel(made[0], made[1], 1 + (picks[0] % WIDTH));
    for (const operand of operands) checkPair(manager, made, operand);
    pool.push(made);
  }
  return { manager, pool };
}

export const managerFollowsModel = (engine) =>
  fc.property(calls, (sequence) => withinBudget(() => void follow(start(engine), sequence)));

/** A manager in which each function of the pool has a name. */
function named(engine, sequence) {
  const { manager, pool } = follow(start(engine), sequence);
  const names = pool.map((_, i) => `kept ${i} é`);
  manager.define(names, () => Object.fromEntries(pool.map(([f], i) => [names[i], { basis: f, step: f }])));
  return { manager, pool, names };
}

/** The same calls lead to the functions that were saved, and further calls go on from them. */
export const savingKeepsAll = (from, to) =>
  fc.property(calls, calls, (before, after) =>
    withinBudget(() => {
      const { manager, pool, names } = named(from, before);
      const text = manager.save();
      const restored = Manager.restore(text, { engine: to, tiny: true, memory: 16 });
      strictEqual(restored.save(), text);
      const { descriptors } = manager.statistics();
      strictEqual(restored.statistics().descriptors, descriptors);
      const kept = names.map((name, i) => [restored.get(name), pool[i][1]]);
      kept.forEach(([f, model], i) => {
        checkAgainstModel(f, model, WIDTH);
        strictEqual(f.name, pool[i][0].name);
      });
      const again = follow({ manager: restored, pool: kept.slice(0, 2) }, before).pool;
      again.forEach(([f], i) => strictEqual(f, kept[i][0]));
      strictEqual(restored.statistics().descriptors, descriptors);
      follow({ manager: restored, pool: kept }, after.slice(0, 4));
    }),
  );

const damages = fc.tuple(
  fc.noBias(fc.nat()),
  fc.nat(3),
  fc.constantFrom('', '0', '1', '7', ',', 'é', '\n', '"]'),
);

export const damageIsRefused = fc.property(calls, fc.array(damages, { minLength: 20 }), (sequence, changes) =>
  withinBudget(() => {
    const text = named('wasm', sequence).manager.save();
    for (const [place, length, insert] of changes) {
      const at = place % text.length;
      for (const changed of [text.slice(0, at), text.slice(0, at) + insert + text.slice(at + length)])
        if (changed.trim() !== text.trim()) throws(() => Manager.restore(changed), /damaged|later libdd/);
    }
  }),
);
