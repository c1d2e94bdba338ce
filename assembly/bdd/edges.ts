// The kernel's nouns. All are plain numbers and vectors here. In the signature of an entry point
// their names tell the bindings what to pass, and which type TypeScript is to see.
import { IntVector } from '../platform/memory';

/** An edge: a node's index, doubled, plus 1 where it is complemented. Node 0 is the only terminal. */
export type Bdd = i32;
export type Variable = i32;

export type BddList = IntVector;
export type VariableList = IntVector;
/** Lists laid end to end, each closed by NONE. */
export type BddRows = IntVector;
export type VariableRows = IntVector;

export const FALSE: Bdd = 0;
export const TRUE: Bdd = 1;
/** Not an edge: a miss in the computed cache, or a result still to come. */
export const NONE: i32 = -1;
