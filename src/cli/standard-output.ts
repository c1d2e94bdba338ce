// Node's streams take longer to load than a small claim takes to prove, so a short output goes without them.
import { once } from 'node:events';
import { writeSync } from 'node:fs';
import { EXIT } from './command.js';

const DESCRIPTOR = 1;

/** So much fits in any pipe, and so cannot hold up a signal. A Windows console needs the stream for its encoding. */
let bytesLeft = process.platform === 'win32' ? 0 : 4096;
let stream: NodeJS.WriteStream | undefined;

function onError(error: NodeJS.ErrnoException): never {
  // A reader that has seen enough is no fault to report.
  if (error.code !== 'EPIPE') process.stderr.write(`libdd: cannot write the output: ${error.message}\n`);
  process.exit(error.code === 'EPIPE' ? EXIT.pipeClosed : EXIT.error);
}

/** How many bytes it wrote. The stream meets any error again. */
function writeAtOnce(bytes: Uint8Array): number {
  try {
    return !stream && (bytesLeft -= bytes.length) >= 0 ? writeSync(DESCRIPTOR, bytes) : 0;
  } catch {
    return 0;
  }
}

export function print(output: string | Uint8Array): void {
  const bytes = typeof output === 'string' ? Buffer.from(output) : output;
  const written = writeAtOnce(bytes);
  if (written < bytes.length) (stream ??= process.stdout.on('error', onError)).write(bytes.subarray(written));
}

/** Resolves once the reader has caught up. */
export async function drained(): Promise<void> {
  if (stream?.writableNeedDrain) await once(stream, 'drain');
}
