// The entry point `libdd/node`. What is exported here is a promise to users.
export { type VerilogOptions, verilogToAiger } from './verilog.js';
export { type BatchOptions, proveBatch } from './batch/batch.js';
export type { BatchInput } from './batch/contents.js';
