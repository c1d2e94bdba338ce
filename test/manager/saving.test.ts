import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BudgetError, Manager } from '../../src/index.js';
import { readSaved, writeSaved } from '../../src/manager/saved-text.js';
import { damageIsRefused, savingKeepsAll } from '../support/manager-model.js';

// Never write this file again: it stands for what users have stored.
const STORED = readFileSync('test/cases/manager-1.txt', 'utf8');

test.each([
  ['wasm', 'ts'],
  ['ts', 'wasm'],
])('random managers survive from %s to %s', (from, to) => {
  fc.assert(savingKeepsAll(from, to), { numRuns: 40 });
});

test('a damaged text is refused', () => {
  fc.assert(damageIsRefused, { numRuns: 30 });
});

test.each([
  ['as it is', STORED],
  ['with CRLF and a byte-order mark', `\ufeff${STORED.replaceAll('\n', '\r\n')}`],
  ['with spaces at the ends of lines', STORED.replaceAll('\n', '  \n')],
  ['as UTF-16', Buffer.from(`\ufeff${STORED}`, 'utf16le')],
])('a text of version 1 opens whole, %s', (_, text) => {
  const manager = Manager.restore(text);
  expect(manager.statistics()).toMatchObject({ inputs: 3, descriptors: 7 });
  const [x, y, f, h, e4] = ['x', 'y', 'f', 'h', 'e4'].map((name) => manager.get(name));
  expect([h === f, h.name, manager.get('größer').count(4, [x, y])]).toEqual([true, 'f', 120n]);
  expect(manager.load('let sum = x + y').sum).toBe(x.xor(y).xor(e4.delay()));
  expect(manager.tentative('h2').leaves.map(String)).toEqual(['0', 'f2 | g2']);
  expect(() => manager.get('half')).toThrow('depend on higher bits');
});

test('what cannot be restored says why', () => {
  expect(() => Manager.restore(STORED.replace('manager 1', 'manager 2'))).toThrow(/version 2.*later/);
  expect(() => Manager.restore('input x')).toThrow('no saved manager');
  expect(() => Manager.restore(undefined)).toThrow(TypeError);
  const saved = readSaved(STORED);
  for (const change of [
    { nodes: saved.nodes.with(1, 2) },
    { metas: [1e9] },
    { components: [] },
    { names: null },
  ])
    expect(() => Manager.restore(writeSaved({ ...saved, ...change }))).toThrow('do not fit');
  const large = new Manager();
  void large.load('input x\nlet f = 5001 * x').f;
  expect(() => Manager.restore(large.save(), { memory: 1 })).toThrow(BudgetError);
});

test('solutions come lazily and in order, at any instance, and outlast a collection', () => {
  const manager = new Manager();
  const { less, x, y, rare } = manager.load('input x, y\nlet less = x < y\nlet rare = x + 1 == 0 && y == 5');
  const found = less.solutions(5000);
  manager.collect();
  const [first, second] = found;
  expect([first, second]).toEqual([
    { x: 0n, y: 1n },
    { x: 0n, y: 2n },
  ]);
  expect([...rare.solutions(300)]).toEqual([{ x: 2n ** 300n - 1n, y: 5n }]);
  expect([...x.solutions(2, [x])]).toEqual([{ x: 2n }, { x: 3n }]);
  expect([...x.and(x.not()).solutions(64)]).toEqual([]);
  expect([...manager.constant(true).solutions(3, [])]).toEqual([{}]);
  expect(() => less.solutions(3, [y])).toThrow('`x`');
  expect(() => less.solutions(0)).toThrow(RangeError);
});
