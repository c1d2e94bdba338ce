// Of two connections to one port, or two values for one parameter, Yosys keeps the last and says nothing.
import { quote } from '../../source.js';
import type { Span } from './statements.js';
import { after, inside, nameOf, split, VerilogError } from './tokens.js';

export function checkConnections(spans: readonly Span[]): void {
  for (const { tokens } of spans.filter(({ context }) => !context.process)) {
    for (let at = 0; at < tokens.length; at = after(tokens, at)) {
      if (tokens[at].text !== '(') continue;
      const connected = new Set<string>();
      for (const [dot, port] of split(inside(tokens, at), ',')) {
        const name = dot?.text === '.' ? nameOf(port) : undefined;
        if (name === undefined) continue;
        if (connected.has(name)) throw new VerilogError(`${quote(name)} is connected twice`, port, name);
        connected.add(name);
      }
    }
  }
}
