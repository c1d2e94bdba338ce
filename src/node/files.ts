// Reading the user's files, with errors in plain words.
import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { InputError } from '../formats/source.js';

export const STANDARD_INPUT = '-';

const CAUSES = new Map([
  ['ENOENT', 'there is no such file'],
  ['EISDIR', 'it is a directory; name the files in it'],
  ['EACCES', 'permission is denied'],
]);

export function unreadable(error: unknown): InputError {
  const { code, message } = error as NodeJS.ErrnoException;
  return new InputError(`cannot read the file: ${CAUSES.get(code ?? '') ?? message}`);
}

export async function readBytes(file: string): Promise<Uint8Array> {
  try {
    return await (file === STANDARD_INPUT ? buffer(process.stdin) : readFile(file));
  } catch (error) {
    throw unreadable(error);
  }
}
