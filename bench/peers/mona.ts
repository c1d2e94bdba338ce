// Claims in MONA's m2l-str logic. A word is a set of positions. Bitwise terms are written inline,
// and each addition has one existential, nested as deep as it can go. A bound word is a bound set.
import { toBits, bitLength } from '../../src/basics/integers.js';
import type { Claim, Operation } from '../../src/words/terms/terms.js';
import { BOOL } from '../../src/words/terms/widths.js';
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

const JOINS: Partial<Record<Operation, string>> = { and: '&', or: '|', xor: '<=> ~' };

function joinOf(operation: Operation): string {
  const join = JOINS[operation];
  if (!join) throw new Error(`\`${operation}\` has no encoding for MONA`);
  return join;
}

const isTop = (position: string): string => `${position} = max($)`;

/** The width modulo `modulus` is at most `most`. `M` holds the multiples of `modulus`. */
function remainderAtMost(modulus: number, most: number): string {
  const marked = (p: string, distance: number): string => `(ex1 m: ${p} = m+${distance} & m in M)`;
  const marks = `all1 p: p in M <=> (p = 0 | ${marked('p', modulus)})`;
  const remainders = Array.from({ length: modulus }, (_, remainder) => remainder).filter((r) => r <= most);
  const ends = remainders.map((remainder) => marked('max($)', (remainder + modulus - 1) % modulus));
  return `(ex2 M: (${marks}) & (${ends.join(' | ') || 'false'}))`;
}

/** It takes linear claims of one width, without bit rules. */
export function toMona({ terms, root, inputs }: Claim): string {
  let count = 0;
  /** The words whose sets are defined around what is being written. */
  const inScope = new Map<number, Word>();
  /** Writes a formula in which the word at `index` is defined once, however often it is read. */
  function sharing(index: number, write: (word: Word) => string): string {
    const [word, outer] = [wordOf(index), inScope.get(index)];
    inScope.set(index, plain(word.bit));
    const text = word.within(write(plain(word.bit)));
    if (!outer) inScope.delete(index);
    return text;
  }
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
  const shiftedDown = (a: Word, distance: bigint, copiesTop: boolean): Word => ({
    within: a.within,
    bit: (p) => {
      const q = `q${count++}`;
      const past = copiesTop ? ` | (${isTop(q)} & ${q} < ${p}+${distance})` : '';
      return `(ex1 ${q}: (${q} = ${p}+${distance}${past}) & ${a.bit(q)})`;
    },
  });
  /** The condition of a minimum or an absolute value reads the words that it chooses from. */
  function chosen(condition: number, a: number, b: number): Word {
    const is = (set: string, word: Word): string => `(all1 p: p in ${set} <=> ${word.bit('p')})`;
    return defined((set) => sharing(b, (y) => sharing(a, (x) => branch(condition, is(set, x), is(set, y)))));
  }
  function branch(condition: number, then: string, otherwise: string): string {
    const name = `B${count++}`;
    return `(ex0 ${name}: (${name} <=> ${formula(condition)}) & (${name} => ${then}) & (~${name} => ${otherwise}))`;
  }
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
    const { operation, a, b, c, value } = terms[index];
    const known = inScope.get(index);
    if (known) return [known, false];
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
    if (operation === 'input' || operation === 'bound') return [plain((p) => `${p} in X${index}`), false];
    if (operation === 'constant') return [constant(value), false];
    if (operation === 'signedMin') return [plain((p) => `(${isTop(p)})`), false];
    if (operation === 'select') return [chosen(a, b, c), false];
    const x = wordOf(a);
    if (operation === 'shl') return [shifted(x, value), false];
    if (operation === 'lshr' || operation === 'ashr')
      return [shiftedDown(x, value, operation === 'ashr'), false];
    if (operation === 'not') return [{ ...x, bit: (p) => `~(${x.bit(p)})` }, false];
    const [join, y] = [joinOf(operation), wordOf(b)];
    return [
      { bit: (p) => `(${x.bit(p)} ${join}(${y.bit(p)}))`, within: (formula) => x.within(y.within(formula)) },
      false,
    ];
  }
  function wordOf(index: number): Word {
    const [word, minus] = signed(index);
    return minus ? add(constant(0n), word, true) : word;
  }
  function compared(operation: Operation, a: number, b: number): string {
    const [x, y] = (operation.endsWith('gt') ? [b, a] : [a, b]).map(wordOf);
    const same = `(${x.bit('p')} <=> ${y.bit('p')})`;
    const [xr, yr] = [x.bit('r'), y.bit('r')];
    const less = operation.startsWith('s')
      ? `(${xr} <=> ${isTop('r')}) & (${yr} <=> ~(${isTop('r')}))`
      : `~(${xr}) & ${yr}`;
    return x.within(
      y.within(operation === 'eq' ? `(all1 p: ${same})` : `(ex1 r: ${less} & all1 p: p > r => ${same})`),
    );
  }
  function formula(index: number): string {
    const { operation, a, b, c, value } = terms[index];
    switch (operation) {
      case 'constant':
        return String(value !== 0n);
      case 'bound':
        return `X${index}`;
      case 'exists':
        return `(${terms[b].width === BOOL ? 'ex0' : 'ex2'} X${b}: ${formula(a)})`;
      case 'not':
        return `~${formula(a)}`;
      case 'mux':
        return branch(a, formula(b), formula(c));
      case 'msb':
      case 'lsb':
        return sharing(a, (word) => `(${word.bit(operation === 'lsb' ? '0' : 'max($)')})`);
      case 'widthAtMost':
        return value > 0n ? `(max($) < ${value})` : 'false';
      case 'remainderAtMost':
        return remainderAtMost(Number(terms[a].value), Number(value));
      case 'eq':
      case 'ult':
      case 'ugt':
      case 'slt':
      case 'sgt':
        return compared(operation, a, b);
      default:
        return `(${formula(a)} ${joinOf(operation)} ${formula(b)})`;
    }
  }
  const declared = inputs.length > 0 ? `var2 ${inputs.map((input) => `X${input}`).join(', ')};\n` : '';
  // MONA also tries the string of length 0, which is no width.
  return `m2l-str;\n${declared}empty($) | ${formula(root)};\n`;
}

export const MONA_SECONDS = 10;

export interface MonaRun {
  /** For one program. */
  readonly ms: number;
  /** Undefined where MONA ran out of time or memory. */
  readonly valid: (boolean | undefined)[];
  /** The least width that fails, if one does. */
  readonly widths?: (number | undefined)[];
}

function leastWidthIn(answer: string): number | undefined {
  const length = /counter-example of least length \((\d+)\)/.exec(answer)?.[1];
  return length === undefined ? undefined : Number(length);
}

/** One process for each program, from a shell. */
export function runMona(programs: readonly string[]): Required<MonaRun> {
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
    widths: answers.map(leastWidthIn),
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
export function monaStartMs(processes = 200): number {
  return runMona(Array<string>(processes).fill('m2l-str;\ntrue;\n')).ms;
}
