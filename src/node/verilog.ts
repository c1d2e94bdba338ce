// Verilog on a disk: the options that name files, and what the reader is then asked.
import { readFileSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { writeAiger } from '../formats/aiger/write.js';
import { everyOf } from '../formats/family.js';
import { InputError } from '../formats/source.js';
import { verilogReader } from '../formats/verilog/on-demand.js';
import {
  alone,
  type Disk,
  type Members,
  type Request,
  type Stored,
  type VerilogSettings,
} from '../formats/verilog/request.js';
import { checkOptions, type CoverOptions, OPTIONS } from '../options/options.js';
import { readFileLists } from './file-lists.js';
import { readBytes } from './files.js';
import { PATH_OPTIONS } from './inputs.js';

export interface VerilogOptions extends VerilogSettings {
  /** Files that only supply modules, packages and macros. */
  readonly with?: readonly string[] | undefined;
  /** Folders of the files that `` `include `` and `$readmemh` name, as `-I` gives them. */
  readonly includeDirs?: readonly string[] | undefined;
  /** Folders in which a missing module is looked for, as `NAME.sv` or `NAME.v`, as `-y` gives them. */
  readonly libraryDirs?: readonly string[] | undefined;
  /** Files that list more files and options, as `-f` gives them. */
  readonly fileLists?: readonly string[] | undefined;
  /** Seconds for the making of the circuit. By default there is no limit. */
  readonly timeout?: number | undefined;
  readonly signal?: AbortSignal | undefined;
}

/** What holds for every design of a run, with its file lists read. It is plain data, so that it can cross to a worker. */
export interface Setup {
  readonly settings: VerilogSettings;
  /** The sources that the lists name. */
  readonly listed: readonly string[];
  readonly with: readonly string[];
  /** Those of `-v` in a list. Unlike those of `with`, they are read last, and only for a missing module. */
  readonly libraryFiles: readonly string[];
  readonly includeDirs: readonly string[];
  readonly libraryDirs: readonly string[];
  /** Of the files in `libraryDirs`. */
  readonly extensions: readonly string[];
}

/** An option itself counts before what a list says. */
export function setupOf(options: VerilogOptions, notify: (notice: string) => void): Setup {
  const lists = readFileLists(options.fileLists ?? [], notify);
  return {
    settings: {
      top: options.top ?? lists.top,
      parameters: { ...Object.fromEntries(lists.parameters), ...options.parameters },
      defines: { ...Object.fromEntries(lists.defines), ...options.defines },
    },
    listed: lists.sources,
    with: options.with ?? [],
    libraryFiles: lists.libraryFiles,
    includeDirs: [...(options.includeDirs ?? []), ...lists.includeDirs],
    libraryDirs: [...(options.libraryDirs ?? []), ...lists.libraryDirs],
    extensions: [...lists.extensions, '.sv', '.v'],
  };
}

/** A device or a pipe might never end, so only a regular file counts. */
function firstFile(paths: readonly string[]): Stored | undefined {
  for (const path of paths) {
    try {
      if (statSync(path).isFile()) return { path, content: readFileSync(path) };
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EACCES')
        throw new InputError(`cannot read ${path}: permission is denied`);
    }
  }
  return undefined;
}

function diskOf({ includeDirs, libraryDirs, libraryFiles, extensions }: Setup): Disk {
  let listed: Stored[] | undefined;
  return {
    include: (name, from) =>
      firstFile(
        isAbsolute(name)
          ? [name]
          : [dirname(from), ...includeDirs, ...libraryDirs, '.'].map((folder) => join(folder, name)),
      ),
    libraryFiles(name) {
      listed ??= libraryFiles.map((path) => {
        const file = firstFile([path]);
        if (!file) throw new InputError(`-v ${path}: there is no such file`);
        return file;
      });
      const names = /[\\/]/.test(name) ? [] : extensions.map((extension) => name + extension);
      const own = firstFile(libraryDirs.flatMap((folder) => names.map((each) => join(folder, each))));
      return own ? [own, ...listed] : listed;
    },
    identify: resolve,
  };
}

/** `flag` goes into the error for one that cannot be read. */
async function readAll(paths: readonly string[], flag: string): Promise<Stored[]> {
  const files: Stored[] = [];
  for (const path of paths) {
    const content = await readBytes(path).catch((error: Error) => {
      throw new InputError(`${flag} ${path}: ${error.message}`);
    });
    files.push({ path, content });
  }
  return files;
}

/** The design of each of the files that were named together. Undefined for one that only supplies others. */
export async function designsAmong(
  named: readonly Stored[],
  setup: Setup,
  timeout: number,
): Promise<(Members | undefined)[]> {
  const supplied = await readAll(setup.with, '--with');
  // One file is a design whatever it holds.
  if (named.length === 1) return [alone(named[0], supplied)];
  return verilogReader().chooseDesigns(named, supplied, setup.settings, diskOf(setup), timeout);
}

/** The design of one file, which the sources of the lists only supply. */
export async function designOf(main: Stored, setup: Setup): Promise<Members> {
  return alone(main, [
    ...(await readAll(setup.with, '--with')),
    ...(await readAll(setup.listed, '-f lists')),
  ]);
}

export function requestFor(
  members: Members,
  setup: Setup,
  timeout: number,
  { cover, every, reset }: Pick<CoverOptions, 'cover' | 'every' | 'reset'> = {},
): Request {
  return {
    members,
    settings: setup.settings,
    disk: diskOf(setup),
    timeout,
    cover,
    every: everyOf(every),
    reset,
  };
}

/**
 * Compiles a Verilog file into ASCII AIGER. Each `assert` becomes a property, and each `assume` a constraint. The
 * comments carry the clock, the notices, and the assertions that cannot be checked, and `proveAll` and `equiv` pass
 * them on. It rejects if the design cannot be modelled.
 */
export async function verilogToAiger(file: string, options: VerilogOptions = {}): Promise<string> {
  const { top, parameters, defines, timeout } = OPTIONS;
  checkOptions(options, { ...PATH_OPTIONS, top, parameters, defines, timeout });
  const notices: string[] = [];
  const setup = setupOf(options, (notice) => notices.push(notice));
  const members = await designOf({ path: file, content: await readBytes(file) }, setup);
  options.signal?.throwIfAborted();
  const { ParsedDesign } = verilogReader();
  const { notes, ...rest } = new ParsedDesign(
    requestFor(members, setup, options.timeout ?? Infinity),
  ).circuit();
  return writeAiger({
    ...rest,
    notes: { unchecked: notes?.unchecked ?? [], notices: [...notices, ...(notes?.notices ?? [])] },
  });
}
