// The value change dump of IEEE 1364, which waveform viewers read.
import type { Run } from '../prove/result.js';
import { bitsAt, busesOf, withoutRepeats } from './buses.js';

/** Identifier codes are of printable characters. `$` is left out, since it starts the format's keywords. */
function codeFor(index: number): string {
  return (index < 90 ? '' : codeFor(Math.floor(index / 90) - 1)) + String.fromCharCode(37 + (index % 90));
}

const SCOPES = ['inputs', 'latches', 'outputs'] as const;

/** A failing run as a waveform, with cycle n from n - 1 to n nanoseconds. A clock has its edge between two cycles. */
export function toVcd(run: Run): string {
  const { clock } = run;
  const ticks = clock ? 10 : 1;
  const lines = ['$version libdd $end', `$timescale ${clock ? '100 ps' : '1 ns'} $end`];
  let count = 0;
  const signals = withoutRepeats(SCOPES.map((scope) => busesOf(run[scope]))).flatMap((buses, group) => {
    const scope = SCOPES[group];
    const coded = buses.map((bus) => {
      const clockAt = scope === 'inputs' ? bus.bits.findIndex(({ name }) => name === clock?.name) : -1;
      return { bus, code: codeFor(count++), clockAt, last: '' };
    });
    lines.push(`$scope module ${scope} $end`);
    for (const { bus, code } of coded) {
      const name = bus.name.replace(/^\$|\$(?=end)|[^!-~]/g, '_');
      const range = bus.range ? ` [${bus.range.join(':')}]` : '';
      lines.push(
        `$var ${scope === 'latches' ? 'reg' : 'wire'} ${bus.bits.length} ${code} ${name}${range} $end`,
      );
    }
    lines.push('$upscope $end');
    return coded;
  });
  function dump(cycle: number, isAfterEdge: boolean): void {
    const level = Number(isAfterEdge === (clock?.edge === 'posedge'));
    for (const signal of signals) {
      const { bus, code, clockAt } = signal;
      const held = bitsAt(bus, cycle);
      const bits = clockAt < 0 ? held : `${held.slice(0, clockAt)}${level}${held.slice(clockAt + 1)}`;
      if (bits !== signal.last) lines.push(bits.length === 1 ? `${bits}${code}` : `b${bits} ${code}`);
      signal.last = bits;
    }
  }
  lines.push('$enddefinitions $end');
  const cycles = signals.at(0)?.bus.bits[0].values.length ?? 0;
  for (let cycle = 0; cycle < cycles; cycle++) {
    lines.push(`#${cycle * ticks}`);
    if (cycle === 0) lines.push('$dumpvars');
    dump(cycle, true);
    if (cycle === 0) lines.push('$end');
    if (!clock) continue;
    lines.push(`#${(cycle + 0.5) * ticks}`);
    dump(cycle, false);
  }
  return `${lines.join('\n')}\n#${cycles * ticks}\n`;
}
