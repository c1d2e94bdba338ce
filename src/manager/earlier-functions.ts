// A text reads the functions that the manager has already as if they were inputs. `restrict` and
// `compose` must see inside them, so for those their top layer is written out as terms.
import { foldBdd } from '../core/diagram.js';
import type { LifFile } from '../formats/lif/file.js';
import { type Bdd, isConstant, TRUE } from '../kernel/kernel.js';
import { tableOf } from '../words/terms/term-table.js';
import type { Term } from '../words/terms/terms.js';
import type { Tables } from './tables.js';

interface OpenedTerms {
  readonly terms: readonly Term[];
  /** Input terms, by name, that stand for the previous instance of a Meta-BDD. */
  readonly leaves: ReadonlyMap<string, Bdd>;
}

export function openEarlierFunctions({ space, named }: Tables, file: LifFile): OpenedTerms {
  const leaves = new Map<string, Bdd>();
  const isEarlier = ({ operation, name }: Term): boolean =>
    operation === 'input' && named.has(name) && !space.inputs.has(name);
  const compositions = file.table.terms.filter(({ operation }) => operation === 'compose');
  if (compositions.length === 0) return { terms: file.table.terms, leaves };
  for (const { b, at } of compositions) {
    if (isEarlier(file.table.terms[b]))
      throw file.source.error(`\`${file.table.terms[b].name}\` is not an input`, at);
  }

  const table = tableOf(file.table.terms);
  function leaf(meta: Bdd): number {
    if (isConstant(meta)) return table.constant(meta === TRUE ? -1n : 0n);
    leaves.set(`#${meta}`, meta);
    return table.input(`#${meta}`);
  }
  const termOf = (f: Bdd): number =>
    foldBdd(space, f, true, leaf, (input, low, high) =>
      table.make('mux', file.valueOf(input)?.term, high, low),
    );
  file.table.terms.forEach((term, index) => {
    if (!isEarlier(term)) return;
    const meta = named.get(term.name) as Bdd;
    const a = table.make(
      'mux',
      table.make('first'),
      termOf(space.kernel.basisOf(meta)),
      termOf(space.kernel.stepOf(meta)),
    );
    table.terms[index] = { ...term, operation: 'alias', a };
  });
  return { terms: table.terms, leaves };
}
