// Finds the instances of lemmas that a false counterexample violates.
import { evaluate } from '../words/evaluation/evaluate.js';
import type { Application } from '../words/normal-form/term-atoms.js';
import { NO_TERM, type Operation } from '../words/terms/terms.js';
import type { Lemma } from './lemma.js';

/** A value for each term, in which the opaque ones may be wrong. */
export interface Model {
  readonly bits: number;
  readonly values: readonly bigint[];
  /** The applications whose result is not what their operator gives. */
  readonly wrong: ReadonlySet<Application>;
}

export interface Instance {
  readonly lemma: Lemma;
  /** The claim's term for each of the lemma's variables. */
  readonly binding: ReadonlyMap<number, number>;
  /** The wrong applications that it speaks of. */
  readonly blames: readonly Application[];
  /** How many applications it would add. */
  readonly adds: number;
  /** It speaks of an application beside those that it was matched with. */
  readonly ties: boolean;
}

const COMMUTATIVE = new Set<Operation>(['mul', 'umulo', 'smulo']);

interface Match {
  readonly application: Application;
  readonly a: number;
  readonly b: number;
}

export class Instances {
  readonly #matches = new Map<Operation, Match[]>();
  readonly #byTerms = new Map<string, Application>();
  readonly #byValues = new Map<string, Application>();

  constructor(
    applications: readonly Application[],
    private readonly model: Model,
    private readonly constant: (value: bigint) => number,
    private readonly spend: (terms: number) => void,
  ) {
    for (const application of applications) {
      const { operation, a, b } = application;
      const matches = this.#matches.get(operation) ?? [];
      this.#matches.set(operation, matches);
      for (const match of COMMUTATIVE.has(operation) && a !== b
        ? [
            { a, b },
            { a: b, b: a },
          ]
        : [{ a, b }]) {
        matches.push({ application, ...match });
        this.#byTerms.set(`${operation} ${match.a} ${match.b}`, application);
        const key = `${operation} ${model.values[match.a]} ${model.values[match.b]}`;
        if (!this.#byValues.has(key) || model.wrong.has(application)) this.#byValues.set(key, application);
      }
    }
  }

  violated(lemma: Lemma): Instance[] {
    const { terms, triggers, others } = lemma;
    const found: Instance[] = [];
    const chosen: Match[] = [];
    const choose = (hasWrong: boolean): void => {
      if (chosen.length < triggers.length) {
        for (const match of this.#matches.get(terms[triggers[chosen.length]].operation) ?? []) {
          chosen.push(match);
          choose(hasWrong || this.model.wrong.has(match.application));
          chosen.pop();
        }
      } else if (hasWrong || (others.size > 0 && triggers.length <= 2)) {
        const instance = this.#check(lemma, chosen);
        if (instance) found.push(instance);
      }
    };
    choose(false);
    return found;
  }

  /** An operator that is no trigger has the value of the application to its terms, or if it has none yet, to its values. */
  #check(lemma: Lemma, chosen: readonly Match[]): Instance | undefined {
    const { terms, root, triggers, others } = lemma;
    const { bits, values, wrong } = this.model;
    const blames = chosen
      .map(({ application }) => application)
      .filter((application) => wrong.has(application));
    const binding = new Map<number, number>();
    for (const [i, match] of chosen.entries()) {
      for (const side of ['a', 'b'] as const) {
        const variable = terms[triggers[i]][side];
        if (variable === NO_TERM || terms[variable].operation !== 'input') continue;
        if ((binding.get(variable) ?? match[side]) !== match[side]) return undefined;
        binding.set(variable, match[side]);
      }
    }
    this.spend(terms.length);
    let adds = 0;
    let ties = false;
    const inputs = new Map([...binding].map(([variable, term]) => [terms[variable].name, values[term]]));
    const known = new Map([
      ...binding,
      ...triggers.map((index, i) => [index, chosen[i].application.result] as const),
    ]);
    const termOf = (index: number): number | undefined =>
      index === NO_TERM
        ? index
        : terms[index].operation === 'constant'
          ? this.constant(terms[index].value)
          : known.get(index);
    const holds = evaluate(terms, bits, inputs, undefined, (index, own, before) => {
      if (!others.has(index)) return known.has(index) ? values[known.get(index) as number] : own;
      const { operation, a, b } = terms[index];
      const [left, right] = [termOf(a), termOf(b)];
      const application =
        left === undefined || right === undefined
          ? this.#byValues.get(`${operation} ${before[a]} ${before[b]}`)
          : this.#byTerms.get(`${operation} ${left} ${right}`);
      if (!application) return (adds++, own);
      if (wrong.has(application)) blames.push(application);
      ties ||= left !== undefined && right !== undefined && operation !== 'shlBy';
      known.set(index, application.result);
      return values[application.result];
    })[root];
    return holds === 0n ? { lemma, binding, blames, adds, ties } : undefined;
  }
}
