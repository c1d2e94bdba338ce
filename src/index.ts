// The entry point for Node and for browsers. What is exported here is a promise to users.
export type { Holds } from './core/single-instances.js';
export type { Format } from './formats/detect.js';
export type { Excerpt } from './formats/source.js';
export type { EngineName } from './kernel/engines.js';
export type { Options } from './options.js';
export { prove, proveAll } from './prove/prove.js';
export type { Failed, Proved, Refuted, Result, Sides, Unknown } from './prove/result.js';
export type { Branch, Diagram } from './core/diagram.js';
export type { Lbdd } from './core/instances.js';
export { BudgetError } from './kernel/budget-error.js';
export type { ComparisonGraph, ComparisonNode } from './manager/comparison-graph.js';
export type { Descriptor, Step } from './manager/descriptor.js';
export { type InductiveDefinition, Manager, type Statistics } from './manager/manager.js';
export type { TentativeDescriptor } from './manager/tentative.js';
export type { Witness } from './manager/witness.js';
export type { ManagerOptions } from './manager/workspace.js';
export { toDot } from './render/dot.js';
export type { Subject } from './render/figure.js';
