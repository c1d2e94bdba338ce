// The one place that knows there is Wasm. The module is embedded, so no bundler can lose it.
import { instantiateSync } from '@assemblyscript/loader';
import { KERNEL_BASE64 } from '../build/kernel.js';
import { giveUp } from '../src/kernel/budget-error.js';
import { type EntryPoints, kernelOver } from '../src/kernel/entry-points.js';
import type { Kernel } from '../src/kernel/kernel.js';

interface Exports extends EntryPoints {
  memory: WebAssembly.Memory;
  reserveParameters(length: number): number;
  resultsStart(): number;
  resultsLength(): number;
}

let compiled: WebAssembly.Module | undefined;

function compile(): WebAssembly.Module {
  const text = atob(KERNEL_BASE64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new WebAssembly.Module(bytes);
}

export function wasmKernel(): Kernel {
  compiled ??= compile();
  const { instance } = instantiateSync(compiled, { host: { now: () => performance.now(), giveUp } });
  // The instance's own exports: the loader's wrappers would double the cost of a call.
  const exports = instance.exports as unknown as Exports;
  const { memory, reserveParameters, resultsStart, resultsLength } = exports;
  let view = new Int32Array(memory.buffer);

  /** Growing the memory detaches the view, which then has no length. */
  function words(): Int32Array {
    if (view.length === 0) view = new Int32Array(memory.buffer);
    return view;
  }

  const kernel = kernelOver(exports, {
    write(parameters) {
      const start = reserveParameters(parameters.length);
      const heap = words();
      for (let i = 0; i < parameters.length; i++) heap[start + i] = parameters[i];
    },
    read() {
      const heap = words();
      const start = resultsStart();
      const results = new Array<number>(resultsLength());
      for (let i = 0; i < results.length; i++) results[i] = heap[start + i];
      return results;
    },
  });
  kernel.reset();
  return kernel;
}
