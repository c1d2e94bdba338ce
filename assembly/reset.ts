// One kernel serves claim after claim. A reset costs what small tables cost, whatever the last claim used.
import { resetBudget } from './bdd/budget';
import { resetCollector } from './bdd/collect';
import { resetCache } from './bdd/computed-cache';
import { resetMarks } from './bdd/traverse';
import { resetUniqueTable } from './bdd/unique-table';
import { resetVariables } from './bdd/variables';
import { heap } from './platform/memory';

/** Room up to this is kept for the next claim, which then grows into it for nothing. */
const SPARE_BYTES: f64 = 262144;
const FIRST_CAPACITY: i32 = 256;
const FIRST_COLLECTION_AT: i32 = 1 << 17;

/** Forgets everything, budgets included. */
export function reset(): void {
  resetTo(FIRST_CAPACITY, FIRST_COLLECTION_AT);
}

/** A reset with room for `capacity` nodes, a power of two from 4 up. Tests pass tiny sizes, to force growth and collections. */
export function resetTo(capacity: i32, firstCollectionAt: i32): void {
  heap.reset(SPARE_BYTES);
  resetBudget();
  resetVariables();
  resetUniqueTable(capacity);
  resetCache(capacity);
  resetMarks();
  resetCollector(firstCollectionAt);
}
