import type { Claim } from '../../src/words/terms/terms.js';
import { scratchFile, timed } from '../measure.js';

const Z3_SECONDS = 1;

/** For an equation of the operators that pairs files have. */
function toSmt({ terms, root, inputs }: Claim, width: number): string {
  const texts: string[] = [];
  terms.forEach(({ operation, a, b, value }, index) => {
    if (operation === 'input') texts.push(`x${index}`);
    else if (operation === 'constant') texts.push(`(_ bv${BigInt.asUintN(width, value)} ${width})`);
    else if (operation === 'shl')
      texts.push(`(bvmul ${texts[a]} (_ bv${BigInt.asUintN(width, 1n << value)} ${width}))`);
    else texts.push(`(${operation === 'eq' ? '=' : `bv${operation}`} ${texts[a]} ${texts[b] ?? ''})`);
  });
  const declarations = inputs.map((input) => `(declare-const x${input} (_ BitVec ${width}))`).join('');
  return `(set-logic QF_BV)${declarations}(assert (not ${texts[root]}))(check-sat)(reset)\n`;
}

/** All in one process. An answer is undefined where Z3 ran out of time. */
export function runZ3(
  claims: readonly Claim[],
  width: number,
): { ms: number; valid: (boolean | undefined)[] } {
  const { ms, stdout } = timed('z3', [
    `-t:${Z3_SECONDS * 1000}`,
    scratchFile('all.smt2', claims.map((claim) => toSmt(claim, width)).join('')),
  ]);
  return {
    ms: ms / claims.length,
    valid: stdout
      .trim()
      .split('\n')
      .map((answer) => (answer === 'unknown' ? undefined : answer === 'unsat')),
  };
}
