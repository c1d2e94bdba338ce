// Arguments, connections and values of parameters, by position or by name (IEEE 1800, 13.5.4 and 23.3.2).
import { quote } from '../../source.js';
import { didYouMean } from '../../suggest.js';
import type { Argument } from '../parse/syntax.js';
import { VerilogError } from '../place.js';

interface Receiver {
  readonly name: string;
  readonly noun: 'argument' | 'port' | 'parameter';
  readonly formals: readonly (string | undefined)[];
}

/** What is given for each formal. */
export function matched<Given extends Argument<unknown>>(
  given: readonly Given[],
  { name: owner, noun, formals }: Receiver,
): (Given | undefined)[] {
  const found: (Given | undefined)[] = formals.map(() => undefined);
  const byName = formals.length > 16 ? new Map(formals.map((name, i) => [name, i])) : undefined;
  given.forEach((each, position) => {
    const { name, at } = each;
    if (name === undefined && position > 0 && given[position - 1].name !== undefined)
      throw new VerilogError(`after one ${noun} by name, the rest need names too`, at);
    if (name === undefined && position >= formals.length) {
      const count = `${formals.length} ${noun}${formals.length === 1 ? '' : 's'}`;
      throw new VerilogError(`${quote(owner)} has ${count}, but is given ${given.length}`, at);
    }
    const index = name === undefined ? position : byName ? (byName.get(name) ?? -1) : formals.indexOf(name);
    if (name !== undefined && index < 0) {
      const names = formals.filter((formal) => formal !== undefined);
      const advice = didYouMean(name, names, `it has ${names.slice(0, 20).join(', ') || 'none'}`);
      throw new VerilogError(`${quote(owner)} has no ${noun} ${quote(name)}${advice}`, at);
    }
    if (found[index])
      throw new VerilogError(`${quote(name ?? '')} is ${noun === 'port' ? 'connected' : 'given'} twice`, at);
    found[index] = each;
  });
  return found;
}
