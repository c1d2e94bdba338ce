// The interpreter on the signals of a design: what one run of a process reads of them, and what it writes.
import { fixed } from '../../../families/sizes.js';
import type { Assignment, Call, Expression, Variable } from '../design/design.js';
import { rowOf } from '../design/types.js';
import { Interpreter } from '../execute/interpreter.js';
import { defaultOf } from '../execute/locals.js';
import { isSignal } from '../execute/reads.js';
import { inRows, type Reference, type Write } from '../execute/references.js';
import { newStore } from '../execute/store.js';
import {
  isSame,
  isSlice,
  type Part,
  type Piece,
  type Slice,
  slice,
  splice,
  type Value,
  zip,
} from '../execute/values.js';
import { unsetOf } from './initial.js';
import type { Netlist } from './netlist.js';
import type { Row, Timing } from './rows.js';

/** In a `reset` run, a clocked block runs again with one of its asynchronous resets active. */
type Mode = 'continuous' | 'combinational' | 'clocked' | 'reset' | 'initial';

/**
 * Which values signals have: those that the run has given them so far, the same but for what other `initial`
 * processes set, those from the start of the cycle, or those of their declarations (IEEE 1800, 16.5.1).
 */
export type View = 'current' | 'own' | 'sampled' | 'declared';

/** What a run has done to a row. The `when` of each write has the whole condition. */
export interface Access {
  blocking: Reference | undefined;
  nonBlocking: Reference | undefined;
  readonly writes: Write[];
}

export interface Setting {
  readonly mode: Mode;
  readonly timing: Timing;
  /** It gets the bits that are read and that the run has not set. */
  readonly reads?: Map<Row, Part[]> | undefined;
  /** A bit of a wire that is taken to have this value. */
  readonly forced?: readonly [Slice, Value];
}

function variableOf(target: Expression): Variable | undefined {
  while (target.kind === 'select') target = target.of;
  return target.kind === 'variable' ? target.variable : undefined;
}

export abstract class SignalRun extends Interpreter {
  readonly isConstant = false;
  readonly accesses = new Map<Row, Access>();
  /** The rows whose present values it reads in its own text, and within subroutines. */
  readonly direct: Row[] = [];
  readonly inCalls: Row[] = [];
  /** For an `initial` process, the term for each row as it finds it. They get their ropes once it has run. */
  found: Map<Row, number> | undefined;
  protected view: View = 'current';

  constructor(
    readonly netlist: Netlist,
    readonly setting: Setting,
  ) {
    super(netlist);
  }

  /** The first run has met every check and driver. */
  override isFixed(expression: Expression): boolean {
    return this.setting.mode === 'reset' || super.isFixed(expression);
  }

  /** What a row holds where the run does not write it. */
  #kept(row: Row): Value {
    const { mode } = this.setting;
    if (mode === 'clocked' || mode === 'continuous') return this.netlist.valueOf(row.wire);
    return row.initial ?? this.netlist.storedOf(row);
  }

  /** As in synthesis, what a combinational block reads before it sets it is the value that it ends with. */
  #read(row: Row, from: number, width: number): Value {
    const { mode, reads, forced } = this.setting;
    const view = this.view;
    const isCurrent = view === 'current' || view === 'own' || this.counters.includes(row.variable);
    let value = isCurrent ? this.accesses.get(row)?.blocking?.read(from, width) : undefined;
    if (mode === 'initial' && view === 'current') value ??= row.initial && slice(row.initial, from, width);
    value ??= [{ term: row.wire, from, width }];
    const [bit, level] = forced ?? [];
    if (level && bit?.term === row.wire && from <= bit.from && bit.from < from + width)
      value = splice(value, bit.from - from, level);
    return zip([value], (piece) => {
      if (!isSlice(piece) || (piece.term !== row.wire && piece.term !== row.stored)) return [piece];
      if (reads) (reads.get(row) ?? (reads.set(row, []).get(row) as Part[])).push(piece);
      if (isCurrent && mode === 'initial') return slice(this.#foundIn(row), piece.from, piece.width);
      if (isCurrent) (this.calls.length > 0 ? this.inCalls : this.direct).push(row);
      return [piece.term === row.wire ? piece : { ...piece, term: row.wire }];
    });
  }

  #foundIn(row: Row): Value {
    const { netlist } = this;
    if (this.view === 'current' && !row.drivers && row.variable.storage === 'static')
      return unsetOf(netlist, row);
    const term = (this.found ??= new Map()).get(row) ?? netlist.leaf('alias', row.width);
    this.found.set(row, term);
    return netlist.valueOf(term);
  }

  #write(row: Row, given: Write): void {
    const { netlist, paths } = this;
    let access = this.accesses.get(row);
    if (!access)
      this.accesses.set(row, (access = { blocking: undefined, nonBlocking: undefined, writes: [] }));
    const { from, mask, when, isNonBlocking } = given;
    const value = this.#made(given.value);
    const kind = isNonBlocking ? 'nonBlocking' : 'blocking';
    (access[kind] ??= newStore(netlist, paths, row.width, 0, () => this.#kept(row))).write({
      from,
      value,
      when,
      mask,
      isNonBlocking,
    });
    access.writes.push({ from, value, when: netlist.and(paths.condition, when), mask, isNonBlocking });
  }

  /** An `x` that a signal gets is one unknown, however often it is read. An initial `x` needs none. */
  #made(value: Value): Value {
    return this.setting.mode === 'initial' ? value : this.netlist.definite(value);
  }

  protected override call(call: Call): Value {
    const { subroutine } = call;
    const isStatic = [subroutine.result, ...subroutine.formals].some((each) => each?.storage === 'scratch');
    if (isStatic && this.calls.includes(subroutine)) this.netlist.reentered.add(subroutine);
    return super.call(call);
  }

  protected signal(variable: Variable): Reference {
    const { type, declared, at } = variable;
    if (!isSignal(variable)) return this.declare(variable);
    if (this.counters.includes(variable)) this.netlist.counters.add(variable);
    else if (this.view === 'declared') {
      const cause = { what: 'a value from before the first cycle', at };
      const value = declared ? this.evaluate(declared) : defaultOf(this.netlist, type, cause);
      return {
        width: fixed(type.width),
        read: (from, width) => slice(value, from, width),
        write: () => undefined,
      };
    }
    return inRows(fixed(type.width), fixed(rowOf(type).width), (index) => {
      const row = this.netlist.rowAt(variable, index);
      return {
        width: row.width,
        read: (from, width) => this.#read(row, from, width),
        write: (write) => this.#write(row, write),
      };
    });
  }

  /** `q = q` keeps the old value, and is no loop. */
  protected assigned(given: Value, target: Reference, assignment: Assignment): Value {
    const { netlist } = this;
    const variable = variableOf(assignment.target);
    if (!variable || !isSignal(variable)) return given;
    const value = this.#made(given);
    const ownRow = (piece: Piece): Row | undefined => {
      const row = isSlice(piece) ? netlist.wires.get(piece.term) : undefined;
      return row?.variable === variable ? row : undefined;
    };
    const { mode } = this.setting;
    if (mode === 'clocked' || mode === 'continuous' || !value.some(ownRow)) return value;
    return zip([value, target.read(0, target.width)], (piece, held) => {
      const row = isSame(piece, held) && ownRow(piece);
      return row ? slice(netlist.storedOf(row), (piece as Slice).from, piece.width) : [piece];
    });
  }
}
