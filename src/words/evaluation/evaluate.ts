// The plain evaluator: terms at given widths, in bigint arithmetic. It replays every counterexample,
// so it shares nothing with the engine.
import { fromBits, toBits } from '../../basics/integers.js';
import { BeyondError, NO_TERM, type Term } from '../terms/terms.js';
import { bitsOf, type Sizes } from '../terms/widths.js';
import { evaluateCycle } from './evaluate-cycle.js';
import { type Trials, trialsOf } from './trials.js';

/**
 * The unsigned value of each term, which for a bool is 0 or 1. An input that is not given is 0. A quantifier tries every
 * value of its variable, and throws a `BeyondError` if they are too many. What reads that variable is left at its given value, or at 0.
 * `poll` is called now and then, and may throw to end the work. `given` may put another value in place of a term's own.
 */
export function evaluate(
  terms: readonly Term[],
  sizes: Sizes,
  inputs: ReadonlyMap<string, bigint>,
  poll: () => void = () => undefined,
  given?: (index: number, own: bigint, values: readonly bigint[]) => bigint,
): bigint[] {
  const values: bigint[] = [];
  let updates = 0;
  let trials: Trials | undefined;
  const bitsAt = (index: number): number => bitsOf(terms[index].width, sizes);
  const signed = (index: number): bigint => BigInt.asIntN(bitsAt(index), values[index]);
  const truth = (holds: boolean): bigint => (holds ? 1n : 0n);

  function valueOf({ operation, a, b, c, value, name, at }: Term, width: number, index: number): bigint {
    switch (operation) {
      case 'input':
      case 'bound':
        return inputs.get(name) ?? 0n;
      case 'exists':
        return truth(someValueMakes(index, terms[index]));
      case 'constant':
        return value;
      case 'not':
        return ~values[a];
      case 'and':
        return values[a] & values[b];
      case 'or':
        return values[a] | values[b];
      case 'xor':
        return values[a] ^ values[b];
      case 'mux':
        return (values[a] & values[b]) | (~values[a] & values[c]);
      case 'select':
        return values[a] === 0n ? values[c] : values[b];
      case 'add':
        return values[a] + values[b];
      case 'sub':
        return values[a] - values[b];
      case 'neg':
        return -values[a];
      case 'mul':
        return values[a] * values[b];
      case 'udiv':
        return values[b] === 0n ? -1n : values[a] / values[b];
      case 'urem':
        return values[b] === 0n ? values[a] : values[a] % values[b];
      case 'shl':
        return values[a] << value;
      case 'lshr':
        return values[a] >> value;
      case 'ashr':
        return signed(a) >> value;
      case 'shlBy':
        return values[b] < width ? values[a] << values[b] : 0n;
      case 'lshrBy':
        return values[b] < width ? values[a] >> values[b] : 0n;
      case 'ashrBy':
        return signed(a) >> (values[b] < width ? values[b] : BigInt(width));
      case 'zext':
      case 'trunc':
        return values[a];
      case 'sext':
        return signed(a);
      case 'popcount':
        return BigInt(toBits(values[a], width).reduce((count, bit) => count + bit, 0));
      case 'reverse':
        return fromBits(toBits(values[a], width).reverse());
      case 'size':
        return BigInt(bitsAt(a));
      case 'delay':
        return (values[a] << value) | (values[b] & ((1n << value) - 1n));
      case 'first':
        return 1n;
      case 'signedMin':
        return 1n << BigInt(width - 1);
      case 'msb':
        return truth(signed(a) < 0n);
      case 'lsb':
        return truth((values[a] & 1n) === 1n);
      case 'eq':
        return truth(values[a] === values[b]);
      case 'ult':
        return truth(values[a] < values[b]);
      case 'ugt':
        return truth(values[a] > values[b]);
      case 'slt':
        return truth(signed(a) < signed(b));
      case 'sgt':
        return truth(signed(a) > signed(b));
      case 'umulo':
        return truth((values[a] * values[b]) >> BigInt(bitsAt(a)) !== 0n);
      case 'smulo':
        return truth(BigInt.asIntN(bitsAt(a), signed(a) * signed(b)) !== signed(a) * signed(b));
      case 'widthAtMost':
        return truth(bitsAt(a) - (b === NO_TERM ? 0 : bitsAt(b)) <= value);
      case 'remainderAtMost':
        return truth(BigInt(bitsAt(a)) % terms[a].value <= value);
      case 'beyond':
      case 'alias':
      case 'compose':
        throw new BeyondError(name, at);
    }
  }

  /** Gives the index after the term, or after the cycle that it starts. */
  function update(index: number): number {
    const term = terms[index];
    const width = bitsOf(term.width, sizes);
    if (width > 1024 || ++updates % 1024 === 0) poll();
    if (term.a >= index) return evaluateCycle(terms, index, width, values, poll);
    const own = BigInt.asUintN(width, valueOf(term, width, index));
    values[index] = given ? given(index, own, values) : own;
    return index + 1;
  }

  function someValueMakes(quantifier: number, { a: body, b: variable, at }: Term): boolean {
    if (values[body] !== 0n) return true;
    const readers = (trials ??= trialsOf(terms, sizes)).readers.get(quantifier);
    if (!readers) throw new BeyondError('a quantifier has too many values to try them all', at);
    const before = readers.map((index) => values[index]);
    const count = 1n << BigInt(bitsAt(variable));
    for (let step = 1n; step < count && values[body] === 0n; step++) {
      values[variable] = (before[0] + step) % count;
      for (let i = 1, next = 0; i < readers.length; i++) if (readers[i] >= next) next = update(readers[i]);
    }
    const holds = values[body] !== 0n;
    readers.forEach((index, i) => (values[index] = before[i]));
    return holds;
  }

  for (let index = 0; index < terms.length;) index = update(index);
  return values;
}
