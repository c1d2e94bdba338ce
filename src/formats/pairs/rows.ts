// Files with a claim on each line: pairs, as the mixed Boolean-arithmetic data sets have them, and C.
import type { Kernel } from '../../kernel/kernel.js';
import { Declarations, mayBeC } from '../c/lines.js';
import type { Declared } from '../c/types.js';
import { HEAD_LENGTH } from '../detect.js';
import { quote, Source } from '../source.js';
import type { Parsed, Problem, Task } from '../task.js';
import { cTasks, type LineOptions, parsePair, readPair } from './claim.js';

export interface RowOptions extends LineOptions {
  /** Where the text is a later part of a file, the number of its first line, and what C has declared before it. */
  readonly firstLine?: number | undefined;
  readonly declared?: ReadonlyMap<string, Declared> | undefined;
}

/** A blank row, a row of empty cells, a comment, or a Markdown fence. */
const NO_CLAIM = /^[\s,;"]*(?:#|\/\/|$|(?:`{3,}[\w+ -]*|~{3,}\s*)$)/;
const PLAIN_WORDS = /^(?:sep=.|[\s,;"]*\p{L}[\p{L}\p{N}\s,;"_.:']*)$/u;
const WORD = /\p{L}[\p{L}\p{N}_]*/gu;
const MOST_HEADINGS = 3;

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
      const declarations = new Declarations();
      this.#inC = new Map();
      for (const each of this.rows.filter(({ row }) => mayBeC(row)))
        this.#inC.set(each, cTasks(new Source(each.row, each.line), declarations, this.options)?.[0]);
      declarations.tellGuesses(this.options.notify);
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
  const { firstLine = 1, notify, format } = options;
  const headings = firstLine === 1 && format !== 'c' ? headingRows(text) : [];
  const sheet = new Sheet(options);
  for (let start = 0, line = firstLine; start < text.length; line++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    const row = text.slice(start, end);
    start = end + 1;
    if (headings.includes(line - 1))
      notify(`line ${line} is taken for a heading, and skipped: ${quote(row)}`);
    else if (!NO_CLAIM.test(row)) sheet.rows.push(new PairTask(row, line, sheet));
  }
  if (format !== 'c') return sheet.rows;
  const declarations = new Declarations(new Map(options.declared));
  const tasks = sheet.rows.flatMap(
    (task) => cTasks(new Source(task.row, task.line), declarations, options) ?? task,
  );
  declarations.tellGuesses(notify);
  return tasks;
}
