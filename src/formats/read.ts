// From an input in any format to its tasks.
import { BeyondError } from '../words/terms/terms.js';
import { equivalence } from './aiger/equivalence.js';
import { aigerTasks, circuitTasks, readAiger } from './aiger/read.js';
import { cTask } from './c/claim.js';
import { cClaims } from './c/file.js';
import { detectFormat } from './detect.js';
import { everyOf, type EveryOption } from './family.js';
import { lifTasks } from './lif/file.js';
import { pairsOf } from './llvm/pairing.js';
import { refinementTask } from './llvm/refinement.js';
import { VERBATIM as LLVM_VERBATIM } from './llvm/text/lexer.js';
import { type RowOptions, sheetOf } from './pairs/rows.js';
import { VERBATIM } from './smt/s-expression.js';
import { smtTasks } from './smt/script.js';
import { InputError } from './source.js';
import { failedTask, type Notify, type Problem, type Task, unknownTask } from './task.js';
import { readText } from './text.js';
import { verilogReader } from './verilog/on-demand.js';
import { alone, type Request, storedText, type VerilogSettings } from './verilog/request.js';

interface TextOptions extends VerilogSettings {
  readonly file?: string | undefined;
  readonly cover?: boolean | undefined;
  readonly every?: EveryOption | undefined;
  readonly reset?: Request['reset'];
  /** Seconds for the making of a Verilog design's circuit. */
  readonly timeout?: number | undefined;
}

type ReadOptions = RowOptions & TextOptions;

/** For a Verilog text that stands alone. */
export function requestForText(input: string | Uint8Array, options: TextOptions): Request {
  const { file, cover, every, reset, timeout = Infinity } = options;
  return {
    members: alone(storedText(input, file)),
    settings: options,
    timeout,
    cover,
    every: everyOf(every),
    reset,
  };
}

/** A design that cannot be read gives one task, which fails or is unknown. */
export function verilogTasks(request: Request, notify: Notify): Task[] {
  try {
    const { ParsedDesign, familyTasks } = verilogReader();
    const [design, { every, settings }] = [new ParsedDesign(request), request];
    if (!every) return circuitTasks(design.circuit(), notify);
    const side = {
      design,
      parameters: settings.parameters ?? {},
      about: <Value>(work: () => Value): Value => work(),
    };
    return design.timed((poll) => familyTasks(side, every, poll, notify));
  } catch (error) {
    if (error instanceof InputError) return [failedTask(error)];
    if (error instanceof BeyondError) return [unknownTask(error.message)];
    throw error;
  }
}

/**
 * Reads two circuits, in AIGER or Verilog, and gives the way to the claim that they are equivalent. A parameter is
 * set on each side that has it, and one that neither has is an error of both. `about` runs the work on one side, and
 * can say in an error which that is. `names` say which a notice is about.
 */
export function readSides(
  inputs: readonly (string | Uint8Array | Request)[],
  about: <Value>(side: number, work: () => Value) => Value,
  names: readonly string[],
): (notify: Notify) => Problem {
  const requests = inputs.filter((input) => typeof input !== 'string' && 'members' in input);
  const read = inputs.map((input, side) =>
    about(side, () =>
      typeof input === 'string' || !('members' in input)
        ? readAiger(input)
        : new (verilogReader().ParsedDesign)(input),
    ),
  );
  const known = read.flatMap((each) => ('timed' in each ? each.parameters : []));
  const given = Object.entries(requests[0]?.settings.parameters ?? {});
  const sides = read.map((design, side) => {
    if (!('timed' in design)) return design;
    const parameters = Object.fromEntries(
      given.filter(([name]) => design.parameters.includes(name) || !known.includes(name)),
    );
    return { design, parameters, about: <Value>(work: () => Value): Value => about(side, work) };
  });
  const every = requests[0]?.every;
  if (every) {
    if (!sides.every((side) => 'design' in side)) throw new InputError('--every needs Verilog on both sides');
    const family = verilogReader().equivalenceFamily(sides, every, names);
    return () => family;
  }
  const circuits = sides.map((side) =>
    'design' in side ? side.about(() => side.design.circuit(side.parameters)) : side,
  );
  return (notify) => equivalence(circuits, names, notify);
}

function tasksOf(input: string | Uint8Array, options: ReadOptions): Iterable<Task> {
  const format = options.format ?? detectFormat(options.file, input);
  switch (format) {
    case 'lif':
      return lifTasks(readText(input), options.notify, options.engine);
    case 'pairs':
      return sheetOf(readText(input), { ...options, format });
    case 'c':
      return cClaims(readText(input), options).map((claim) => cTask(claim, options.notify));
    case 'smt2':
      return smtTasks(readText(input, VERBATIM), options.notify);
    case 'llvm':
      return pairsOf(readText(input, LLVM_VERBATIM), options.notify).map(refinementTask);
    case 'aiger':
      return aigerTasks(input, options.notify);
    case 'verilog':
      return verilogTasks(requestForText(input, options), options.notify);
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
