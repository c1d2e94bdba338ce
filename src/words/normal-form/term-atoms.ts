// Atoms that each stand for a term, and the way back from bits and forms to terms. Equal words get one term.
import { abs } from '../../basics/integers.js';
import type { VariableOrder } from '../../core/variable-order.js';
import { takeAtomsFrom } from '../../kernel/engines.js';
import { integerOut } from '../../kernel/integers.js';
import {
  type AtomSource,
  type Bdd,
  constant,
  FALSE,
  type Kernel,
  not,
  TRUE,
  type Variable,
} from '../../kernel/kernel.js';
import { lowestNodesFirst } from '../../kernel/nodes.js';
import { wordOf } from '../terms/derived.js';
import type { TermTable } from '../terms/term-table.js';
import { NO_TERM, type Operation } from '../terms/terms.js';
import type { Width } from '../terms/widths.js';
import { Conjunctions } from './conjunctions.js';
import { formIn, formOut } from './encoding.js';
import { LinearForm } from './linear-form.js';

/** A kernel that outlives the searches, and the order of its variables. */
export interface Workspace {
  readonly kernel: Kernel;
  readonly order: VariableOrder;
}

/** One use of an operator that is not linear, by the normal terms of its operands and of its result. */
export interface Application {
  readonly operation: Operation;
  readonly a: number;
  readonly b: number;
  readonly result: number;
}

/** A sum with a greater coefficient, or with more of them, is seldom a bitwise function, and its digits are costly. */
const SMALL_WEIGHT = 256n;
const FEW_WEIGHTS = 32;

interface StandIn {
  readonly variable: Variable;
  readonly literal: Bdd;
}

export class TermAtoms implements AtomSource {
  readonly kernel: Kernel;
  /** Infinity, unless one width alone matters. */
  readonly width: number;
  readonly conjunctions: Conjunctions;
  /** The terms that are not linear in their operands. */
  readonly opaque = new Set<number>();
  /** Most are never asked for, and so their terms are never made. */
  readonly applications: (() => Application)[] = [];
  readonly #atoms = new Map<number, StandIn>();
  readonly #terms = new Map<Bdd, number>();
  /** Stand-ins that are known by their conjunctions, and not by their digits. */
  readonly #standIns = new Map<string, Bdd>();
  readonly #conditions = new Set<Variable>();

  constructor(
    private readonly workspace: Workspace,
    readonly table: TermTable,
    readonly termWidth: Width,
  ) {
    this.kernel = workspace.kernel;
    this.width = typeof termWidth === 'number' ? termWidth : Infinity;
    this.conjunctions = new Conjunctions(this.kernel);
    for (const f of [FALSE, TRUE]) this.#terms.set(f, this.constant(-BigInt(f)));
  }

  /** Several normal forms share the kernel, so each says when it is at work. */
  activate(): void {
    takeAtomsFrom(this);
    this.kernel.setWidth(this.width === Infinity ? 0 : this.width);
  }

  constant(value: bigint): number {
    return this.table.constant(value, this.termWidth);
  }

  atom(term: number): StandIn {
    let atom = this.#atoms.get(term);
    if (!atom) this.#atoms.set(term, (atom = this.#newAtom(term)));
    return atom;
  }

  #newAtom(term: number): StandIn {
    const variable = this.kernel.newVariable(this.workspace.order.state());
    const literal = this.kernel.literal(variable);
    this.#terms.set(literal, term);
    return { variable, literal };
  }

  /** The bit of a term that has its atom already. */
  literalOf(term: number): Bdd | undefined {
    return this.#atoms.get(term)?.literal;
  }

  /** The term of an operator that the linear engine cannot see into. */
  apply(operation: Operation, a: number, b = NO_TERM): number {
    const result = this.table.make(operation, a, b);
    if (!this.opaque.has(result)) this.applications.push(() => ({ operation, a, b, result }));
    this.opaque.add(result);
    return result;
  }

  /** The word that is all ones where a bool holds, and else 0. */
  condition(holds: number): Bdd {
    const { operation, a, value } = this.table.terms[holds];
    if (operation === 'constant') return constant(value !== 0n);
    if (operation === 'not') return not(this.condition(a));
    const { variable, literal } = this.atom(wordOf(this.table, holds, this.termWidth, -1n));
    this.#conditions.add(variable);
    return literal;
  }

  isCondition(atom: Variable): boolean {
    return this.#conditions.has(atom);
  }

  reduce(value: bigint): bigint {
    return this.width === Infinity ? value : BigInt.asIntN(this.width, value);
  }

  mask(given: bigint): Bdd {
    const value = this.reduce(given);
    if (value < 0n) return not(this.mask(~value));
    return value === 0n ? FALSE : this.#standIn(`=${value}`, LinearForm.of(TRUE, -value));
  }

  maskOf(integer: number): Bdd {
    return this.mask(integerOut(this.kernel, integer));
  }

  newStandIn(form: number): Variable {
    return this.#newAtom(this.termOfForm(formOut(this.kernel, form))).variable;
  }

  #standIn(key: string, form: LinearForm): Bdd {
    if (!this.#standIns.has(key)) {
      const { variable, literal } = this.#newAtom(this.termOfForm(form));
      this.kernel.defineStandIn(variable, formIn(this.kernel, form));
      this.#standIns.set(key, literal);
    }
    return this.#standIns.get(key) as Bdd;
  }

  /** The sum that an atom stands in for, if it does. */
  formOf(atom: Variable): LinearForm | undefined {
    const form = this.kernel.sumOfAtom(atom);
    return form < 0 ? undefined : formOut(this.kernel, form);
  }

  unfold(form: LinearForm): LinearForm {
    const given = formIn(this.kernel, form);
    const unfolded = this.kernel.unfold(given);
    return unfolded === given ? form : formOut(this.kernel, unfolded);
  }

  /** The sum as one of conjunctions, which is canonical. */
  expand(form: LinearForm): LinearForm {
    const expanded = this.conjunctions.expand(form);
    if (this.width === Infinity) return expanded;
    const reduced = LinearForm.of(TRUE, this.reduce(expanded.offset));
    for (const [f, weight] of expanded.weights) reduced.add(f, this.reduce(weight));
    return reduced;
  }

  bitOf(given: LinearForm): Bdd {
    const form = this.unfold(given);
    if (form.offset > 0n) return not(this.bitOf(form.complement()));
    const expanded = this.expand(form);
    const shortest = expanded.weights.size <= form.weights.size ? expanded : form;
    if (expanded.weights.size === 0) return this.mask(-expanded.offset);
    if (
      shortest.weights.size <= FEW_WEIGHTS &&
      [...expanded.weights.values()].every((weight) => abs(weight) <= SMALL_WEIGHT)
    )
      return this.kernel.standInFor(formIn(this.kernel, shortest));
    return this.#standIn(`${expanded.offset};${inOrder(expanded).join(';')}`, shortest);
  }

  termOf(root: Bdd): number {
    const { table } = this;
    const terms = this.#terms;
    const of = (f: Bdd): number => terms.get(f) as number;
    const nodes = terms.has(root) ? [] : lowestNodesFirst(this.kernel, root);
    for (const [f, { variable, low, high }] of nodes) {
      if (terms.has(f)) continue;
      const atom = of(this.kernel.literal(variable));
      if (low === TRUE && high === FALSE) terms.set(f, table.not(atom));
      else if (low <= TRUE)
        terms.set(
          f,
          table.binary(low === TRUE ? 'or' : 'and', low === TRUE ? table.not(atom) : atom, of(high)),
        );
      else if (high <= TRUE)
        terms.set(
          f,
          table.binary(high === TRUE ? 'or' : 'and', high === TRUE ? atom : table.not(atom), of(low)),
        );
      else
        terms.set(
          f,
          low === not(high) ? table.binary('xor', atom, of(low)) : table.make('mux', atom, of(high), of(low)),
        );
    }
    return of(root);
  }

  termOfForm(form: LinearForm): number {
    const { table } = this;
    let sum = this.constant(-form.offset);
    for (const [f, weight] of inOrder(form)) {
      const word = this.termOf(f);
      const multiple = abs(weight) === 1n ? word : table.binary('mul', this.constant(abs(weight)), word);
      sum =
        weight > 0n && table.valueOf(sum) === 0n
          ? multiple
          : table.binary(weight > 0n ? 'add' : 'sub', sum, multiple);
    }
    return sum;
  }

  wordOf(form: LinearForm): number {
    return this.termOf(this.bitOf(form));
  }
}

export function inOrder({ weights }: LinearForm): [Bdd, bigint][] {
  return [...weights].sort(([a], [b]) => a - b);
}
