// What worker threads load.
export { runJob } from './job.js';
export { runWasmYosys } from '../yosys-wasm.js';
