// A result as an SMT solver gives it: `unsat`, `sat` or `unknown` on a line, and the rest as comments.
import type { Declaration, SolverView } from '../formats/task.js';
import type { Refuted, Result } from '../prove/result.js';
import { printable } from './text.js';

const ANSWERS = { proved: 'unsat', refuted: 'sat', unknown: 'unknown' } as const;

function symbol(name: string): string {
  return /^[A-Za-z~!@$%^&*_+=<>.?/-][\w~!@$%^&*+=<>.?/-]*$/.test(name) ? name : `|${printable(name)}|`;
}

function modelLines(declarations: readonly Declaration[], result: Refuted): string[] {
  const values = new Map(Object.entries(result.counterexample));
  const parameters = new Set(declarations.flatMap(({ width }) => (typeof width === 'string' ? width : [])));
  const definitions = declarations.map(({ name, width }) => {
    const value = values.get(name) ?? 0n;
    if (width === undefined) return `${symbol(name)} () Bool ${(value & 1n) === 1n}`;
    const bits = typeof width === 'number' ? width : result.width;
    const literal =
      bits % 4 === 0
        ? `#x${value.toString(16).padStart(bits / 4, '0')}`
        : `#b${value.toString(2).padStart(bits, '0')}`;
    return `${symbol(name)} () (_ BitVec ${bits}) ${literal}`;
  });
  const widths = [...parameters].map((name) => `${symbol(name)} () Int ${result.width}`);
  return ['(', ...[...widths, ...definitions].map((definition) => `  (define-fun ${definition})`), ')'];
}

/** `details` are the lines that any other input would get. A lone `unsat` needs none, unless `verbose`. */
export function solverLines(
  result: Result,
  { model }: SolverView,
  details: readonly string[],
  verbose: boolean,
): readonly string[] {
  if (result.verdict === 'error') return details;
  const comments =
    result.verdict === 'proved' && !verbose && !result.holds ? [] : details.map((line) => `; ${line}`);
  return [
    ANSWERS[result.verdict],
    ...comments,
    ...(result.verdict === 'refuted' && model ? modelLines(model(), result) : []),
  ];
}
