// Where a claim assumes `x == t` of an input, `t` can stand for it. Definitions in single-assignment form then meet
// in the normal form, and inputs that are pinned fold.
import { claimInOrder } from './cone.js';
import { premisesOf } from './premises.js';
import { folded } from './refold.js';
import { TermTable } from './term-table.js';
import { type Claim, hasCycle, NO_TERM, operandsOf, type Term } from './terms.js';

interface Substituted {
  /** It is false somewhere just if the given claim is. */
  readonly claim: Claim;
  /** They read only inputs that are left, and have a term for each input of the given claim. */
  readonly terms: readonly Term[];
  readonly inputs: ReadonlyMap<string, number>;
}

function definitionsIn(claim: Claim): Map<number, number> {
  const { terms } = claim;
  const definitions = new Map<number, number>();
  const isFree = (index: number): boolean => terms[index].operation === 'input' && !definitions.has(index);
  for (const [index, holds] of premisesOf(claim)) {
    const { operation, a, b } = terms[index];
    if (operation !== (holds ? 'eq' : 'xor')) continue;
    if (isFree(a)) definitions.set(a, b);
    else if (isFree(b)) definitions.set(b, a);
  }
  return definitions;
}

/** Undefined if it defines no input. */
export function substituted(claim: Claim, poll: () => void): Substituted | undefined {
  const { terms, root } = claim;
  const definitions = definitionsIn(claim);
  if (definitions.size === 0 || hasCycle(terms)) return undefined;
  const table = new TermTable(true);
  const places = new Int32Array(terms.length).fill(NO_TERM);
  const at = (index: number): number => (index === NO_TERM ? index : places[index]);
  const isOnPath = new Uint8Array(terms.length);
  for (const start of [...claim.inputs, root]) {
    for (const path = [start]; path.length > 0;) {
      const index = path[path.length - 1];
      const [term, definition] = [terms[index], definitions.get(index)];
      const next = (definition === undefined ? operandsOf(term) : [definition]).find(
        (each) => places[each] < 0,
      );
      isOnPath[index] = 1;
      if (next === undefined) {
        if (places[index] < 0)
          places[index] =
            definition === undefined
              ? folded(table, term, at(term.a), at(term.b), at(term.c))
              : places[definition];
        isOnPath[path.pop() as number] = 0;
      } else if (isOnPath[next] === 0) path.push(next);
      else {
        // The last definition on the path would read its own input, which therefore stays.
        while (!definitions.delete(path[path.length - 1])) isOnPath[path.pop() as number] = 0;
        poll();
      }
    }
  }
  if (definitions.size === 0) return undefined;
  const inputs = new Map(claim.inputs.map((input) => [terms[input].name, places[input]]));
  return { claim: claimInOrder(table.terms, places[root]), terms: table.terms, inputs };
}
