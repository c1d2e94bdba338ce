// A claim in normal form with each opaque term as a fresh input. If that linear claim holds, the real one does.
// A counterexample that is false of the real operators is ruled out by the lemmas that it violates.
import { evaluate } from '../words/evaluation/evaluate.js';
import type { Inputs } from '../words/evaluation/samples.js';
import type { NormalForm } from '../words/normal-form/normal-form.js';
import type { Application } from '../words/normal-form/term-atoms.js';
import { claimInOrder } from '../words/terms/cone.js';
import { either } from '../words/terms/derived.js';
import { type Claim, NO_TERM, type Term } from '../words/terms/terms.js';
import { widthAtMost } from '../words/terms/width-conditions.js';
import { BOOL, RESERVED } from '../words/terms/widths.js';
import { type Instance, Instances, type Model } from './instances.js';
import type { Lemma } from './lemma.js';

/** Each lemma costs the search some registers, so few are added at a time, and only so many in all. */
const PER_ROUND = 2;
const MOST_INSTANCES = 150;

/** Best is a lemma that ties applications together, even if it needs one more. Worst is one that only needs new ones. */
const rankOf = ({ adds, ties }: Instance): number => (ties ? adds - 1.5 : adds);

export class Abstraction {
  /** The claim, or the failure of one of the lemmas so far. */
  #root: number;
  readonly #lemmas: number[] = [];
  readonly #used = new Set<string>();
  /** The opaque terms that the last linear claim reads, lowest first. */
  #read: number[] = [];

  constructor(
    private readonly form: NormalForm,
    root: number,
    private readonly spend: (terms: number) => void,
  ) {
    this.#root = root;
  }

  linearClaim(): Claim {
    const { table, opaque } = this.form;
    const asInput = (term: Term, index: number): Term =>
      opaque.has(index)
        ? { ...term, operation: 'input', name: RESERVED + index, a: NO_TERM, b: NO_TERM }
        : term;
    const terms = table.terms.map(asInput);
    const claim = claimInOrder(terms, this.#root);
    this.#read = claim.inputs
      .map((input) => claim.terms[input].name)
      .flatMap((name) =>
        name[0] === RESERVED && opaque.has(Number(name.slice(1))) ? Number(name.slice(1)) : [],
      );
    return claim;
  }

  /** Whether the claim is false of the real operators. What a proof would rest on is checked on the way, as that costs nothing. */
  failsOn(bits: number, found: Inputs, asWritten: number): boolean {
    const { terms } = this.form.table;
    this.spend(terms.length);
    const values = evaluate(terms, bits, found);
    if (this.#lemmas.some((lemma) => values[lemma] === 0n) || values[this.#root] !== values[asWritten])
      throw new Error(`the normal form or a lemma is wrong at width ${bits}`);
    return values[asWritten] === 0n;
  }

  /** Adds lemmas that rule out a counterexample to the linear claim. False if there are none. */
  refine(bits: number, found: Inputs, lemmas: readonly Lemma[]): boolean {
    if (this.#used.size >= MOST_INSTANCES) return false;
    const applications = this.form.applications();
    const model = this.#modelOf(applications, bits, found);
    const instances = new Instances(applications, model, (value) => this.form.constant(value), this.spend);
    const violated = lemmas.flatMap((lemma) => instances.violated(lemma));
    const blamed = new Set<Application>();
    let added = 0;
    for (const instance of violated.sort((a, b) => rankOf(a) - rankOf(b))) {
      if (added === PER_ROUND || (added > 0 && rankOf(instance) > 0)) break;
      if (instance.blames.some((application) => blamed.has(application)) || !this.#add(instance)) continue;
      added++;
      for (const application of instance.blames) blamed.add(application);
    }
    return added > 0;
  }

  /** The search gives any value to what does not matter, so each opaque term gets its true one where the claim fails with that too. */
  #modelOf(applications: readonly Application[], bits: number, found: Inputs): Model {
    const { terms } = this.form.table;
    const given = new Map(
      this.#read.map((index) => [
        index,
        BigInt.asUintN(terms[index].width === BOOL ? 1 : bits, found.get(RESERVED + index) ?? 0n),
      ]),
    );
    const valuesNow = (): bigint[] => {
      this.spend(terms.length);
      return evaluate(terms, bits, found, undefined, (index, own) => given.get(index) ?? own);
    };
    let values = valuesNow();
    const trueValue = ({ operation, a, b }: Pick<Term, 'operation' | 'a' | 'b'>, result: number): bigint => {
      const operands = [a, b === NO_TERM ? a : b].map((operand): Term => ({
        ...terms[operand],
        operation: 'constant',
        a: NO_TERM,
        value: values[operand],
      }));
      return evaluate([...operands, { ...terms[result], operation, a: 0, b: 1 }], bits, found)[2];
    };
    for (const [index, value] of [...given]) {
      if (value === trueValue(terms[index], index)) continue;
      given.delete(index);
      const mended = valuesNow();
      if (mended[this.#root] === 0n) values = mended;
      else given.set(index, value);
    }
    return {
      bits,
      values,
      wrong: new Set(applications.filter((each) => values[each.result] !== trueValue(each, each.result))),
    };
  }

  #add({ lemma, binding }: Instance): boolean {
    const key = `${lemma.text} ${[...binding.values()].join()}`;
    if (this.#used.has(key)) return false;
    this.#used.add(key);
    const { form } = this;
    const { table } = form;
    const width = table.widthOf(form.constant(0n));
    const made: number[] = [];
    const at = (index: number): number => made[index] ?? NO_TERM;
    lemma.terms.forEach(({ operation, a, b, c, value, width: own }, index) => {
      if (operation === 'input') made.push(binding.get(index) as number);
      else if (operation === 'constant')
        made.push(own === BOOL ? table.truth(value !== 0n) : form.constant(value));
      else if (operation === 'widthAtMost') made.push(widthAtMost(table, width, value));
      else made.push(table.make(operation, at(a), at(b), at(c), value, 0, width));
    });
    const holds = form.of(made[lemma.root]);
    this.#lemmas.push(holds);
    this.#root = either(table, table.not(holds), this.#root);
    return true;
  }
}
