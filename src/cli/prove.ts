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
import { toVcd } from '../render/vcd.js';
import { contentOf } from '../node/inputs.js';
import { atMostOne, type Command, UsageError } from './command.js';
import { EXIT_NOTE, exitStatus, OUTPUT_FLAGS, type OutputFlags, saveWaveform } from './results.js';

type Flags = Options & OutputFlags;

async function tasksOf(file: string, flags: Flags): Promise<Iterable<Task>> {
  const notify = noticesOnce({ onNotice: (notice) => process.stderr.write(`${file}: ${notice}\n`) });
  return readBytes(file)
    .then((bytes) => contentOf(file, bytes, flags))
    .then(
      ({ input, format }) => readTasks(input, { ...flags, format, notify }),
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
    ...OUTPUT_FLAGS,
    ...OPTIONS,
  },
  notes: EXIT_NOTE,
  async run({ flags, sequence }) {
    if (sequence.length === 0 && process.stdin.isTTY)
      throw new UsageError('nothing to prove; give a file or -e CLAIM');
    atMostOne(flags, ['json', 'witness']);
    let waveform: string | undefined;
    const seen = new Set<Result['verdict']>();
    for (const { flag, text } of sequence.length > 0 ? sequence : [{ flag: false, text: STANDARD_INPUT }]) {
      const options = { ...flags, file: flag ? '-e' : text };
      for (const task of flag ? [expressionTask(readText(text))] : await tasksOf(text, flags)) {
        const result = proveTask(task, options);
        if (flags.vcd && result.verdict === 'refuted' && result.run) waveform ??= toVcd(result.run);
        seen.add(result.verdict);
        process.stdout.write(report(task, result, { ...flags, several: sequence.length > 1 }));
      }
    }
    await saveWaveform(flags.vcd, waveform);
    return exitStatus((verdict) => seen.has(verdict));
  },
};
