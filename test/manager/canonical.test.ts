import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Manager } from '../../src/index.js';
import { ENGINES } from '../../src/kernel/engines.js';
import { managerFollowsModel } from '../support/manager-model.js';

/** A system is a list of functions. Each has a basis, as a truth table of x, and for each value of x and y the function that it goes on to. */
const systems = fc.integer({ min: 1, max: 6 }).chain((size) => {
  const targets = fc
    .array(fc.nat(size - 1), { minLength: 2, maxLength: 2 })
    .chain(([a, b]) => fc.array(fc.constantFrom(a, b), { minLength: 4, maxLength: 4 }));
  return fc.array(fc.record({ basis: fc.constantFrom(0, 2, 2, 3), targets }), {
    minLength: size,
    maxLength: size,
  });
});

function bruteForce(system, index, instance) {
  const { basis, targets } = system[index];
  return instance === 1
    ? `${basis}`
    : targets.map((target) => bruteForce(system, target, instance - 1)).join('');
}

/** Defines `copies` of each function, shuffled. A reference goes to any copy: a new one, or one of `earlier`. */
function defineCopies(manager, system, copies, earlier, random) {
  const made = system.flatMap((_, index) =>
    Array.from({ length: copies }, (_, copy) => ({ index, name: `f${index}_${copy}_${earlier.length}` })),
  );
  const shuffled = made
    .map((each) => [random(), each])
    .sort(([a], [b]) => a - b)
    .map(([, each]) => each);
  const rules = shuffled.map(({ index, name }) => {
    const [a, b, c, d] = system[index].targets.map((target) => {
      const choices = [...made, ...made, ...(random() % 3 === 0 ? earlier : [])].filter(
        (each) => each.index === target,
      );
      return `${choices[random() % choices.length].name}[i-1]`;
    });
    return `${name}[1] = ${['0', '~x[1]', 'x[1]', '1'][system[index].basis]}\n${name}[i] = x[i] ? (y[i] ? ${d} : ${c}) : (y[i] ? ${b} : ${a})`;
  });
  manager.load(`input x, y\n${rules.join('\n')}`);
  for (const { name } of shuffled) manager.get(name);
  return shuffled;
}

describe.each(ENGINES)('%s', (engine) => {
  test('=== holds exactly when Algorithm A says equal, and agrees with brute force', () => {
    const property = fc.property(systems, fc.infiniteStream(fc.nat()), (system, stream) => {
      const manager = new Manager({ engine, tiny: true });
      const all = [];
      for (const copies of [2, 1, 2])
        all.push(...defineCopies(manager, system, copies, all, () => stream.next().value));
      // Functions of a system of n that differ at all differ by instance n.
      const tables = system.map((_, index) => system.map((_, i) => bruteForce(system, index, i + 1)).join());
      for (const a of all) {
        const same = all.map((b) => manager.get(a.name) === manager.get(b.name));
        expect(same).toEqual(all.map((b) => tables[a.index] === tables[b.index]));
        expect(same).toEqual(all.map((b) => manager.compare(a.name, b.name).equal));
      }
    });
    fc.assert(property, { numRuns: 150 });
  });

  test('a new cycle that equals part of the canonical cycle that it points into is that part', () => {
    const manager = new Manager({ engine });
    const { a, b } = manager.load(
      'input x\na[1] = x[1]\na[i] = x[i] ? a[i-1] : b[i-1]\nb[1] = 0\nb[i] = x[i] ? a[i-1] : ~x[i]',
    );
    const before = manager.statistics().descriptors;
    const { same, other } = manager.load(
      'same[1] = x[1]\nsame[i] = x[i] ? same[i-1] : b[i-1]\nother[1] = 0\nother[i] = x[i] ? other[i-1] : b[i-1]',
    );
    expect(same === a).toBe(true);
    expect(other === a || other === b).toBe(false);
    expect(manager.statistics().descriptors).toBe(before + 1);
  });

  test('a function that is always 0 is the constant', () => {
    const manager = new Manager({ engine });
    const { never, always } = manager.load(
      'input x\nnever[0] = 0\nnever[i] = x[i] & never[i-1]\nlet always = ~(x + x ^ x << 1)',
    );
    expect([never === manager.constant(false), always === manager.constant(true)]).toEqual([true, true]);
  });

  test('so is one that never points at the constant', () => {
    const manager = new Manager({ engine });
    const { still, a } = manager.load(
      'input x\nstill[1] = 0\nstill[i] = still[i-1]\na[0] = 1\na[i] = x[i] ? a[i-1] : b[i-1]\nb[0] = 1\nb[i] = a[i-1]',
    );
    expect([still.isSatisfiable(), a.isTautology()]).toEqual([false, true]);
  });

  test('a ring whose members look alike for long is found again from any member', () => {
    const manager = new Manager({ engine });
    const ring = (name, turn) =>
      Array.from(
        { length: 400 },
        (_, i) =>
          `${name}${i}[1] = ${[0, 190].includes((i + turn) % 400) ? 1 : 0}\n${name}${i}[i] = ${name}${(i + 1) % 400}[i-1]`,
      );
    const functions = manager.load([...ring('a', 0), ...ring('b', 123)].join('\n'));
    expect(functions.b0 === functions.a123).toBe(true);
    expect(manager.statistics().descriptors).toBe(400);
  });

  test('random calls follow a truth-table model', () => {
    fc.assert(managerFollowsModel(engine), { numRuns: 80 });
  });
});
