// Cuts the terms that some roots read out of a table, into the order that `Claim` promises.
import { dependenciesOf, eachComponentOf, spread } from './dependency.js';
import { TermTable } from './term-table.js';
import { type Claim, looksAhead, NO_TERM, onWholeWords, type Term } from './terms.js';
import { composeTopLayer } from './top-layer.js';

export interface Cone {
  readonly terms: readonly Term[];
  readonly roots: readonly number[];
  readonly inputs: readonly number[];
}

/** The place of each term in the cone that is being cut. */
let moved = new Int32Array(1024);

/** Every cycle in `terms` must pass through a delay. */
export function coneOf(terms: readonly Term[], roots: readonly number[]): Cone {
  const dependencies = dependenciesOf(terms, roots);
  const { order } = dependencies;
  if (moved.length < terms.length) moved = new Int32Array(2 * terms.length);
  const cone = new TermTable();
  const at = (index: number): number => (index === NO_TERM ? index : moved[index]);
  const readsHigherBits = (index: number): boolean =>
    looksAhead(terms[index]) || onWholeWords(terms[index]) !== undefined;
  let lookingAhead: ReadonlyMap<number, true> | undefined;
  const delays: number[] = [];
  const inputs: number[] = [];

  function move(index: number, isOnCycle: boolean): number {
    const { operation, a, b, c, value, name, at: offset, width } = terms[index];
    const whole = isOnCycle && onWholeWords(terms[index]);
    if (whole)
      return cone.named(
        'beyond',
        `${whole} on a cycle is beyond linearly inductive functions`,
        width,
        offset,
      );
    if (operation === 'alias') return at(a);
    if (operation === 'delay') delays.push(index);
    if (operation === 'input') inputs.push(index);
    if (operation !== 'compose')
      return cone.terms.push({ operation, a: at(a), b: at(b), c: at(c), value, name, at: offset, width }) - 1;
    lookingAhead ??= spread(
      terms,
      dependencies,
      (start, end) => order.slice(start, end).some(readsHigherBits) || undefined,
    );
    if (!lookingAhead.has(a)) return composeTopLayer(cone, at(a), at(b), at(c));
    const reason =
      'restricting or composing a word that looks at higher bits, as `>>` and a choice do, is beyond linearly inductive functions';
    return cone.named('beyond', reason, width, offset);
  }

  eachComponentOf(dependencies, (start, end, isCycle) => {
    for (let i = start; i < end; i++) moved[order[i]] = NO_TERM;
    for (let i = start; i < end; i++) moved[order[i]] = move(order[i], isCycle);
  });
  for (const index of delays) cone.terms[at(index)].a = at(terms[index].a);
  return { terms: cone.terms, roots: roots.map(at), inputs: inputs.sort((a, b) => a - b).map(at) };
}

export function claimOf(terms: readonly Term[], root: number): Claim {
  const cone = coneOf(terms, [root]);
  return { terms: cone.terms, root: cone.roots[0], inputs: cone.inputs };
}

/** The same, and much quicker, for a table that has no alias and no `compose`, and so is in order already. */
export function claimInOrder(all: readonly Term[], root: number): Claim {
  const places = new Array<number>(root + 1).fill(NO_TERM);
  places[root] = 0;
  for (let index = root; index >= 0; index--) {
    if (places[index] === NO_TERM) continue;
    const { a, b, c } = all[index];
    // One pass misses the terms of a cycle that only its delay reads.
    if (a >= index) return claimOf(all, root);
    if (a !== NO_TERM) places[a] = 0;
    if (b !== NO_TERM) places[b] = 0;
    if (c !== NO_TERM) places[c] = 0;
  }
  const terms: Term[] = [];
  const inputs: number[] = [];
  const at = (index: number): number => (index === NO_TERM ? index : places[index]);
  for (let index = 0; index <= root; index++) {
    if (places[index] === NO_TERM) continue;
    const { operation, a, b, c, value, name, at: offset, width } = all[index];
    if (operation === 'input') inputs.push(terms.length);
    places[index] =
      terms.push({ operation, a: at(a), b: at(b), c: at(c), value, name, at: offset, width }) - 1;
  }
  return { terms, root: places[root], inputs };
}
