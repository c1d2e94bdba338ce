// A whole input, ready for the readers: Verilog has become AIGER.
import { detectFormat, type Format } from '../formats/detect.js';
import type { VerilogOptions } from './verilog.js';

export interface Content {
  readonly format: Format;
  readonly input: string | Uint8Array;
}

export async function contentOf(
  file: string,
  bytes: Uint8Array,
  options: VerilogOptions & { readonly format?: Format | undefined },
): Promise<Content> {
  const format = options.format ?? detectFormat(file, bytes);
  if (format !== 'verilog') return { format, input: bytes };
  const { compileVerilog } = await import('./verilog.js');
  return { format: 'aiger', input: await compileVerilog(file, bytes, options) };
}
