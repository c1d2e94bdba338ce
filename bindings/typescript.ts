// The pure-TypeScript engine: the source of the Wasm one, run as JavaScript on typed arrays.
import { Heap, type IntVector } from '../assembly/platform/heap.typed.js';
import { instantiate } from '../build/javascript.js';
import { type Engine, type Host, TEXT } from './engine.js';

interface Entries {
  reserveList(place: number, length: number): IntVector;
}

export function typescriptEngine(host: Host): Engine<IntVector> {
  const entries = instantiate({ ...host, Heap }) as Entries;
  return {
    entries,
    write(place, items) {
      const vector = entries.reserveList(place, items.length);
      for (let i = 0; i < items.length; i++) vector.data[i] = items[i];
      return vector;
    },
    textRoom: (words) => entries.reserveList(TEXT, words).asBytes(),
    read({ data, length }) {
      const items = new Array<number>(length);
      for (let i = 0; i < length; i++) items[i] = data[i];
      return items;
    },
  };
}
