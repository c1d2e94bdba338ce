// The twin of assembly/labels.ts, which says how it works.
import { NONE } from './constants.js';
import type { IntVector } from './memory.js';

export function labelOf(index: IntVector, items: IntVector, f: number): number {
  const label = f < index.length ? index.get(f) : 0;
  return label < items.length && items.get(label) === f ? label : NONE;
}

export function addLabel(index: IntVector, items: IntVector, f: number): void {
  index.extend(f + 1);
  index.set(f, items.length);
  items.push(f);
}
