// One kernel serves claim after claim. A reset costs what small tables cost, whatever the last claim used.
import { resetBudget } from './budget';
import { resetCollector } from './collect';
import { resetCache } from './computed-cache';
import { limitMemory, resetMemory } from './memory';
import { resetMarks } from './traverse';
import { resetUniqueTable } from './unique-table';
import { resetVariables } from './variables';

/** Room up to this is kept for the next claim, which then grows into it for nothing. */
const SPARE_BYTES: f64 = 262144;

/** `capacity` is the number of nodes to start with, a power of two from 4 up. */
export function reset(capacity: i32, firstCollectionAt: i32): void {
  limitMemory(Infinity);
  resetMemory(SPARE_BYTES);
  resetBudget();
  resetVariables();
  resetUniqueTable(capacity);
  resetCache(capacity);
  resetMarks();
  resetCollector(firstCollectionAt);
}
