// Bit-blasting: a claim at fixed widths as a circuit with no latches, whose bad signal says that the claim is false.
import { bitLength, toBits } from '../basics/integers.js';
import * as arithmetic from '../circuits/arithmetic.js';
import type { Word } from '../circuits/arithmetic.js';
import type { Safety } from '../circuits/circuit.js';
import { Gates } from '../circuits/gates.js';
import { type Chain, chainsOf, hasExists } from '../words/terms/quantifiers.js';
import {
  BeyondError,
  type Claim,
  endOfCycle,
  isQuadratic,
  NO_TERM,
  type Term,
} from '../words/terms/terms.js';
import { bitsOf, type Sizes } from '../words/terms/widths.js';

/** By the node that stands for each: it is 1 where some values of the nodes `variables` make the literal `body` so. */
type Quantifiers = ReadonlyMap<number, Chain>;

export interface Blasted extends Safety {
  readonly gates: Gates;
  /** The literals of each term. Those of the inputs, the bound variables and the quantifiers are the circuit's inputs. */
  readonly words: readonly Word[];
  readonly quantifiers: Quantifiers;
}

/** For each bit, and in a product or a quotient for each bit of the shorter operand too. */
const GATES_PER_BIT = new Map<Term['operation'], number>(
  Object.entries({
    ...{
      xor: 3,
      mux: 3,
      select: 3,
      eq: 4,
      ult: 4,
      ugt: 4,
      slt: 4,
      sgt: 4,
      neg: 4,
      add: 7,
      sub: 7,
      popcount: 12,
    },
    ...{ shlBy: 20, lshrBy: 20, ashrBy: 20, mul: 3, umulo: 3, smulo: 3, udiv: 8, urem: 8 },
  }) as [Term['operation'], number][],
);

/** About how many gates a claim needs, if nothing folds. */
export function gatesNeeded({ terms }: Claim, sizes: Sizes): number {
  const digitsOf = ({ operation, value }: Term): number =>
    operation === 'constant' ? bitLength(value) + 1 : Infinity;
  let total = 0;
  for (const { operation, a, b, width } of terms) {
    const bits = Math.max(bitsOf(width, sizes), a === NO_TERM ? 0 : bitsOf(terms[a].width, sizes));
    const rows = isQuadratic(operation)
      ? Math.min(bits, digitsOf(terms[b]), operation[0] === 'm' ? digitsOf(terms[a]) : bits)
      : 1;
    // A cycle is built once for each position.
    total += bits * (operation === 'delay' ? bits : rows * (GATES_PER_BIT.get(operation) ?? 1));
  }
  return total;
}

function constantBits(value: bigint, width: number): Word {
  if (value === 0n || value === -1n) return new Array<number>(width).fill(value === 0n ? 0 : 1);
  return Array.from(toBits(value, width));
}

/** `words` has those of its operands. */
export function gatesOf(
  gates: Gates,
  terms: readonly Term[],
  term: Term,
  words: readonly Word[],
  width: number,
): Word {
  const { operation, value } = term;
  const [a, b, c] = [term.a, term.b, term.c].map((operand) => (operand === NO_TERM ? [] : words[operand]));
  const distance = Number(value);
  const moved = (by: number, fill: number): Word =>
    a.map((_, i) => (i + by >= 0 && i + by < width ? a[i + by] : fill));
  switch (operation) {
    case 'constant':
      return constantBits(value, width);
    case 'first':
      return constantBits(1n, width);
    case 'signedMin':
      return constantBits(1n, width).toReversed();
    case 'not':
      return arithmetic.invert(a);
    case 'and':
    case 'or':
    case 'xor':
      return a.map((bit, i) => gates[operation](bit, b[i]));
    case 'mux':
      return a.map((bit, i) => gates.mux(bit, b[i], c[i]));
    case 'select':
      return arithmetic.choose(gates, a[0], b, c);
    case 'add':
      return arithmetic.add(gates, a, b);
    case 'sub':
      return arithmetic.subtract(gates, a, b);
    case 'neg':
      return arithmetic.negate(gates, a);
    case 'mul':
      return arithmetic.multiply(gates, a, b);
    case 'udiv':
      return arithmetic.divide(gates, a, b, false).quotient;
    case 'urem':
      return arithmetic.divide(gates, a, b, false).remainder;
    case 'shl':
      return moved(-distance, 0);
    case 'delay':
      return moved(-distance, b[0]);
    case 'lshr':
    case 'ashr':
      return moved(distance, operation === 'ashr' ? arithmetic.signOf(a) : 0);
    case 'shlBy':
      return arithmetic.shiftLeft(gates, a, b);
    case 'lshrBy':
    case 'ashrBy':
      return arithmetic.shiftRight(gates, a, b, operation === 'ashrBy' ? arithmetic.signOf(a) : 0);
    case 'zext':
    case 'sext':
    case 'trunc':
      return arithmetic.resize(a, width, operation === 'sext');
    case 'popcount':
      return arithmetic.countOnes(gates, a);
    case 'reverse':
      return a.toReversed();
    case 'size':
      return constantBits(BigInt(a.length), width);
    case 'msb':
      return [arithmetic.signOf(a)];
    case 'lsb':
      return [a[0]];
    case 'eq':
      return [arithmetic.equal(gates, a, b)];
    case 'ult':
    case 'slt':
      return [arithmetic.less(gates, a, b, operation === 'slt')];
    case 'ugt':
    case 'sgt':
      return [arithmetic.less(gates, b, a, operation === 'sgt')];
    case 'umulo':
    case 'smulo':
      return [arithmetic.productOverflows(gates, a, b, operation === 'smulo')];
    case 'widthAtMost':
      return [Number(a.length - b.length <= value)];
    case 'remainderAtMost':
      return [Number(BigInt(a.length) % terms[term.a].value <= value)];
    case 'input':
    case 'bound':
    case 'exists':
    case 'beyond':
    case 'alias':
    case 'compose':
      throw new BeyondError(term.name, term.at);
  }
}

export function blast({ terms, root }: Claim, sizes: Sizes, poll: () => void): Blasted {
  const gates = new Gates(poll);
  const bitsAt = (index: number): number => bitsOf(terms[index].width, sizes);
  const isFree = ({ operation }: Term): boolean =>
    operation === 'input' || operation === 'bound' || operation === 'exists';
  const words = terms.map((term, index) => {
    const word: number[] = [];
    if (isFree(term)) while (word.length < bitsAt(index)) word.push(gates.source());
    return word as Word;
  });
  const build = (index: number): void => {
    if (!isFree(terms[index])) words[index] = gatesOf(gates, terms, terms[index], words, bitsAt(index));
  };
  for (let start = 0, end = 1; start < terms.length; start = end++) {
    if (terms[start].a < start) {
      build(start);
      continue;
    }
    // A cycle passes through a delay, so each time round it makes one more position right.
    end = endOfCycle(terms, start);
    for (let index = start; index < end; index++) words[index] = constantBits(0n, bitsAt(index));
    for (let round = 0; round < bitsAt(start); round++)
      for (let index = start; index < end; index++) build(index);
  }
  const nodesOf = (index: number): number[] => words[index].map((literal) => literal >> 1);
  const quantifiers = new Map<number, Chain>();
  for (const [head, { variables, body }] of hasExists(terms) ? chainsOf(terms, [root]) : [])
    quantifiers.set(nodesOf(head)[0], { variables: variables.flatMap(nodesOf), body: words[body][0] });
  return { gates, circuit: gates.circuit(), bad: words[root][0] ^ 1, words, quantifiers };
}
