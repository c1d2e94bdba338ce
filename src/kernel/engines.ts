import { wasmKernel } from '../../bindings/wasm-kernel.js';
import type { Kernel } from './kernel.js';
import { twinKernel } from './twin/index.js';

export const ENGINES = ['wasm', 'ts'] as const;

export type EngineName = (typeof ENGINES)[number];

/** The engine that was asked for cannot run here. */
export class EngineError extends Error {
  override readonly name = 'EngineError';
}

/** With no engine named: Wasm, or TypeScript where Wasm is forbidden. */
export function createKernel(engine?: EngineName): Kernel {
  if (engine === 'ts') return twinKernel();
  try {
    return wasmKernel();
  } catch (cause) {
    if (engine === undefined) return twinKernel();
    const advice =
      "a content security policy needs 'wasm-unsafe-eval' for it; or leave the engine out, or choose 'ts'";
    throw new EngineError(`the Wasm engine cannot start here (${(cause as Error).message}): ${advice}`, {
      cause,
    });
  }
}
