// The widths that .lif leaves unsaid. A rule is as wide as the words that it reads, and what is made of
// literals alone is as wide as each word that it meets.
import { type Cone, coneOf } from '../../words/terms/cone.js';
import { hasQuantifier } from '../../words/terms/quantifiers.js';
import type { TermTable } from '../../words/terms/term-table.js';
import {
  type Claim,
  NO_TERM,
  operandsOf,
  resultWidth,
  type Term,
  widthsOf,
} from '../../words/terms/terms.js';
import { ANY, BOOL, COMMON, type Width } from '../../words/terms/widths.js';
import type { Source } from '../source.js';
import { sizeVariables } from './bound-widths.js';

/** Passes widths round a component whose operands have theirs. `blame` makes the error for a term that mixes two. */
export function settleWidths(
  terms: readonly Term[],
  component: readonly number[],
  blame: (error: unknown, term: number) => unknown,
): void {
  for (let changed = true; changed;) {
    changed = false;
    for (const index of component) {
      const term = terms[index];
      try {
        const width = resultWidth(terms, term.operation, term.a, term.b, term.c, term.width);
        if (width !== term.width && width !== ANY) [term.width, changed] = [width, true];
      } catch (error) {
        throw blame(error, index);
      }
    }
  }
}

/** Where literals meet no word: the common width, or in a claim without it the greatest fixed one. */
function ambientWidth(terms: readonly Term[]): Width {
  const widths = widthsOf(terms.filter(({ width }) => width !== ANY));
  if (widths.length === 0 || widths.includes(COMMON)) return COMMON;
  return widths.find((width) => typeof width === 'string') ?? Math.max(...(widths as number[]));
}

/**
 * A copy of each term of no width for each width that it is used at. A bool passes on that of the choice that it makes,
 * but not into a quantifier, which with its variable must stay one term.
 */
function withEveryWidthSaid({ terms, roots, inputs }: Cone, ambient: Width): Cone {
  const copies: Term[] = [];
  const sources: (readonly [number, Width])[] = [];
  const known = new Map<string, number>();
  function copy(index: number, wanted: Width): number {
    if (index === NO_TERM) return index;
    const { operation, width: own } = terms[index];
    if (operation === 'exists' || operation === 'bound') wanted = ambient;
    const width = own === ANY || own === BOOL ? wanted : own;
    const key = `${index} ${width}`;
    if (!known.has(key)) known.set(key, sources.push([index, width]) - 1);
    return known.get(key) as number;
  }
  for (const input of inputs) copy(input, ambient);
  const copiedRoots = roots.map((root) => copy(root, ambient));
  for (const [index, width] of sources) {
    const term = terms[index];
    const compared =
      term.width === BOOL && term.operation !== 'exists'
        ? operandsOf(term).map((operand) => terms[operand].width)
        : [];
    const inner = compared.find((each) => each !== ANY && each !== BOOL) ?? width;
    const [a, b, c] = [term.a, term.b, term.c].map((operand) => copy(operand, inner));
    copies.push({ ...term, a, b, c, width: term.width === ANY ? width : term.width });
  }
  return coneOf(copies, copiedRoots);
}

export function sizedCone(
  source: Source,
  { terms, hasOtherWidths }: TermTable,
  roots: readonly number[],
): Cone {
  const cone = coneOf(terms, roots);
  const isQuantified = hasQuantifier(cone);
  if (!hasOtherWidths && !isQuantified) return cone;
  if (!hasOtherWidths && widthsOf(cone.terms).every((width) => width === COMMON)) {
    for (const term of cone.terms) if (term.width === ANY) term.width = COMMON;
    return cone;
  }
  const ambient = ambientWidth(cone.terms);
  if (isQuantified) sizeVariables(source, cone.terms, ambient);
  return withEveryWidthSaid(cone, ambient);
}

export function sizedClaim(source: Source, table: TermTable, root: number): Claim {
  const { terms, roots, inputs } = sizedCone(source, table, [root]);
  return { terms, root: roots[0], inputs };
}
