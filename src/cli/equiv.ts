import { equivalence } from '../formats/aiger/equivalence.js';
import { type Aiger, readAiger } from '../formats/aiger/read.js';
import { detectFormat } from '../formats/detect.js';
import type { Notify, Task } from '../formats/task.js';
import { readBytes } from '../node/files.js';
import { failureOf, taskFor, WITH_OPTION } from '../node/inputs.js';
import type { VerilogOptions } from '../node/verilog.js';
import { DEFAULT_TIMEOUT, OPTIONS, type Options } from '../options/options.js';
import { proveTask } from '../prove/task.js';
import { report } from '../render/report.js';
import { printable } from '../render/text.js';
import { toVcd } from '../render/vcd.js';
import { atMostOne, type Command, UsageError } from './command.js';
import { EXIT_NOTE, exitStatus, OUTPUT_FLAGS, type OutputFlags, saveWaveform } from './results.js';

type Flags = Options & OutputFlags & VerilogOptions;

async function readCircuit(file: string, flags: Flags): Promise<Aiger> {
  const bytes = await readBytes(file);
  if ((flags.format ?? detectFormat(file, bytes)) !== 'verilog') return readAiger(bytes);
  const { compileVerilog } = await import('../node/verilog.js');
  return readAiger(
    (await compileVerilog({ file, bytes }, [], { timeout: DEFAULT_TIMEOUT, ...flags })) as string,
  );
}

/** The task, and the file that its result is about. */
async function taskOf(files: readonly string[], flags: Flags, notify: Notify): Promise<[Task, string]> {
  const sides: Aiger[] = [];
  try {
    for (const file of files) sides.push(await readCircuit(file, flags));
  } catch (error) {
    return [taskFor(failureOf(error)), files[sides.length]];
  }
  return [
    { property: 0, name: `same outputs as ${files[1]}`, load: () => equivalence(sides, files, notify) },
    files[0],
  ];
}

const { format, reset, engine, timeout, memory } = OPTIONS;

export const equivCommand: Command<Flags> = {
  usage: 'equiv A B [options]',
  summary: 'Prove that two circuits, in AIGER or Verilog, give the same outputs for ever.',
  flags: { ...OUTPUT_FLAGS, with: WITH_OPTION, reset, format, engine, timeout, memory },
  notes: EXIT_NOTE,
  async run({ flags, operands }) {
    atMostOne(flags, ['json', 'witness']);
    if (operands.length !== 2) throw new UsageError('give two circuits');
    const notify = (notice: string): void => void process.stderr.write(`${printable(notice)}\n`);
    const [task, file] = await taskOf(operands, flags, notify);
    const result = proveTask(task, { ...flags, file }, notify);
    process.stdout.write(report(task, result, flags));
    await saveWaveform(flags.vcd, result.verdict === 'refuted' && result.run ? toVcd(result.run) : undefined);
    return exitStatus((verdict) => verdict === result.verdict);
  },
};
