import { type Claim, NO_TERM, type Term } from '../../src/words/terms/terms.js';
import { bitsOf, BOOL } from '../../src/words/terms/widths.js';
import { scratchFile, timed } from '../measure.js';

const NAMES: Partial<Record<Term['operation'], string>> = {
  eq: '=',
  select: 'ite',
  mux: 'ite',
  shlBy: 'bvshl',
  lshrBy: 'bvlshr',
  ashrBy: 'bvashr',
};

/** For the operators that pairs files and LLVM's rewrites have. `size` is the common width. */
export function toSmt({ terms, root }: Claim, size: number): string {
  const bitsAt = (index: number): number => bitsOf(terms[index].width, size);
  const word = (value: bigint, bits: number): string => `(_ bv${BigInt.asUintN(bits, value)} ${bits})`;
  function textOf({ operation, a, b, c, value, width }: Term, bits: number): string {
    const bit = (at: number): string => `((_ extract ${at} ${at}) t${a})`;
    const more = (): number => bits - bitsAt(a);
    switch (operation) {
      case 'constant':
        return width === BOOL ? String(value !== 0n) : word(value, bits);
      case 'signedMin':
        return word(1n << BigInt(bits - 1), bits);
      case 'shl':
      case 'lshr':
      case 'ashr':
        return `(bv${operation} t${a} ${word(value < bits ? value : BigInt(bits), bits)})`;
      case 'zext':
      case 'sext':
        return `((_ ${operation === 'zext' ? 'zero' : 'sign'}_extend ${more()}) t${a})`;
      case 'trunc':
        return `((_ extract ${bits - 1} 0) t${a})`;
      case 'msb':
      case 'lsb':
        return `(= #b1 ${bit(operation === 'lsb' ? 0 : bitsAt(a) - 1)})`;
      case 'umulo':
      case 'smulo': {
        const wide = (text: string): string =>
          `((_ ${operation === 'umulo' ? 'zero' : 'sign'}_extend ${bitsAt(a)}) ${text})`;
        return `(distinct (bvmul ${wide(`t${a}`)} ${wide(`t${b}`)}) ${wide(`(bvmul t${a} t${b})`)})`;
      }
      default: {
        const name = NAMES[operation] ?? (terms[a].width === BOOL ? operation : `bv${operation}`);
        return `(${name}${[a, b, c].map((operand) => (operand === NO_TERM ? '' : ` t${operand}`)).join('')})`;
      }
    }
  }
  let [declarations, bindings, closing] = ['', '', ''];
  terms.forEach((term, index) => {
    const sort = term.width === BOOL ? 'Bool' : `(_ BitVec ${bitsAt(index)})`;
    if (term.operation === 'input') declarations += `(declare-const t${index} ${sort})`;
    else
      [bindings, closing] = [`${bindings}(let ((t${index} ${textOf(term, bitsAt(index))})) `, `${closing})`];
  });
  return `(set-logic QF_BV)${declarations}(assert ${bindings}(not t${root})${closing})(check-sat)(reset)\n`;
}

/** All in one process. An answer is undefined where Z3 ran out of time. */
export function runZ3(
  claims: readonly Claim[],
  width: number,
  seconds = 1,
): { ms: number; valid: (boolean | undefined)[] } {
  const { ms, stdout } = timed('z3', [
    `-t:${seconds * 1000}`,
    scratchFile('all.smt2', claims.map((claim) => toSmt(claim, width)).join('')),
  ]);
  const answers = stdout.trim().split('\n');
  const odd = answers.find((answer) => !/^(?:sat|unsat|unknown)$/.test(answer));
  if (odd !== undefined) throw new Error(`Z3 says ${odd}`);
  return {
    ms: ms / claims.length,
    valid: answers.map((answer) => (answer === 'unknown' ? undefined : answer === 'unsat')),
  };
}
