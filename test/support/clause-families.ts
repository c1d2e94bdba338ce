// Random formulas for the SAT solver. Each adds its gates to the graph, and gives clauses that are about as likely
// to have a model as not. A `size` of 1 takes thousands of conflicts.
import { add, equal, multiply } from '../../src/circuits/arithmetic.js';

const times = (length, make) => Array.from({ length }, (_, i) => make(i));
const sources = (gates, count) => times(Math.ceil(count), () => gates.source());

/** For each length of clause: the clauses for a variable at the threshold, and the variables at size 1. */
const THRESHOLDS = { 2: [1, 2000], 3: [4.26, 190], 4: [9.93, 70], 5: [21.1, 42] };

function nearThreshold(gates, { below, pick }, size) {
  const length = pick([2, 3, 3, 3, 4, 5]);
  const [ratio, most] = THRESHOLDS[length];
  const variables = sources(gates, 3 + most * size);
  const count = Math.round((variables.length * ratio * (88 + below(20))) / 100);
  return times(count, () => times(length, () => pick(variables) ^ below(2)));
}

/** Two circuits of the same gates, each written in another way. One may have a fault. */
function miter(gates, { below, pick }, size) {
  const left = sources(gates, 3 + 11 * size);
  const right = [...left];
  const count = Math.ceil(5 + 90 * size);
  const fault = below(2 * count);
  for (let i = 0; i < count; i++) {
    const places = times(3, () => left.length - 1 - below(pick([Math.min(8, left.length), left.length])));
    const signs = times(3, () => below(2));
    const [[a, b, c], [x, y, z]] = [left, right].map((side) => places.map((at, j) => side[at] ^ signs[j]));
    const [own, other] = pick([
      () => [gates.and(a, gates.or(b, c)), gates.or(gates.and(x, y), gates.and(x, z))],
      () => [gates.xor(a, gates.xor(b, c)), gates.xor(gates.xor(x, y), z)],
      () => [gates.mux(a, b, c), gates.xor(z, gates.and(x, gates.xor(y, z)))],
    ])();
    left.push(own);
    right.push(i === fault ? gates.and(other, pick(right) ^ below(2)) : other);
  }
  return [times(3, (i) => gates.xor(left.at(-1 - i), right.at(-1 - i)))];
}

/** A law of products, or the factors of a number. */
function products(gates, { below, pick }, size) {
  const width = 2 + Math.round(4 * size);
  const [a, b, c] = times(3, () => sources(gates, width));
  const product = (x, y) => multiply(gates, x, y);
  const wide = () => [...sources(gates, 2 * width), ...times(2 * width, () => 0)];
  const number = times(4 * width, () => below(2));
  return pick([
    () => [[equal(gates, product(a, add(gates, b, b)), product(add(gates, a, a), b)) ^ 1]],
    () => [[equal(gates, product(add(gates, a, c), a), add(gates, product(a, a), product(c, a))) ^ 1]],
    () => [[equal(gates, product(wide(), wide()), number)]],
  ])();
}

function parities(gates, { below, pick }, size) {
  const variables = sources(gates, 3 + 75 * size * size);
  const parity = () => times(3 + below(4), () => pick(variables)).reduce((a, b) => gates.xor(a, b));
  return times(variables.length - below(3), () => [parity() ^ below(2)]);
}

export const CLAUSE_FAMILIES = { 'k-SAT': nearThreshold, miters: miter, products, parities };
