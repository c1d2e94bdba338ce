// The Wasm build of Yosys. It cannot be interrupted, so it runs on a thread that can be ended.
import type { Exit, Tree } from '@yowasp/yosys';
import type { Files, YosysRun } from '../formats/verilog/text/preprocess.js';

export interface WasmJob {
  readonly args: readonly string[];
  readonly files: Files;
  readonly wanted: readonly string[];
}

/** Without a job, it only loads Yosys. */
export async function runWasmYosys(job: WasmJob | undefined): Promise<YosysRun> {
  const { runYosys } = await import('@yowasp/yosys');
  const printed: Uint8Array[] = [];
  const record = (bytes: Uint8Array | null): void => void printed.push(Uint8Array.from(bytes ?? []));
  // Its default reports the loading of its own module on standard output.
  const options = { stdout: record, stderr: record, fetchProgress: () => undefined };
  let made: Tree | undefined;
  let failure: Error | undefined;
  try {
    made = await runYosys([...(job?.args ?? ['-V'])], { ...job?.files }, options);
  } catch (error) {
    failure = error as Error;
    made = (error as Partial<Exit>).files;
  }
  return {
    log: Buffer.concat(printed).toString() || (failure?.message ?? ''),
    failed: failure !== undefined,
    outputs: job?.wanted.map((name) => Buffer.from((made?.[name] ?? '') as string).toString()) ?? [],
  };
}
