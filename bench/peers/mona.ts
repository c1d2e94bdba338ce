// Claims in MONA's m2l-str logic. A word is a set of positions. Bitwise terms are written inline,
// and each addition has one existential, nested as deep as it can go.
import { toBits, bitLength } from '../../src/basics/integers.js';
import type { Claim } from '../../src/words/terms/terms.js';
import { scratchFile, timed } from '../measure.js';

interface Word {
  readonly bit: (position: string) => string;
  /** Wraps a formula in the definitions of the sets that `bit` reads. */
  readonly within: (formula: string) => string;
}

/** A word or its negative, so that a minus sign costs no addition of its own. */
type Signed = readonly [Word, boolean];

const plain = (bit: Word['bit']): Word => ({ bit, within: (formula) => formula });

function constant(value: bigint): Word {
  const ones = [...toBits(value, bitLength(value))].flatMap((bit, position) => (bit ? position : []));
  return plain(
    (p) =>
      `(${ones.length > 0 ? `${p} in {${ones.join()}}` : 'false'}${value < 0n ? ` | ${p} >= ${bitLength(value)}` : ''})`,
  );
}

export function toMona({ terms, root, inputs }: Claim): string {
  let count = 0;
  function defined(definition: (set: string) => string): Word {
    const set = `S${count++}`;
    const formula = definition(set);
    return { bit: (p) => `${p} in ${set}`, within: (inner) => `(ex2 ${set}: ${formula} & ${inner})` };
  }
  function add(a: Word, b: Word, subtract: boolean): Word {
    const [x, y] = [a.bit('p'), `${subtract ? '~' : ''}(${b.bit('p')})`];
    const carry = `(p+1 in $ => (p+1 in C <=> ((${x} & ${y}) | ((${x} | ${y}) & p in C))))`;
    return defined((set) =>
      a.within(
        b.within(
          `(ex2 C: all1 p: (p = 0 => p ${subtract ? 'in' : 'notin'} C) & (p in ${set} <=> ((${x} <=> ${y}) <=> p in C)) & ${carry})`,
        ),
      ),
    );
  }
  const shifted = (a: Word, distance: bigint): Word => ({
    within: a.within,
    bit: (p) => {
      const q = `q${count++}`;
      return `(ex1 ${q}: ${p} = ${q}+${distance} & ${a.bit(q)})`;
    },
  });
  function times(a: Word, factor: bigint): Word {
    if (factor <= 1n) return factor === 0n ? constant(0n) : a;
    const bare = plain(a.bit);
    const product = [...factor.toString(2).slice(1)].reduce(
      (sum, digit) => (digit === '1' ? add(shifted(sum, 1n), bare, false) : shifted(sum, 1n)),
      bare,
    );
    return defined((set) => a.within(product.within(`(all1 p: p in ${set} <=> ${product.bit('p')})`)));
  }
  function signed(index: number): Signed {
    const { operation, a, b, value } = terms[index];
    if (operation === 'neg') return (([word, minus]): Signed => [word, !minus])(signed(a));
    if (operation === 'mul') {
      const [factor, [word, minus]] =
        terms[a].operation === 'constant' ? [terms[a].value, signed(b)] : [terms[b].value, signed(a)];
      return [times(word, factor < 0n ? -factor : factor), minus !== factor < 0n];
    }
    if (operation === 'add' || operation === 'sub') {
      const [[x, minusX], [y, minusY]] = [signed(a), signed(b)];
      return [add(x, y, (minusX !== minusY) !== (operation === 'sub')), minusX];
    }
    if (operation === 'input') return [plain((p) => `${p} in X${index}`), false];
    if (operation === 'constant') return [constant(value), false];
    const x = wordOf(a);
    if (operation === 'shl') return [shifted(x, value), false];
    if (operation === 'not') return [{ ...x, bit: (p) => `~(${x.bit(p)})` }, false];
    const y = wordOf(b);
    const join = { and: '&', or: '|', xor: '<=> ~' }[operation as 'and'];
    return [
      { bit: (p) => `(${x.bit(p)} ${join}(${y.bit(p)}))`, within: (formula) => x.within(y.within(formula)) },
      false,
    ];
  }
  function wordOf(index: number): Word {
    const [word, minus] = signed(index);
    return minus ? add(constant(0n), word, true) : word;
  }
  function formula(index: number): string {
    const { operation, a, b } = terms[index];
    if (operation === 'not') return `~${formula(a)}`;
    if (operation === 'and' || operation === 'or')
      return `(${formula(a)} ${operation === 'and' ? '&' : '|'} ${formula(b)})`;
    const [x, y] = operation === 'ugt' ? [wordOf(b), wordOf(a)] : [wordOf(a), wordOf(b)];
    const same = `(${x.bit('p')} <=> ${y.bit('p')})`;
    return x.within(
      y.within(
        operation === 'eq'
          ? `(all1 p: ${same})`
          : `(ex1 r: ~(${x.bit('r')}) & ${y.bit('r')} & all1 p: p > r => ${same})`,
      ),
    );
  }
  return `m2l-str;\nvar2 ${inputs.map((input) => `X${input}`).join(', ')};\n${formula(root)};\n`;
}

export const MONA_SECONDS = 10;

/** One process for each program, from a shell. An answer is undefined where MONA ran out of time or memory. */
export function runMona(programs: readonly string[]): { ms: number; valid: (boolean | undefined)[] } {
  const files = programs.map((program, i) => scratchFile(`${i}.mona`, program));
  const { ms, stdout } = timed('bash', [
    '-c',
    `ulimit -t ${MONA_SECONDS} -c 0; for f; do mona -q "$f"; echo '<end>'; done`,
    'mona',
    ...files,
  ]);
  const answers = stdout.split('<end>').slice(0, -1);
  if (/error/i.test(stdout)) throw new Error(`MONA rejected a program: ${stdout.slice(0, 500)}`);
  return {
    ms: ms / programs.length,
    valid: answers.map((text) =>
      text.includes('Formula is valid')
        ? true
        : /counter-example|unsatisfiable/.test(text)
          ? false
          : undefined,
    ),
  };
}

/** What a process costs that has nothing to prove. */
export function monaStartMs(): number {
  return runMona(Array<string>(200).fill('m2l-str;\ntrue;\n')).ms;
}
