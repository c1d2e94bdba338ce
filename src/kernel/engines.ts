import { wasmKernel } from '../../bindings/wasm-kernel.js';
import type { Kernel } from './kernel.js';

export const ENGINES = ['wasm'] as const;

export type EngineName = (typeof ENGINES)[number];

/** The engine that was asked for cannot run here. */
export class EngineError extends Error {
  override readonly name = 'EngineError';
}

export function createKernel(engine: EngineName = 'wasm'): Kernel {
  return { wasm: wasmKernel }[engine]();
}
