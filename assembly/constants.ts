// The numbers that the parts of the kernel, and its host, agree on.

/** An edge is a node's index, doubled, plus 1 where it is complemented. Node 0 is the only terminal. */
export const FALSE: i32 = 0;
export const TRUE: i32 = 1;
/** Not an edge: a miss in the computed cache, or a result still to come. */
export const NONE: i32 = -1;

// What a budget can run out of.
export const TIME: i32 = 0;
export const MEMORY: i32 = 1;
export const TURN: i32 = 2;

// Directions of search: from the claim down to the basis, or from the basis up.
export const BACKWARD: i32 = 0;
export const FORWARD: i32 = 1;
