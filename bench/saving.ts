// Restoring descriptors, beside building them.
import { Manager } from '../src/index.js';
import { check, median, onceMs, table } from './measure.js';

const COUNT = 100_000;

const WAYS: Record<string, (manager: Manager) => void> = {
  'a ring, by `define`'(manager) {
    const x = manager.input('x');
    const names = Array.from({ length: COUNT / 2 }, (_, i) => `f${i}`);
    manager.define(names, (previous) =>
      Object.fromEntries(
        names.map((name, i) => [
          name,
          { basis: i === 0 && x, step: x.xor(previous[names[(i + 1) % names.length]]) },
        ]),
      ),
    );
  },
  'a chain, by `delay`'(manager) {
    for (let i = 0, f = manager.input('x'); i < COUNT; i++) f = f.delay();
  },
  'one product, by `load`': (manager) => void manager.load(`input x\nlet f = ${COUNT / 4 + 1} * x`).f,
};

export function saving(): void {
  const row = table('Saving and restoring, in s', [
    'descriptors',
    'count',
    'MB',
    'building',
    'saving',
    'restoring',
  ]);
  for (const [name, build] of Object.entries(WAYS)) {
    let [text, count] = ['', 0];
    const rounds = [1, 2, 3].map(() => {
      const manager = new Manager();
      const times = [onceMs(() => build(manager)), onceMs(() => (text = manager.save()))];
      count = manager.statistics().descriptors;
      return [...times, onceMs(() => check(Manager.restore(text).statistics().descriptors === count, name))];
    });
    row(
      name,
      count,
      text.length / 1e6,
      ...[0, 1, 2].map((i) => median(rounds.map((times) => times[i])) / 1000),
    );
  }
}
