// Terms and linear forms to and from the kernel, whose normal form is in assembly/words/.
import { LIMITS } from '../../basics/limits.js';
import { integerIn, integerOut } from '../../kernel/integers.js';
import { type Bdd, type Kernel, TRUE } from '../../kernel/kernel.js';
import { NO_TERM, type Operation, type Term } from '../terms/terms.js';
import { LinearForm } from './linear-form.js';

const kind = (letter: string): number => letter.charCodeAt(0);

/** The operations that the kernel takes. It stops at any other, for which it is given a bit. */
const KINDS = new Map<string, number>(
  Object.entries({
    ...{ add: '+', sub: '-', neg: 'n', mul: '*', shl: 'l', constant: 'k' },
    ...{ not: '~', and: '&', or: '|', xor: '^', mux: 'm' },
  } satisfies Partial<Record<Operation, string>>).map(([operation, letter]) => [operation, kind(letter)]),
);
export const OTHER = 0;
export const MULTIPLE = kind('t');
export const KNOWN = kind('f');
export const SHARED = 2 ** 30;

export const isLinear = (operation: Operation): boolean => KINDS.has(operation);

export function clearTerms(kernel: Kernel): void {
  kernel.clearTerms(LIMITS.constantBits.most);
}

/** Appends the four words of a term, which reads the kernel's terms `a` and `b`. */
export function encodeTerm(
  kernel: Kernel,
  words: number[],
  { operation, c, value }: Term,
  a: number,
  b: number,
): void {
  const first = operation === 'constant' ? integerIn(kernel, value) : a;
  words.push(KINDS.get(operation) ?? OTHER, first, operation === 'shl' ? Number(value) : b, c);
}

/** The kernel must have no terms yet, so that each keeps its index. */
export function termsIn(kernel: Kernel, terms: readonly Term[]): void {
  const words: number[] = [];
  const isUsed = new Uint8Array(terms.length);
  function use(operand: number): void {
    if (operand === NO_TERM || 4 * operand >= words.length) return;
    if (isUsed[operand] === 1) words[4 * operand] |= SHARED;
    isUsed[operand] = 1;
  }
  for (const term of terms) {
    use(term.a);
    use(term.b);
    use(term.c);
    encodeTerm(kernel, words, term, term.a, term.b);
  }
  kernel.addTerms(words);
}

export function formIn(kernel: Kernel, { offset, weights }: LinearForm): number {
  const entries = [TRUE, integerIn(kernel, offset)];
  for (const [f, weight] of weights) entries.push(f, integerIn(kernel, weight));
  return kernel.makeForm(entries);
}

export function formOut(kernel: Kernel, handle: number): LinearForm {
  const entries = kernel.entriesOf(handle);
  const form = LinearForm.of(TRUE, integerOut(kernel, entries[1]));
  for (let i = 2; i < entries.length; i += 2)
    form.weights.set(entries[i] as Bdd, integerOut(kernel, entries[i + 1]));
  return form;
}
