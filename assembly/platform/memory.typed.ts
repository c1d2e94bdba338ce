// memory.ts, for JavaScript.
import type { Heap } from './heap.typed';
import { giveUp } from './host';
import { MEMORY } from './resources';

export type { IntVector } from './heap.typed';

declare const host: { Heap: typeof Heap };

export const heap = new host.Heap(() => giveUp(MEMORY));
export const nodes = heap.vector();
