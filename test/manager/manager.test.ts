import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { BudgetError, Manager, toDot } from '../../src/index.js';
import { ENGINES } from '../../src/kernel/engines.js';

const PAPER = readFileSync('test/cases/paper.lif', 'utf8');

describe.each(ENGINES)('%s', (engine) => {
  test("Example 3 gives the paper's Comparison-Graph, and fills the table of results", () => {
    const manager = new Manager({ engine });
    manager.load(PAPER);
    const { nodes, path } = manager.compare('g', 'f');
    expect(nodes.map(({ pair, equal }) => `${pair} ${equal}`)).toEqual([
      'g,f false',
      'p,g true',
      'r,q true',
      'h,f true',
      'q,h false',
    ]);
    expect(path.map(({ label }) => label)).toEqual([undefined, false]);
    expect(manager.compare('f', 'h').nodes).toMatchObject([{ label: true, edges: [] }]);
  });

  test('text and code define the same functions', () => {
    const manager = new Manager({ engine });
    const { x, y, e4, f4, g4 } = manager.load(PAPER);
    const { sum, h4, fixed, twice } = manager.load(
      'let sum = x + y\nlet h4 = f4 & g4\nlet fixed = restrict(e4, y, 1)\nlet twice = x + x',
    );
    expect([
      h4 === e4,
      f4.and(g4) === e4,
      sum === x.xor(y).xor(e4.delay()),
      fixed === e4.restrict(y, 1),
    ]).not.toContain(false);
    expect([sum.substitute(y, x) === twice, sum.compose(y, x) === twice]).toEqual([true, false]);
    manager.load('let both = f4 & g4');
    expect(manager.tentative('both').formula).toBe('f4 & g4');
  });
});

test('a quantified function is canonical, whether it is derived or loaded', () => {
  const manager = new Manager();
  const { x, y, z, less, half, even, loaded, most } = manager.load(
    `input x, y, z
    let less = x < y
    let half = z + z == x
    let even = !lsb(x)
    let loaded = exists w: w + w == x
    let most = x == -1`,
  );
  for (const same of [half.exists(z), loaded, half.not().forall(z).not()]) expect(same).toBe(even);
  expect(less.exists(y)).toBe(most.not());
  expect(less.exists(x, y).isTautology()).toBe(true);
  expect(less.exists(x).forall(y).isSatisfiable()).toBe(false);
  expect(less.exists()).toBe(less);
  expect(() => less.exists(even)).toThrow('is not an input');
  expect(Manager.restore(manager.save()).get('loaded').name).toBe('even');
});

test('counts are exact at any instance', () => {
  const manager = new Manager();
  const { less, x } = manager.load('input x, y\nlet less = x < y');
  for (const n of [1n, 70n, 5001n]) expect(less.count(Number(n))).toBe((2n ** n * (2n ** n - 1n)) / 2n);
  expect(x.count(3, [x])).toBe(4n);
  expect(() => less.count(3, [x])).toThrow('`y`');
});

test('witnesses are least', () => {
  const { late, never } = new Manager().load('input x\nlet late = x << 4\nlet never = x - x');
  expect(late.satisfy()).toEqual({ instance: 5, inputs: { x: 1n } });
  expect(late.counterexample()).toEqual({ instance: 1, inputs: { x: 0n } });
  expect([never.satisfy(), never.not().counterexample(), never.not().isTautology()]).toEqual([
    undefined,
    undefined,
    true,
  ]);
});

test('misuse is a clear error', () => {
  const [manager, other] = [new Manager(), new Manager()];
  const [x] = manager.inputs('x');
  let escaped;
  const { f } = manager.define(['f'], (previous) => ({ f: { basis: x, step: (escaped = previous.f) } }));
  manager.load('let half = x >> 1');
  expect(() => x.and(other.input('x'))).toThrow('different managers');
  expect(() => x.and(1)).toThrow('expected a descriptor');
  expect(() => x.and(escaped)).toThrow('only within');
  expect(() => x.restrict(f, 0)).toThrow('not an input');
  expect(() => manager.define(['g'], (previous) => ({ g: { basis: previous.g, step: x } }))).toThrow('basis');
  expect(() => manager.load('let f = x')).toThrow('defined already');
  expect(() => manager.load('let a = nope\nlet b = (')).toThrow(/^1:9: .*\n2:\d+: /);
  expect(() => manager.get('half')).toThrow('not a linearly inductive function');
  expect(() => manager.load('let g = restrict(x, f, 0)')).toThrow('not an input');
  expect(() => x.bdd(0)).toThrow(RangeError);
  manager.dispose();
  expect(() => x.not()).toThrow('disposed');
});

test('a manager that runs out of memory stays usable', () => {
  const manager = new Manager({ memory: 1 });
  const words = manager.load('input x\nlet huge = 0x9e3779b97f4a7c15 * x');
  expect(() => words.huge).toThrow(BudgetError);
  manager.collect();
  expect(words.x.delay().xor(words.x.delay()) === manager.constant(false)).toBe(true);
});

test('a name stays text in DOT', () => {
  const dot = toDot([new Manager().input('a"]; b [label="\\N&amp;')]);
  expect(dot).toContain(String.raw`label="a\"]; b [label=\"\\N&amp;amp;[i]"`);
});
