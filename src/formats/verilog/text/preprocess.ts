// Yosys's own preprocessor, run alone. The user's paths never reach Yosys: it sees copies under names of ours.
import { InputError } from '../../source.js';
import { type SourceFile, type Token, tokensOf, VerilogError } from './tokens.js';

/** By plain file names, with no directories. */
export type Files = Readonly<Record<string, string>>;

/** What Yosys printed and the texts of the files that were wanted. One that it did not write is empty. */
export interface YosysRun {
  readonly log: string;
  readonly failed: boolean;
  readonly outputs: readonly string[];
}

export type Yosys = (args: readonly string[], files: Files, wanted: readonly string[]) => Promise<YosysRun>;

/** Finds the names of the files that a text reads. */
export const READS_FILE = /(`include\s+|\$readmem[hb]\s*\(\s*)"([^"\n]+)"/g;

const COPY_NAME = /libdd_source_(\d+)\.sv/g;
const START_FILE = 'libdd_files.sv';
export const LOG_FILE = 'libdd.log';

export class Copies {
  readonly #files: SourceFile[];
  readonly texts: Files;

  /** For each file, those that it reads, by the names that it gives them. */
  constructor(reads: ReadonlyMap<SourceFile, ReadonlyMap<string, SourceFile>>) {
    this.#files = [...reads.keys()];
    const textOf = (file: SourceFile): string =>
      file.text
        .replace(READS_FILE, (whole, directive: string, name: string) => {
          const other = reads.get(file)?.get(name);
          return other ? `${directive}"${this.nameOf(other)}"` : whole;
        })
        // The preprocessor acts on it, and leaves no trace.
        .replaceAll('`resetall', '`resetall `default_nettype wire ');
    this.texts = Object.fromEntries(this.#files.map((file) => [this.nameOf(file), `${textOf(file)}\n`]));
  }

  nameOf(file: SourceFile): string {
    return `libdd_source_${this.#files.indexOf(file)}.sv`;
  }

  fileOf(name: string): SourceFile | undefined {
    return this.#files[Number([...name.matchAll(COPY_NAME)].at(0)?.[1])];
  }

  /** Yosys drops some of what follows a zero byte. */
  checkCharacters(): void {
    for (const file of this.#files.filter(({ text }) => text.includes('\0'))) {
      const line = file.text.slice(0, file.text.indexOf('\0')).split('\n').length;
      throw new VerilogError('the character U+0000 has no meaning here; remove it', { file, line }, '\0');
    }
  }

  withPaths(text: string): string {
    return text.replace(COPY_NAME, (name) => this.fileOf(name)?.path ?? name);
  }
}

/** The tokens of each of `files`, whose macros carry over from one to the next, and every file that was read for them. */
export async function preprocess(
  files: readonly SourceFile[],
  copies: Copies,
  yosys: Yosys,
): Promise<{ tokens: Token[][]; read: Set<SourceFile> }> {
  copies.checkCharacters();
  // The text is printed before it is parsed, and the stray bracket stops the parser at once.
  const start = [
    ')',
    ...files.map((file) => `"libdd next file"\n\`include "${copies.nameOf(file)}"`),
    '',
  ].join('\n');
  const args = ['-q', '-l', LOG_FILE, '-p', `read_verilog -sv -formal -ppdump ${START_FILE}`];
  const { log, outputs } = await yosys(args, { ...copies.texts, [START_FILE]: start }, [LOG_FILE]);
  const dump = /^-- Verilog code after preprocessor --$(.*)^-- END OF DUMP --$/ms.exec(outputs[0])?.[1];
  if (dump === undefined)
    throw new InputError(`Yosys: ${copies.withPaths(/ERROR: (.*)/.exec(log)?.[1] ?? log.trim())}`);
  const read = new Set<SourceFile>();
  const parts = dump.split(/^"libdd next file"$/m).slice(1);
  if (parts.length !== files.length) throw new InputError('a comment, a macro or an `ifdef is never closed');
  const tokens = parts.map((text, index) =>
    tokensOf(text, files[index], (name) => {
      const file = copies.fileOf(name) ?? { path: name, text: '' };
      read.add(file);
      return file;
    }),
  );
  return { tokens, read };
}
