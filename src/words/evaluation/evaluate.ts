// The plain evaluator: terms at one width, in bigint arithmetic. It replays every counterexample,
// so it shares nothing with the engine.
import { BeyondError, type Term } from '../terms/terms.js';
import { evaluateCycle } from './evaluate-cycle.js';

/** The unsigned value of each term. `poll` is called now and then, and may throw to end the work. */
export function evaluate(
  terms: readonly Term[],
  width: number,
  inputs: ReadonlyMap<string, bigint>,
  poll: () => void = () => undefined,
): bigint[] {
  const bits = BigInt(width);
  const ones = (1n << bits) - 1n;
  const values: bigint[] = [];
  const signed = (index: number): bigint => BigInt.asIntN(width, values[index]);
  const truth = (holds: boolean): bigint => (holds ? ones : 0n);

  function valueOf({ operation, a, b, c, value, name, at }: Term): bigint {
    switch (operation) {
      case 'input':
        return inputs.get(name) ?? 0n;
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
      case 'select':
        return (values[a] & values[b]) | (~values[a] & values[c]);
      case 'add':
        return values[a] + values[b];
      case 'sub':
        return values[a] - values[b];
      case 'neg':
        return -values[a];
      case 'mul':
        return values[a] * values[b];
      case 'shl':
        return values[a] << value;
      case 'lshr':
        return values[a] >> value;
      case 'ashr':
        return signed(a) >> value;
      case 'delay':
        return (values[a] << value) | (values[b] & ((1n << value) - 1n));
      case 'first':
        return 1n;
      case 'signedMin':
        return 1n << (bits - 1n);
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
      case 'widthAtMost':
        return truth(bits <= value);
      case 'remainderAtMost':
        return truth(bits % terms[a].value <= value);
      case 'beyond':
      case 'alias':
      case 'compose':
        throw new BeyondError(name, at);
    }
  }

  while (values.length < terms.length) {
    const term = terms[values.length];
    if (term.a >= values.length) evaluateCycle(terms, width, values, poll);
    else values.push(valueOf(term) & ones);
    if (width > 1024 || values.length % 1024 === 0) poll();
  }
  return values;
}
