// All that the kernel asks of its host.

/** Milliseconds, on the clock that deadlines are set by. */
export declare function now(): f64;

/** Unwinds the running call with an exception. The tables are consistent wherever this is called. */
export declare function giveUp(resource: i32): void;

// The atoms of the normal form are the host's to make, and it may call the kernel to do so.

/** The bit of the input whose name lies between two places of the text, or -1 if that name is no input. */
export declare function newInput(start: i32, end: i32): i32;

/** A new variable, to stand in for a linear form. */
export declare function newStandIn(form: i32): i32;

/** The bit of the constant that an `Integer` is. */
export declare function maskOf(value: i32): i32;
