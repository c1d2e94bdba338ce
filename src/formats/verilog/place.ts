// Places in the files of a design, and errors that point at them.
import { OpenSizeError } from '../../families/sizes.js';
import { InputError, type Source } from '../source.js';

export interface SourceFile {
  readonly path: string;
  readonly source: Source;
  /** A result begins with its name, so a line of it needs none. */
  isMain?: boolean;
}

/** What a macro's own text gives has the place of the macro's use. What its arguments give keeps their place. */
export interface Place {
  readonly file: SourceFile;
  readonly offset: number;
  /** How many tokens the parser has read before it. Macros and includes make that differ from the order of offsets. */
  order?: number;
}

/** Such as `fifo.sv:12`. */
export function placeOf({ file, offset }: Place): string {
  return `${file.path.replace(/^.*[\\/]/, '')}:${file.source.lineAt(offset)}`;
}

/** An error at a place, which may be in another file than the one that was asked about. */
export class VerilogError extends InputError {
  constructor(
    message: string,
    readonly at: Place,
  ) {
    super(message, at.file.source.excerpt(at.offset));
  }
}

/** Legal text that has no model here. Within an assertion it costs that assertion alone, which is then `unknown`. */
export class UnmodelledError extends VerilogError {
  constructor(
    readonly what: string,
    at: Place,
  ) {
    super(`libdd does not model ${what}`, at);
  }
}

export const onLine = (what: string, at: Place): string =>
  at.file.isMain ? `${what} on line ${at.file.source.lineAt(at.offset)}` : `${what} at ${placeOf(at)}`;

/** The message names the construct and its line. */
export function notLinear(message: string): OpenSizeError {
  return Object.assign(new OpenSizeError(message), { isPlaced: true });
}

/** Gives a place to what `work` finds to be no linear family. */
export function linearAt<Result>(at: Place, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof OpenSizeError && !error.isPlaced
      ? notLinear(
          / on line \d| at .+:\d/.test(error.message) ? error.message : onLine(`${error.message},`, at),
        )
      : error;
  }
}
