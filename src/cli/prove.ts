import { expressionTask } from '../formats/lif/free-expression.js';
import { readTasks } from '../formats/read.js';
import type { InputError } from '../formats/source.js';
import { failedTask, type Task } from '../formats/task.js';
import { readText } from '../formats/text.js';
import { readBytes, STANDARD_INPUT } from '../node/files.js';
import { OPTIONS, type Options } from '../options.js';
import { noticesOnce } from '../prove/prove.js';
import type { Result } from '../prove/result.js';
import { proveTask } from '../prove/task.js';
import { report } from '../render/report.js';
import { type Command, EXIT, UsageError } from './command.js';

interface Flags extends Options {
  readonly json?: boolean;
}

async function tasksOf(file: string, flags: Flags): Promise<Iterable<Task>> {
  const notify = noticesOnce({ onNotice: (notice) => process.stderr.write(`${file}: ${notice}\n`) });
  return readBytes(file).then(
    (bytes) => readTasks(bytes, { ...flags, file, notify }),
    (error: InputError) => [failedTask(error)],
  );
}

export const proveCommand: Command<Flags> = {
  usage: 'prove [FILE...|-] [-e CLAIM]... [options]',
  summary: 'Prove each claim for every width, or find the least width that fails.',
  flags: {
    expression: {
      short: 'e',
      value: 'CLAIM',
      repeats: true,
      help: 'a claim, in which every free name is an input',
    },
    json: { help: 'print one JSON object on a line for each claim' },
    ...OPTIONS,
  },
  notes:
    'Exit status: 2 for an error or no claim at all, else 1 if a claim is refuted, else 3 if one is unknown, else 0.',
  async run({ flags, sequence }) {
    if (sequence.length === 0 && process.stdin.isTTY)
      throw new UsageError('nothing to prove; give a file or -e CLAIM');
    const seen = new Set<Result['verdict']>();
    for (const { flag, text } of sequence.length > 0 ? sequence : [{ flag: false, text: STANDARD_INPUT }]) {
      const options = { ...flags, file: flag ? '-e' : text };
      for (const task of flag ? [expressionTask(readText(text))] : await tasksOf(text, flags)) {
        const result = proveTask(task, options);
        seen.add(result.verdict);
        process.stdout.write(report(task, result, { ...flags, several: sequence.length > 1 }));
      }
    }
    if (seen.size === 0) throw new UsageError('the input holds no claim');
    return EXIT[(['error', 'refuted', 'unknown'] as const).find((verdict) => seen.has(verdict)) ?? 'proved'];
  },
};
