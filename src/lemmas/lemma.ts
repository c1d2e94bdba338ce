// A lemma as terms, with the operators by which it finds its instances.
import { FreeExpressions } from '../formats/lif/free-expression.js';
import { asBool } from '../formats/lif/values.js';
import { Source } from '../formats/source.js';
import type { EngineName } from '../kernel/engines.js';
import { TermTable } from '../words/terms/term-table.js';
import { type Claim, isNonLinear, NO_TERM, operandsOf } from '../words/terms/terms.js';
import { LEMMAS } from './table.js';

export interface Lemma extends Claim {
  readonly text: string;
  /** Operators on plain variables, which between them have all of those. Each is matched with an application. */
  readonly triggers: readonly number[];
  /** The other operators that are not linear. An instance may bring new applications of them. */
  readonly others: ReadonlySet<number>;
}

export function readLemma(text: string, engine?: EngineName): Lemma {
  const expressions = new FreeExpressions(new Source(text), () => undefined, engine);
  const read = expressions.claim(expressions.read((value) => asBool(value, 'a lemma')));
  const table = new TermTable(true);
  const moved: number[] = [];
  const at = (index: number): number => moved[index] ?? NO_TERM;
  for (const { operation, a, b, c, value, name, width } of read.terms)
    moved.push(
      operation === 'input' ? table.input(name) : table.make(operation, at(a), at(b), at(c), value, 0, width),
    );

  const { terms, inputs } = table;
  const others = new Set([...terms.keys()].filter((index) => isNonLinear(terms, terms[index])));
  const unbound = new Set(inputs);
  const variablesOf = (index: number): number[] =>
    operandsOf(terms[index]).filter((operand) => unbound.has(operand));
  const isPlain = (index: number): boolean =>
    operandsOf(terms[index]).every(
      (operand) =>
        inputs.includes(operand) || (terms[index].operation === 'shlBy' && table.valueOf(operand) === 1n),
    );
  const triggers: number[] = [];
  for (const index of [...others]
    .filter(isPlain)
    .sort((a, b) => variablesOf(b).length - variablesOf(a).length)) {
    if (variablesOf(index).length === 0) continue;
    for (const variable of variablesOf(index)) unbound.delete(variable);
    others.delete(index);
    triggers.push(index);
  }
  if (unbound.size > 0) throw new Error(`no operator binds a variable of the lemma ${text}`);
  return { text, terms, root: moved[read.root], inputs, triggers, others };
}

let lemmas: readonly Lemma[] | undefined;

export function allLemmas(engine?: EngineName): readonly Lemma[] {
  return (lemmas ??= LEMMAS.split('\n')
    .map((line) => line.replace(/ *#.*/, ''))
    .filter((text) => text !== '')
    .map((text) => readLemma(text, engine)));
}
