// Every limit on input. The code reads them here, and a test keeps docs/limits.md the same.

interface Limit {
  readonly most: number;
  /** Completes "more than <most> ...". */
  readonly unit: string;
}

export const LIMITS = {
  lineLength: { most: 4_000_000, unit: 'characters on a line' },
  nesting: { most: 100_000, unit: 'levels of nesting' },
  quantifiers: { most: 64, unit: 'levels of quantifiers' },
  verilogNesting: { most: 1000, unit: 'levels of statements, or 250 of other nesting, in Verilog' },
  verilogMacroDepth: { most: 200, unit: 'levels of macros and includes in Verilog' },
  verilogMacroTokens: { most: 2_000_000, unit: 'tokens from macros and repeated includes in a Verilog file' },
  verilogSteps: { most: 5_000_000, unit: 'steps in one Verilog block or constant' },
  verilogRounds: { most: 4096, unit: 'rounds of a Verilog loop whose end depends on signals' },
  verilogTerms: { most: 3_000_000, unit: 'signals and operations on words in a Verilog design' },
  verilogCalls: { most: 128, unit: 'levels of calls in Verilog' },
  verilogDepth: { most: 200, unit: 'levels of instances, or of `let` and named properties' },
  verilogCopies: { most: 250_000, unit: 'further copies of instances, generate blocks and `let`' },
  propertyNesting: { most: 500, unit: 'levels in a sequence or a property' },
  propertyParts: { most: 200_000, unit: 'operators and conditions in a property' },
  monitorStates: { most: 20_000, unit: 'states in the monitor of a property' },
  monitorSteps: { most: 2_000_000, unit: 'steps in making the monitor of a property' },
  typeNesting: { most: 200, unit: 'levels in a type or a constant of LLVM IR' },
  lanes: { most: 1024, unit: 'lanes in a value of LLVM IR' },
  calls: { most: 1000, unit: 'calls of declared functions in a function of LLVM IR' },
  laneTerms: { most: 100_000, unit: 'operations from lanes, calls and uses of `undef` in a pair' },
  constantBits: { most: 262_144, unit: 'bits in a literal, a power or a folded constant' },
  shift: { most: 16_384, unit: 'positions in a shift, a delay or a carry' },
  cellTerms: { most: 250_000, unit: 'operations from expanding cells, calls or macros' },
  inputs: { most: 250_000, unit: 'inputs' },
  aigerItems: { most: 5_000_000, unit: 'inputs, latches, gates and properties in a circuit' },
  width: { most: 16_000_000, unit: 'bits of width' },
} as const satisfies Record<string, Limit>;

type LimitName = keyof typeof LIMITS;

export function pastLimit(name: LimitName): string {
  const { most, unit } = LIMITS[name];
  return `more than ${String(most).replace(/\B(?=(\d{3})+$)/g, ',')} ${unit}, which is the limit`;
}

/** An operation went past a limit. The reader that asked for it knows the place. */
export class LimitError extends Error {}

/** Firefox has a class and a wording of its own. */
export const isStackOverflow = (error: unknown): boolean =>
  /call stack|too much recursion/i.test(String(error));
