// Finds, under a counterexample, the comparison to blame, so that a refutation can show its two sides.
import { bitLength } from '../../basics/integers.js';
import type { Claim } from '../../words/terms/terms.js';
import { bitsOf, type Sizes } from '../../words/terms/widths.js';
import type { Sides } from '../result.js';

export function sidesOf(
  { terms, root }: Claim,
  values: readonly bigint[],
  sizes: Sizes,
  width: number,
): Sides | undefined {
  for (let index = root; ;) {
    const { operation, a, b, c } = terms[index];
    switch (operation) {
      case 'not':
        index = a;
        break;
      case 'and':
      case 'or': {
        // One operand decides a false `and` or a true `or`. Else take the last, which in an implication is the conclusion.
        const decidedByOne = (values[index] === 0n) === (operation === 'and');
        index = decidedByOne && values[a] === values[index] ? a : b;
        break;
      }
      case 'mux':
        index = values[a] === 0n ? c : b;
        break;
      case 'xor':
        return { left: values[a] !== 0n, right: values[b] !== 0n };
      case 'eq':
      case 'ult':
      case 'ugt':
      case 'slt':
      case 'sgt': {
        const differ = values[a] ^ values[b];
        const bits = bitsOf(terms[a].width, sizes);
        return {
          left: values[a],
          right: values[b],
          ...(bits !== width && { bits }),
          ...(differ !== 0n && { firstDifference: bitLength(differ & -differ) }),
        };
      }
      default:
        return undefined;
    }
  }
}
