// A result in the style that the command was asked for.
import type { Task } from '../formats/task.js';
import type { Options } from '../options/options.js';
import type { EasyRun } from '../prove/easy.js';
import { type CoverResult, isExample, isProof } from '../prove/result.js';
import { resultAsJson } from './json.js';
import { resultAsLines } from './plain.js';
import { solverLines } from './solver.js';
import { toWitness } from './witness.js';

export interface Style {
  readonly json?: boolean | undefined;
  readonly witness?: boolean | undefined;
  readonly widths?: boolean | undefined;
  readonly width?: number | undefined;
  readonly reset?: Options['reset'];
  /** There is more than one input, so every result must say which it is from. */
  readonly several?: boolean | undefined;
}

/** Whole lines, each with its end. */
export function report(task: Pick<Task, 'solver'>, result: CoverResult, style: Style): string {
  if (style.json) return `${resultAsJson(result)}\n`;
  if (style.witness && result.property !== undefined && result.verdict !== 'error') return toWitness(result);
  const lines = resultAsLines(result, style.width !== undefined, style.reset !== undefined);
  const lacksHolds = (isProof(result) || isExample(result)) && !result.holds;
  const hasOwnWidths = isExample(result) ? result.bits : 'width' in result && style.width === undefined;
  if (style.widths && lacksHolds && !hasOwnWidths)
    lines.push('  which other widths hold is not known within the budget');
  return `${(task.solver ? solverLines(result, task.solver, lines, style.several === true) : lines).join('\n')}\n`;
}

/** What stands before and after the line's number in each report of a run. They differ in nothing else, so two show it. */
export function aroundLines(run: EasyRun, style: Style): [string, string] {
  const [one, two] = [1, 2].map((line) => report({}, run.resultAt(line), style));
  let at = 0;
  while (at < one.length && one[at] === two[at]) at++;
  return [one.slice(0, at), one.slice(at + 1)];
}
