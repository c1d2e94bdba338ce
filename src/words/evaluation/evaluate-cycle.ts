// The plain evaluator's way through recursive definitions: one position at a time, from the lowest.
import { fromBits, toBits } from '../../basics/integers.js';
import { endOfCycle, NO_TERM, type Term } from '../terms/terms.js';

/** Gives the bit at each position in turn. */
type Stream = (position: number) => number;

/** Long multiplication, with the digits of both factors arriving one at a time. */
function product(a: Uint8Array, b: Uint8Array): Stream {
  let left = 0n;
  let right = 0n;
  let carry = 0n;
  return (i) => {
    if (b[i]) right |= 1n << BigInt(i);
    const total = carry + (a[i] ? right : 0n) + (b[i] ? left : 0n);
    if (a[i]) left |= 1n << BigInt(i);
    carry = total >> 1n;
    return Number(total & 1n);
  };
}

function sum(column: Stream): Stream {
  let carry = 0;
  return (i) => {
    const total = column(i) + carry;
    carry = total >> 1;
    return total & 1;
  };
}

function streamOf(
  { operation, value }: Term,
  a: Uint8Array,
  b: Uint8Array,
  c: Uint8Array,
  width: number,
): Stream {
  const distance = Number(value);
  switch (operation) {
    case 'constant': {
      const bits = toBits(value, width);
      return (i) => bits[i];
    }
    case 'first':
      return (i) => (i === 0 ? 1 : 0);
    case 'not':
      return (i) => a[i] ^ 1;
    case 'and':
      return (i) => a[i] & b[i];
    case 'or':
      return (i) => a[i] | b[i];
    case 'xor':
      return (i) => a[i] ^ b[i];
    case 'mux':
      return (i) => (a[i] ? b[i] : c[i]);
    case 'add':
      return sum((i) => a[i] + b[i]);
    case 'sub':
      return sum((i) => a[i] - b[i]);
    case 'neg':
      return sum((i) => -a[i]);
    case 'mul':
      return product(a, b);
    case 'shl':
      return (i) => (i < distance ? 0 : a[i - distance]);
    case 'delay':
      return (i) => (i < distance ? b[0] : a[i - distance]);
    default:
      throw new Error(`\`${operation}\` cannot be on a cycle`);
  }
}

/** Puts into `values` those of the cycle that begins at `start`, and gives its end. */
export function evaluateCycle(
  terms: readonly Term[],
  start: number,
  width: number,
  values: bigint[],
  poll: () => void,
): number {
  const members = terms.slice(start, endOfCycle(terms, start));
  const rows = members.map(() => new Uint8Array(width));
  const rowOf = (index: number): Uint8Array => {
    if (index === NO_TERM) return new Uint8Array(0);
    return index < start ? toBits(values[index], width) : rows[index - start];
  };
  const streams = members.map((term) => streamOf(term, rowOf(term.a), rowOf(term.b), rowOf(term.c), width));
  for (let position = 0; position < width; position++) {
    for (let i = 0; i < streams.length; i++) rows[i][position] = streams[i](position);
    if (position % 256 === 0) poll();
  }
  rows.forEach((row, i) => (values[start + i] = fromBits(row)));
  return start + rows.length;
}
