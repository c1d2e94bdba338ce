// The text of a job's results, as the bytes that will be written.
const ZERO = '0'.charCodeAt(0);
const MOST_DIGITS = 16;

export class Output {
  #buffer = Buffer.alloc(0);
  #length = 0;

  get bytes(): Uint8Array {
    return this.#buffer.subarray(0, this.#length);
  }

  #reserve(more: number): void {
    if (this.#length + more <= this.#buffer.length) return;
    const larger = Buffer.allocUnsafe(2 * this.#length + more);
    this.#buffer.copy(larger, 0, 0, this.#length);
    this.#buffer = larger;
  }

  add(text: string): void {
    this.#reserve(Buffer.byteLength(text));
    this.#length += this.#buffer.write(text, this.#length);
  }

  /** Each of some positive numbers between the same two texts, with no string made for it. */
  addEach(numbers: readonly number[], [before, after]: readonly [string, string]): void {
    this.add(before);
    const between = Buffer.from(after + before);
    this.#reserve(numbers.length * (MOST_DIGITS + between.length));
    const buffer = this.#buffer;
    let at = this.#length;
    for (const number of numbers) {
      for (let power = 1; power <= number; power *= 10) at++;
      for (let rest = number, place = at; rest > 0; rest = Math.floor(rest / 10))
        buffer[--place] = ZERO + (rest % 10);
      buffer.set(between, at);
      at += between.length;
    }
    this.#length = at - Buffer.byteLength(before);
  }
}
