// The one place that knows there is Wasm. A vector is the address of its header: its start, length and capacity.
import { instantiateSync } from '@assemblyscript/loader';
import { WASM_BASE64 } from '../build/wasm.js';
import { type Engine, type Host, TEXT } from './engine.js';

interface Exports {
  memory: WebAssembly.Memory;
  reserveList(place: number, length: number): number;
}

let compiled: WebAssembly.Module | undefined;

/** Where there is Node's own decoder, it spares each start some 4 ms. */
function decoded(base64: string): Uint8Array<ArrayBuffer> {
  const { Buffer } = globalThis as {
    Buffer?: { from(text: string, encoding: 'base64'): Uint8Array<ArrayBuffer> };
  };
  if (Buffer) return Buffer.from(base64, 'base64');
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

export function wasmEngine(host: Host): Engine<number> {
  compiled ??= new WebAssembly.Module(decoded(WASM_BASE64));
  const { instance } = instantiateSync(compiled, { host: { ...host } });
  // The instance's own exports: the loader's wrappers would double the cost of a call.
  const entries = instance.exports as unknown as Exports;
  const { memory, reserveList } = entries;
  let view = new Int32Array(memory.buffer);
  let room: Uint8Array = new Uint8Array();

  /** Growing the memory detaches the view, which then has no length. */
  function words(): Int32Array {
    if (view.length === 0) view = new Int32Array(memory.buffer);
    return view;
  }

  return {
    entries,
    write(place, items) {
      const vector = reserveList(place, items.length);
      const heap = words();
      const start = heap[vector >>> 2] >>> 2;
      for (let i = 0; i < items.length; i++) heap[start + i] = items[i];
      return vector;
    },
    textRoom(length) {
      const vector = reserveList(TEXT, length);
      const heap = words();
      const start = heap[vector >>> 2] >>> 0;
      const size = 4 * heap[(vector >>> 2) + 2];
      if (room.byteOffset !== start || room.length !== size) room = new Uint8Array(heap.buffer, start, size);
      return room;
    },
    read(vector) {
      const heap = words();
      const start = heap[vector >>> 2] >>> 2;
      const items = new Array<number>(heap[(vector >>> 2) + 1]);
      for (let i = 0; i < items.length; i++) items[i] = heap[start + i];
      return items;
    },
  };
}
