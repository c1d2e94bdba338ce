// From an input in any format to its tasks.
import { aigerTasks } from './aiger/read.js';
import { cTask } from './c/claim.js';
import { cClaims } from './c/file.js';
import { detectFormat } from './detect.js';
import { lifTasks } from './lif/file.js';
import { pairsOf } from './llvm/pairing.js';
import { refinementTask } from './llvm/refinement.js';
import { VERBATIM as LLVM_VERBATIM } from './llvm/text/lexer.js';
import { type RowOptions, rowTasks } from './pairs/rows.js';
import { VERBATIM } from './smt/s-expression.js';
import { smtTasks } from './smt/script.js';
import { InputError } from './source.js';
import { failedTask, type Task } from './task.js';
import { readText } from './text.js';

interface ReadOptions extends RowOptions {
  readonly file?: string | undefined;
}

function tasksOf(input: string | Uint8Array, options: ReadOptions): Iterable<Task> {
  const format = options.format ?? detectFormat(options.file, input);
  switch (format) {
    case 'lif':
      return lifTasks(readText(input), options.notify, options.engine);
    case 'pairs':
      return rowTasks(readText(input), { ...options, format });
    case 'c':
      return cClaims(readText(input), options).map((claim) => cTask(claim, options.notify));
    case 'smt2':
      return smtTasks(readText(input, VERBATIM), options.notify);
    case 'llvm':
      return pairsOf(readText(input, LLVM_VERBATIM), options.notify).map(refinementTask);
    case 'aiger':
      return aigerTasks(input, options.notify);
    case 'verilog':
      throw new InputError("Verilog needs Yosys: use the command, or `verilogToAiger` from 'libdd/node'");
  }
}

/** An input that cannot be read at all gives one task, which fails. */
export function readTasks(input: string | Uint8Array, options: ReadOptions): Iterable<Task> {
  try {
    return tasksOf(input, options);
  } catch (error) {
    // Such as a text that is longer than a string can be.
    return [
      failedTask(
        error instanceof InputError ? error : new InputError(`the input could not be read: ${String(error)}`),
      ),
    ];
  }
}
