// What Verilog says of a circuit, and AIGER cannot. It goes into the comments, as a line with a version and
// a line of JSON, so the file stays AIGER for other tools. Users may store it, so every version must always be read.
import type { Clock, Input, Latch } from '../../circuits/circuit.js';
import type { Scanner } from './scanner.js';

/** An assertion that is not among the bad states. */
export interface Unchecked {
  readonly name: string;
  readonly reason: string;
}

export interface Notes {
  readonly unchecked: readonly Unchecked[];
  readonly notices: readonly string[];
}

/** All that a signal may have, but for what AIGER itself says. */
export type Marks = Partial<Omit<Input & Latch, 'name' | 'next' | 'reset'>> & {
  /** For a bad state: it speaks of the first cycle alone. */
  readonly initial?: boolean | undefined;
};

interface StoredNotes extends Notes {
  readonly clock?: Clock | undefined;
  /** By letter and position, as in the symbol table. */
  readonly marks: Readonly<Record<string, Marks | undefined>>;
}

/** Version 2 adds the mark `monitors`, and is written only with it, so that an earlier libdd reads all that it can. */
const LATEST_VERSION = 2;

const MARK_TYPES = new Map(
  Object.entries({
    ascending: 'boolean',
    place: 'string',
    helper: 'boolean',
    unknown: 'string',
    internal: 'boolean',
    undecided: 'boolean',
    shown: 'number',
    samples: 'boolean',
    monitors: 'boolean',
    initial: 'boolean',
  } satisfies Record<keyof Marks, string>),
);

export function marksOf(signal: Marks): Marks | undefined {
  const entries = Object.entries(signal).filter(([key, value]) => MARK_TYPES.has(key) && value !== undefined);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

export function notesLines(notes: StoredNotes): string[] {
  const version = Object.values(notes.marks).some((marks) => marks?.monitors !== undefined) ? 2 : 1;
  return ['c', `libdd notes ${version}`, JSON.stringify(notes)];
}

/** It may also throw, where a part is missing altogether. */
function isSound({ clock, marks, unchecked, notices }: StoredNotes): boolean {
  const texts = [
    ...notices,
    ...unchecked.flatMap(({ name, reason }) => [name, reason]),
    ...(clock ? [clock.name] : []),
  ];
  return (
    Array.isArray(notices) &&
    texts.every((text) => typeof text === 'string') &&
    (clock === undefined || ['posedge', 'negedge', 'global'].includes(clock.edge)) &&
    Object.values(marks).every((each) =>
      Object.entries(each as Marks).every(([key, value]) => typeof value === MARK_TYPES.get(key)),
    )
  );
}

/** The scanner stands just after the `c` that starts the comments. */
export function readNotes(scanner: Scanner): StoredNotes | undefined {
  const version = /^libdd notes (\d+)$/.exec(scanner.nextLine() ?? '')?.[1];
  if (version === undefined) return undefined;
  if (Number(version) < 1 || Number(version) > LATEST_VERSION)
    throw scanner.error(`these notes are of version ${version}, which needs a later libdd`);
  const text = scanner.nextLine() ?? '';
  try {
    const notes = JSON.parse(text) as StoredNotes;
    if (isSound(notes)) return notes;
  } catch {
    // The error below says so.
  }
  throw scanner.error("libdd's notes are damaged; compile the Verilog again");
}
