// The quantifier term. `exists` binds one variable, so several are a chain of them, and `forall` is its dual.
import { LIMITS, pastLimit } from '../../basics/limits.js';
import type { TermTable } from './term-table.js';
import { BeyondError, type Claim, hasCycle, NO_TERM, operandsOf, type Term } from './terms.js';
import { BOOL, RESERVED, type Width } from './widths.js';

export type Quantifier = 'exists' | 'forall';

export interface Chain {
  readonly variables: number[];
  readonly body: number;
}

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

/** In a body, whether it has a quantifier of its own. */
export function hasExists(terms: readonly Term[]): boolean {
  return terms.some(({ operation }) => operation === 'exists');
}

/** A loose variable counts too. */
export function hasQuantifier({ terms }: Pick<Claim, 'terms'>): boolean {
  return terms.some(({ operation }) => operation === 'bound');
}

/** The variables of the chain of `exists` that starts at `index`, and the first body that is no `exists`. */
export function chainAt(terms: readonly Term[], index: number): Chain {
  const variables: number[] = [];
  for (; terms[index].operation === 'exists'; index = terms[index].a) variables.push(terms[index].b);
  return { variables, body: index };
}

/** The variables that nothing binds, in what is the body of a chain. */
export function looseVariables({ terms }: Claim): number[] {
  const loose = new Set<number>();
  terms.forEach(({ operation, b }, index) => {
    if (operation === 'bound') loose.add(index);
    else if (operation === 'exists') loose.delete(b);
  });
  return [...loose];
}

/** The chains by their heads. An `exists` that is used only as the body of another is part of that one's chain. */
export function chainsOf(terms: readonly Term[], roots: readonly number[]): Map<number, Chain> {
  const uses = new Int32Array(terms.length + 1);
  // `NO_TERM` counts in the first place.
  for (const { a, b, c } of terms) {
    uses[a + 1]++;
    uses[b + 1]++;
    uses[c + 1]++;
  }
  for (const root of roots) uses[root + 1]++;
  const chains = new Map<number, Chain>();
  terms.forEach(({ operation, a, b }, index) => {
    if (operation !== 'exists') return;
    const chain = (uses[a + 1] === 1 && chains.get(a)) || { variables: [], body: a };
    if (chain.body !== a) chains.delete(a);
    chain.variables.push(b);
    chains.set(index, chain);
  });
  return chains;
}

/** Those of `among` whose values change with those of `variables`, which count too. Both lists are in order. */
export function readersOf(
  terms: readonly Term[],
  variables: ReadonlySet<number>,
  among: readonly number[],
): number[] {
  const reads = new Set(variables);
  // A delay may read a later term, which then takes another pass.
  for (let isOpen = true; isOpen;) {
    const delays: number[] = [];
    for (const index of among) {
      const { a, b, c } = terms[index];
      if (reads.has(a) || reads.has(b) || reads.has(c)) reads.add(index);
      else if (a > index) delays.push(index);
    }
    isOpen = delays.some((index) => !reads.has(index) && reads.has(terms[index].a));
  }
  return among.filter((index) => reads.has(index));
}

/**
 * For each of `variables`, the term that can be made anything by a choice of it. That is `likely ^ z` where z is read
 * only there, and else z itself. No quantifier may stand between theirs and the terms that read them.
 */
export function slotsOf(terms: readonly Term[], variables: readonly number[]): number[] {
  if (hasCycle(terms)) return [...variables];
  const readers = new Map(variables.map((variable) => [variable, [] as number[]]));
  terms.forEach((term, index) => {
    for (const operand of term.operation === 'exists' ? [term.a] : operandsOf(term))
      readers.get(operand)?.push(index);
  });
  return [...readers].map(([variable, [only, another]]) =>
    another === undefined && terms[only]?.operation === 'xor' && terms[only].b === variable ? only : variable,
  );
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
