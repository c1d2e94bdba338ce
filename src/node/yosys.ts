// Runs Yosys on files that are given by content: the one on the PATH, else its Wasm build.
import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { InputError } from '../formats/source.js';

/** By plain file names, with no directories. */
export type Files = Readonly<Record<string, string>>;

/** What Yosys said when it failed. */
export class YosysError extends Error {}

async function runNative(
  args: readonly string[],
  files: Files,
  output: string,
  signal?: AbortSignal,
): Promise<string | undefined> {
  const cwd = await mkdtemp(join(tmpdir(), 'libdd-'));
  try {
    for (const [name, text] of Object.entries(files)) await writeFile(join(cwd, name), text);
    await promisify(execFile)('yosys', args, { cwd, signal, maxBuffer: 2 ** 26 }).catch(
      (error: Error & { code?: string; stdout?: string; stderr?: string }) => {
        throw error.code === 'ENOENT' || signal?.aborted
          ? error
          : new YosysError(`${error.stdout ?? ''}${error.stderr ?? ''}` || error.message);
      },
    );
    return await readFile(join(cwd, output), 'utf8');
  } catch (error) {
    if ((error as { syscall?: string }).syscall === 'spawn yosys') return undefined;
    throw error;
  } finally {
    await rm(cwd, { recursive: true, force: true });
  }
}

async function runWasm(args: readonly string[], files: Files, output: string): Promise<string> {
  const { runYosys } = await import('@yowasp/yosys').catch(() => {
    throw new InputError(
      'Verilog needs Yosys: put `yosys` on the PATH, or run `npm install @yowasp/yosys` beside libdd',
    );
  });
  let log = '';
  const record = (bytes: Uint8Array | null): void =>
    void (log += bytes ? new TextDecoder().decode(bytes) : '');
  // Its default reports the loading of its own module on standard output.
  const options = { stdout: record, stderr: record, fetchProgress: () => undefined };
  try {
    const made = (await runYosys([...args], { ...files }, options))?.[output];
    return made instanceof Uint8Array ? new TextDecoder().decode(made) : String(made);
  } catch (error) {
    throw new YosysError(log || (error as Error).message);
  }
}

/** The text of the file `output`, which the script writes. */
export async function yosys(
  script: string,
  files: Files,
  output: string,
  signal?: AbortSignal,
): Promise<string> {
  const args = ['-q', '-p', script];
  return (await runNative(args, files, output, signal)) ?? runWasm(args, files, output);
}
