// From what the user names to pieces of work. A pairs file is streamed; any other must be read whole.
import { detectFormat, type Format, formatByName, HEAD_LENGTH } from '../../formats/detect.js';
import { chunksOf, readBytes, STANDARD_INPUT } from '../files.js';
import { failureOf } from '../inputs.js';
import type { Given, VerilogOptions } from '../verilog.js';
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

const fileOf = (input: BatchInput): string | undefined => (typeof input === 'string' ? input : input.file);

/** Nothing, for a file that only supplies others. */
async function* compiled(
  given: Given,
  all: readonly Given[],
  options: ContentOptions,
): AsyncGenerator<Content> {
  const { compileVerilog } = await import('../verilog.js');
  const input = await compileVerilog(given, all, options);
  if (input !== undefined) yield { format: 'aiger', input };
}

/** The inputs that are known to be Verilog, since one may supply another. Only an array can be read ahead. */
async function verilogAmong(inputs: unknown, { format }: ContentOptions): Promise<Map<BatchInput, Given>> {
  const found = new Map<BatchInput, Given>();
  for (const input of Array.isArray(inputs) ? (inputs as BatchInput[]) : []) {
    const file = fileOf(input);
    if ((format ?? formatByName(file)) !== 'verilog' || input === STANDARD_INPUT) continue;
    // One that cannot be read gets its error in its turn.
    const bytes =
      typeof input === 'string'
        ? await readBytes(input).catch(() => undefined)
        : 'text' in input && input.text;
    if (bytes) found.set(input, { file: file ?? '', bytes });
  }
  return found;
}

async function* contentsOf(
  file: string,
  source: AsyncGenerator<Uint8Array>,
  options: ContentOptions,
  others: readonly Given[],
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
  const bytes = Buffer.concat(all);
  if (format !== 'verilog') return yield { format, input: bytes };
  yield* compiled({ file, bytes }, others, options);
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
  const verilog = await verilogAmong(inputs, options);
  const designs = [...verilog.values()];
  for await (const input of inputs) {
    const file = fileOf(input);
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
      const given = verilog.get(input);
      const contents = given
        ? compiled(given, designs, options)
        : contentsOf(file ?? '', source, options, designs);
      for await (const content of contents) yield { file, content };
    } catch (error) {
      yield { file, content: failureOf(error) };
    }
  }
  if (open) yield open;
}
