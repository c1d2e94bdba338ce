// `a === 'x` and `$isunknown(a)`. An `x` is any of two values here, so no net ever is one. Such a test is
// false if no `x` can reach what it tests. Else it may go either way, and a failure that relies on it is not shown.
import { closure } from '../../../basics/graph.js';
import { placeOf } from '../text/tokens.js';
import type { Placed } from './flatten.js';
import type { Nets } from './nets.js';

/** The port with the `x`, if the cell is such a test. */
function unknownPort({ cell }: Placed): string | undefined {
  return ['A', 'B'].find((name) =>
    cell.ports.get(name)?.some((chunk) => typeof chunk === 'string' && /[xz]/.test(chunk)),
  );
}

export function isTestForX(placed: Placed): boolean {
  return /^\$(?:eqx|nex)$/.test(placed.cell.type) && unknownPort(placed) !== undefined;
}

function mayBeUnknown(nets: Nets, literals: readonly number[]): boolean {
  const reads = (node: number): number[] => {
    const label = nets.sources.get(node)?.label;
    return (label && 'next' in label ? [label.next] : nets.operandsOf(node)).map((literal) => literal >> 1);
  };
  return [
    ...closure(
      literals.map((literal) => literal >> 1),
      reads,
    ),
  ].some((node) => {
    const label = nets.sources.get(node)?.label;
    if (!label) return node > 0 && nets.operandsOf(node).length === 0;
    return 'next' in label ? label.reset === undefined : label.unknown !== undefined;
  });
}

/** Call it once all else has its driver. */
export function buildTestForX(nets: Nets, placed: Placed): void {
  const unknown = `a test for \`x\` or \`z\` at ${placeOf(placed.at)}`;
  const holds = mayBeUnknown(nets, placed.port(unknownPort(placed) === 'A' ? 'B' : 'A'))
    ? nets.source({ name: undefined, helper: true, internal: true, undecided: true, unknown }, placed.at)
    : 0;
  const outputs = placed.port('Y');
  nets.drive(
    outputs,
    outputs.map((_, i) => (i === 0 ? holds ^ Number(placed.cell.type === '$nex') : 0)),
  );
}
