// A stream of bytes as runs of whole lines, in bounded memory.
import { LIMITS } from '../../basics/limits.js';
import { decodeText, readText, utf16Of } from '../../formats/text.js';

const [NEWLINE, RETURN] = [10, 13];
/** A line is cut here. What is kept is still past the limit, in any encoding, and so gets its error. */
const MOST_LINE_BYTES = 4 * LIMITS.lineLength.most + 4;

/** UTF-16 becomes UTF-8, so that a line's end is one byte. */
async function* asSingleBytes(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let decoder: TextDecoder | false | undefined;
  for await (const chunk of chunks) {
    const utf16 = decoder === undefined && utf16Of(chunk);
    decoder ??= utf16 ? new TextDecoder(utf16) : false;
    yield decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk;
  }
}

export async function* runsOfLines(
  chunks: AsyncIterable<Uint8Array>,
  verbatim?: string,
): AsyncGenerator<{ text: string; firstLine: number }> {
  let pending: Uint8Array[] = [];
  let pendingBytes = 0;
  let firstLine = 1;
  let afterReturn = false;
  // Only the start of a file can show that it is no text. A stray byte later on spoils its own line alone.
  const textOf = (parts: readonly Uint8Array[]): string =>
    readText(firstLine === 1 ? Buffer.concat(parts) : decodeText(Buffer.concat(parts)), verbatim);
  for await (const whole of asSingleBytes(chunks)) {
    const chunk: Uint8Array = afterReturn && whole[0] === NEWLINE ? whole.subarray(1) : whole;
    afterReturn = chunk.at(-1) === RETURN;
    const end = Math.max(chunk.lastIndexOf(NEWLINE), chunk.lastIndexOf(RETURN)) + 1;
    if (end > 0) {
      const text = textOf([...pending, chunk.subarray(0, end)]);
      [pending, pendingBytes] = [[], 0];
      yield { text, firstLine };
      for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) firstLine++;
    }
    if (pendingBytes < MOST_LINE_BYTES) pending.push(chunk.subarray(end));
    pendingBytes += chunk.length - end;
  }
  if (pendingBytes > 0) yield { text: textOf(pending), firstLine };
}
