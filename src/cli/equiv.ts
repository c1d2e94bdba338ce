import { equivalenceTask } from '../formats/aiger/equivalence.js';
import { type Aiger, readAiger } from '../formats/aiger/read.js';
import { InputError } from '../formats/source.js';
import { failedTask } from '../formats/task.js';
import { readBytes } from '../node/files.js';
import { contentOf } from '../node/inputs.js';
import { OPTIONS, type Options } from '../options.js';
import { proveTask } from '../prove/task.js';
import { report } from '../render/report.js';
import { toVcd } from '../render/vcd.js';
import { atMostOne, type Command, UsageError } from './command.js';
import { EXIT_NOTE, exitStatus, OUTPUT_FLAGS, type OutputFlags, saveWaveform } from './results.js';

type Flags = Options & OutputFlags;

async function readCircuit(file: string, flags: Flags): Promise<Aiger | InputError> {
  try {
    return readAiger((await contentOf(file, await readBytes(file), flags)).input);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

const { format, engine, timeout, memory } = OPTIONS;

export const equivCommand: Command<Flags> = {
  usage: 'equiv A B [options]',
  summary: 'Prove that two circuits, in AIGER or Verilog, give the same outputs for ever.',
  flags: { ...OUTPUT_FLAGS, format, engine, timeout, memory },
  notes: EXIT_NOTE,
  async run({ flags, operands }) {
    atMostOne(flags, ['json', 'witness']);
    if (operands.length !== 2) throw new UsageError('give two circuits');
    const [a, b] = await Promise.all(operands.map((file) => readCircuit(file, flags)));
    const task =
      a instanceof InputError
        ? failedTask(a)
        : b instanceof InputError
          ? failedTask(b)
          : { ...equivalenceTask(a, b), name: `same outputs as ${operands[1]}` };
    const result = proveTask(task, {
      ...flags,
      file: operands[b instanceof InputError && !(a instanceof InputError) ? 1 : 0],
    });
    process.stdout.write(report(task, result, flags));
    await saveWaveform(flags.vcd, result.verdict === 'refuted' && result.run ? toVcd(result.run) : undefined);
    return exitStatus((verdict) => verdict === result.verdict);
  },
};
