// The entry point for Node and for browsers. What is exported here is a promise to users.
export type { Holds } from './core/single-instances.js';
export type { Format } from './formats/detect.js';
export type { Excerpt } from './formats/source.js';
export type { EngineName } from './kernel/engines.js';
export type { Options } from './prove/options.js';
export { prove, proveAll } from './prove/prove.js';
export type { Failed, Proved, Refuted, Result, Sides, Unknown } from './prove/result.js';
