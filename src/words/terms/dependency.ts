// The terms that some roots read, each after its operands, and the cycles among them. This is Tarjan's algorithm on
// flat arrays, since a file may have a million terms.
import { NO_TERM, type Term } from './terms.js';

/** Where a run of `order` starts and ends. */
type Run = readonly [start: number, end: number];

interface Dependencies {
  /** Only a delay's `a` can come later, and only within a cycle. */
  readonly order: number[];
  readonly cycles: readonly Run[];
  /** The cycles within those that pass through no delay. */
  readonly knots: readonly Run[];
}

const DONE = 2 ** 30;

/** For each term, 1 more than its place among the open ones, or DONE. It is all 0 between calls, so a small cone of a large table is cheap. */
let places = new Int32Array(0);
let open = new Int32Array(0);
/** Each term on the path, and then the lowest place that it reaches. */
let path = new Int32Array(0);

const placeOf = (operand: number): number => (operand === NO_TERM ? DONE : places[operand]);

/** Writes the components from `order[end]` on, and adds those that are cycles to `cycles`. */
function search(
  terms: readonly Term[],
  roots: Iterable<number>,
  cutsDelays: boolean,
  order: number[],
  end: number,
  cycles: Run[],
): void {
  let opened = 0;
  for (const root of roots) {
    let next = places[root] === 0 ? root : NO_TERM;
    for (let top = -2; next !== NO_TERM || top >= 0;) {
      if (next !== NO_TERM) {
        top += 2;
        path[top] = open[opened++] = next;
        path[top + 1] = places[next] = opened;
      }
      const index = path[top];
      const { operation, a, b, c } = terms[index];
      const first = cutsDelays && operation === 'delay' ? NO_TERM : a;
      next = placeOf(first) === 0 ? first : placeOf(b) === 0 ? b : placeOf(c) === 0 ? c : NO_TERM;
      if (next !== NO_TERM) continue;
      const lowest = Math.min(path[top + 1], placeOf(first), placeOf(b), placeOf(c));
      top -= 2;
      if (lowest < places[index]) {
        path[top + 1] = Math.min(path[top + 1], lowest);
        continue;
      }
      const count = opened - lowest + 1;
      if (count > 1 || first === index || b === index || c === index) cycles.push([end, end + count]);
      for (let i = lowest - 1; i < opened; i++) places[(order[end++] = open[i])] = DONE;
      opened -= count;
    }
  }
}

export function dependenciesOf(terms: readonly Term[], roots: Iterable<number>): Dependencies {
  if (places.length < terms.length)
    [places, open, path] = [2, 2, 4].map((times) => new Int32Array(times * terms.length));
  const order: number[] = [];
  const [cycles, knots]: Run[][] = [[], []];
  search(terms, roots, false, order, 0, cycles);
  for (const [start, end] of cycles) {
    const members = order.slice(start, end);
    for (const index of members) places[index] = 0;
    search(terms, members, true, order, start, knots);
  }
  for (const index of order) places[index] = 0;
  return { order, cycles, knots };
}

/** Visits each cycle, and each term that is on none, as a run of `order`. */
export function eachComponentOf(
  { order, cycles }: Dependencies,
  visit: (start: number, end: number, isCycle: boolean) => void,
): void {
  for (let start = 0, next = 0; start < order.length;) {
    const isCycle = next < cycles.length && cycles[next][0] === start;
    const end = isCycle ? cycles[next++][1] : start + 1;
    visit(start, end, isCycle);
    start = end;
  }
}

/** Gives each term the first mark that an operand has, or that `own` finds in its component, if there is any. */
export function spread<Mark>(
  terms: readonly Term[],
  dependencies: Dependencies,
  own: (start: number, end: number, isCycle: boolean, inherited: Mark | undefined) => Mark | undefined,
): Map<number, Mark> {
  const { order } = dependencies;
  const marks = new Map<number, Mark>();
  eachComponentOf(dependencies, (start, end, isCycle) => {
    let inherited: Mark | undefined;
    for (let i = start; i < end && marks.size > 0; i++) {
      const { a, b, c } = terms[order[i]];
      inherited ??= marks.get(a) ?? marks.get(b) ?? marks.get(c);
    }
    const mark = own(start, end, isCycle, inherited) ?? inherited;
    for (let i = start; mark !== undefined && i < end; i++) marks.set(order[i], mark);
  });
  return marks;
}
