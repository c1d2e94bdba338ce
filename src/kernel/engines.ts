import { bind, type Engine, type Host } from '../../bindings/engine.js';
import { typescriptEngine } from '../../bindings/typescript.js';
import { wasmEngine } from '../../bindings/wasm.js';
import { giveUp } from './budget-error.js';
import type { AtomSource, Kernel } from './kernel.js';

export const ENGINES = ['wasm', 'ts'] as const;

export type EngineName = (typeof ENGINES)[number];

/** The engine that was asked for cannot run here. */
export class EngineError extends Error {
  override readonly name = 'EngineError';
}

let source: AtomSource;

/** Until the next call, `atoms` answers whichever kernel asks. */
export function takeAtomsFrom(atoms: AtomSource): void {
  source = atoms;
}

let isInput: Host['isInput'];

/** The same for which names of its text are inputs. */
export function takeNamesFrom(test: Host['isInput']): void {
  isInput = test;
}

const HOST: Host = {
  now: () => performance.now(),
  giveUp,
  isInput: (start, end) => isInput(start, end),
  newStandIn: (form) => source.newStandIn(form),
  maskOf: (value) => source.maskOf(value),
};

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

/** Wasm memory never shrinks, so a kernel that has grown past this is let go. */
const WORTH_KEEPING_BYTES = 2 ** 26;

const idleKernels = new Map<EngineName | undefined, Kernel>();

/** Paused searches each have a kernel, and a new one costs more than many a claim. So a few small ones wait here. */
const spareKernels = new Map<EngineName | undefined, Kernel[]>();
const [MOST_SPARE, MOST_SPARE_BYTES] = [4, 2 ** 22];

/** The one kernel that reads and proves claim after claim. Whoever takes it resets it, and is done before anyone else does. */
export function idleKernel(engine?: EngineName): Kernel {
  let kernel = idleKernels.get(engine);
  if (!kernel) idleKernels.set(engine, (kernel = spareKernels.get(engine)?.pop() ?? createKernel(engine)));
  return kernel;
}

/** The taker keeps `kernel` to itself, and the next one gets another. */
export function withhold(kernel: Kernel, engine?: EngineName): void {
  if (idleKernels.get(engine) === kernel) idleKernels.delete(engine);
}

/** The taker is done with `kernel`. */
export function release(kernel: Kernel, engine?: EngineName): void {
  if (kernel.usedBytes() > WORTH_KEEPING_BYTES) withhold(kernel, engine);
  else if (!idleKernels.has(engine)) idleKernels.set(engine, kernel);
  else if (idleKernels.get(engine) !== kernel && kernel.usedBytes() <= MOST_SPARE_BYTES)
    spareKernels.set(
      engine,
      [...new Set([kernel, ...(spareKernels.get(engine) ?? [])])].slice(0, MOST_SPARE),
    );
}
