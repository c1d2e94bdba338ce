import { once } from 'node:events';
import { BATCH_OPTIONS, type BatchOptions, runBatch } from '../node/batch/batch.js';
import { STANDARD_INPUT } from '../node/files.js';
import { printable } from '../render/text.js';
import { atMostOne, type Command, EXIT, UsageError } from './command.js';
import { Progress } from './progress.js';
import { EXIT_NOTE, exitStatus, OUTPUT_FLAGS, type OutputFlags, saveWaveform } from './results.js';

export const proveCommand: Command<BatchOptions & OutputFlags> = {
  usage: 'prove [FILE...|-] [-e CLAIM]... [options]',
  summary: 'Prove each claim for every width, or find the least width that fails.',
  flags: {
    expression: {
      short: 'e',
      value: 'CLAIM',
      repeats: true,
      help: 'a claim, in which every free name is an input',
    },
    ...OUTPUT_FLAGS,
    ...BATCH_OPTIONS,
  },
  notes: EXIT_NOTE,
  async run({ flags, operands, sequence }) {
    atMostOne(flags, ['json', 'witness']);
    if (sequence.length === 0 && process.stdin.isTTY)
      throw new UsageError('nothing to prove; give a file or -e CLAIM');
    const inputs =
      sequence.length === 0
        ? [STANDARD_INPUT]
        : sequence.map(({ flag, text }) => (flag ? { claim: text, file: '-e' } : text));
    const { json, witness, width, widths, reset, vcd } = flags;
    const progress = new Progress(operands);
    const onNotice = (notice: string): void =>
      progress.around(() => process.stderr.write(`${printable(notice)}\n`));
    // Heard between two writes, so that the output ends with a whole line.
    const interrupted = new AbortController();
    process.once('SIGINT', () => interrupted.abort());

    const steps = runBatch(
      inputs,
      { ...flags, onNotice, signal: interrupted.signal },
      { json, witness, width, widths, reset, vcd, several: inputs.length > 1 },
    );
    let waveform: string | undefined;
    try {
      let next = await steps.next();
      for (; !next.done; next = await steps.next()) {
        const { reply } = next.value;
        progress.add(next.value);
        waveform ??= reply.waveform;
        if (reply.text !== '') progress.around(() => process.stdout.write(reply.text));
        if (process.stdout.writableNeedDrain) await once(process.stdout, 'drain');
      }
      await saveWaveform(vcd, waveform);
      // A shard may be empty, though the input is not.
      const othersHaveClaims = next.value > 0;
      return exitStatus(
        (verdict) => progress.counts[verdict] > 0 || (verdict === 'proved' && othersHaveClaims),
      );
    } catch (error) {
      if (interrupted.signal.aborted) return EXIT.interrupted;
      throw error;
    } finally {
      progress.finish();
    }
  },
};
