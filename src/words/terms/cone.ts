// Cuts the terms that some roots read out of a table, into the order that `Claim` promises.
import { DenseIntMap } from '../../basics/dense-map.js';
import { components } from '../../basics/graph.js';
import { TermTable } from './term-table.js';
import {
  type Claim,
  looksAhead,
  NO_TERM,
  onWholeWords,
  operandsOf,
  type Term,
  undelayedOperands,
} from './terms.js';
import { composeTopLayer } from './top-layer.js';

/** The members of a cycle, as the components that are left when its delays are cut. */
export function withoutDelays(terms: readonly Term[], cycle: readonly number[]): number[][] {
  const places = new Map(cycle.map((index, place) => [index, place]));
  const inner = (place: number): number[] =>
    undelayedOperands(terms[cycle[place]])
      .map((operand) => places.get(operand))
      .filter((operand) => operand !== undefined);
  return components(cycle.keys(), inner, new DenseIntMap()).map((part) => part.map((place) => cycle[place]));
}

export interface Cone {
  readonly terms: readonly Term[];
  readonly roots: readonly number[];
  readonly inputs: readonly number[];
}

/** Every cycle in `terms` must pass through a delay. */
export function coneOf(terms: readonly Term[], roots: readonly number[]): Cone {
  const cone = new TermTable();
  const moved = new Map<number, number>();
  const at = (index: number): number => moved.get(index) ?? NO_TERM;
  const lookingAhead = new Set<number>();
  const delays: number[] = [];
  const inputs: number[] = [];

  function move(index: number, isOnCycle: boolean): number {
    const term = terms[index];
    const whole = isOnCycle && onWholeWords(term);
    if (whole)
      return cone.named(
        'beyond',
        `${whole} on a cycle is beyond linearly inductive functions`,
        term.width,
        term.at,
      );
    if (term.operation === 'alias') return at(term.a);
    if (term.operation === 'delay') delays.push(index);
    if (term.operation === 'input') inputs.push(index);
    if (term.operation !== 'compose')
      return cone.terms.push({ ...term, a: at(term.a), b: at(term.b), c: at(term.c) }) - 1;
    if (!lookingAhead.has(term.a)) return composeTopLayer(cone, at(term.a), at(term.b), at(term.c));
    const reason =
      'restricting or composing a word that looks at higher bits, as `>>` and a choice do, is beyond linearly inductive functions';
    return cone.named('beyond', reason, term.width, term.at);
  }

  for (const component of components(roots, (index) => operandsOf(terms[index]))) {
    if (
      component.some(
        (index) =>
          looksAhead(terms[index]) ||
          onWholeWords(terms[index]) ||
          operandsOf(terms[index]).some((a) => lookingAhead.has(a)),
      )
    ) {
      for (const index of component) lookingAhead.add(index);
    }
    const ordered = component.length === 1 ? component : withoutDelays(terms, component).flat();
    for (const index of ordered) moved.set(index, move(index, component.length > 1));
  }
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
