// Reading the user's files, with errors in plain words.
import { closeSync, createReadStream, openSync, readSync, statSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { InputError } from '../formats/source.js';

export const STANDARD_INPUT = '-';

/** Some 5 ms of the easiest claims. */
export const CHUNK_BYTES = 2 ** 17;

const CAUSES = new Map([
  ['ENOENT', 'there is no such file'],
  ['EISDIR', 'it is a directory; name the files in it'],
  ['EACCES', 'permission is denied'],
]);

export function unreadable(error: unknown): InputError {
  const { code, message } = error as NodeJS.ErrnoException;
  return new InputError(`cannot read the file: ${CAUSES.get(code ?? '') ?? message}`);
}

/** A read that is handed to another thread would wait for this one's job to end, and so would the workers. */
function* chunksOfRegular(file: string): Generator<Uint8Array> {
  const descriptor = openSync(file, 'r');
  try {
    for (;;) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const length = readSync(descriptor, chunk);
      if (length === 0) return;
      yield chunk.subarray(0, length);
    }
  } finally {
    closeSync(descriptor);
  }
}

const isRegular = (file: string): boolean => file !== STANDARD_INPUT && statSync(file).isFile();

export async function* chunksOf(file: string, signal?: AbortSignal): AsyncGenerator<Uint8Array> {
  let stream: Readable | undefined;
  const stop = (): void => void stream?.destroy();
  try {
    if (isRegular(file)) return yield* chunksOfRegular(file);
    signal?.throwIfAborted();
    signal?.addEventListener('abort', stop);
    yield* (stream = file === STANDARD_INPUT ? process.stdin : createReadStream(file));
  } catch (error) {
    throw signal?.aborted ? error : unreadable(error);
  } finally {
    signal?.removeEventListener('abort', stop);
  }
}

export async function readBytes(file: string): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of chunksOf(file)) chunks.push(chunk);
  return Buffer.concat(chunks);
}
