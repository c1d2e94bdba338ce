/** A map for small whole numbers such as edges and variables. Neighbours stay neighbours in memory, as in no hash table. */
export class DenseMap<Key extends number, Value> {
  readonly #values: (Value | undefined)[] = [];

  get isEmpty(): boolean {
    return this.#values.length === 0;
  }

  get(key: Key): Value | undefined {
    return key < this.#values.length ? this.#values[key] : undefined;
  }

  has(key: Key): boolean {
    return this.get(key) !== undefined;
  }

  /** In the order of their keys. */
  values(): Value[] {
    return this.#values.filter((value) => value !== undefined);
  }

  set(key: Key, value: Value): void {
    // An array with a large gap would turn into a hash table.
    while (this.#values.length < key) this.#values.push(undefined);
    this.#values[key] = value;
  }
}

/** The same for values that are whole numbers, 0 or more. The garbage collector never has to read it. */
export class DenseIntMap<Key extends number, Value extends number> {
  /** Each value plus 1, so that new room is empty. */
  #values = new Int32Array(16);

  get(key: Key): Value | undefined {
    return this.has(key) ? ((this.#values[key] - 1) as Value) : undefined;
  }

  has(key: Key): boolean {
    return key < this.#values.length && this.#values[key] !== 0;
  }

  set(key: Key, value: Value): void {
    if (key >= this.#values.length) {
      const values = new Int32Array(2 * key);
      values.set(this.#values);
      this.#values = values;
    }
    this.#values[key] = value + 1;
  }

  clear(): void {
    this.#values.fill(0);
  }
}
