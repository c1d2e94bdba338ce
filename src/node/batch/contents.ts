// From what the user names to pieces of work. Pairs, C and LLVM IR are streamed; any other must be read whole.
import type { CClaim } from '../../formats/c/claim.js';
import { CFile } from '../../formats/c/file.js';
import { detectFormat, type Format, formatByName, HEAD_LENGTH } from '../../formats/detect.js';
import { type FunctionPair, Pairing } from '../../formats/llvm/pairing.js';
import { VERBATIM } from '../../formats/llvm/text/lexer.js';
import type { LineOptions } from '../../formats/pairs/fields.js';
import { type Stored, storedText } from '../../formats/verilog/request.js';
import { CHUNK_BYTES, chunksOf, readBytes, STANDARD_INPUT } from '../files.js';
import { failureOf } from '../inputs.js';
import { designsAmong, type Setup } from '../verilog.js';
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

/** What the command may give besides: work that is cut already. */
export type Input = BatchInput | Part;

interface ContentOptions extends Pick<LineOptions, 'format' | 'columns'> {
  readonly setup: Setup;
  readonly timeout: number;
  readonly signal: AbortSignal;
}

const CLAIMS_PER_PART = 256;

/** A first line that can only be a pair, so that a slow writer gets its answer without sending more. */
const STARTS_WITH_PAIR =
  /^(?:#.*\n)*(?!input|let|cell|prove|module)[^#=;/`\n]*[-+~&|^*][^#=;/\n]*,[^=;/\n]*\n/;

const fileOf = (input: Input): string | undefined => (typeof input === 'string' ? input : input.file);

/** The inputs that are Verilog, since one may supply another. */
class VerilogFiles {
  readonly known = new Map<Input, Stored>();
  #designs: ReturnType<typeof designsAmong> | undefined;

  constructor(private readonly options: ContentOptions) {}

  /** Takes those that a list names, whatever their extensions, and those of `inputs` that show their format. */
  async readAhead(inputs: readonly Input[]): Promise<void> {
    const { format, setup } = this.options;
    const named = inputs.filter(
      (input) => (format ?? formatByName(fileOf(input))) === 'verilog' && input !== STANDARD_INPUT,
    );
    for (const input of new Set([...setup.listed, ...named])) {
      // One that cannot be read gets its error in its turn.
      const content =
        typeof input === 'string'
          ? await readBytes(input).catch(() => undefined)
          : 'text' in input && input.text;
      if (content) this.known.set(input, storedText(content, fileOf(input)));
    }
  }

  /** Nothing, for a file that only supplies others. */
  async *contentOf(file: Stored): AsyncGenerator<Content> {
    const { setup, timeout } = this.options;
    const named = [...this.known.values()];
    const design = named.includes(file)
      ? (await (this.#designs ??= designsAmong(named, setup, timeout)))[named.indexOf(file)]
      : (await designsAmong([file, ...named], setup, timeout))[0];
    if (design) yield { design, setup };
  }
}

export function* runsOfFunctions(
  pairs: readonly FunctionPair[],
  notices: readonly string[] = [],
): Generator<Content> {
  for (let at = 0; at < pairs.length; at += CLAIMS_PER_PART)
    yield { functions: pairs.slice(at, at + CLAIMS_PER_PART), notices: [] };
  if (notices.length > 0) yield { functions: [], notices };
}

async function* functionsIn(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Content> {
  const pairing = new Pairing();
  for await (const { text } of runsOfLines(chunks, VERBATIM)) yield* runsOfFunctions(pairing.push(text));
  const notices: string[] = [];
  yield* runsOfFunctions(
    pairing.finish((notice) => notices.push(notice)),
    notices,
  );
}

async function* rowsIn(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Content> {
  for await (const { text, firstLine } of runsOfLines(chunks))
    yield { input: text, format: 'pairs', firstLine };
}

/** The notices go with the first run. */
export function* runsOfC(claims: readonly CClaim[], notices: string[] = []): Generator<Content> {
  for (let at = 0; at < claims.length || notices.length > 0; at += CLAIMS_PER_PART)
    yield { inC: claims.slice(at, at + CLAIMS_PER_PART), notices: notices.splice(0) };
}

async function* claimsInC(
  chunks: AsyncIterable<Uint8Array>,
  { columns }: ContentOptions,
): AsyncGenerator<Content> {
  const notices: string[] = [];
  const file = new CFile({ columns, notify: (notice) => notices.push(notice) });
  for await (const { text, firstLine } of runsOfLines(chunks))
    yield* runsOfC(file.push(text, firstLine), notices);
  yield* runsOfC(file.finish(), notices);
}

async function* contentsOf(
  file: string,
  source: AsyncGenerator<Uint8Array>,
  options: ContentOptions,
  verilog: VerilogFiles,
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
  if (format === 'pairs') return yield* rowsIn(chunks);
  if (format === 'c') return yield* claimsInC(chunks, options);
  if (format === 'llvm') return yield* functionsIn(chunks);
  const all: Uint8Array[] = [];
  for await (const chunk of chunks) all.push(chunk);
  const bytes = Buffer.concat(all);
  if (format !== 'verilog') return yield { format, input: bytes };
  yield* verilog.contentOf(storedText(bytes, file));
}

async function* slices(text: string | Uint8Array): AsyncGenerator<Uint8Array> {
  const bytes = typeof text === 'string' ? Buffer.from(text) : text;
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
}

function withListed(
  inputs: Iterable<Input> | AsyncIterable<Input>,
  listed: readonly string[],
): Iterable<Input> | AsyncIterable<Input> {
  if (listed.length === 0) return inputs;
  // A file that is both listed and named is proved once.
  const rest = Array.isArray(inputs) ? inputs.filter((input) => !listed.includes(input)) : inputs;
  return (async function* () {
    yield* new Set(listed);
    yield* rest;
  })();
}

export async function* partsOf(
  inputs: Iterable<Input> | AsyncIterable<Input>,
  options: ContentOptions,
): AsyncGenerator<Part> {
  // Claims from an asynchronous source go one by one, since the next may wait for this one's answer.
  const most = Symbol.asyncIterator in inputs ? 1 : CLAIMS_PER_PART;
  let open:
    { file: string | undefined; content: { claims: string[]; format: Format | undefined } } | undefined;
  const verilog = new VerilogFiles(options);
  await verilog.readAhead(Array.isArray(inputs) ? (inputs as Input[]) : []);
  for await (const input of withListed(inputs, options.setup.listed)) {
    const file = fileOf(input);
    const isClaim = typeof input !== 'string' && 'claim' in input;
    if (open && (!isClaim || open.file !== file)) {
      yield open;
      open = undefined;
    }
    if (isClaim) {
      open ??= { file, content: { claims: [], format: options.format } };
      if (open.content.claims.push(input.claim) < most) continue;
      yield open;
      open = undefined;
      continue;
    }
    if (typeof input !== 'string' && 'content' in input) {
      yield input;
      continue;
    }
    try {
      const source = typeof input === 'string' ? chunksOf(input, options.signal) : slices(input.text);
      const known = verilog.known.get(input);
      const contents = known ? verilog.contentOf(known) : contentsOf(file ?? '', source, options, verilog);
      for await (const content of contents) yield { file, content };
    } catch (error) {
      yield { file, content: failureOf(error) };
    }
  }
  if (open) yield open;
}
