import { resolve } from 'node:path';
import { cNamesakes } from '../formats/c/file.js';
import { detectFormat } from '../formats/detect.js';
import { pairsByName } from '../formats/llvm/pairing.js';
import { VERBATIM } from '../formats/llvm/text/lexer.js';
import { readText } from '../formats/text.js';
import { BATCH_OPTIONS, type BatchOptions } from '../node/batch/batch.js';
import { type Part, runsOfC, runsOfFunctions } from '../node/batch/contents.js';
import { readBytes } from '../node/files.js';
import { failureOf, PATH_OPTIONS } from '../node/inputs.js';
import { designOf, setupOf } from '../node/verilog.js';
import { OPTIONS } from '../options/options.js';
import { printBatch } from './batch.js';
import { atMostOne, type Command, printNotice, UsageError } from './command.js';
import { EXIT_NOTE, OUTPUT_FLAGS, type OutputFlags } from './results.js';

type Flags = BatchOptions & OutputFlags;

/** The pairs of functions of two modules, or the one claim about two circuits. */
async function partsFor(files: readonly string[], flags: Flags): Promise<Part[]> {
  let file = files[0];
  async function forBoth<Each>(read: (side: number) => Each | Promise<Each>): Promise<Each[]> {
    const both: Each[] = [];
    for (file of files) both.push(await read(both.length));
    file = files[0];
    return both;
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
    const circuits = await forBoth(async (side) => {
      if (formats[side] !== 'verilog') return inputs[side];
      // A list may name both sides, and neither then supplies the other.
      const listed = setup.listed.filter((path) => !files.some((each) => resolve(each) === resolve(path)));
      return designOf({ path: file, content: inputs[side] }, { ...setup, listed });
    });
    // Its notices name their own files.
    return [{ file: undefined, content: { circuits, files, setup } }];
  } catch (error) {
    return [{ file, content: failureOf(error) }];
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
    // The lists are read already, and what they name is not to be proved.
    return printBatch(await partsFor(operands, flags), operands, { ...flags, fileLists: undefined });
  },
};
