// What the two engines have in common. An entry point takes and gives only numbers and vectors of the
// kernel's own, so a list is copied on its way in and out.
import { type Operations, operationsOf } from '../build/operations.js';

export type { Operations };

/** What assembly/platform/host.ts asks for. */
export interface Host {
  now(): number;
  giveUp(resource: number): never;
  isInput(start: number, end: number): boolean;
  newStandIn(form: number): number;
  maskOf(value: number): number;
}

export interface Engine<Vector> {
  readonly entries: unknown;
  write(place: number, items: ArrayLike<number>): Vector;
  read(vector: Vector): number[];
  /** The memory of the text, with room for so many words. */
  textRoom(words: number): Uint8Array;
}

/** The place of the text among the lists. */
export const TEXT = 3;

const ENCODER = new TextEncoder();

/** The kernel's NONE. */
const END_OF_ROW = -1;

function joinRows(rows: readonly (readonly number[])[]): number[] {
  const items: number[] = [];
  for (const row of rows) {
    for (const item of row) items.push(item);
    items.push(END_OF_ROW);
  }
  return items;
}

function splitRows(items: readonly number[]): number[][] {
  const rows: number[][] = [];
  let start = 0;
  for (let i = 0; i < items.length; i++) {
    if (items[i] !== END_OF_ROW) continue;
    rows.push(items.slice(start, i));
    start = i + 1;
  }
  return rows;
}

export function bind<Vector, Bdd, Variable, Direction>({
  entries,
  write,
  read,
  textRoom,
}: Engine<Vector>): Operations<Bdd, Variable, Direction> & { setText(text: string): void } {
  const operations = operationsOf<Bdd, Variable, Direction>(entries, {
    write,
    read,
    writeRows: (place: number, rows: number[][]) => write(place, joinRows(rows)),
    readRows: (vector: Vector) => splitRows(read(vector)),
  });
  function setText(text: string): void {
    const bytes = textRoom((text.length >> 2) + 1);
    const { read, written } = ENCODER.encodeInto(text, bytes);
    if (read === text.length && written === read) return;
    for (let i = 0; i < text.length; i++) bytes[i] = Math.min(text.charCodeAt(i), 0x80);
  }
  return Object.assign(operations, { setText });
}
