// Formats that people bring and libdd does not read. Each gets one error, with a way to convert it.
import { InputError } from './source.js';

interface Foreign {
  readonly name: string;
  readonly extensions: readonly string[];
  /** No line of a claim matches it. */
  readonly content?: RegExp;
  readonly advice: string;
}

const BITCODE: Foreign = {
  name: 'LLVM bitcode',
  extensions: ['bc'],
  advice: 'make text of it with `llvm-dis in.bc -o out.ll`',
};

const FOREIGN: readonly Foreign[] = [
  BITCODE,
  {
    name: 'BTOR2',
    extensions: ['btor2', 'btor'],
    content: /^ *\d+ +sort +(?:bitvec|array) +\d/m,
    advice: 'make AIGER of it with `btor2aiger in.btor2 > out.aig`, from btor2tools',
  },
  {
    name: 'BLIF',
    extensions: ['blif'],
    content: /^\.(?:model|inputs|names|latch)\b/m,
    advice: 'make AIGER of it with `yosys -p "read_blif in.blif; aigmap; write_aiger -symbols out.aig"`',
  },
  {
    name: 'MLIR',
    extensions: ['mlir'],
    content:
      /^ *(?:"?(?:func|llvm)\.func\b|hw\.module\b|"builtin\.module"|module +(?:attributes +|@\w+ +)?\{)/m,
    advice: 'make LLVM IR of it with `mlir-opt --convert-to-llvm in.mlir | mlir-translate --mlir-to-llvmir`',
  },
  {
    name: 'DIMACS',
    extensions: ['cnf', 'dimacs'],
    content: /^p +cnf +\d+ +\d+/m,
    advice:
      'give it to a SAT solver, or make AIGER of it with `cnf2aig in.cnf out.aig`, from the AIGER tools',
  },
  {
    name: "Alive's rule language",
    extensions: [],
    content: /^ *%[\w.]+ = .*\n(?:.*\n)*? *=> *$/m,
    advice: 'write its two sides as the LLVM functions `@src` and `@tgt`',
  },
  {
    name: 'a C program',
    extensions: [],
    content: /^\w[\w *]*[ *]\w+ *\([^()\n]*\)\s*\{/m,
    advice:
      'give its expressions alone, or make LLVM IR of it with `clang -O1 -S -emit-llvm` for `libdd equiv`',
  },
];

function refuse(format: Foreign | undefined): void {
  if (format) throw new InputError(`this is ${format.name}, which libdd does not read; ${format.advice}`);
}

/** By the extension, or by the first bytes of a binary format. */
export function refuseByName(extension: string, start: string | Uint8Array): void {
  const magic = typeof start === 'string' ? start.slice(0, 4) : String.fromCharCode(...start.subarray(0, 4));
  const isBitcode = magic === 'BC\xc0\xde' || magic === '\xde\xc0\x17\x0b' || magic.startsWith('BC\ufffd');
  refuse(isBitcode ? BITCODE : FOREIGN.find(({ extensions }) => extensions.includes(extension)));
}

export function refuseByContent(head: string): void {
  refuse(FOREIGN.find(({ content }) => content?.test(head)));
}
