import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Solver } from '../../src/circuits/solver.js';
import { proceed } from '../../src/core/pausable.js';
import { createKernel, ENGINES } from '../../src/kernel/engines.js';

const SOURCES = 8;
const picks = (minLength, maxLength) => fc.array(fc.nat(), { minLength, maxLength });
const step = fc.record({
  gates: fc.array(picks(3, 3), { maxLength: 12 }),
  clauses: fc.array(picks(2, 4), { maxLength: 4 }),
  focus: fc.option(picks(0, 2)),
  all: picks(0, 4),
  some: picks(0, 3),
});

/** A truth table is a bigint, with a bit for each assignment. */
const ROWS = Array.from({ length: 2 ** SOURCES }, (_, row) => row);
const ALWAYS = 2n ** BigInt(ROWS.length) - 1n;
const COLUMNS = Array.from({ length: SOURCES }, (_, i) =>
  ROWS.reduce((table, row) => table | (BigInt((row >> i) & 1) << BigInt(row)), 0n),
);

/** The clause that the last pigeon has a hole is left to the question. */
function pigeonholes(kernel, holes) {
  const solver = new Solver(kernel);
  const pigeons = Array.from({ length: holes + 1 }, () =>
    Array.from({ length: holes }, () => solver.gates.source()),
  );
  pigeons.forEach((a, i) => {
    if (i < holes) solver.addClause(a);
    for (const b of pigeons.slice(0, i)) a.forEach((each, hole) => solver.addClause([each ^ 1, b[hole] ^ 1]));
  });
  return { solver, last: pigeons[holes] };
}

describe.each(ENGINES)('the solver (%s)', (engine) => {
  test('agrees with truth tables while gates and clauses come, and so do its models and cores', () => {
    const kernel = createKernel(engine);
    const property = fc.property(fc.array(step, { minLength: 1, maxLength: 20, size: 'max' }), (steps) => {
      const solver = new Solver(kernel);
      const { gates } = solver;
      const sources = COLUMNS.map(() => gates.source());
      const tables = [0n, ...COLUMNS];
      const tableOf = (literal) => tables[literal >> 1] ^ (literal & 1 ? ALWAYS : 0n);
      const allOf = (literals) => literals.map(tableOf).reduce((a, b) => a & b, ALWAYS);
      const anyOf = (literals) => literals.map(tableOf).reduce((a, b) => a | b, 0n);
      const chosen = (numbers) => numbers.map((number) => number % (2 * gates.size));
      let allowed = ALWAYS;
      for (const each of steps) {
        for (const numbers of each.gates) gates[['and', 'xor', 'mux'][numbers[2] % 3]](...chosen(numbers));
        while (tables.length < gates.size) tables.push(allOf(gates.operandsOf(tables.length)));
        for (const clause of each.clauses.map(chosen)) {
          solver.addClause(clause);
          allowed &= anyOf(clause);
        }
        if (each.focus) solver.focusOn(chosen(each.focus));
        const [all, some] = [chosen(each.all), chosen(each.some)];
        const given = some.length > 0 ? allowed & anyOf(some) : allowed;
        const wanted = given & allOf(all);
        expect(solver.allows(all, some)).toBe(wanted !== 0n);
        if (wanted === 0n) expect(given & allOf(solver.core())).toBe(0n);
        else expect(allOf(solver.modelOf(sources)) & ~wanted).toBe(0n);
      }
    });
    fc.assert(property, { numRuns: 400 });
  });

  test('finds that eight pigeons fit no seven holes, but not within ten conflicts', () => {
    const { solver, last } = pigeonholes(createKernel(engine), 7);
    solver.addClause(last);
    expect([proceed(solver.tryFor([], 10)), solver.allows([])]).toEqual([undefined, false]);
  });

  test('loses nothing at a spent share, not even what it has learnt from the clause of one question', () => {
    const [whole, inTurns] = [Infinity, 5000].map((share) => {
      const kernel = createKernel(engine);
      const { solver, last } = pigeonholes(kernel, 6);
      const search = solver.canHold([], last);
      let [turns, next] = [0, undefined];
      for (; !next?.done; turns++) {
        kernel.limitShare(share);
        next = search.next();
      }
      return { canHold: next.value, work: kernel.work(), paused: turns > 1 };
    });
    expect(inTurns).toEqual({ canHold: false, work: whole.work, paused: true });
  });

  test.each([
    ['time', (kernel) => kernel.limitTime(0)],
    ['memory', (kernel) => kernel.limitMemory(kernel.usedBytes() + 100_000)],
  ])('stops when %s runs out', (resource, limit) => {
    const kernel = createKernel(engine);
    const { solver, last } = pigeonholes(kernel, 14);
    limit(kernel);
    expect(() => solver.allows([], last)).toThrow(expect.objectContaining({ resource }));
  });
});
