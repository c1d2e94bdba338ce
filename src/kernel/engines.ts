import { bind, type Engine, type Host } from '../../bindings/engine.js';
import { typescriptEngine } from '../../bindings/typescript.js';
import { wasmEngine } from '../../bindings/wasm.js';
import { giveUp } from './budget-error.js';
import type { Kernel } from './kernel.js';

export const ENGINES = ['wasm', 'ts'] as const;

export type EngineName = (typeof ENGINES)[number];

/** The engine that was asked for cannot run here. */
export class EngineError extends Error {
  override readonly name = 'EngineError';
}

const HOST: Host = { now: () => performance.now(), giveUp };

function start<Vector>(engine: (host: Host) => Engine<Vector>): Kernel {
  const kernel: Kernel = bind(engine(HOST));
  kernel.reset();
  return kernel;
}

/** With no engine named: Wasm, or TypeScript where Wasm is forbidden. */
export function createKernel(engine?: EngineName): Kernel {
  if (engine === 'ts') return start(typescriptEngine);
  try {
    return start(wasmEngine);
  } catch (cause) {
    if (engine === undefined) return start(typescriptEngine);
    const advice =
      "a content security policy needs 'wasm-unsafe-eval' for it; or leave the engine out, or choose 'ts'";
    throw new EngineError(`the Wasm engine cannot start here (${(cause as Error).message}): ${advice}`, {
      cause,
    });
  }
}
