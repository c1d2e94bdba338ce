// Sweeping. Samples suggest terms that are equal. Each pair is proved from the bottom up and merged, so that what is
// above it meets in the normal form.
import { evaluate } from '../../words/evaluation/evaluate.js';
import { Samples } from '../../words/evaluation/samples.js';
import type { Scope } from '../../words/normal-form/normal-form.js';
import { claimInOrder } from '../../words/terms/cone.js';
import { TermTable } from '../../words/terms/term-table.js';
import { type Claim, hasCycle, NO_TERM, operandsOf, type Term } from '../../words/terms/terms.js';
import { BOOL, COMMON } from '../../words/terms/widths.js';
import type { Budget } from '../budget.js';
import { attempt, GIVEN_UP, NOT_YET } from '../schedule.js';
import { type Finding, Refinement, type Search } from './refinement.js';

const SAMPLES = 96;
const STEPS_PER_VALUE = 5;

export class Sweep {
  readonly #table = new TermTable();
  /** Each term that may equal an earlier one, or a constant, and that other term. */
  readonly #pairs = new Map<number, { readonly other: number; proof?: Refinement | undefined }>();
  readonly #merged = new Map<number, number>();
  readonly #root: number;
  #main: Refinement | undefined;

  constructor(
    claim: Claim,
    private readonly scope: Scope & { readonly isFixed: false },
    private readonly budget: Budget,
    private readonly search: Search,
  ) {
    const table = this.#table;
    const simple = [0n, -1n, 1n].map((value) => table.constant(value, COMMON));
    const moved = (index: number): number => (index === NO_TERM ? index : index + simple.length);
    for (const term of claim.terms)
      table.terms.push({
        ...term,
        a: moved(term.a),
        b: moved(term.b),
        c: moved(term.c),
        width: term.width === BOOL ? BOOL : COMMON,
      });
    this.#root = moved(claim.root);
    if (!hasCycle(table.terms))
      this.#suggest({ terms: table.terms, root: this.#root, inputs: claim.inputs.map(moved) });
  }

  get holdsBelow(): number {
    return this.#main?.holdsBelow ?? 0;
  }

  #suggest(claim: Claim): void {
    const { terms } = claim;
    const { least } = this.scope;
    const signatures = terms.map(({ width }) => `${width}`);
    for (const bits of [least, least + 3]) {
      const samples = new Samples(claim, bits);
      for (let i = 0; i < SAMPLES; i++) {
        this.budget.spend(STEPS_PER_VALUE * terms.length);
        evaluate(terms, bits, samples.next(), this.budget.poll).forEach(
          (value, index) => (signatures[index] += `,${value}`),
        );
      }
    }
    const isLeaf = (term: Term): boolean => operandsOf(term).length === 0;
    // That two sides are equal is what the claim itself asks.
    const compared = new Set(
      terms.flatMap(({ operation, a, b }) => (operation === 'eq' ? [`${a} ${b}`, `${b} ${a}`] : [])),
    );
    const first = new Map<string, number>();
    terms.forEach(
      (term, index) => isLeaf(term) && !first.has(signatures[index]) && first.set(signatures[index], index),
    );
    terms.forEach((term, index) => {
      const other = first.get(signatures[index]);
      if (other === undefined) first.set(signatures[index], index);
      else if (!isLeaf(term) && term.width !== BOOL && !compared.has(`${other} ${index}`))
        this.#pairs.set(index, { other });
    });
  }

  /** The claim that is made of `root`, after the merges so far. */
  #claimOf(root: number): Claim {
    const order = [...this.#table.terms.keys()].sort((a, b) => this.#rank(a) - this.#rank(b));
    const places: number[] = [];
    order.forEach((index, place) => (places[index] = place));
    const at = (index: number): number =>
      index === NO_TERM ? index : places[this.#merged.get(index) ?? index];
    const terms = order
      .map((index) => this.#table.terms[index])
      .map((term) => ({ ...term, a: at(term.a), b: at(term.b), c: at(term.c) }));
    return claimInOrder(terms, at(root));
  }

  /** A term may be merged with a leaf that comes after it. */
  #rank(index: number): number {
    return Number(this.#table.terms[index].a !== NO_TERM);
  }

  /** A pair that takes too long is left for a later turn. */
  run(steps: number): Finding | typeof NOT_YET | typeof GIVEN_UP {
    const { scope, budget, search } = this;
    const table = this.#table;
    const end = budget.work + steps;
    for (const [index, pair] of this.#pairs) {
      if (budget.work > end) break;
      const finding = attempt(() =>
        (pair.proof ??= new Refinement(
          this.#claimOf(table.make('eq', index, pair.other)),
          scope,
          budget,
          search,
        )).run(steps / 4),
      );
      if (finding === NOT_YET) continue;
      this.#pairs.delete(index);
      if (finding !== undefined) continue;
      this.#merged.set(index, pair.other);
      this.#main = undefined;
      for (const [later, each] of this.#pairs) if (later > index) each.proof = undefined;
    }
    const finding =
      this.#merged.size === 0
        ? GIVEN_UP
        : (this.#main ??= new Refinement(this.#claimOf(this.#root), scope, budget, search)).run(steps);
    const isStuck = finding === GIVEN_UP || (typeof finding === 'object' && !finding.isReal);
    return isStuck && this.#pairs.size > 0 ? NOT_YET : finding;
  }
}
