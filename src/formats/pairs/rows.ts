// Files with a claim on each line, as the mixed Boolean-arithmetic data sets have them.
import type { Kernel } from '../../kernel/kernel.js';
import { mayBeC, PLAIN_DIRECTIVE } from '../c/marks.js';
import { FileScope } from '../c/scope.js';
import { HEAD_LENGTH } from '../detect.js';
import { quote, Source } from '../source.js';
import type { Parsed, Problem, Task } from '../task.js';
import { parsePair, readPair, taskIfC } from './claim.js';
import { type LineOptions, NO_CLAIM } from './fields.js';

export interface RowOptions extends LineOptions {
  /** Where the text is a later part of a file, the number of its first line. */
  readonly firstLine?: number | undefined;
}

const PLAIN_WORDS = /^(?:sep=.|[\s,;"]*\p{L}[\p{L}\p{N}\s,;"_.:']*)$/u;
const WORD = /\p{L}[\p{L}\p{N}_]*/gu;
const MOST_HEADINGS = 3;
const DIRECTIVE_NOTICE =
  'in a pairs file a line that starts with `#` is a comment; --format c obeys directives';

/** The indices of the title and header rows: those at the top with plain words only, none of which is a variable below. */
function headingRows(text: string): number[] {
  const rows = text.slice(0, HEAD_LENGTH).split('\n');
  const filled = rows.flatMap((row, index) => (NO_CLAIM.test(row) ? [] : index));
  const headings: number[] = [];
  for (const index of filled.slice(0, Math.min(MOST_HEADINGS, filled.length - 1))) {
    if (!PLAIN_WORDS.test(rows[index])) break;
    const words = rows[index].match(WORD) ?? [];
    const below = new Set(
      filled.flatMap((other) => (other > index ? (rows[other].split('#')[0].match(WORD) ?? []) : [])),
    );
    const isSameTwice = words.length === 2 && words[0] === words[1];
    // Words side by side are no expression, so such a row cannot be a claim, whatever its words.
    const isProse = /[\p{L}\p{N}] +[\p{L}\p{N}]/u.test(rows[index]);
    if (isSameTwice || (!isProse && words.some((word) => below.has(word)))) break;
    headings.push(index);
  }
  return headings;
}

/** The rows of one text, and the types that were guessed in those of them that are C. */
class Sheet {
  readonly rows: PairTask[] = [];
  #inC: Map<PairTask, Task | undefined> | undefined;

  constructor(readonly options: LineOptions) {}

  /** The first row that may be C has all such rows read, so that one notice lists the guesses. */
  inC(task: PairTask): Task | undefined {
    if (!mayBeC(task.row)) return undefined;
    if (!this.#inC) {
      const scope = new FileScope(this.options.notify);
      this.#inC = new Map();
      for (const each of this.rows.filter(({ row }) => mayBeC(row)))
        this.#inC.set(each, taskIfC(each.row, each.line, scope, this.options));
      scope.tellGuesses();
    }
    return this.#inC.get(task);
  }
}

class PairTask implements Task {
  constructor(
    readonly row: string,
    readonly line: number,
    private readonly sheet: Sheet,
  ) {}

  parse(kernel: Kernel): Parsed | undefined {
    return parsePair(kernel, this.row, this.sheet.options);
  }

  load(): Problem {
    return this.sheet.inC(this)?.load() ?? readPair(new Source(this.row, this.line), this.sheet.options);
  }
}

export function rowTasks(text: string, options: RowOptions): Task[] {
  const { firstLine = 1, notify } = options;
  const headings = firstLine === 1 ? headingRows(text) : [];
  const sheet = new Sheet(options);
  for (let start = 0, line = firstLine; start < text.length; line++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    const row = text.slice(start, end);
    start = end + 1;
    if (headings.includes(line - 1))
      notify(`line ${line} is taken for a heading, and skipped: ${quote(row)}`);
    else if (!NO_CLAIM.test(row)) sheet.rows.push(new PairTask(row, line, sheet));
    else if (PLAIN_DIRECTIVE.test(row)) notify(DIRECTIVE_NOTICE);
  }
  return sheet.rows;
}
