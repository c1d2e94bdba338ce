// Takes the outermost quantifiers off a claim. Where the claim needs every value of a variable, that becomes an input.
// Where it needs some value, the variable is left loose: what is left is a body, which holds if some value makes it true.
import { closure } from '../../basics/graph.js';
import { groupBy } from '../../basics/group-by.js';
import { claimInOrder, claimOf } from './cone.js';
import { dependenciesOf } from './dependency.js';
import { both, either, iff, implies } from './derived.js';
import { chainAt, hasExists, looseVariables, quantified, readersOf } from './quantifiers.js';
import { Refolding } from './refold.js';
import { tableOf, type TermTable } from './term-table.js';
import { type Claim, NO_TERM, type Operation, operandsOf, type Term } from './terms.js';
import { BOOL, RESERVED } from './widths.js';

/** The sign of a bool that is not negated. The other is 1. */
const AS_IS = 0;
const MONOTONE = new Set<Operation>(['not', 'and', 'or']);

function namesOfLeaves(body: Claim): Set<string> {
  return new Set([...body.inputs, ...looseVariables(body)].map((leaf) => body.terms[leaf].name));
}

function newName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let number = taken.size; taken.has(name); number++) name = `${wanted} ${number}`;
  taken.add(name);
  return name;
}

/** A copy of the body of the chain at `index`, with new variables of the kind `leaf`. Quantifiers within it get new ones too. */
function opened(table: TermTable, index: number, leaf: 'input' | 'bound', taken: Set<string>): number {
  const { terms } = table;
  const { variables, body } = chainAt(terms, index);
  const cone = dependenciesOf(terms, [body]).order.sort((a, b) => a - b);
  const renewed = new Set(variables);
  let readers: number[] = [];
  for (let count = 0; count < renewed.size;) {
    count = renewed.size;
    readers = readersOf(terms, renewed, cone);
    for (const reader of readers) if (terms[reader].operation === 'exists') renewed.add(terms[reader].b);
  }
  const places = new Map(readers.map((reader, i) => [reader, terms.length + i]));
  const at = (operand: number): number => places.get(operand) ?? operand;
  const own = new Set(variables);
  for (const reader of readers) {
    const term = terms[reader];
    if (!own.has(reader)) terms.push({ ...term, a: at(term.a), b: at(term.b), c: at(term.c) });
    else terms.push({ ...term, operation: leaf, name: newName(term.name, taken) });
  }
  return at(body);
}

/** One layer. Undefined if there is none to take. */
function withoutLayer(claim: Claim, takesAll: boolean, poll: () => void): Claim | undefined {
  const { terms, root } = claim;
  if (!hasExists(terms)) return undefined;
  const loose = looseVariables(claim);
  const readsLoose = new Set(loose.length > 0 ? readersOf(terms, new Set(loose), [...terms.keys()]) : []);
  const opens = (index: number, sign: number): boolean =>
    sign === AS_IS ? takesAll : !readsLoose.has(index);
  /** The operands of a bool, each as twice its index plus the sign that it has in the bool of this sign. */
  function literalsOf({ operation, a, b, c, width }: Term, sign: number): number[] {
    if (width !== BOOL) return [];
    if (MONOTONE.has(operation))
      return operation === 'not' ? [2 * a + 1 - sign] : [2 * a + sign, 2 * b + sign];
    if (!takesAll) return [];
    if (operation === 'xor') return [2 * a, 2 * b + 1 - sign, 2 * a + 1, 2 * b + sign];
    return operation === 'mux' ? [2 * a, 2 * b + sign, 2 * a + 1, 2 * c + sign] : [];
  }
  const changes = new Uint8Array(2 * terms.length);
  for (let literal = 0; literal < changes.length; literal++) {
    const [index, sign] = [literal >> 1, literal & 1];
    const term = terms[index];
    const doesChange =
      term.operation === 'exists' ? opens(index, sign) : literalsOf(term, sign).some((each) => changes[each]);
    changes[literal] = Number(doesChange);
  }
  if (!changes[2 * root]) return undefined;

  const needed = new Set([2 * root]);
  for (const literal of needed)
    if (changes[literal]) for (const each of literalsOf(terms[literal >> 1], literal & 1)) needed.add(each);
  const table = tableOf(claim.terms);
  const taken = namesOfLeaves(claim);
  const made = new Map<number, number>();
  // What stays comes first, so that the latest operand of a disjunction is one with a quantifier's body in it.
  for (const literal of [...needed].sort((a, b) => changes[a] - changes[b] || a - b)) {
    const [index, sign] = [literal >> 1, literal & 1];
    const { operation } = terms[index];
    const signed = (term: number): number =>
      sign === AS_IS ? term : table.terms[term].operation === 'not' ? table.terms[term].a : table.not(term);
    const [p, q, r, s] = literalsOf(terms[index], sign).map((each) => made.get(each) ?? NO_TERM);
    let term: number;
    if (!changes[literal]) term = signed(index);
    else if (operation === 'exists')
      term = signed(opened(table, index, sign === AS_IS ? 'bound' : 'input', taken));
    else if (operation === 'not') term = p;
    else if (MONOTONE.has(operation))
      term = ((operation === 'and') === (sign === AS_IS) ? both : either)(table, p, q);
    // "If a then q, and else s", as two implications, which can be proved one by one.
    else term = both(table, either(table, r, q), either(table, p, s));
    made.set(literal, term);
    if (operation === 'exists') poll();
  }
  return claimInOrder(table.terms, made.get(2 * root) as number);
}

/**
 * A quantifier that chooses between words has no sign. So a new bool makes that choice, and the body says that the two
 * are equal. Undefined if there is none such outside all quantifiers.
 */
function withoutChoices(body: Claim): Claim | undefined {
  const { terms } = body;
  if (!hasExists(terms)) return undefined;
  const all = [...terms.keys()];
  const quantifiers = new Set(
    readersOf(terms, new Set(all.filter((each) => terms[each].operation === 'exists')), all),
  );
  const outside = closure([body.root], (each) =>
    quantifiers.has(each) && terms[each].operation !== 'exists' ? operandsOf(terms[each]) : [],
  );
  const choices = [...outside].filter(
    (each) => terms[each].operation === 'select' && quantifiers.has(terms[each].a),
  );
  if (choices.length === 0) return undefined;
  const readsLoose = new Set(readersOf(terms, new Set(looseVariables(body)), all));
  const table = tableOf(body.terms);
  const taken = namesOfLeaves(body);
  let { root } = body;
  for (const [condition, users] of groupBy(choices, (each) => terms[each].a)) {
    const isLoose = readsLoose.has(condition);
    const guess = table.named(isLoose ? 'bound' : 'input', newName(`${RESERVED}condition`, taken), BOOL);
    for (const user of users) table.terms[user] = { ...terms[user], a: guess };
    const isRight = iff(table, guess, condition);
    root = isLoose ? both(table, isRight, root) : implies(table, isRight, root);
  }
  return claimOf(table.terms, root);
}

function untilNone(claim: Claim, step: (claim: Claim) => Claim | undefined): Claim {
  for (let next: Claim | undefined = claim; next; next = step(claim)) claim = next;
  return claim;
}

/** The same claim, with inputs for the variables that it plainly needs every value of. */
export function withInputsForAll(claim: Claim, poll: () => void): Claim {
  return untilNone(claim, (each) => withoutLayer(each, false, poll));
}

/** A body for the same claim. Each quantifier that is left in it needs every value of its variable, and reads a loose one. */
export function bodyOf(claim: Claim, poll: () => void): Claim {
  return untilNone(underRoot(claim), (each) => withoutLayer(each, true, poll) ?? withoutChoices(each));
}

/** The body of the chain at the root, or the claim itself if it starts with none. */
export function underRoot(claim: Claim): Claim {
  const { variables, body } = chainAt(claim.terms, claim.root);
  return variables.length === 0 ? claim : claimInOrder(claim.terms, body);
}

/** The claim that a body stands for, or the body that has only its first so many variables `left` loose. */
export function closed(body: Claim, left = 0): Claim {
  const table = tableOf(body.terms);
  return {
    ...body,
    terms: table.terms,
    root: quantified(table, 'exists', looseVariables(body).slice(left), body.root),
  };
}

/** The claim on these inputs alone. Its loose variables are 0. */
export function onInputs(claim: Claim, inputs: ReadonlyMap<string, bigint>): Claim {
  const given = new Set([...claim.inputs, ...looseVariables(claim)]);
  const copies = new Refolding(claim);
  const root = copies.copy((index) =>
    given.has(index) ? (inputs.get(claim.terms[index].name) ?? 0n) : undefined,
  );
  return claimInOrder(copies.table.terms, root);
}

/** The claim that no values make the body true on these inputs. Its own inputs are the loose variables. */
export function noValueHelps(body: Claim, inputs: ReadonlyMap<string, bigint>): Claim {
  const loose = looseVariables(body);
  const table = tableOf(body.terms);
  const { terms } = table;
  for (const variable of loose) terms[variable] = { ...terms[variable], operation: 'input' };
  for (const input of body.inputs)
    terms[input] = terms[table.constant(inputs.get(terms[input].name) ?? 0n, terms[input].width)];
  return claimInOrder(terms, table.not(body.root));
}
