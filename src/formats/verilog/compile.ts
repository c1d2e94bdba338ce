// Verilog to a circuit. Yosys preprocesses, parses, elaborates and turns processes into cells. All else is
// done here, as its later passes merge drivers, choose values for `x` and drop checks, and say nothing.
import type { Aiger } from '../aiger/read.js';
import { InputError, quote } from '../source.js';
import { Account } from './account.js';
import { errorFrom, noticesFrom } from './messages.js';
import { checkImplicitNets, checkProcesses } from './netlist/drivers.js';
import { extract } from './netlist/extract.js';
import { netlistOf } from './netlist/netlist.js';
import type { Copy } from './netlist/properties.js';
import { type Module, readRtlil, withoutCells } from './rtlil.js';
import type { Design } from './text/designs.js';
import { Hierarchy } from './text/hierarchy.js';
import { Listing, LISTING_FILE } from './text/listing.js';
import { type Copies, LOG_FILE, preprocess, type Yosys } from './text/preprocess.js';
import { type SourceFile, VerilogError } from './text/tokens.js';
import { type Unit, unitsOf } from './text/units.js';

export interface Request {
  readonly design: Design;
  /** Files that only supply modules. */
  readonly supplied: readonly SourceFile[];
  readonly top: string | undefined;
  readonly copies: Copies;
  readonly yosys: Yosys;
  /** It throws once the time is up. */
  readonly poll: () => void;
}

const [UNPROCESSED, PROCESSED] = ['unprocessed.il', 'processed.il'];

function checkTopName(top: string): string {
  if (/^[A-Za-z_][\w$]*$/.test(top)) return top;
  throw new InputError(`${quote(top)} is not the name of a module: use letters, digits, \`_\` and \`$\``);
}

/** The second by one name gets `#2`. */
function numbered(named: readonly { readonly name: string }[]): string[] {
  const counts = new Map<string, number>();
  return named.map(({ name }) => {
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return count === 1 ? name : `${name}#${count}`;
  });
}

async function elaborate(
  { copies, yosys }: Request,
  hierarchy: Hierarchy,
  listing: Listing,
): Promise<{ log: string; unprocessed: Map<string, Module>; processed: Map<string, Module> }> {
  // Deferring spares the modules a reading with their default parameters, but hides an interface from its users.
  const defer = [...hierarchy.live].some(({ kind }) => kind === 'interface') ? '' : '-defer';
  const script = [
    `read_verilog -sv -formal ${defer} -noblackbox ${LISTING_FILE}`,
    `hierarchy -check -top ${checkTopName(hierarchy.top.name)}`,
    `write_rtlil ${UNPROCESSED}`,
    'proc -norom -noopt',
    `write_rtlil ${PROCESSED}`,
  ];
  const files = { ...copies.texts, [LISTING_FILE]: listing.text };
  const { log, failed, outputs } = await yosys(['-q', '-l', LOG_FILE, '-p', script.join('; ')], files, [
    UNPROCESSED,
    PROCESSED,
    LOG_FILE,
  ]);
  if (failed) throw errorFrom(copies.withPaths(log), outputs[2], listing, hierarchy.live);
  const [unprocessed, processed] = [withoutCells(outputs[0]), outputs[1]].map(readRtlil);
  // Yosys would let such an item match, and then drop the items after it as dead.
  for (const src of [...unprocessed.values()].flatMap(({ unknownCases }) => unknownCases))
    throw new VerilogError(
      'an item of this `case` has an `x` or a `z`, which no 0 or 1 matches; `casez` and `casex` have wildcards',
      listing.origin(src)?.token ?? hierarchy.top.tokens[0],
    );
  return { log: copies.withPaths(log), unprocessed, processed };
}

export async function compile(request: Request): Promise<Aiger> {
  const { design, supplied, top, copies, yosys, poll } = request;
  if (top !== undefined) checkTopName(top);
  const notices = new Set<string>();
  const notify = (notice: string): void => void notices.add(notice);

  const files = [...supplied, ...design.files];
  const { tokens, read } = await preprocess(files, copies, yosys);
  const units = tokens.map(unitsOf);
  const unitsIn = (some: readonly SourceFile[]): Unit[] => some.flatMap((file) => units[files.indexOf(file)]);
  const given = unitsIn(design.files.filter((file) => file !== design.main));
  const hierarchy = new Hierarchy(
    { main: unitsIn([design.main]), given, supplied: unitsIn(supplied) },
    design,
    top,
  );
  const listing = new Listing(hierarchy, units, notify);

  const { log, unprocessed, processed } = await elaborate(request, hierarchy, listing);
  const topModule = [...processed.values()].find(({ attributes }) => attributes.has('top')) as Module;
  const netlist = netlistOf(processed, topModule, listing, hierarchy.top.tokens[0], poll);
  checkImplicitNets(log, listing, unprocessed, netlist).forEach(notify);
  checkProcesses(unprocessed, netlist);
  noticesFrom(log, listing).forEach(notify);

  const account = new Account(hierarchy, notify);
  const built = netlist.instances.map(({ module }) => listing.origin(module.attributes.get('src'))?.unit);
  account.addListed(listing.checks.values(), netlist.copies, new Set(built));
  account.addUnlisted();
  account.addPreprocessed(read, tokens.flat());

  const kept = (flavor: string): (Copy & { literal: number })[] =>
    netlist.copies.flatMap((copy) =>
      copy.flavor === flavor && copy.violated !== undefined ? { ...copy, literal: copy.violated } : [],
    );
  const assertions = kept('assert');
  const constraints = kept('assume').map(({ literal, at }) => ({ literal: literal ^ 1, at }));
  const { circuit, bad } = extract(netlist.nets, { ...netlist, constraints, bad: assertions }, notify);
  const names = numbered([...assertions, ...account.unchecked]);
  return {
    circuit,
    bad: assertions.map(({ check }, i) => ({
      name: names[i],
      literal: bad[i],
      initial: check?.context?.process?.keyword.text === 'initial' || undefined,
    })),
    justiceCount: 0,
    notes: {
      unchecked: account.unchecked.map(({ reason }, i) => ({ name: names[assertions.length + i], reason })),
      notices: [...notices],
    },
  };
}
