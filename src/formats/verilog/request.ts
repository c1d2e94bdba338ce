// What the reader is asked, and how it reaches files. Nothing here loads the reader.
import type { Every } from '../family.js';

/** Plain data, so that it can cross to a worker. */
export interface VerilogSettings {
  /** The top module. By default it is guessed. */
  readonly top?: string | undefined;
  /** Values for parameters of the top, as `-G` gives them. A string is a Verilog expression, such as `4'hf`. */
  readonly parameters?: Readonly<Record<string, string | number | bigint>> | undefined;
  /** Macros and their texts, as `-D` gives them. */
  readonly defines?: Readonly<Record<string, string | number | bigint>> | undefined;
}

export interface Stored {
  /** It says where includes are looked for, and goes into the names of unlabelled assertions. */
  readonly path: string;
  readonly content: string | Uint8Array;
}

export interface Disk {
  /** The file that an `` `include `` or a `$readmemh` in the file `from` names. */
  include(name: string, from: string): Stored | undefined;
  /** The files of libraries that may have a missing module, in the order in which to try them. */
  libraryFiles(name: string): readonly Stored[];
  /** The same for all paths of one file. */
  identify(path: string): string;
}

/** The files of one design. Plain data too. */
export interface Members<File = Stored> {
  readonly main: File;
  /** In the order in which they are read, `main` among them. */
  readonly files: readonly File[];
  /** They are read first, and only supply what the others lack. */
  readonly supplied: readonly File[];
  /** Modules of `main` that another file's design answers for. */
  readonly lent: ReadonlySet<string>;
  /** Modules of other files that this one answers for. */
  readonly borrowed: ReadonlySet<string>;
  /** Modules that binds name, and that some file of the run has. */
  readonly hosts: ReadonlySet<string>;
}

export interface Request {
  readonly members: Members;
  readonly settings: VerilogSettings;
  /** Absent where there are no files but those of `members`. */
  readonly disk?: Disk | undefined;
  /** Seconds for the making of the circuit. */
  readonly timeout: number;
  readonly cover?: boolean | undefined;
  readonly every?: Every | undefined;
  /** Only a family needs it while it is read. */
  readonly reset?: Readonly<Record<string, 0 | 1>> | undefined;
}

export function alone(main: Stored, supplied: readonly Stored[] = []): Members {
  return { main, files: [main], supplied, lent: new Set(), borrowed: new Set(), hosts: new Set() };
}

/** In a text with no name, a place is such as `line:3`. */
export function storedText(content: string | Uint8Array, file: string | undefined): Stored {
  return { path: file || 'line', content };
}
