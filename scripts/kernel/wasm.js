// Compiles assembly/ to Wasm, as asconfig.json says, and embeds it in a module, so that no bundler can lose it.
import { readFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

export async function wasmModule() {
  const { error } = await asc.main([], { stderr: process.stderr });
  if (error) throw error;
  // A vector's header is all zeros, and takes no segment.
  if (/^ \(data /m.test(readFileSync('build/kernel.wat', 'utf8')))
    throw new Error('the kernel has a string or an array literal, which memory.ts would take for vectors');
  return `export const WASM_BASE64: string = '${readFileSync('build/kernel.wasm').toString('base64')}';\n`;
}
