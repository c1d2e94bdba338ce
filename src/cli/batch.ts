// Runs a batch, and prints its results as they come.
import { type BatchCoverOptions, runBatch } from '../node/batch/batch.js';
import type { Input } from '../node/batch/contents.js';
import { EXIT, printNotice } from './command.js';
import { Progress } from './progress.js';
import { exitStatus, type OutputFlags, saveWaveform } from './results.js';
import { drained, print } from './standard-output.js';

/** In place of a command's name, on a worker thread. */
export const WORKER = '--worker';

/** Resolves to the exit status. `files` are those whose sizes measure the progress. */
export async function printBatch(
  inputs: readonly Input[],
  files: readonly string[],
  flags: BatchCoverOptions & OutputFlags,
): Promise<number> {
  const { json, witness, width, widths, reset, vcd } = flags;
  const progress = new Progress(files);
  const onNotice = (notice: string): void => progress.around(() => printNotice(notice));
  // Heard between two writes, so that the output ends with a whole line.
  const interrupted = new AbortController();
  process.once('SIGINT', () => interrupted.abort());

  // A worker is the command again, whose arguments tell the launcher which cached code suits.
  const workerScript = { file: () => new URL(import.meta.url), argv: [WORKER, ...process.argv.slice(2)] };
  const steps = runBatch(
    inputs,
    { ...flags, onNotice, signal: interrupted.signal, workerScript },
    { json, witness, width, widths, reset, vcd, several: inputs.length > 1 || flags.fileLists !== undefined },
  );
  let waveform: string | undefined;
  try {
    let next = await steps.next();
    for (; !next.done; next = await steps.next()) {
      const { reply } = next.value;
      progress.add(next.value);
      waveform ??= reply.waveform;
      if (reply.text.length > 0) progress.around(() => print(reply.text));
      await drained();
    }
    saveWaveform(vcd, waveform);
    // A shard may be empty, though the input is not.
    const othersHaveClaims = next.value > 0;
    return exitStatus(
      (verdict) => progress.counts[verdict] > 0 || (verdict === 'proved' && othersHaveClaims),
    );
  } catch (error) {
    if (interrupted.signal.aborted) return EXIT.interrupted;
    throw error;
  } finally {
    progress.finish();
  }
}
