/** A map for small whole numbers such as edges and variables. Neighbours stay neighbours in memory, as in no hash table. */
export class DenseMap<Key extends number, Value> {
  readonly #values: (Value | undefined)[] = [];

  get(key: Key): Value | undefined {
    return key < this.#values.length ? this.#values[key] : undefined;
  }

  has(key: Key): boolean {
    return this.get(key) !== undefined;
  }

  set(key: Key, value: Value): void {
    // An array with a large gap would turn into a hash table.
    while (this.#values.length < key) this.#values.push(undefined);
    this.#values[key] = value;
  }

  clear(): void {
    this.#values.length = 0;
  }
}
