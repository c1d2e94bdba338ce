// Where a document comes from and goes: examples, files, links and the saved draft.
import type { Format } from 'libdd';

export interface Draft {
  readonly text: string;
  /** Undefined to tell it from the content. */
  readonly format: Format | undefined;
  /** For LLVM IR. */
  readonly everyWidth?: boolean;
  readonly noUndef?: boolean;
  /** For Verilog, what follows `--every`. Empty for none. */
  readonly every?: string;
  /** A binary AIGER file, for which the text only stands in. */
  readonly bytes?: Uint8Array;
}

const FORMATS = new Map<string, Format>([
  ['lif', 'lif'],
  ['csv', 'pairs'],
  ['tsv', 'pairs'],
  ['smt2', 'smt2'],
  ['ll', 'llvm'],
  ['c', 'c'],
  ['aag', 'aiger'],
  ['aig', 'aiger'],
  ['sv', 'verilog'],
  ['v', 'verilog'],
]);

const formatOf = (file: string): Format | undefined => FORMATS.get(file.replace(/.*\./, '').toLowerCase());

const FILES = import.meta.glob<string>('../examples/*.{lif,csv,smt2,aag,ll,txt,c,sv}', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** Without the answers, which are the playground's to give. */
function example(file: string): Draft {
  const text = FILES[`../examples/${file}`].replace(
    / +# (?:proved|refuted|unknown).*| The comment after a claim is its answer\./g,
    '',
  );
  return { text, format: formatOf(file) };
}

const paperExamples = example('paper.lif')
  .text.split('\n\n')
  .slice(1)
  .map((part, i): [string, Draft] => [
    `The paper's Example ${i + 1}`,
    { text: `input x, y\n\n${part.trim()}\n`, format: 'lif' },
  ]);

export const EXAMPLES = new Map<string, Draft>([
  ['Bit tricks', example('bit-tricks.lif')],
  ['Peephole rewrites', example('peephole.lif')],
  ['Products and shifts', example('products.lif')],
  ['Equations with a solution', example('quantifiers.lif')],
  ['Adders', example('adders.lif')],
  ['A comparator', example('comparator.lif')],
  ['An arbiter', example('arbiter.lif')],
  ['An ALU slice', example('alu.lif')],
  ...paperExamples,
  ['Identities, as pairs', example('identities.csv')],
  ['LLVM rewrites', example('rewrites.ll')],
  ['LLVM with undef', example('undef.ll')],
  ['LLVM with lanes and calls', example('lanes.ll')],
  ['LLVM at every width', { ...example('byte-only.ll'), everyWidth: true }],
  ['C from a decompiler', { ...example('decompiled.txt'), format: 'c' }],
  ['C functions', example('functions.c')],
  ['SMT-LIB', example('rewrite.smt2')],
  ['A FIFO, in SystemVerilog', example('fifo.sv')],
  ['A handshake, with SVA', example('handshake.sv')],
  ['An adder, for every W', { ...example('ripple.sv'), every: 'W' }],
  ['A bug at a wide W', { ...example('average.sv'), every: 'W' }],
  ['A ring counter, for every W', { ...example('ring.sv'), every: 'W' }],
  ['A counter, in AIGER', example('counter.aag')],
]);

export async function fromFile(file: File): Promise<Draft> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (/^aig \d/.test(String.fromCharCode(...bytes.subarray(0, 5)))) {
    return {
      bytes,
      format: 'aiger',
      text: `# ${file.name} is a binary AIGER file of ${bytes.length} bytes, and cannot be edited.\n`,
    };
  }
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  return { text: new TextDecoder(encoding).decode(bytes), format: formatOf(file.name) };
}

export function toFragment({ text, format, everyWidth, noUndef, every }: Draft): string {
  return new URLSearchParams({
    format: format ?? '',
    ...(everyWidth && { widths: 'every' }),
    ...(noUndef && { undef: 'no' }),
    ...(every && { every }),
    text,
  }).toString();
}

export function fromFragment(fragment: string): Draft | undefined {
  const fields = new URLSearchParams(fragment);
  const text = fields.get('text');
  const named = fields.get('format') ?? 'lif';
  return text === null
    ? undefined
    : {
        text,
        format: [...FORMATS.values()].find((format) => format === named),
        everyWidth: fields.get('widths') === 'every',
        noUndef: fields.get('undef') === 'no',
        every: fields.get('every') ?? '',
      };
}

/** Storage may be full or forbidden. The page then works without it. */
export function stored(key: string, value?: string): string | undefined {
  try {
    if (value !== undefined) localStorage.setItem(`libdd.${key}`, value);
    return localStorage.getItem(`libdd.${key}`) ?? undefined;
  } catch {
    return undefined;
  }
}
