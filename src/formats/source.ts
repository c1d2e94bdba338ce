// Places in a user's text, and errors that point at them.
import { LimitError } from '../basics/limits.js';
import { WidthError } from '../words/terms/widths.js';

/** A place in the input, with the line that it is on. Lines and columns count from 1. */
export interface Excerpt {
  readonly line: number;
  readonly column: number;
  readonly text: string;
  /** Set if the place is in the second of two inputs. */
  readonly file?: string;
}

/** Input that cannot be read, or that has no meaning. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    message: string,
    readonly excerpt?: Excerpt,
  ) {
    super(message);
  }
}

/** Input that has a meaning, but one that is out of reach. */
export class UnknownError extends Error {
  constructor(
    what: string,
    readonly excerpt: Excerpt,
  ) {
    super(
      `${what} (line ${excerpt.line}, column ${excerpt.column}${excerpt.file ? ` of ${excerpt.file}` : ''})`,
    );
  }
}

export class Source {
  #lineStarts: number[] | undefined;

  constructor(
    readonly text: string,
    private readonly firstLine = 1,
    private readonly file?: string,
  ) {}

  #starts(): number[] {
    if (this.#lineStarts) return this.#lineStarts;
    const starts = [0];
    for (let at = this.text.indexOf('\n'); at >= 0; at = this.text.indexOf('\n', at + 1)) starts.push(at + 1);
    return (this.#lineStarts = starts);
  }

  #lineIndex(at: number): number {
    const starts = this.#starts();
    let low = 0;
    for (let high = starts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= at) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  lineAt(at: number): number {
    return this.#lineIndex(at) + this.firstLine;
  }

  excerpt(at: number): Excerpt {
    const index = this.#lineIndex(at);
    const start = this.#starts()[index];
    const end = this.text.indexOf('\n', start);
    return {
      line: index + this.firstLine,
      column: at - start + 1,
      text: this.text.slice(start, end < 0 ? undefined : end),
      ...(this.file !== undefined && { file: this.file }),
    };
  }

  error(message: string, at: number): InputError {
    return new InputError(message, this.excerpt(at));
  }

  unknown(what: string, at: number): UnknownError {
    return new UnknownError(what, this.excerpt(at));
  }
}

/** A piece of the user's text for a message, cut short if it is long. */
export function quote(text: string): string {
  return `\`${text.length > 40 ? `${text.slice(0, 40)}…` : text}\``;
}

/** The value of `work`, or the `InputError` that it throws. */
export function attempt<Value>(work: () => Value): Value | InputError {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** An operator met operands that it does not take. Its caller knows the place. */
export class OperandError extends Error {}

export function checkCount(name: string, arity: number, count: number): void {
  if (count !== arity)
    throw new OperandError(
      `${quote(name)} takes ${arity} operand${arity === 1 ? '' : 's'}, but has ${count}`,
    );
}

/** Gives a place to the errors that operators throw without one. */
export function located(error: unknown, source: Source, at: number): unknown {
  return error instanceof OperandError || error instanceof LimitError || error instanceof WidthError
    ? source.error(error.message, at)
    : error;
}
