// The ports of a unit, as far as its text alone tells (IEEE 1800, 23.2.2).
import { quote } from '../../source.js';
import type * as syntax from '../parse/syntax.js';
import { type Place, UnmodelledError, VerilogError } from '../place.js';
import { isIncomplete, type Part, partsOf } from './merged.js';

export interface Port {
  /** The name by which it is connected. */
  readonly name: string | undefined;
  readonly at: Place;
  /** An interface has none. */
  readonly direction: syntax.Direction | undefined;
  /** What it is within the unit. */
  readonly inner: syntax.Expression | undefined;
  readonly default: syntax.Expression | undefined;
}

/** A name that a port declares. `position` is that of the port which is just this name. */
export interface Terminal {
  readonly name: string;
  readonly at: Place;
  readonly first: Part | syntax.GenericInterface;
  second: Part | undefined;
  position: number | undefined;
}

interface Header {
  readonly ports: readonly Port[];
  readonly names: readonly (string | undefined)[];
  readonly terminals: ReadonlyMap<string, Terminal>;
  /** The declarators among the items that belong to terminals. */
  readonly merged: ReadonlySet<syntax.Declarator>;
}

export function namesIn(node: syntax.Property | undefined): syntax.Name[] {
  if (node?.kind === 'name') return [node];
  if (node?.kind === 'concatenation') return node.parts.flatMap(namesIn);
  return node?.kind === 'index' || node?.kind === 'range' ? namesIn(node.of) : [];
}

function read(unit: syntax.Unit): Header {
  const terminals = new Map<string, Terminal>();
  const merged = new Set<syntax.Declarator>();
  function add(first: Terminal['first']): Terminal {
    const { name, at } = first.declarator;
    if (terminals.has(name)) throw new VerilogError(`the port ${quote(name)} is declared twice`, at);
    const terminal = { name, at, first, second: undefined, position: undefined };
    terminals.set(name, terminal);
    return terminal;
  }
  const declared = unit.ports.map((port) =>
    port.kind === 'listed' ? [] : port.kind === 'variables' ? partsOf([port]).map(add) : [add(port)],
  );
  const listed = new Set(
    unit.ports.flatMap((port) => (port.kind === 'listed' ? namesIn(port.value).map(({ name }) => name) : [])),
  );
  const parts = partsOf(unit.items).filter(
    ({ declarator: { name } }) => listed.has(name) || terminals.has(name),
  );
  for (const part of parts.toSorted((a, b) => Number(!a.node.direction) - Number(!b.node.direction))) {
    const terminal = terminals.get(part.declarator.name);
    if (part.node.direction || (!terminal && part.node.type.kind === 'named')) add(part);
    else if (terminal && !terminal.second && 'node' in terminal.first && isIncomplete(terminal.first))
      terminal.second = part;
    else continue;
    merged.add(part.declarator);
  }

  const directionOf = ({ first }: Terminal): Port['direction'] =>
    'node' in first ? first.node.direction : undefined;
  const ports = unit.ports.flatMap((port, i): Port[] => {
    if (port.kind !== 'listed')
      return declared[i].map((terminal) => {
        const { name, at, first } = terminal;
        const direction = directionOf(terminal);
        const value = direction === 'input' ? first.declarator.value : undefined;
        return { name, at, direction, inner: { kind: 'name', at, name }, default: value };
      });
    const { at, value: inner } = port;
    const [direction, ...others] = namesIn(inner).map(({ name, at: place }) => {
      const terminal = terminals.get(name);
      if (!terminal)
        throw new VerilogError(`the port ${quote(name)} is not declared as \`input\` or \`output\``, place);
      return directionOf(terminal);
    });
    if (
      inner &&
      inner.kind !== 'name' &&
      (others.some((each) => each !== direction) || !/^(?:in|out)put$/.test(direction ?? ''))
    )
      throw new UnmodelledError('a port of parts that are not all inputs or all outputs', at);
    return [
      {
        name: port.name ?? (inner?.kind === 'name' ? inner.name : undefined),
        at,
        direction,
        inner,
        default: undefined,
      },
    ];
  });
  ports.forEach(({ inner, direction, at }, position) => {
    const terminal = inner?.kind === 'name' ? terminals.get(inner.name) : undefined;
    if (terminal?.position !== undefined && direction === 'inout')
      throw new UnmodelledError('two `inout` ports of one net', at);
    if (terminal) terminal.position = position;
  });
  return { ports, names: ports.map(({ name }) => name), terminals, merged };
}

const headers = new WeakMap<syntax.Unit, Header>();

export function headerOf(unit: syntax.Unit): Header {
  let header = headers.get(unit);
  if (!header) headers.set(unit, (header = read(unit)));
  return header;
}
