// What `prove` and `equiv` share: how results are shown, and what they mean for the exit status.
import { writeFileSync } from 'node:fs';
import { type Verdict, WORST_FIRST } from '../prove/result.js';
import { EXIT, type FlagSpec, UsageError } from './command.js';

export interface OutputFlags {
  readonly json?: boolean;
  readonly witness?: boolean;
  readonly vcd?: string;
  readonly top?: string;
}

export const OUTPUT_FLAGS = {
  json: { help: 'print one JSON object on a line for each claim' },
  witness: { help: 'for a circuit, print the AIGER witness format' },
  vcd: { value: 'FILE', help: 'write the first failing run of a circuit as a waveform' },
  top: { value: 'MODULE', help: 'the top module of a Verilog design' },
} as const satisfies Record<keyof OutputFlags, FlagSpec>;

export const EXIT_NOTE =
  'Exit status: 2 for an error or no claim at all, else 1 if a claim is refuted or a cover unreachable, else 3 if one is unknown, else 0.';

const STATUSES = { ...EXIT, reached: EXIT.proved, unreachable: EXIT.refuted };

export function exitStatus(occurred: (verdict: Verdict) => boolean): number {
  const worst = WORST_FIRST.find(occurred);
  if (!worst) throw new UsageError('the input holds no claim');
  return STATUSES[worst];
}

export function saveWaveform(file: string | undefined, waveform: string | undefined): void {
  if (file === undefined) return;
  if (waveform === undefined)
    return void process.stderr.write(`${file} was not written, as no circuit was refuted\n`);
  try {
    writeFileSync(file, waveform);
  } catch (error) {
    throw new UsageError(`cannot write the waveform: ${(error as Error).message}`);
  }
}
