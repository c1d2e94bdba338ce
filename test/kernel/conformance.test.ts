// One suite for every engine. A function of n variables is checked against its truth table, a bigint of 2^n bits.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BudgetError } from '../../src/kernel/budget-error.js';
import { createKernel, ENGINES } from '../../src/kernel/engines.js';
import { FALSE, not, TRUE } from '../../src/kernel/kernel.js';
import { nodesOf } from '../../src/kernel/nodes.js';

const range = (count) => Array.from({ length: count }, (_, i) => i);

/** A kernel with tiny tables, and variables at the given heights. */
function space(kernel, heights) {
  kernel.resetTo(4, 8);
  const variables = heights.map((height) => kernel.newVariable(height));
  const rows = range(2 ** heights.length);
  const tabulate = (isTrue) =>
    rows.reduce((table, row) => (isTrue(row) ? table | (1n << BigInt(row)) : table), 0n);
  const at = (table, row) => Number((table >> BigInt(row)) & 1n);
  function tableOf(f) {
    const nodes = nodesOf(kernel, f, false);
    return tabulate((row) => {
      let edge = f;
      for (let node; (node = nodes.get(edge));)
        edge = (row >> variables.indexOf(node.variable)) & 1 ? node.high : node.low;
      return edge === TRUE;
    });
  }
  const build = (table, i = heights.length - 1, row = 0) =>
    i < 0
      ? at(table, row)
      : kernel.ite(
          kernel.literal(variables[i]),
          build(table, i - 1, row | (1 << i)),
          build(table, i - 1, row),
        );
  const cube = (chosen, values = chosen) =>
    variables.reduce(
      (f, variable, i) =>
        (chosen >> i) & 1 ? kernel.and(f, kernel.literal(variable) ^ (~(values >> i) & 1)) : f,
      TRUE,
    );
  const exists = (table, chosen) =>
    tabulate((row) => rows.some((other) => (other & ~chosen) === (row & ~chosen) && at(table, other)));
  return { variables, tabulate, at, tableOf, build, cube, exists, all: tabulate(() => true) };
}

/** A sum of products in the order that makes it exponential. */
function explode(kernel, pairs) {
  const literals = range(2 * pairs).map((height) => kernel.literal(kernel.newVariable(height)));
  return range(pairs).reduce((f, i) => kernel.or(f, kernel.and(literals[i], literals[i + pairs])), FALSE);
}

describe.each(ENGINES)('%s', (engine) => {
  const kernel = createKernel(engine);

  test('every operation, on all functions of three variables', () => {
    const { build, tableOf, cube, exists, tabulate, at } = space(kernel, [4, 0, 2]);
    const bdds = range(256).map((table) => build(BigInt(table)));
    expect(bdds.map((f) => Number(tableOf(f)))).toEqual(range(256));
    const tables = new Map(bdds.map((f, table) => [f, table]));
    const quantified = range(8).map((chosen) =>
      range(256).map((table) => bdds[Number(exists(BigInt(table), chosen))]),
    );
    const cubes = range(8).map((chosen) => cube(chosen));
    const wrong = [];
    for (const a of range(256)) {
      const f = bdds[a];
      for (const b of range(256)) {
        const g = bdds[b];
        if (
          kernel.and(f, g) !== bdds[a & b] ||
          kernel.or(f, g) !== bdds[a | b] ||
          kernel.xor(f, g) !== bdds[a ^ b]
        )
          wrong.push(['apply', a, b]);
        if ((tables.get(kernel.restrict(f, g)) & b) !== (a & b)) wrong.push(['restrict', a, b]);
        for (let chosen = 0; chosen < 8; chosen++)
          if (kernel.andExists(f, g, cubes[chosen]) !== quantified[chosen][a & b])
            wrong.push(['exists', a, b]);
        for (let c = 0; c < 256; c++)
          if (kernel.ite(f, g, bdds[c]) !== bdds[(a & b) | (~a & c)]) wrong.push(['ite', a, b, c]);
      }
      for (const [chosen, values] of range(64).map((both) => [both >> 3, both & 7])) {
        const cofactor = tabulate((row) => at(BigInt(a), (row & ~chosen) | (values & chosen)));
        if (kernel.restrict(f, cube(chosen, values)) !== bdds[Number(cofactor)])
          wrong.push(['cofactor', a, chosen, values]);
      }
      expect(kernel.findBrokenNode()).toBe(-1);
    }
    expect(wrong.slice(0, 5)).toEqual([]);
  });

  test('random operations on six variables, across growth and collections', () => {
    const step = fc.record({
      operation: fc.nat(8),
      picks: fc.array(fc.nat(), { minLength: 3, maxLength: 3 }),
      chosen: fc.nat(63),
    });
    const heights = fc.shuffledSubarray(range(6), { minLength: 6 });
    const seeds = fc.array(fc.bigInt({ min: 0n, max: 2n ** 64n - 1n }), { minLength: 3, maxLength: 3 });
    const property = fc.property(
      heights,
      seeds,
      fc.array(step, { minLength: 30, maxLength: 40 }),
      (order, tables, steps) => {
        const { variables, tabulate, at, tableOf, build, cube, exists, all } = space(kernel, order);
        let pool = tables.map((table) => [build(table), table]);
        for (const { operation, picks, chosen } of steps) {
          const [[f, a], [g, b], [h, c]] = picks.map((pick) => pool[pick % pool.length]);
          const [u, v] = [chosen % 6, (chosen + 1 + (picks[0] % 5)) % 6];
          const withBits = (row) => (row & ~(1 << u) & ~(1 << v)) | (at(b, row) << u) | (at(c, row) << v);
          const digit = chosen % 4;
          const made = [
            () => [kernel.and(f, not(g)), a & (all ^ b)],
            () => [kernel.or(f, g), a | b],
            () => [kernel.xor(f, g), a ^ b],
            () => [kernel.ite(f, g, h), (a & b) | (~a & c)],
            () => [kernel.andExists(f, g, cube(chosen)), exists(a & b, chosen)],
            () => [kernel.and(kernel.restrict(f, g), g), a & b],
            () => [
              kernel.compose([f], [variables[u], variables[v]], [g, h])[0],
              tabulate((row) => at(a, withBits(row))),
            ],
            () => [
              kernel.addColumns([[f, g, h, TRUE], [g], [h], []])[digit],
              tabulate((row) => ((at(a, row) + 3 * at(b, row) + 5 * at(c, row) + 1) >> digit) & 1),
            ],
            () => {
              pool = [
                [f, a],
                [g, b],
                [h, c],
              ];
              if (chosen % 2 === 0) kernel.collect([f, g, h]);
              else kernel.sift([f, g, h], Infinity);
              return [f, a];
            },
          ][operation]();
          expect(kernel.findBrokenNode()).toBe(-1);
          expect(tableOf(made[0])).toBe(made[1]);
          expect(build(made[1])).toBe(made[0]);
          expect(kernel.support([made[0]]).sort()).toEqual(
            variables.filter((_, i) => exists(made[1], 1 << i) !== made[1]),
          );
          pool.push(made);
        }
      },
    );
    fc.assert(property, { numRuns: 60 });
  });

  test('kernels share no state', () => {
    const others = range(2).map(() => createKernel(engine));
    const f = explode(others[0], 6);
    const { size } = others[0];
    const before = [size(f), others[0].countNodes(), others[0].usedBytes()];
    expect(others[1].work()).toBe(0);
    explode(others[1], 12);
    others[1].collect([]);
    others[1].limitTime(0);
    expect([size(f), others[0].countNodes(), others[0].usedBytes()]).toEqual(before);
    expect(() => others[0].spend(10_000)).not.toThrow();
  });

  test('a collection frees what nothing holds', () => {
    kernel.reset();
    const f = explode(kernel, 6);
    const size = kernel.size(f);
    kernel.collect([f]);
    expect(kernel.size(f)).toBe(size);
    kernel.collect([]);
    expect(kernel.countNodes()).toBe(12);
  });

  test('sifting finds the order that makes a sum of products linear', () => {
    kernel.reset();
    const f = explode(kernel, 8);
    kernel.sift([f], Infinity);
    expect(kernel.findBrokenNode()).toBe(-1);
    expect(kernel.size(f)).toBe(16);
  });

  test('a diagram 100,000 nodes deep does not overflow the stack', () => {
    kernel.reset();
    const variables = range(100_000).map((height) => kernel.newVariable(height));
    const literals = variables.map((variable) => kernel.literal(variable));
    const parity = literals.reduce((f, literal) => kernel.xor(f, literal));
    const all = literals.reduce((f, literal) => kernel.and(f, literal));
    expect(kernel.and(parity, all)).toBe(FALSE);
    expect(kernel.xor(kernel.xor(parity, all), all)).toBe(parity);
    expect(kernel.and(kernel.ite(parity, literals[0], all), all)).toBe(all);
    expect(kernel.andExists(parity, not(literals[0]), all)).toBe(TRUE);
    expect(kernel.compose([parity], [variables[0]], [FALSE])).toEqual([
      kernel.restrict(parity, not(literals[0])),
    ]);
    kernel.collect([parity]);
    expect(kernel.size(parity)).toBe(100_000);
  });

  test.each([
    ['time', () => kernel.limitTime(performance.now() - 1)],
    ['memory', () => kernel.limitMemory(500_000)],
    ['turn', () => kernel.limitTurn(10_000)],
  ])('it runs out of %s with one kind of error, and is fit for more', (resource, limit) => {
    kernel.reset();
    limit();
    expect(() => explode(kernel, 30)).toThrow(new BudgetError(resource));
    expect(kernel.findBrokenNode()).toBe(-1);
    kernel.reset();
    expect(kernel.size(explode(kernel, 8))).toBe(2 ** 9 - 2);
  });
});

// What would part them is code that means one thing in AssemblyScript and another in JavaScript.
test('the engines make the same nodes, in the same steps and the same memory', () => {
  const [wasm, ts] = ENGINES.map((engine) => {
    const kernel = createKernel(engine);
    const f = explode(kernel, 12);
    const digits = kernel.addColumns([[f, kernel.literal(1), kernel.literal(20)], [not(f)], []]);
    kernel.sift(digits, 100_000);
    return [digits.map((digit) => kernel.diagram(digit, false)), kernel.work(), kernel.usedBytes()];
  });
  expect(ts).toEqual(wasm);
});
