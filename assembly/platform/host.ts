// All that the kernel asks of its host.

/** Milliseconds, on the clock that deadlines are set by. */
export declare function now(): f64;

/** Unwinds the running call with an exception. The tables are consistent wherever this is called. */
export declare function giveUp(resource: i32): void;
