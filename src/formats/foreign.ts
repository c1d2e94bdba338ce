// Formats that people bring and libdd does not read. Each gets one error, with a way to convert it.
import { hasDeclaration } from './c/marks.js';
import { isFilled, splitFields } from './pairs/fields.js';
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
];

const AS_C = 'write its two versions as the C functions `src` and `tgt`';

/** Languages whose files may have lines that read as claims. Their `extensions` also name Markdown fences. */
const PROGRAMS: readonly Foreign[] = [
  {
    name: 'Rust',
    extensions: ['rs', 'rust'],
    content: /^[\w \t()"]*\bfn +\w+ *[(<]|^[ \t]*(?:let +(?:mut +\w|\w+ *: *\w+ *=.*;)|use +\w+::)/m,
    advice: 'make LLVM IR of it with `rustc -O --crate-type=lib --emit=llvm-ir`, or ' + AS_C,
  },
  {
    name: 'Go',
    extensions: ['go', 'golang'],
    content: /^[ \t]*(?:func +(?:\([^()]*\) *)?\w+[([].*\{|package +\w+ *$|\w+ *:= )/m,
    advice: AS_C,
  },
  {
    name: 'C#',
    extensions: ['cs', 'csharp'],
    content: /^[ \t]*(?:using +(?:static +)?System|static +class)\b/m,
    advice: AS_C,
  },
  {
    name: 'C# or Java',
    extensions: ['java'],
    content: /^[ \t]*(?:public|private|internal|protected) +\w+ +\w|^[ \t]*static +\w+ +\w+\([^()]*\) *=>/m,
    advice: AS_C,
  },
  {
    name: 'Python',
    extensions: ['py', 'python'],
    content: /^[ \t]*(?:def +\w+ *\(|from +[\w.]+ +import |import +[\w.]+(?: +as +\w+)? *$)/m,
    advice: `write each claim on a line as \`lhs, rhs\`, or ${AS_C}`,
  },
  {
    name: "CLIF, Cranelift's IR",
    extensions: ['clif'],
    content: /^[ \t]*(?:function +(?:%\w+|u\d+:\d+) *\(|block\d+\(v\d+:)/m,
    advice: 'write its two versions as the LLVM functions `@src` and `@tgt`',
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

/** What only a statement has: words side by side, an assignment, a brace, a member, or nothing but a call of `print`. */
const STATEMENT = /\w +\w|[^=!<>]=(?![=>])|[{}.]|:\s*$|^\s*print/;

function looksLikeClaim(line: string): boolean {
  const fields = splitFields(line, 'any').filter((field) => isFilled(line, field));
  const sides = fields.slice(0, 2).map((field) => line.slice(...field).replace(/\([\w ]+\)/g, '()'));
  return (
    /^\s*(?:prove|input|cell|let) [^;]*$/.test(line) ||
    (!sides.some((side) => STATEMENT.test(side)) && (sides.length === 2 || /^\S.*[<>=]/.test(line)))
  );
}

/** By a name or by `code`, which has no comments. A text of which half the lines are claims is not a program, whatever its name. */
export function refuseProgram(names: readonly string[], code: string): void {
  const program =
    PROGRAMS.find(({ extensions }) => names.some((name) => extensions.includes(name))) ??
    PROGRAMS.find(({ content }) => content?.test(code));
  if (!program || (/^[ \t]*prove /m.test(code) && !program.content?.test(code))) return;
  // A row of plain words may be a title.
  const lines = code
    .split('\n')
    .filter((line) => /\w/.test(line) && !/^[\w ]*$/.test(line) && !hasDeclaration(line));
  const claims = lines.filter(looksLikeClaim).length;
  if (claims === 0 || 2 * claims < lines.length) refuse(program);
}
