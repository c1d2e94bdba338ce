// Which recursion has a meaning. A cycle must pass through a lower position, start from a basis,
// and never look ahead. Otherwise its equations could have no solution, and anything would be proved.
import { components, isCyclic } from '../../basics/graph.js';
import { dependenciesOf, spread } from '../../words/terms/dependency.js';
import { looksAhead, type Term } from '../../words/terms/terms.js';
import { attempt, InputError, located, quote, type Source } from '../source.js';
import type { Elaborator } from './elaborate.js';
import type { Block, Cell, Definition } from './statements.js';
import { settleWidths } from './widths.js';

function listed(definitions: readonly Definition[]): string {
  return (
    definitions
      .slice(0, 6)
      .map(({ name }) => quote(name))
      .join(', ') + (definitions.length > 6 ? ', …' : '')
  );
}

/** Gives each cell that uses itself its error. */
export function rejectRecursiveCells(source: Source, block: Block): InputError[] {
  const uses = (cell: Cell): Cell[] =>
    [...cell.members.values()]
      .flatMap((member) => (member.kind === 'let' ? (member.code?.calls() ?? []) : []))
      .map(({ name, member }) => member && block.get(name))
      .filter((used) => used?.kind === 'cell');
  const cells = [...block.values()].filter((definition) => definition.kind === 'cell');
  return components(cells, uses)
    .filter((component) => isCyclic(component, uses))
    .map((cycle) => {
      const through = cycle.length > 1 ? `, through ${listed(cycle.slice(1))}` : '';
      const error = source.error(
        `the cell ${quote(cycle[0].name)} uses itself${through}; for recursion over positions, use a bit rule`,
        cycle[0].at,
      );
      for (const cell of cycle) cell.error ??= error;
      return error;
    });
}

function cycleErrors(
  source: Source,
  terms: readonly Term[],
  aliases: Elaborator['aliases'],
  cycle: readonly number[],
  atOnePosition: readonly number[] | undefined,
): InputError[] {
  const definitionsOn = (members: readonly number[]): Definition[] =>
    [...new Set(members.flatMap((index) => aliases.get(index)?.definition ?? []))].sort(
      (a, b) => a.at - b.at,
    );

  if (atOnePosition) {
    const [first, ...others] = definitionsOn(atOnePosition);
    const through = others.length > 0 ? `, through ${listed(others)}` : '';
    const advice = `a cycle must pass through a bit rule that reads a lower position, such as \`${first.name}[i-1]\``;
    return [
      source.error(
        `${quote(first.name)} depends on itself at the same position${through}; ${advice}`,
        first.at,
      ),
    ];
  }
  if (cycle.some((index) => looksAhead(terms[index]))) {
    const [{ name, at }] = definitionsOn(cycle);
    return [
      source.error(
        `${quote(name)} depends on its own higher bits, through a right shift or a choice of words; take that out of the cycle`,
        at,
      ),
    ];
  }
  const lacksBasis = (definition?: Definition): boolean =>
    definition?.kind === 'rule' && !definition.basis && definition.below === undefined;
  return definitionsOn(cycle.filter((index) => lacksBasis(aliases.get(index)?.definition))).map(
    ({ name, at }) =>
      source.error(
        `${quote(name)} is on a cycle but has no basis; add \`${name}[0] = 0\` or \`${name}[1] = …\``,
        at,
      ),
  );
}

/**
 * The errors of rules and cycles, and for each term that reads a faulty one, an error that it is spoilt by.
 * Rules get their widths on the way, and a term that then mixes two is spoilt too.
 */
export function checkRecursion(
  source: Source,
  { table: { terms, hasOtherWidths }, aliases, origins }: Elaborator,
): { errors: InputError[]; spoilt: Map<number, InputError> } {
  const blame = (error: unknown, term: number): unknown => located(error, source, origins[term] ?? 0);
  const errors: InputError[] = [];
  const dependencies = dependenciesOf(terms, aliases.isEmpty ? [] : terms.keys());
  const { order, knots } = dependencies;
  let nextKnot = 0;
  const spoilt = spread<InputError>(terms, dependencies, (start, end, isCycle, inherited) => {
    const before = errors.length;
    const knot =
      nextKnot < knots.length && knots[nextKnot][0] < end ? order.slice(...knots[nextKnot]) : undefined;
    while (nextKnot < knots.length && knots[nextKnot][0] < end) nextKnot++;
    for (let i = start; i < end; i++) {
      const error = aliases.get(order[i])?.error;
      if (error) errors.push(error);
    }
    if (isCycle && errors.length === before)
      for (const error of cycleErrors(source, terms, aliases, order.slice(start, end), knot))
        errors.push(error);
    if (errors.length > before) return errors[before];
    return inherited || !hasOtherWidths
      ? undefined
      : (attempt(() => settleWidths(terms, order.slice(start, end), blame)) ?? undefined);
  });
  return { errors, spoilt };
}
