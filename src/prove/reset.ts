// The option `reset`, as literals of a circuit.
import { type Circuit, distinctNames } from '../circuits/circuit.js';
import { InputError, quote } from '../formats/source.js';
import { didYouMean } from '../formats/suggest.js';
import type { Options } from '../options/options.js';

/** Those that are 1 in the first cycle. */
export function resetLiterals({ inputs, clock }: Circuit, reset: Options['reset'] = {}): number[] {
  const entries = Object.entries(reset);
  const names = distinctNames(entries.length === 0 ? [] : inputs.filter(({ internal }) => !internal), 'i');
  return entries.map(([name, value]) => {
    const index = names.indexOf(name);
    if (name === clock?.name) throw new InputError(`--reset names the clock, ${quote(name)}`);
    if (index >= 0) return 2 * (1 + index) + 1 - value;
    const advice = `the inputs are ${names.slice(0, 12).join(', ') || 'none'}${names.length > 12 ? ', …' : ''}`;
    throw new InputError(
      `--reset needs an input of one bit, and there is none named ${quote(name)}${didYouMean(name, names, advice)}`,
    );
  });
}
