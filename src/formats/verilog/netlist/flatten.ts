// From Yosys's modules to one set of nets, and the cells between them.
import type { Word } from '../../../circuits/arithmetic.js';
import { quote } from '../../source.js';
import { type Cell, type Module, numberOf, type Sig, usersName, type Wire } from '../rtlil.js';
import { SCOPE_MARK } from '../text/checks.js';
import type { Listing } from '../text/listing.js';
import { isBeforeFirstRow } from '../text/selects.js';
import { type Token, VerilogError } from '../text/tokens.js';
import type { Net, Nets } from './nets.js';

export class Instance {
  readonly nets = new Map<Wire, Net>();
  /** The nets of other instances that its inouts are. */
  readonly joined = new Map<Wire, Word>();

  constructor(
    readonly module: Module,
    /** Empty for the top, and else it ends with a dot. */
    readonly path: string,
    readonly at: Token,
    private readonly all: Nets,
  ) {}

  /** `at` is blamed for an `x` among the constants. */
  bitsOf(sig: Sig, at: Token): Word {
    return sig.flatMap((chunk) => {
      if (typeof chunk === 'string')
        return Array.from(chunk, (digit) =>
          digit === '0' || digit === '1'
            ? Number(digit)
            : this.all.unknown(digit === 'z' ? 'a `z`' : 'an `x`', at),
        );
      const bits = this.joined.get(chunk.wire) ?? (this.nets.get(chunk.wire) as Net).bits;
      return bits.slice(chunk.from, chunk.from + chunk.width);
    });
  }
}

/** A cell of Yosys's own library, in one instance. */
export class Placed {
  constructor(
    readonly cell: Cell,
    readonly instance: Instance,
    readonly at: Token,
  ) {}

  port(name: string): Word {
    return this.instance.bitsOf(this.cell.ports.get(name) ?? [], this.at);
  }

  number(parameter: string): number {
    return numberOf(this.cell.parameters.get(parameter));
  }

  flag(parameter: string): boolean {
    return this.number(parameter) !== 0;
  }

  /** 1 while a control input such as `ARST` is active. */
  active(name: string): Word {
    return this.port(name).map((bit) => bit ^ Number(!this.flag(`${name}_POLARITY`)));
  }

  refusal(): VerilogError {
    return new VerilogError(
      `this makes a ${quote(this.cell.type.replace(/^\\/, ''))} cell, which libdd cannot model`,
      this.at,
    );
  }
}

export interface Flat {
  /** The top first. */
  readonly instances: readonly Instance[];
  readonly cells: readonly Placed[];
}

function inTextOrder(wires: Iterable<Wire>): Wire[] {
  const keyed = Array.from(wires, (wire) => {
    const [, line = 0, column = 0] = /(\d+)\.(\d+)$/.exec(wire.attributes.get('src') ?? '') ?? [];
    return { wire, line: Number(line), column: Number(column) };
  });
  return keyed.sort((a, b) => a.line - b.line || a.column - b.column).map(({ wire }) => wire);
}

export function flatten(
  modules: ReadonlyMap<string, Module>,
  top: Module,
  listing: Listing,
  nets: Nets,
  start: Token,
): Flat {
  const placeOf = ({ attributes }: Pick<Cell, 'attributes'>, otherwise: Token): Token =>
    listing.origin(attributes.get('src'))?.token ?? otherwise;
  function instantiate(module: Module, path: string, otherwise: Token): Instance {
    const instance = new Instance(module, path, placeOf(module, otherwise), nets);
    for (const wire of inTextOrder(module.wires.values())) {
      const net = nets.declare(wire, path, placeOf(wire, otherwise));
      instance.nets.set(wire, net);
      if (SCOPE_MARK.test(wire.id)) nets.tie(net, [1]);
      else if (isBeforeFirstRow(wire))
        nets.tie(
          net,
          net.bits.map(() => nets.unknown('a read past the end', net.at)),
        );
    }
    return instance;
  }
  function connect(parent: Instance, { ports }: Cell, child: Instance, at: Token): void {
    for (const [name, sig] of ports) {
      const wire = child.module.wires.get(`\\${name}`);
      if (!wire) throw new VerilogError(`Yosys could not connect the port ${quote(name)}`, at, name);
      const [outer, { bits }] = [parent.bitsOf(sig, at), child.nets.get(wire) as Net];
      if (wire.port?.direction === 'input') nets.drive(bits.slice(0, outer.length), outer);
      else if (wire.port?.direction === 'output') nets.drive(outer, bits);
      else if (outer.length > 0) child.joined.set(wire, outer);
    }
  }

  const instances = [instantiate(top, '', start)];
  const cells: Placed[] = [];
  for (const instance of instances) {
    for (const [target, value] of instance.module.connections) {
      const targets = instance.bitsOf(target, instance.at);
      const net = nets.netOf(targets[0]);
      nets.drive(targets, instance.bitsOf(value, net?.at ?? instance.at));
    }
    for (const cell of instance.module.cells) {
      const at = placeOf(cell, instance.at);
      const module = modules.get(cell.type);
      if (!module || module.attributes.has('blackbox')) {
        cells.push(new Placed(cell, instance, at));
        continue;
      }
      const name = usersName(cell.id) ?? listing.origin(module.attributes.get('src'))?.unit.name;
      const child = instantiate(module, `${instance.path}${name}.`, at);
      connect(instance, cell, child, at);
      instances.push(child);
    }
  }
  joinHierarchicalWires(nets);
  return { instances, cells };
}

/** Yosys's own way to reach into an instance: `(* hierconn *) wire [3:0] \u.n ;`. */
function joinHierarchicalWires(nets: Nets): void {
  for (const outer of nets.all.filter(({ wire }) => wire.attributes.has('hierconn'))) {
    const inner = nets.all.find((net) => net !== outer && net.name === outer.name);
    if (inner?.bits.length !== outer.bits.length)
      throw new VerilogError(`no instance has a net ${quote(outer.name ?? '')} of this width`, outer.at);
    outer.bits.forEach((bit, i) => {
      if (nets.driverOf(bit) === undefined) nets.drive([bit], [inner.bits[i]]);
      else nets.drive([inner.bits[i]], [bit]);
    });
  }
}
