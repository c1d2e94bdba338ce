// The text of a saved manager, as docs/api.md describes it. Users store it, so version 1 must always be read.
import { decoded } from '../formats/text.js';

/** An edge is twice a node's number, plus 1 where it is inverted. Node 0 is false. */
export interface Saved {
  /** The name of each meta-variable, in their order. */
  readonly functions: readonly string[];
  /** The places in `functions` of those that are inputs. */
  readonly inputs: readonly number[];
  /** From node 1 on: a place in `functions`, or for an input's own bit -1 less its place; the low edge; the high edge. */
  readonly nodes: readonly number[];
  /** For each function, the edges of its basis and its step. */
  readonly definitions: readonly number[];
  /** For each canonical descriptor, the edges of its Meta-BDD, its Basis BDD and its LIBDD. */
  readonly descriptors: readonly number[];
  /** How many descriptors each strongly connected component has. */
  readonly components: readonly number[];
  readonly names: readonly string[];
  /** The Meta-BDD of each name. */
  readonly metas: readonly number[];
  /** The places in `names` of those that their descriptors go by. */
  readonly labels: readonly number[];
  /** Names that are no linearly inductive function, each with the reason. */
  readonly refused: readonly (readonly [string, string])[];
}

const VERSION = 1;

let crcTable: Int32Array | undefined;

/** The CRC-32 of zip and PNG, for an ASCII text. */
function checksumOf(text: string): string {
  const table = (crcTable ??= new Int32Array(256).map((_, byte) => {
    for (let bit = 0; bit < 8; bit++) byte = (byte >>> 1) ^ (byte & 1 ? 0xedb88320 : 0);
    return byte;
  }));
  let crc = -1;
  for (let i = 0; i < text.length; i++) crc = (crc >>> 8) ^ table[(crc ^ text.charCodeAt(i)) & 255];
  return (~crc >>> 0).toString(16).padStart(8, '0');
}

const NOT_ASCII = /[\u007f-\uffff]/g;

export function writeSaved(saved: Saved): string {
  const body = JSON.stringify(saved).replace(
    NOT_ASCII,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return `libdd manager ${VERSION}\n${body}\ncrc32 ${checksumOf(body)}\n`;
}

function damaged(how: string): Error {
  return new Error(`the saved manager is damaged: ${how}`);
}

function areSound(saved: Saved): boolean {
  const { functions, inputs, nodes, definitions, descriptors, components, names, metas, labels, refused } =
    saved;
  const areTexts = (list: readonly unknown[]): boolean => list.every((item) => typeof item === 'string');
  const areBelow = (list: readonly number[], end: number): boolean =>
    list.every((item) => Number.isInteger(item) && item >= 0 && item < end);
  const isInput = new Set(inputs);
  const isNodePart = (item: number, at: number): boolean =>
    Number.isInteger(item) &&
    (at % 3 === 0
      ? item < functions.length && (item >= 0 || isInput.has(-1 - item))
      : item >= 0 && item < 2 * Math.ceil(at / 3));
  return (
    [functions, names, refused.flat()].every(areTexts) &&
    areBelow(inputs, functions.length) &&
    areBelow(labels, names.length) &&
    nodes.length % 3 === 0 &&
    nodes.every(isNodePart) &&
    [definitions, descriptors, metas].every((edges) => areBelow(edges, 2 + (2 * nodes.length) / 3)) &&
    definitions.length === 2 * functions.length &&
    metas.length === names.length &&
    components.every((size) => Number.isInteger(size) && size > 0) &&
    descriptors.length === 3 * components.reduce((a, b) => a + b, 0)
  );
}

export function readSaved(input: string | Uint8Array): Saved {
  if (typeof input !== 'string' && !(input instanceof Uint8Array))
    throw new TypeError('expected the text of a saved manager');
  const [head, body = '', tail, ...more] = decoded(input)
    .trim()
    .split(/\r\n?|\n/)
    .map((line) => line.trimEnd());
  const version = /^libdd manager ([1-9]\d*)$/.exec(head)?.[1];
  if (version === undefined)
    throw new Error(
      'this is no saved manager, or a damaged one: its first line is not `libdd manager` and a version',
    );
  if (Number(version) !== VERSION)
    throw new Error(
      `the saved manager is of version ${version}, which needs a later libdd; this one reads version ${VERSION}`,
    );
  if (tail === undefined) throw damaged('it is cut short');
  if (more.length > 0 || tail !== `crc32 ${checksumOf(body)}` || body.search(NOT_ASCII) >= 0)
    throw damaged('its checksum does not match');
  try {
    const saved = JSON.parse(body) as Saved;
    if (areSound(saved)) return saved;
  } catch {
    // The error below says so.
  }
  throw damaged('its parts do not fit together');
}
