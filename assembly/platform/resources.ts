// What a budget can run out of, in the numbers that `giveUp` passes to the host.
export const TIME: i32 = 0;
export const MEMORY: i32 = 1;
export const TURN: i32 = 2;
export const SHARE: i32 = 3;
/** An integer is past the limit. */
export const SIZE: i32 = 4;

/** The steps from one look at the clock to the next. */
export const BATCH: i32 = 4096;
