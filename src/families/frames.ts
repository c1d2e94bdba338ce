// Lays words side by side, so that each bit that an equation reads is at a fixed distance from its own.
import { minus, OpenSizeError, plus, type Size } from './sizes.js';

/** Bit j of a word lies at the position `sign · j + offset`. */
export interface Frame {
  sign: number;
  offset: Size;
}

/** Bit j of `reader` reads bit `sign · j + offset` of `source`. */
export interface Link<Node> {
  readonly reader: Node;
  readonly source: Node;
  readonly sign: number;
  readonly offset: Size;
  /** For a message. */
  readonly what: string;
}

/** Nodes that links join, each with its frame. */
export interface Sheaf<Node> {
  readonly frames: Map<Node, Frame>;
  readonly links: Link<Node>[];
}

export const positionIn = ({ sign, offset }: Frame, index: Size): Size => plus(offset, index, sign);

/** How many positions below the reader's bit that of the source lies. */
export function distanceOf<Node>({ frames }: Sheaf<Node>, link: Link<Node>): number {
  const [reader, source] = [frames.get(link.reader), frames.get(link.source)] as Frame[];
  const distance = minus(reader.offset, positionIn(source, link.offset));
  if (reader.sign !== source.sign * link.sign)
    throw new OpenSizeError(`${link.what} is read from both of its ends at once`);
  if (typeof distance !== 'number')
    throw new OpenSizeError(`bits of ${link.what} meet that lie ever further apart`);
  return distance;
}

/** Along a spanning tree, all distances are 0. */
export function sheavesOf<Node>(nodes: Iterable<Node>, links: readonly Link<Node>[]): Sheaf<Node>[] {
  const around = new Map<Node, Link<Node>[]>();
  for (const link of links)
    for (const node of new Set([link.reader, link.source]))
      around.set(node, [...(around.get(node) ?? []), link]);
  const [sheaves, seen] = [[] as Sheaf<Node>[], new Set<Node>()];
  for (const start of nodes) {
    if (seen.has(start)) continue;
    const sheaf: Sheaf<Node> = { frames: new Map([[start, { sign: 1, offset: 0 }]]), links: [] };
    for (const [node, frame] of sheaf.frames) {
      seen.add(node);
      for (const link of around.get(node) ?? []) {
        const [other, sign] = [link.reader === node ? link.source : link.reader, frame.sign * link.sign];
        if (link.reader === node) sheaf.links.push(link);
        if (sheaf.frames.has(other)) continue;
        const offset =
          link.reader === node ? plus(frame.offset, link.offset, -sign) : positionIn(frame, link.offset);
        sheaf.frames.set(other, { sign, offset });
      }
    }
    sheaves.push(sheaf);
  }
  return sheaves;
}

export function turnOver<Node>({ frames }: Sheaf<Node>): void {
  for (const frame of frames.values()) [frame.sign, frame.offset] = [-frame.sign, minus(0, frame.offset)];
}

/** Whether the weights along every cycle add up to more than 0, by Bellman and Ford. */
export function isRising<Node>(sheaf: Sheaf<Node>, weightOf: (link: Link<Node>) => number): boolean {
  const { frames, links } = sheaf;
  const weights = links.map((link) => weightOf(link) * (links.length + 1) - 1);
  const least = new Map<Node, number>();
  for (let pass = 0; pass <= frames.size; pass++) {
    let hasChanged = false;
    links.forEach(({ reader, source }, i) => {
      const through = (least.get(reader) ?? 0) + weights[i];
      if (through >= (least.get(source) ?? 0)) return;
      least.set(source, through);
      hasChanged = true;
    });
    if (!hasChanged) return true;
  }
  return false;
}

/** Moves readers up until none reads a higher position. Every cycle must rise. */
export function retime<Node>(sheaf: Sheaf<Node>): void {
  for (let hasChanged = true; hasChanged;) {
    hasChanged = false;
    for (const link of sheaf.links) {
      const [distance, frame] = [distanceOf(sheaf, link), sheaf.frames.get(link.reader) as Frame];
      if (distance >= 0) continue;
      frame.offset = minus(frame.offset, distance);
      hasChanged = true;
    }
  }
}
