// From an input in any format to its tasks.
import { detectFormat, type Format, HEAD_LENGTH } from './detect.js';
import { lifTasks } from './lif/file.js';
import { type PairsOptions, pairsTasks } from './pairs.js';
import { smtTasks } from './smt/script.js';
import type { Task } from './task.js';
import { readText } from './text.js';

export interface ReadOptions extends PairsOptions {
  readonly file?: string | undefined;
  readonly format?: Format | undefined;
}

export function readTasks(input: string | Uint8Array, options: ReadOptions): Iterable<Task> {
  const text = readText(input);
  switch (options.format ?? detectFormat(options.file, text.slice(0, HEAD_LENGTH))) {
    case 'lif':
      return lifTasks(text);
    case 'smt2':
      return smtTasks(text, options.notify);
    case 'pairs':
      return pairsTasks(text, options);
  }
}
