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

/** How many terms cross to or from the kernel in one list. The list then dies young, however long the claim is. */
export const TERMS_AT_ONCE = 1024;

/** The kernel must have no terms yet, so that each keeps its index. */
export function termsIn(kernel: Kernel, terms: readonly Term[]): void {
  const uses = new Uint8ClampedArray(terms.length);
  for (let index = 0; index < terms.length; index++) {
    const { a, b, c } = terms[index];
    if (a !== NO_TERM && a < index) uses[a]++;
    if (b !== NO_TERM && b < index) uses[b]++;
    if (c !== NO_TERM && c < index) uses[c]++;
  }
  for (let index = 0; index < terms.length;) {
    const words: number[] = [];
    for (const end = Math.min(index + TERMS_AT_ONCE, terms.length); index < end; index++) {
      const term = terms[index];
      encodeTerm(kernel, words, term, term.a, term.b);
      if (uses[index] > 1) words[words.length - 4] |= SHARED;
    }
    kernel.addTerms(words);
  }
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
