// Cuts the terms that some roots read out of a table, into the order that `Claim` promises.
import { DenseIntMap } from '../../basics/dense-map.js';
import { components } from '../../basics/graph.js';
import { TermTable } from './term-table.js';
import { type Claim, looksAhead, NO_TERM, operandsOf, type Term, undelayedOperands } from './terms.js';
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

  function move(index: number): number {
    const term = terms[index];
    if (term.operation === 'alias') return at(term.a);
    if (term.operation === 'delay') delays.push(index);
    if (term.operation === 'input') inputs.push(index);
    if (term.operation !== 'compose')
      return cone.terms.push({ ...term, a: at(term.a), b: at(term.b), c: at(term.c) }) - 1;
    if (!lookingAhead.has(term.a)) return composeTopLayer(cone, at(term.a), at(term.b), at(term.c));
    const reason =
      'restricting or composing a word that looks at higher bits, through `>>` or a choice, is beyond linearly inductive functions';
    return cone.named('beyond', reason, term.at);
  }

  for (const component of components(roots, (index) => operandsOf(terms[index]))) {
    if (
      component.some(
        (index) => looksAhead(terms[index]) || operandsOf(terms[index]).some((a) => lookingAhead.has(a)),
      )
    ) {
      for (const index of component) lookingAhead.add(index);
    }
    const ordered = component.length === 1 ? component : withoutDelays(terms, component).flat();
    for (const index of ordered) moved.set(index, move(index));
  }
  for (const index of delays) cone.terms[at(index)].a = at(terms[index].a);
  return { terms: cone.terms, roots: roots.map(at), inputs: inputs.sort((a, b) => a - b).map(at) };
}

export function claimOf(terms: readonly Term[], root: number): Claim {
  const cone = coneOf(terms, [root]);
  return { terms: cone.terms, root: cone.roots[0], inputs: cone.inputs };
}
