// Which terms read no variable of a quantifier around them, and so may be given a name.
import { operandsOf, type Term } from '../../words/terms/terms.js';

export class ClosedTerms {
  /** For each term the first variable that it leaves loose. An outer variable is made before an inner one. */
  readonly #outermost: number[] = [];

  constructor(private readonly terms: readonly Term[]) {}

  has(term: number): boolean {
    const outermost = this.#outermost;
    for (let index = outermost.length; index <= term; index++) {
      const { operation, b } = this.terms[index];
      const read = Math.min(...operandsOf(this.terms[index]).map((operand) => outermost[operand]));
      outermost.push(operation === 'bound' ? index : operation === 'exists' && read === b ? Infinity : read);
    }
    return outermost[term] === Infinity;
  }
}
