// From what the user names to pieces of work. A pairs file is streamed; any other must be read whole.
import { detectFormat, type Format, HEAD_LENGTH } from '../../formats/detect.js';
import { InputError } from '../../formats/source.js';
import { chunksOf } from '../files.js';
import { contentOf } from '../inputs.js';
import type { VerilogOptions } from '../verilog.js';
import type { Content } from './job.js';
import { runsOfLines } from './lines.js';

/** A file's path, or `-` for standard input; one claim; or the text or the bytes of a file. */
export type BatchInput =
  | string
  | { readonly claim: string; readonly file?: string }
  | { readonly text: string | Uint8Array; readonly file?: string };

export interface Part {
  readonly file: string | undefined;
  readonly content: Content;
}

type ContentOptions = VerilogOptions & { readonly format?: Format | undefined };

const CLAIMS_PER_PART = 256;

/** A first line that can only be a pair, so that a slow writer gets its answer without sending more. */
const STARTS_WITH_PAIR =
  /^(?:#.*\n)*(?!input|let|cell|prove|module)[^#=;/`\n]*[-+~&|^*][^#=;/\n]*,[^=;/\n]*\n/;

async function* contentsOf(
  file: string,
  source: AsyncGenerator<Uint8Array>,
  options: ContentOptions,
): AsyncGenerator<Content> {
  let head = Buffer.alloc(0);
  while (head.length < HEAD_LENGTH && !STARTS_WITH_PAIR.test(head.toString('latin1', 0, 1000))) {
    const next = await source.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  const format = options.format ?? detectFormat(file, head);
  const chunks = (async function* () {
    yield head;
    yield* source;
  })();
  if (format === 'pairs') {
    for await (const { text, firstLine } of runsOfLines(chunks)) yield { input: text, format, firstLine };
    return;
  }
  const all: Uint8Array[] = [];
  for await (const chunk of chunks) all.push(chunk);
  yield await contentOf(file, Buffer.concat(all), { ...options, format });
}

async function* slices(text: string | Uint8Array): AsyncGenerator<Uint8Array> {
  const bytes = typeof text === 'string' ? Buffer.from(text) : text;
  for (let at = 0; at < bytes.length; at += HEAD_LENGTH) yield bytes.subarray(at, at + HEAD_LENGTH);
}

export async function* partsOf(
  inputs: Iterable<BatchInput> | AsyncIterable<BatchInput>,
  options: ContentOptions,
): AsyncGenerator<Part> {
  // Claims from an asynchronous source go one by one, since the next may wait for this one's answer.
  const most = Symbol.asyncIterator in inputs ? 1 : CLAIMS_PER_PART;
  let open: { file: string | undefined; content: { claims: string[] } } | undefined;
  for await (const input of inputs) {
    const file = typeof input === 'string' ? input : input.file;
    const isClaim = typeof input !== 'string' && 'claim' in input;
    if (open && (!isClaim || open.file !== file)) {
      yield open;
      open = undefined;
    }
    if (isClaim) {
      open ??= { file, content: { claims: [] } };
      if (open.content.claims.push(input.claim) < most) continue;
      yield open;
      open = undefined;
      continue;
    }
    try {
      const source = typeof input === 'string' ? chunksOf(input, options.signal) : slices(input.text);
      for await (const content of contentsOf(file ?? '', source, options)) yield { file, content };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      yield { file, content: { error: { message: error.message, excerpt: error.excerpt } } };
    }
  }
  if (open) yield open;
}
