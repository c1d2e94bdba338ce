// The one claim of `libdd equiv` on two circuits.
import { readSides } from '../../formats/read.js';
import { attempt, InputError } from '../../formats/source.js';
import type { Notify, Task } from '../../formats/task.js';
import type { Members } from '../../formats/verilog/request.js';
import { type CoverOptions, DEFAULT_TIMEOUT } from '../../options/options.js';
import { failureOf, taskFor } from '../inputs.js';
import { requestFor, type Setup } from '../verilog.js';

export interface Equivalence {
  /** Each is AIGER, or a Verilog design. */
  readonly circuits: readonly (Uint8Array | Members)[];
  readonly files: readonly string[];
  readonly setup: Setup;
}

export function equivalenceTask(
  { circuits, files, setup }: Equivalence,
  options: CoverOptions,
  notify: Notify,
): Task {
  let file = files[0];
  /** An error in the second file says so, also if it comes only with some value of a parameter. */
  function about<Value>(side: number, work: () => Value): Value {
    const value = attempt(work);
    if (!(value instanceof InputError)) return value;
    file = files[side];
    throw new InputError(value.message, value.excerpt && { ...value.excerpt, file });
  }
  try {
    const sides = circuits.map((circuit) =>
      circuit instanceof Uint8Array
        ? circuit
        : requestFor(circuit, setup, options.timeout ?? DEFAULT_TIMEOUT, options),
    );
    const problem = readSides(sides, about, files);
    return { file: files[0], property: 0, name: `same outputs as ${files[1]}`, load: () => problem(notify) };
  } catch (error) {
    return { ...taskFor(failureOf(error)), file };
  }
}
