// All that the kernel asks of its host.

/** Milliseconds, on the clock that deadlines are set by. */
export declare function now(): f64;

/** Unwinds the running call with an exception. The tables are consistent wherever this is called. */
export declare function giveUp(resource: i32): void;

/** Whether the name between two places of the text is that of an input. */
export declare function isInput(start: i32, end: i32): bool;

// Where the atoms of the normal form are the host's to make, it may call the kernel to do so.

/** A new variable, to stand in for a linear form. */
export declare function newStandIn(form: i32): i32;

/** The bit of the constant that an `Integer` is. */
export declare function maskOf(value: i32): i32;
