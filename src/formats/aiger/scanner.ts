// The lines and the packed numbers of an AIGER file.
import { InputError, quote } from '../source.js';
import { decodeText } from '../text.js';

const NEWLINE = 10;

export class Scanner {
  #at = 0;
  /** The line last read. After the packed gates of a binary file, lines have no numbers. */
  line = 0;
  #text = '';
  #packed = false;

  constructor(private readonly bytes: Uint8Array) {}

  get left(): number {
    return this.bytes.length - this.#at;
  }

  error(message: string, column = 1): InputError {
    if (this.#packed) return new InputError(`${message}, at byte ${this.#at}`);
    return new InputError(message, { line: this.line, column, text: this.#text });
  }

  /** The next line that is not blank. */
  nextLine(): string | undefined {
    while (this.left > 0) {
      const found = this.bytes.indexOf(NEWLINE, this.#at);
      const end = found < 0 ? this.bytes.length : found;
      this.#text = decodeText(this.bytes.subarray(this.#at, end)).trimEnd();
      this.#at = Math.min(end + 1, this.bytes.length);
      this.line++;
      if (this.#text !== '') return this.#text;
    }
    return undefined;
  }

  numbersIn(text: string, what: string, least: number, most: number): number[] {
    const words = text.trim().split(/\s+/);
    const wrong = words.find((word) => !/^\d+$/.test(word));
    if (wrong !== undefined)
      throw this.error(`expected ${what}, but found ${quote(wrong)}`, this.#text.indexOf(wrong) + 1);
    if (words.length < least || words.length > most) {
      throw this.error(
        `${what} has ${least}${most > least ? ` to ${most}` : ''} number${most > 1 ? 's' : ''}, but this line has ${words.length}`,
      );
    }
    return words.map(Number);
  }

  numbers(what: string, least = 1, most = least): number[] {
    const text = this.nextLine();
    if (text === undefined)
      throw this.error(`the file is cut short: ${what} should follow`, this.#text.length + 1);
    return this.numbersIn(text, what, least, most);
  }

  /** Seven bits to a byte, lowest first. The top bit says that more follow. */
  packedNumber(): number {
    this.#packed = true;
    let value = 0;
    for (let scale = 1; scale <= 2 ** 28; scale *= 128) {
      if (this.left === 0) throw this.error('the file is cut short among its gates');
      const byte = this.bytes[this.#at++];
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
    throw this.error('a gate has a number of more than five bytes');
  }
}
