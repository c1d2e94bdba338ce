// A claim about several lanes is a conjunction, whose parts read few of its inputs. Each alone has a small BDD, where
// all together have the product of them.
import { closure } from '../../basics/graph.js';
import { groupBy } from '../../basics/group-by.js';
import { claimOf } from './cone.js';
import { dependenciesOf } from './dependency.js';
import { allOf, anyOf } from './derived.js';
import { looseVariables, readersOf } from './quantifiers.js';
import { tableOf } from './term-table.js';
import { type Claim, operandsOf, type Term } from './terms.js';

/** It holds if one of the first bools does, or all of the second. */
type Part = readonly [guards: number[], group: number[]];

/** With fewer, the whole is small too. */
const LEAST_INPUTS = 4;

/** The operands of the tree of `operation` that has its root at `root`. */
function leavesOf(terms: readonly Term[], root: number, operation: 'and' | 'or'): number[] {
  const isInner = (index: number): boolean => terms[index].operation === operation;
  const tree = closure([root], (index) => (isInner(index) ? operandsOf(terms[index]) : []));
  return [...tree].filter((index) => !isInner(index));
}

/** `roots` in groups that have no loose variable in common. */
function byVariables(terms: readonly Term[], loose: readonly number[], roots: readonly number[]): number[][] {
  const cone = dependenciesOf(terms, roots).order.sort((a, b) => a - b);
  const readers = new Set(readersOf(terms, new Set(loose), cone));
  const leaders = Int32Array.from(terms.keys());
  const leaderOf = (index: number): number => {
    while (leaders[index] !== index) {
      leaders[index] = leaders[leaders[index]];
      index = leaders[index];
    }
    return index;
  };
  for (const reader of readers)
    for (const operand of operandsOf(terms[reader]))
      if (readers.has(operand)) leaders[leaderOf(operand)] = leaderOf(reader);
  return [...groupBy(roots, leaderOf).values()];
}

/** It is taken as `guard || (a && b && …)`, or as a conjunction with such parts. Parts that share a loose variable stay together. */
function split(claim: Claim, isDeep: boolean): Part[] {
  const { terms } = claim;
  const loose = looseVariables(claim);
  const under = (outer: number[], whole: number, depth: number): Part[] => {
    const either = leavesOf(terms, whole, 'or');
    const last = either.reduce((a, b) => Math.max(a, b));
    const all = leavesOf(terms, last, 'and');
    if (all.length === 1) return [[outer, [whole]]];
    const guards = [...outer, ...either.filter((each) => each !== last)];
    const groups = loose.length > 0 ? byVariables(terms, loose, all) : all.map((each) => [each]);
    const latest = all.reduce((a, b) => Math.max(a, b));
    return groups.flatMap((group) =>
      group.length === 1 && depth > 1 && group[0] === latest
        ? under(guards, group[0], depth - 1)
        : [[guards, group] as const],
    );
  };
  return under([], claim.root, isDeep ? 2 : 1);
}

function asClaims({ terms }: Claim, parts: readonly Part[]): (() => Claim)[] {
  const table = tableOf(terms);
  return parts.map(
    ([guards, group]) =>
      () =>
        claimOf(table.terms, anyOf(table, [...guards, allOf(table, group)])),
  );
}

/** Claims that all hold just if this one does. So too for a body. */
export function conjunctsOf(claim: Claim): (() => Claim)[] {
  return asClaims(claim, split(claim, false));
}

/** The same, or undefined if they would be no smaller. */
export function partsOf(claim: Claim, poll: () => void): (() => Claim)[] | undefined {
  const { terms, inputs } = claim;
  if (inputs.length < LEAST_INPUTS) return undefined;
  const parts = split(claim, true);
  const isSmall = ([, group]: Part): boolean => {
    poll();
    const read = dependenciesOf(terms, group).order;
    return 2 * read.filter((each) => terms[each].operation === 'input').length <= inputs.length;
  };
  let small = 0;
  return parts.length > 1 && parts.some((part) => isSmall(part) && ++small === 2)
    ? asClaims(claim, parts)
    : undefined;
}
