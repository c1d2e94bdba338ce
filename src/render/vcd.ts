// The value change dump of IEEE 1364, which waveform viewers read.
import type { Run } from '../prove/result.js';
import { bitsAt, busesOf } from './buses.js';

/** Identifier codes are of printable characters. `$` is left out, since it starts the format's keywords. */
function codeFor(index: number): string {
  return (index < 90 ? '' : codeFor(Math.floor(index / 90) - 1)) + String.fromCharCode(37 + (index % 90));
}

/** A failing run as a waveform, with cycle n from time n - 1 to time n. */
export function toVcd(run: Run): string {
  const lines = ['$version libdd $end', '$timescale 1 ns $end'];
  let count = 0;
  const signals = (['inputs', 'latches', 'outputs'] as const).flatMap((scope) => {
    const coded = busesOf(run[scope]).map((bus) => ({ bus, code: codeFor(count++), last: '' }));
    lines.push(`$scope module ${scope} $end`);
    for (const {
      bus: { name, bits, lowest },
      code,
    } of coded) {
      const range = lowest === undefined ? '' : ` [${lowest + bits.length - 1}:${lowest}]`;
      lines.push(
        `$var ${scope === 'latches' ? 'reg' : 'wire'} ${bits.length} ${code} ${name.replace(/^\$|\$(?=end)|[^!-~]/g, '_')}${range} $end`,
      );
    }
    lines.push('$upscope $end');
    return coded;
  });
  lines.push('$enddefinitions $end');
  const cycles = signals.at(0)?.bus.bits[0].values.length ?? 0;
  for (let cycle = 0; cycle < cycles; cycle++) {
    lines.push(`#${cycle}`);
    if (cycle === 0) lines.push('$dumpvars');
    for (const signal of signals) {
      const bits = bitsAt(signal.bus, cycle);
      if (bits !== signal.last)
        lines.push(bits.length === 1 ? `${bits}${signal.code}` : `b${bits} ${signal.code}`);
      signal.last = bits;
    }
    if (cycle === 0) lines.push('$end');
  }
  return `${lines.join('\n')}\n#${cycles}\n`;
}
