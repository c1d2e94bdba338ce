// Integers to and from the kernel, whose own are in assembly/words/integers.ts.
import type { Kernel } from './kernel.js';

const SMALL_LIMIT = 2n ** 29n;
const LIMB_BITS = 15;
const LIMB = 2 ** LIMB_BITS;
/** Three limbs fit a number, which is much cheaper to cut up than a bigint. */
const GROUP_BITS = 45n;
const GROUP_MASK = 2n ** GROUP_BITS - 1n;

export function integerIn(kernel: Kernel, value: bigint): number {
  if (value >= -SMALL_LIMIT && value < SMALL_LIMIT) return 2 * Number(value);
  const limbs: number[] = [];
  let rest = value;
  for (; rest !== 0n && rest !== -1n; rest >>= GROUP_BITS) {
    const group = Number(rest & GROUP_MASK);
    limbs.push(group % LIMB, Math.floor(group / LIMB) % LIMB, Math.floor(group / LIMB ** 2));
  }
  limbs.push(rest === 0n ? 0 : LIMB - 1);
  return kernel.integerOfLimbs(limbs);
}

export function integerOut(kernel: Kernel, integer: number): bigint {
  if ((integer & 1) === 0) return BigInt(integer >> 1);
  const limbs = kernel.limbsOfInteger(integer);
  let value = 0n;
  for (let at = limbs.length - 1 - ((limbs.length - 1) % 3); at >= 0; at -= 3) {
    const group = limbs[at] + LIMB * ((limbs[at + 1] ?? 0) + LIMB * (limbs[at + 2] ?? 0));
    value = (value << GROUP_BITS) | BigInt(group);
  }
  return BigInt.asIntN(LIMB_BITS * limbs.length, value);
}
