// The quantifier term. `exists` binds one variable, so several are a chain of them, and `forall` is its dual.
import { LIMITS, pastLimit } from '../../basics/limits.js';
import type { TermTable } from './term-table.js';
import { BeyondError, type Claim, NO_TERM, type Term } from './terms.js';
import { BOOL, RESERVED, type Width } from './widths.js';

export type Quantifier = 'exists' | 'forall';

/** Its name is its own, so that it hides no input. */
export function boundVariable(table: TermTable, width: Width, at = 0): number {
  return table.named('bound', `${RESERVED}bound ${table.terms.length}`, width, at);
}

/** No other quantifier may bind these `variables`, and only `body` may read them. */
export function quantified(
  table: TermTable,
  quantifier: Quantifier,
  variables: readonly number[],
  body: number,
  at = 0,
): number {
  if (variables.length === 0) return body;
  const signed = (term: number): number => (quantifier === 'exists' ? term : table.not(term));
  return signed(
    variables.reduceRight(
      (inner, variable) => table.named('exists', '', BOOL, at, inner, variable),
      signed(body),
    ),
  );
}

export function hasQuantifier({ terms }: Pick<Claim, 'terms'>): boolean {
  return terms.some(({ operation }) => operation === 'bound');
}

/** The variables of the chain of `exists` that starts at `index`, and the first body that is no `exists`. */
export function chainAt(terms: readonly Term[], index: number): { variables: number[]; body: number } {
  const variables: number[] = [];
  for (; terms[index].operation === 'exists'; index = terms[index].a) variables.push(terms[index].b);
  return { variables, body: index };
}

/** The variables that nothing binds, in what is the body of a chain. */
export function looseVariables({ terms }: Claim): number[] {
  const bound = new Set(terms.flatMap(({ operation, b }) => (operation === 'exists' ? b : [])));
  return terms.flatMap(({ operation }, index) => (operation === 'bound' && !bound.has(index) ? index : []));
}

/** The terms below `end` whose values change with those of `variables`, in order. */
export function readersOf(terms: readonly Term[], variables: readonly number[], end: number): number[] {
  const first = variables.reduce((least, each) => Math.min(least, each), end);
  const reads = new Uint8Array(end);
  for (const variable of variables) reads[variable] = 1;
  // A delay may read a later term, which then takes another pass.
  for (let isOpen = true; isOpen;) {
    const delays: number[] = [];
    for (let index = first; index < end; index++) {
      const { a, b, c } = terms[index];
      if (reads[a] || reads[b] || reads[c]) reads[index] = 1;
      else if (a > index) delays.push(index);
    }
    isOpen = delays.some((index) => !reads[index] && reads[terms[index].a]);
  }
  const readers: number[] = [];
  for (let index = first; index < end; index++) if (reads[index]) readers.push(index);
  return readers;
}

/** A chain counts as one level. */
export function checkDepth({ terms }: Claim): void {
  const depths = new Int32Array(terms.length);
  const at = (index: number): number => (index === NO_TERM ? 0 : depths[index]);
  terms.forEach(({ operation, a, b, c, at: place }, index) => {
    const opens = operation === 'exists' && terms[a].operation !== 'exists';
    depths[index] = Math.max(at(a), at(b), at(c)) + Number(opens);
    if (depths[index] > LIMITS.quantifiers.most) throw new BeyondError(pastLimit('quantifiers'), place);
  });
}
