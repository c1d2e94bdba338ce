// Expressions as postfix code. A file's code is kept flat, and an instruction becomes an object only while it runs.

export interface Instruction {
  /**
   * `number`; `name`; `bit` for name[i - value]; `position` for name[value]; `call`, of `count`
   * arguments; `bind` for each name of a quantifier, and after its body `exists` or `forall`, of `count` names;
   * `negate`, `plus`, `?:`; or the text of any other operator.
   */
  readonly kind: string;
  readonly at: number;
  readonly name: string;
  readonly value: bigint;
  readonly count: number;
  /** What follows the dot after a call. */
  readonly member: { readonly name: string; readonly at: number } | undefined;
}

export function instruction(kind: string, at: number, name = '', value = 0n): Instruction {
  return { kind, at, name, value, count: 0, member: undefined };
}

const OPERANDS = new Map(
  Object.entries({
    number: 0,
    name: 0,
    bit: 0,
    position: 0,
    bind: 0,
    '~': 1,
    '!': 1,
    negate: 1,
    plus: 1,
    exists: 1,
    forall: 1,
    '?:': 3,
  }),
);

/** That of a quantifier is its body. */
export function countOperands({ kind, count }: Instruction): number {
  return kind === 'call' ? count : (OPERANDS.get(kind) ?? 2);
}

const SPELLINGS = new Map<number, string>(
  Object.entries({
    '\0': 'end',
    '\n': 'newline',
    0: 'number',
    a: 'name',
    b: 'bind',
    c: 'call',
    E: 'exists',
    A: 'forall',
    n: 'negate',
    p: 'plus',
  }).map(([letter, word]) => [letter.charCodeAt(0), word]),
);

/** A token, or the kind of a parsed term. */
export function spelt(code: number): string {
  let word = SPELLINGS.get(code);
  if (word === undefined)
    SPELLINGS.set(
      code,
      (word = String.fromCharCode(...[code & 255, (code >> 8) & 255, code >> 16].filter(Boolean))),
    );
  return word;
}

/** In place of a kind: the instruction is kept whole. */
const WHOLE = -1;
/** A typed array is half the size, and costs more to make than a short line does to read. */
const MOST_IN_ARRAY = 4096;

export class CodeStore {
  /** For each instruction its kind, its place, and its end. */
  words: Int32Array | number[] = [];
  length = 0;
  readonly whole: Instruction[] = [];

  constructor(readonly text: string) {}
}

export class Code {
  readonly #start: number;

  constructor(
    private readonly store: CodeStore,
    readonly length: number,
  ) {
    this.#start = store.length;
    store.length += 3 * length;
    if (store.length <= Math.max(store.words.length, MOST_IN_ARRAY)) return;
    const { words } = store;
    (store.words = new Int32Array(Math.max(store.length, words.length * 1.5) | 0)).set(words);
  }

  set(index: number, kind: number, at: number, end: number, whole: Instruction | undefined): void {
    const { store } = this;
    const first = this.#start + 3 * index;
    store.words[first] = whole ? WHOLE : kind;
    store.words[first + 1] = at;
    store.words[first + 2] = whole ? store.whole.push(whole) - 1 : end;
  }

  at(index: number): Instruction {
    const { words, whole, text } = this.store;
    const first = this.#start + 3 * index;
    const at = words[first + 1];
    if (words[first] === WHOLE) return whole[words[first + 2]];
    const kind = spelt(words[first]);
    if (kind === 'name') return instruction(kind, at, text.slice(at, words[first + 2]));
    return instruction(
      kind,
      at,
      '',
      kind === 'number' ? BigInt(Number(text.slice(at, words[first + 2]))) : 0n,
    );
  }

  calls(): Instruction[] {
    const { words, whole } = this.store;
    const found: Instruction[] = [];
    for (let at = this.#start; at < this.#start + 3 * this.length; at += 3)
      if (words[at] === WHOLE && whole[words[at + 2]].kind === 'call') found.push(whole[words[at + 2]]);
    return found;
  }
}
