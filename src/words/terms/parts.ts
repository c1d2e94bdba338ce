// A claim about several lanes is a conjunction, whose parts read few of its inputs. Each alone has a small BDD, where
// all together have the product of them.
import { closure } from '../../basics/graph.js';
import { groupBy } from '../../basics/group-by.js';
import { claimOf } from './cone.js';
import { dependenciesOf } from './dependency.js';
import { allOf, anyOf } from './derived.js';
import { TermTable } from './term-table.js';
import { type Claim, hasChoice, isLate, NO_TERM, operandsOf, type Term } from './terms.js';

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

/** `roots` in groups that have no choice in common. */
function byChoices(terms: readonly Term[], roots: readonly number[]): number[][] {
  // Each term that reads a choice joins its operands that do.
  const leaders = terms.map(({ operation }, index) => (operation === 'choice' ? index : NO_TERM));
  const leaderOf = (index: number): number => {
    while (index !== NO_TERM && leaders[index] !== index && leaders[index] !== NO_TERM)
      index = leaders[index] = leaders[leaders[index]];
    return index !== NO_TERM && leaders[index] === index ? index : NO_TERM;
  };
  for (const index of dependenciesOf(terms, roots).order) {
    const joined = operandsOf(terms[index])
      .map(leaderOf)
      .filter((leader) => leader !== NO_TERM);
    for (const leader of joined) leaders[leader] = leaders[index] = joined[0];
  }
  return [...groupBy(roots, (root) => (leaderOf(root) === NO_TERM ? root : leaderOf(root))).values()];
}

/**
 * Claims that all hold just if this one does, or undefined if they would be no smaller. It is taken as
 * `guard || (a && b && …)`, or as a conjunction with such parts. Parts that share a choice stay together.
 */
export function partsOf(claim: Claim, poll: () => void): (() => Claim)[] | undefined {
  const { terms, root, inputs } = claim;
  if (inputs.length < LEAST_INPUTS || terms.some(isLate)) return undefined;
  const split = (outer: number[], whole: number, depth: number): Part[] => {
    const either = leavesOf(terms, whole, 'or');
    const last = either.reduce((a, b) => Math.max(a, b));
    const all = leavesOf(terms, last, 'and');
    if (all.length === 1) return [[outer, [whole]]];
    const guards = [...outer, ...either.filter((each) => each !== last)];
    const groups = hasChoice(claim) ? byChoices(terms, all) : all.map((each) => [each]);
    const latest = all.reduce((a, b) => Math.max(a, b));
    return groups.flatMap((group) =>
      group.length === 1 && depth > 1 && group[0] === latest
        ? split(guards, group[0], depth - 1)
        : [[guards, group] as const],
    );
  };
  const parts = split([], root, 2);
  const isSmall = ([, group]: Part): boolean => {
    poll();
    const read = dependenciesOf(terms, group).order;
    return 2 * read.filter((each) => terms[each].operation === 'input').length <= inputs.length;
  };
  let small = 0;
  if (parts.length < 2 || !parts.some((part) => isSmall(part) && ++small === 2)) return undefined;
  const table = new TermTable();
  for (const term of terms) table.terms.push(term);
  return parts.map(
    ([guards, group]) =>
      () =>
        claimOf(table.terms, anyOf(table, [...guards, allOf(table, group)])),
  );
}
