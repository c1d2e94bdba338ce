// The invariants of clocked families, as texts that can be drawn.
import type { Result } from 'libdd';

export interface Drawable {
  /** The claim whose invariant it is. Undefined for a .lif document. */
  readonly claim?: string;
  readonly text: string;
}

/** Only top-level definitions have names in a picture. `holds` comes first, to be the one that is drawn. */
function definitionsOf(cell: string): string {
  const [head, ...rules] = cell.trimEnd().split('\n').slice(0, -1);
  const registers = head.slice(head.indexOf('(') + 1, head.lastIndexOf(')'));
  const isHolds = (rule: string): boolean => rule.trimStart().startsWith('holds[');
  return [
    registers && `input ${registers}`,
    ...rules.filter(isHolds),
    ...rules.filter((rule) => !isHolds(rule)),
  ].join('\n');
}

export function invariantsOf(results: readonly Result[]): Drawable[] {
  return results.flatMap((result) =>
    result.verdict === 'proved' && result.invariant !== undefined
      ? { claim: result.name ?? `line ${result.line}`, text: definitionsOf(result.invariant) }
      : [],
  );
}
