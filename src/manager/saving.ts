// A manager's tables to the parts of a saved text, and back. Nodes and variables get new numbers, in their old order.
import { DenseIntMap } from '../basics/dense-map.js';
import type { Declared } from '../core/meta-space.js';
import { type Bdd, FALSE, type Variable } from '../kernel/kernel.js';
import type { Saved } from './saved-text.js';
import type { Tables } from './tables.js';

export function savedOf({ space, canonicals, named, names: labelled, refused }: Tables): Saved {
  const { kernel } = space;
  const defined = space.definitions();
  const places = new DenseIntMap<Variable, number>();
  defined.forEach(({ variable }, place) => places.set(variable, place));
  const inputs = new Map(
    [...space.inputs.values()].map(({ variable, meta }) => [
      variable,
      places.get(kernel.support([meta])[0]) as number,
    ]),
  );
  const { rows, components } = canonicals.all();
  const definitions = defined.flatMap(({ basis, step }) => [basis, step]);
  const metas = [...named.values()];
  const found = kernel.nodesUnder(definitions.concat(rows, metas));
  const numbers = new DenseIntMap<number, number>();
  numbers.set(FALSE, 0);
  const edgeOf = (f: number): number => 2 * (numbers.get(f >> 1) as number) + (f & 1);
  const nodes: number[] = [];
  for (let at = 0; at < found.length; at += 4) {
    const variable = found[at + 1] as Variable;
    nodes.push(
      places.get(variable) ?? -1 - (inputs.get(variable) as number),
      edgeOf(found[at + 2]),
      edgeOf(found[at + 3]),
    );
    numbers.set(found[at] >> 1, nodes.length / 3);
  }
  const names = [...named.keys()];
  const labels = new Set(labelled.values());
  return {
    functions: defined.map(({ variable }) => space.declared(variable).name),
    inputs: [...inputs.values()],
    nodes,
    definitions: definitions.map(edgeOf),
    descriptors: rows.map(edgeOf),
    components,
    names,
    metas: metas.map(edgeOf),
    labels: names.flatMap((name, place) => (labels.has(name) ? place : [])),
    refused: [...refused],
  };
}

/** `tables` must be new. */
export function restoreInto(tables: Tables, saved: Saved): void {
  const { space, canonicals, named } = tables;
  const { kernel } = space;
  const { nodes, definitions, descriptors, names } = saved;
  const inputs = new Set(saved.inputs);
  const declared = saved.functions.map((name, place): Declared & { readonly meta?: Bdd } =>
    inputs.has(place) ? space.input(name) : space.metaVariable(name),
  );
  const made = new Int32Array(1 + nodes.length / 3);
  const of = (edge: number): Bdd => (made[edge >> 1] ^ (edge & 1)) as Bdd;
  for (let at = 0; at < nodes.length; at += 3) {
    const { literal, meta = literal } = declared[nodes[at] < 0 ? -1 - nodes[at] : nodes[at]];
    made[1 + at / 3] = kernel.ite(nodes[at] < 0 ? literal : meta, of(nodes[at + 2]), of(nodes[at + 1]));
  }
  declared.forEach((each, place) => {
    if (!inputs.has(place)) space.define(each, of(definitions[2 * place]), of(definitions[2 * place + 1]));
  });
  let at = 0;
  for (const size of saved.components) {
    const [metas, bases, libdds]: Bdd[][] = [[], [], []];
    for (const end = at + 3 * size; at < end; at += 3) {
      metas.push(of(descriptors[at]));
      bases.push(of(descriptors[at + 1]));
      libdds.push(of(descriptors[at + 2]));
    }
    canonicals.adopt({ metas, bases, libdds });
  }
  names.forEach((name, place) => named.set(name, of(saved.metas[place])));
  for (const place of saved.labels) tables.names.set(canonicals.of(of(saved.metas[place])), names[place]);
  for (const [name, reason] of saved.refused) tables.refused.set(name, reason);
}
