// The analyses of words as numbers, each alone, against every input. The claims are rich in casts, constants and premises.
import { notStrictEqual, ok, strictEqual } from 'node:assert';
import fc from 'fast-check';
import { Budget } from '../../src/prove/budget.js';
import { methodAtSizes } from '../../src/prove/words/methods.js';
import { overIntegers } from '../../src/prove/words/over-integers.js';
import { evaluate } from '../../src/words/evaluation/evaluate.js';
import { floor } from '../../src/words/integers/floors.js';
import { Atoms, offset, sum, times } from '../../src/words/integers/forms.js';
import { EMPTY, Region } from '../../src/words/integers/region.js';
import { claimInOrder } from '../../src/words/terms/cone.js';
import { DIVISIONS, implies, PREDICATES } from '../../src/words/terms/derived.js';
import { forAnyFunctions } from '../../src/words/terms/functions.js';
import { narrowed } from '../../src/words/terms/narrowing.js';
import { substituted } from '../../src/words/terms/substitution.js';
import { TermTable } from '../../src/words/terms/term-table.js';

const SHAPES = [[8], [7], [4, 4], [5, 3], [3, 3, 2]];
const ignore = () => undefined;

/** A claim and all its inputs. `draws` decide it, so it shrinks as they do. */
function claimFrom(draws) {
  let drawn = 0;
  const below = (bound) => draws[drawn++ % draws.length] % bound;
  const pick = (choices) => choices[below(choices.length)];
  const table = new TermTable(true);
  const shape = pick(SHAPES);
  const words = shape.map((bits, i) => table.input(`x${i}`, bits));
  const bitsOf = (word) => table.widthOf(word);
  const resized = (word, bits) =>
    table.cast(bits < bitsOf(word) ? 'trunc' : pick(['zext', 'sext']), word, bits);
  const recent = () => words[Math.max(below(words.length), below(words.length))];
  const constant = (word) =>
    table.like(word, BigInt(pick([below(12), -below(12), below(2 ** 16), 2 ** below(10) - below(2)])));
  const partner = (word) => (below(3) > 0 ? constant(word) : resized(pick(words), bitsOf(word)));
  const bool = (word) =>
    below(10) === 0
      ? table.make(pick(['msb', 'lsb']), word)
      : pick(Object.values(PREDICATES))(table, word, partner(word));
  const makers = [
    (a) => resized(a, pick([3, 5, 8, 12, 16])),
    (a) => table.binary(pick(['add', 'sub']), a, resized(pick(words), bitsOf(a))),
    (a) => table.binary(pick(['add', 'and', 'or', 'xor', 'mul']), a, partner(a)),
    (a) => table.shift(pick(['shl', 'lshr', 'ashr']), a, BigInt(below(bitsOf(a) + 1))),
    (a) => pick(Object.values(DIVISIONS))(table, a, partner(a)),
    (a) => table.binary('mul', resized(a, 10), resized(pick(words), 10)),
    (a) => table.make(pick(['not', 'neg', 'popcount']), a),
    (a) => table.make(pick(['shlBy', 'lshrBy', 'ashrBy']), a, partner(a)),
    (a) => table.make('select', bool(pick(words)), a, partner(a)),
    (a) => {
      const [wide, shift] = [resized(a, 20), 3 + below(9)];
      const magic = table.like(
        wide,
        BigInt(Math.ceil(2 ** shift / (2 + below(12))) + pick([0, 0, 0, 1, -1])),
      );
      return table.shift(pick(['lshr', 'ashr']), table.binary('mul', wide, magic), BigInt(shift));
    },
  ];
  for (let left = 1 + below(7); left > 0; left--) words.push(pick(makers)(recent()));

  let all = [new Map()];
  shape.forEach((bits, i) => {
    const values = Array.from({ length: 2 ** bits }, (_, value) => BigInt(value));
    all = all.flatMap((inputs) => values.map((value) => new Map(inputs).set(`x${i}`, value)));
  });
  const premises = Array.from({ length: below(4) }, () => {
    const word = pick(words);
    return below(3) === 0 ? table.make('eq', word, partner(word)) : bool(word);
  });
  // A bound that the last word just meets, or just misses, is what a slip by one would get wrong.
  const last = words.at(-1);
  const seen = all
    .map((inputs) => evaluate(table.terms, 1, inputs))
    .flatMap((values) => (premises.every((premise) => values[premise] === 1n) ? values[last] : []))
    .sort((a, b) => Number(a - b));
  const slip = BigInt(below(2));
  const goal = pick([
    () => bool(last),
    () => PREDICATES.ule(table, last, table.like(last, (seen.at(-1) ?? 0n) - slip)),
    () => PREDICATES.uge(table, last, table.like(last, (seen[0] ?? 0n) + slip)),
    () => PREDICATES.ne(table, last, table.like(last, (pick(seen) ?? 0n) + slip)),
  ])();
  const root = premises.reduce((rest, premise) => implies(table, premise, rest), goal);
  return { claim: claimInOrder(table.terms, root), all };
}

const drawings = fc.array(fc.noBias(fc.nat(2 ** 24)), { minLength: 80, maxLength: 80 });
const holdsOn = ({ terms, root }, inputs) => evaluate(terms, 1, inputs)[root] === 1n;

export const eachAnalysisAgrees = fc.property(drawings, (draws) => {
  const { claim, all } = claimFrom(draws);
  const truths = all.map((inputs) => holdsOn(claim, inputs));
  const holds = truths.every(Boolean);

  const narrow = narrowed(claim, 1, ignore);
  ok(all.every((inputs, i) => holdsOn(narrow, inputs) === truths[i]));

  const simpler = substituted(claim, ignore)?.claim;
  if (simpler)
    strictEqual(
      all.every((inputs) => holdsOn(simpler, inputs)),
      holds,
    );

  const stronger = forAnyFunctions(claim);
  const budget = new Budget({}, performance.now());
  if (stronger && !holds) notStrictEqual(methodAtSizes(stronger, 1, budget)(1_000_000), undefined);
  for (const method of [overIntegers({ claim, sizes: 1, budget }), methodAtSizes(claim, 1, budget)]) {
    const found = method(1_000_000);
    if (typeof found !== 'symbol') ok(found ? !holdsOn(claim, found) : holds);
  }
});

const floorOf = (top, bottom) => BigInt(Math.floor(Number(top) / Number(bottom)));
const valueAt = ({ parts, constant }, x) =>
  parts.reduce(
    (total, [atom, factor]) =>
      total + factor * (atom.floor ? floorOf(valueAt(atom.floor.top, x), atom.floor.bottom) : x),
    constant,
  );
const between = (min, max) => fc.noBias(fc.bigInt({ min: BigInt(min), max: BigInt(max) }));

/** Each floor reads x and the earlier floors. The first is near a quotient, where the error bound only just holds or fails. */
export const floorsKeepTheirValues = fc.property(
  fc.tuple(between(-60, 60), between(0, 120)),
  fc.tuple(between(2, 12), between(16, 300), between(-1, 2), between(-300, 300)),
  fc.array(fc.tuple(between(-1, 1), between(-1, 1), between(-1, 1), between(-3, 3), between(2, 4)), {
    maxLength: 3,
  }),
  ([low, length], [divisor, scale, error, start], later) => {
    const [atoms, region] = [new Atoms(), new Region({ spend: ignore, onSplit: ignore })];
    const x = region.declare(atoms.of('x'), { low, high: low + length });
    const fractions = [[offset(times(x, scale / divisor + error), start), scale]];
    const floors = [floor(atoms, region, ...fractions[0])];
    try {
      for (const [a, b, c, constant, bottom] of later) {
        fractions.push([offset(sum(sum(times(x, a), floors[0], b), floors.at(-1), c), constant), bottom]);
        floors.push(floor(atoms, region, ...fractions.at(-1)));
      }
    } catch (thrown) {
      if (thrown !== EMPTY) throw thrown;
    }
    for (let value = low; value <= low + length; value++) {
      const isIn = (form, range) => range.low <= valueAt(form, value) && valueAt(form, value) <= range.high;
      if (!region.facts.every((fact) => isIn(fact.form, fact))) continue;
      fractions.forEach(([top, bottom], i) => {
        strictEqual(valueAt(floors[i], value), floorOf(valueAt(top, value), bottom));
        ok(isIn(floors[i], region.boundsOf(floors[i])));
      });
    }
  },
);
