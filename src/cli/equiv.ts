import { resolve } from 'node:path';
import { cNamesakes } from '../formats/c/file.js';
import { detectFormat } from '../formats/detect.js';
import { pairsByName } from '../formats/llvm/pairing.js';
import { VERBATIM } from '../formats/llvm/text/lexer.js';
import { readSides } from '../formats/read.js';
import { attempt, InputError } from '../formats/source.js';
import type { Task } from '../formats/task.js';
import { readText } from '../formats/text.js';
import { BATCH_OPTIONS, type BatchOptions } from '../node/batch/batch.js';
import { type Part, runsOfC, runsOfFunctions } from '../node/batch/contents.js';
import { prepareDirectory, withCertificateSaved } from '../node/certificates.js';
import { readBytes } from '../node/files.js';
import { failureOf, PATH_OPTIONS, taskFor } from '../node/inputs.js';
import { designOf, requestFor, setupOf } from '../node/verilog.js';
import { DEFAULT_TIMEOUT, OPTIONS } from '../options/options.js';
import { proveTask } from '../prove/task.js';
import { report } from '../render/report.js';
import { toVcd } from '../render/vcd.js';
import { printBatch } from './batch.js';
import { atMostOne, type Command, printNotice, UsageError } from './command.js';
import { EXIT_NOTE, exitStatus, OUTPUT_FLAGS, type OutputFlags, saveWaveform } from './results.js';

type Flags = BatchOptions & OutputFlags & { readonly certificate?: string };

/** The pairs of functions of two modules. For circuits, or after an error, the one task and the file that its result is about. */
async function workFor(
  files: readonly string[],
  flags: Flags,
): Promise<Part[] | { task: Task; file: string }> {
  let file = files[0];
  async function forBoth<Each>(read: (side: number) => Each | Promise<Each>): Promise<Each[]> {
    const both: Each[] = [];
    for (file of files) both.push(await read(both.length));
    file = files[0];
    return both;
  }
  /** An error in the second file says so, also if it comes only with some value of a parameter. */
  function about<Value>(side: number, work: () => Value): Value {
    const value = attempt(work);
    if (!(value instanceof InputError)) return value;
    file = files[side];
    throw new InputError(value.message, value.excerpt && { ...value.excerpt, file });
  }
  try {
    const inputs = await forBoth(() => readBytes(file));
    const formats = await forBoth((side) => flags.format ?? detectFormat(file, inputs[side]));
    if (formats.includes('llvm')) {
      const texts = await forBoth((side) => readText(inputs[side], VERBATIM));
      return [...runsOfFunctions(pairsByName(texts, files, printNotice))].map((content) => ({
        file,
        content,
      }));
    }
    if (formats.includes('c')) {
      const texts = await forBoth((side) => readText(inputs[side]));
      return [...runsOfC(cNamesakes(texts, files, printNotice))].map((content) => ({ file, content }));
    }
    const setup = setupOf(flags, printNotice);
    const given = await forBoth(async (side) => {
      if (formats[side] !== 'verilog') return inputs[side];
      // A list may name both sides, and neither then supplies the other.
      const listed = setup.listed.filter((path) => !files.some((each) => resolve(each) === resolve(path)));
      const members = await designOf({ path: file, content: inputs[side] }, { ...setup, listed });
      return requestFor(members, setup, flags.timeout ?? DEFAULT_TIMEOUT, flags);
    });
    const problem = readSides(given, about, files);
    file = files[0];
    return {
      file,
      task: {
        property: 0,
        name: `same outputs as ${files[1]}`,
        load: () => problem(printNotice),
      },
    };
  } catch (error) {
    return { file, task: taskFor(failureOf(error)) };
  }
}

const { everyWidth, noUndef, format, reset, top, parameters, defines, engine, timeout, memory } = OPTIONS;

export const equivCommand: Command<Flags> = {
  usage: 'equiv A B [options]',
  summary:
    'Prove that two circuits give the same outputs for ever, or that LLVM or C functions refine their namesakes.',
  flags: {
    ...OUTPUT_FLAGS,
    certificate: BATCH_OPTIONS.certificate,
    top,
    parameters,
    every: OPTIONS.every,
    defines,
    ...PATH_OPTIONS,
    reset,
    everyWidth,
    noUndef,
    format,
    engine,
    timeout,
    memory,
    jobs: BATCH_OPTIONS.jobs,
  },
  notes: EXIT_NOTE,
  async run({ flags, operands }) {
    atMostOne(flags, ['json', 'witness']);
    if (operands.length !== 2) throw new UsageError('give two circuits, or two files of LLVM IR or of C');
    const work = await workFor(operands, flags);
    if (Array.isArray(work)) return printBatch(work, operands, flags);
    const { task, file } = work;
    const { certificate: directory } = flags;
    if (directory !== undefined) prepareDirectory(directory);
    const found = proveTask(task, { ...flags, certificate: directory !== undefined, file }, printNotice);
    const result = directory === undefined ? found : withCertificateSaved(found, directory, printNotice);
    process.stdout.write(report(task, result, flags));
    await saveWaveform(flags.vcd, result.verdict === 'refuted' && result.run ? toVcd(result.run) : undefined);
    return exitStatus((verdict) => verdict === result.verdict);
  },
};
