// The kernel alone, on both engines and beside BuDDy. Each run starts from a new kernel.
import { join } from 'node:path';
import { createKernel, type EngineName } from '../src/kernel/engines.js';
import { type Bdd, FALSE, type Kernel, not, TRUE } from '../src/kernel/kernel.js';
import { nodesOf } from '../src/kernel/nodes.js';
import { check, median, onceMs, SCRATCH, table, timed } from './measure.js';

const RUNS = 3;

/** The first is on top. */
function literals(kernel: Kernel, count: number): Bdd[] {
  return Array.from({ length: count }, (_, i) => kernel.literal(kernel.newVariable(count - i)));
}

function queens(kernel: Kernel, n: number): Bdd {
  const squares = literals(kernel, n * n);
  let board = TRUE;
  for (let row = 0; row < n; row++) {
    let some = FALSE;
    for (let column = 0; column < n; column++) {
      let safe = TRUE;
      for (let other = n * n - 1; other >= 0; other--) {
        const [down, across] = [Math.floor(other / n) - row, (other % n) - column];
        if (down === 0 && across === 0) safe = kernel.and(safe, squares[other]);
        else if (down === 0 || across === 0 || Math.abs(down) === Math.abs(across))
          safe = kernel.and(safe, not(squares[other]));
      }
      some = kernel.or(some, safe);
    }
    board = kernel.and(board, some);
    if (kernel.isCrowded()) kernel.collect([board]);
  }
  return board;
}

/** Builds all the bits of an array multiplier, and returns a middle one. */
function multiplier(kernel: Kernel, n: number): Bdd {
  const inputs = literals(kernel, 2 * n);
  const sum = Array<Bdd>(2 * n).fill(FALSE);
  for (let i = 0; i < n; i++) {
    let carry = FALSE;
    for (let j = 0; j < n; j++) {
      const bit = kernel.and(inputs[i], inputs[n + j]);
      const differ = kernel.xor(sum[i + j], bit);
      [carry, sum[i + j]] = [kernel.ite(differ, carry, bit), kernel.xor(differ, carry)];
      if (kernel.isCrowded()) kernel.collect([...sum, carry]);
    }
    sum[i + n] = carry;
  }
  return sum[n];
}

function countSolutions(kernel: Kernel, f: Bdd, variables: number): number {
  const nodes = nodesOf(kernel, f, false);
  const shares = new Map([
    [FALSE, 0],
    [TRUE, 1],
  ]);
  const share = (g: Bdd): number => {
    const node = nodes.get(g);
    if (node && !shares.has(g)) shares.set(g, (share(node.low) + share(node.high)) / 2);
    return shares.get(g) as number;
  };
  return share(f) * 2 ** variables;
}

export function kernel(): void {
  const buddy = join(SCRATCH, 'buddy');
  const hasBuddy = timed('cc', ['-O2', 'bench/peers/buddy.c', '-lbdd', '-lm', '-o', buddy]).stderr === '';
  if (!hasBuddy) console.log("\nSkipping BuDDy: it needs a C compiler and Debian's libbdd-dev.");
  const row = table('The kernel, in ms', [
    'work',
    'Wasm',
    'TypeScript',
    'BuDDy',
    'TypeScript ÷ Wasm',
    'BuDDy ÷ Wasm',
  ]);
  for (const [work, n, variables] of [
    [queens, 11, 121],
    [multiplier, 12, 24],
  ] as const) {
    const counts = new Set<number>();
    const ours = (engine: EngineName): number => {
      const fresh = createKernel(engine);
      let result = FALSE;
      const ms = onceMs(() => (result = work(fresh, n)));
      counts.add(countSolutions(fresh, result, variables));
      return ms;
    };
    const theirs = (): number => {
      const [ms, count] = timed(buddy, [work.name, String(n)])
        .stdout.split(' ')
        .map(Number);
      counts.add(count);
      return ms;
    };
    const runs = Array.from({ length: RUNS }, () => [ours('wasm'), ours('ts'), hasBuddy ? theirs() : NaN]);
    const [wasm, ts, peer] = [0, 1, 2].map((contender) => median(runs.map((run) => run[contender])));
    check(counts.size === 1, work.name);
    row(`${work.name} ${n}`, wasm, ts, peer, ts / wasm, peer / wasm);
  }
}
