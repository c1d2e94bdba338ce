// The twin of assembly/constants.ts, which says how it works.

export const FALSE = 0;
export const TRUE = 1;
export const NONE = -1;

export const TIME = 0;
export const MEMORY = 1;
export const TURN = 2;

export const BACKWARD = 0;
export const FORWARD = 1;
