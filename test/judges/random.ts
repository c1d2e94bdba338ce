// What the comparisons with outside judges share.
import { spawnSync } from 'node:child_process';

/** Seeded choices. */
export function randomFrom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  const below = (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * bound);
  };
  const pick = (items) => items[below(items.length)];
  /** An unsigned word, which is often a corner. */
  const word = (bits) => {
    const any = [0, 0, 0, 0, 0].reduce((sofar) => (sofar << 30n) | BigInt(below(2 ** 30)), 0n);
    const corner = pick([
      0n,
      1n,
      -1n,
      1n << BigInt(bits - 1),
      1n << BigInt(below(bits)),
      BigInt(below(bits + 2)),
    ]);
    return BigInt.asUintN(bits, below(3) === 0 ? any : corner - BigInt(below(4) === 0));
  };
  return { below, pick, word };
}

export const isInstalled = (program) => spawnSync(program, ['--version']).status === 0;

export function output(program, args, input) {
  const { status, stdout, stderr } = spawnSync(program, args, {
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(`${program} failed: ${stderr.slice(0, 2000)}${stdout.slice(-500)}`);
  return stdout;
}
