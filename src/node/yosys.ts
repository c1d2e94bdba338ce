// Runs Yosys on files that are given by content: the one on the PATH, else its Wasm build.
import { execFile, type ExecFileException } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Piscina } from 'piscina';
import { LimitError } from '../basics/limits.js';
import { InputError } from '../formats/source.js';
import type { Yosys, YosysRun } from '../formats/verilog/text/preprocess.js';
import type { WasmJob } from './yosys-wasm.js';

const MOST_LOG_BYTES = 2 ** 29 - 2 ** 20;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Undefined if there is no such program. */
async function runNative(
  { args, files, wanted }: WasmJob,
  signal: AbortSignal,
): Promise<YosysRun | undefined> {
  const cwd = await mkdtemp(join(tmpdir(), 'libdd-'));
  try {
    for (const [name, text] of Object.entries(files)) await writeFile(join(cwd, name), text);
    const { error, log } = await new Promise<{ error: ExecFileException | null; log: string }>((resolve) => {
      const options = { cwd, signal, killSignal: 'SIGKILL', maxBuffer: MOST_LOG_BYTES } as const;
      execFile('yosys', args, options, (failure, stdout, stderr) =>
        resolve({ error: failure, log: stdout + stderr }),
      );
    });
    signal.throwIfAborted();
    if (error?.syscall === 'spawn yosys') return undefined;
    const outputs = await Promise.all(
      wanted.map((name) => readFile(join(cwd, name), 'utf8').catch(() => '')),
    );
    return { log: log || (error?.message ?? ''), failed: error !== null, outputs };
  } finally {
    await rm(cwd, { recursive: true, force: true });
  }
}

let wasmThreads: Promise<Piscina<WasmJob | undefined, YosysRun>> | undefined;

/** A thread keeps Yosys loaded for the next file, and does not keep the process alive. */
function wasmPool(): NonNullable<typeof wasmThreads> {
  try {
    createRequire(import.meta.url).resolve('@yowasp/yosys');
  } catch {
    throw new InputError(
      'Verilog needs Yosys: put `yosys` on the PATH, or run `npm install @yowasp/yosys` beside libdd',
    );
  }
  const filename = new URL('./worker.cjs', import.meta.url).href;
  return (wasmThreads ??= import('piscina').then(({ Piscina }) =>
    new Piscina({
      filename,
      name: 'runWasmYosys',
      minThreads: 0,
      idleTimeout: 30_000,
      recordTiming: false,
    }).on('error', () => undefined),
  ));
}

/** The time that one design may take on its way to a circuit. Loading the Wasm build is not counted. */
export class Session {
  #deadline: number;

  constructor(
    private readonly seconds: number,
    private readonly signal: AbortSignal | undefined,
  ) {
    this.#deadline = performance.now() + 1000 * seconds;
  }

  #outOfTime(): LimitError {
    return new LimitError(`out of time while Yosys's netlist was made, with a timeout of ${this.seconds} s`);
  }

  readonly poll = (): void => {
    if (performance.now() > this.#deadline) throw this.#outOfTime();
  };

  async #inTime<Answer>(work: (signal: AbortSignal) => Promise<Answer>): Promise<Answer> {
    this.signal?.throwIfAborted();
    const stop = new AbortController();
    const onAbort = (): void => stop.abort(this.signal?.reason);
    const timer = setTimeout(
      () => stop.abort(this.#outOfTime()),
      Math.min(this.#deadline - performance.now(), LONGEST_TIMER_MS),
    );
    this.signal?.addEventListener('abort', onAbort);
    try {
      return await work(stop.signal);
    } catch (error) {
      throw stop.signal.aborted ? stop.signal.reason : error;
    } finally {
      clearTimeout(timer);
      this.signal?.removeEventListener('abort', onAbort);
    }
  }

  readonly yosys: Yosys = async (args, files, wanted) => {
    const job = { args, files, wanted };
    const run = await this.#inTime((signal) => runNative(job, signal));
    if (run) return run;
    const loading = performance.now();
    const pool = await wasmPool();
    await pool.run(undefined, { signal: this.signal ?? null });
    this.#deadline += performance.now() - loading;
    return this.#inTime((signal) => pool.run(job, { signal }));
  };
}
