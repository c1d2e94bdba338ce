// The twin of assembly/reset.ts, which says how it works.
import { resetBudget } from './budget.js';
import { resetCollector } from './collect.js';
import { resetCache } from './computed-cache.js';
import { limitMemory, resetMemory, type State } from './memory.js';
import { resetMarks } from './traverse.js';
import { resetUniqueTable } from './unique-table.js';
import { resetVariables } from './variables.js';

const SPARE_BYTES = 262144;

export function reset(k: State, capacity: number, firstCollectionAt: number): void {
  limitMemory(k, Infinity);
  resetMemory(k, SPARE_BYTES);
  resetBudget(k);
  resetVariables(k);
  resetUniqueTable(k, capacity);
  resetCache(k, capacity);
  resetMarks(k);
  resetCollector(k, firstCollectionAt);
}
