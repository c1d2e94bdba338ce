// Section 8.2: one proof for every width, beside a proof with ordinary BDDs at each width.
import { proveAll } from '../src/index.js';
import { createKernel } from '../src/kernel/engines.js';
import { type Bdd, FALSE, type Kernel } from '../src/kernel/kernel.js';
import { check, meanMs, table } from './measure.js';

const ADDERS = `input x, y
carry[0] = 0
carry[i] = x[i] & y[i] | (x[i] ^ y[i]) & carry[i-1]
sum[i] = x[i] ^ y[i] ^ carry[i-1]
prove sum == x + y`;

/** The same two adders in the best order there is, in which each bit adds a few nodes. */
function addersAgree(kernel: Kernel, width: number): boolean {
  kernel.reset();
  let [carry, reference]: Bdd[] = [FALSE, FALSE];
  for (let i = 0; i < width; i++) {
    const [x, y] = [2 * i, 2 * i + 1].map((height) => kernel.literal(kernel.newVariable(height)));
    const [bit, next] = kernel.addColumns([[x, y, reference], []]);
    if (kernel.xor(kernel.xor(x, y), carry) !== bit) return false;
    [carry, reference] = [kernel.or(kernel.and(x, y), kernel.and(kernel.xor(x, y), carry)), next];
  }
  return true;
}

export function induction(): void {
  const row = table('A ripple-carry adder is correct', ['proof', 'ms', 'times the inductive proof']);
  const inductive = meanMs(() => check(proveAll(ADDERS)[0].verdict === 'proved', 'the adder'));
  row('every width, parsing included', inductive, 1);
  const kernel = createKernel();
  for (const width of [8, 64, 512, 4096]) {
    const ms = meanMs(() => check(addersAgree(kernel, width), 'the adder'));
    row(`ordinary BDDs, width ${width}`, ms, ms / inductive);
  }
}
