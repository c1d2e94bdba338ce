// The quantifiers of one expression, and the names that they bind. No such name has its sort written down: it is a
// bool if nothing needs it as a word and something needs it as a bool. So what takes either sort stands behind an
// alias until the outermost quantifier ends. The width of a word is found later, in bound-widths.ts.
import { boundVariable, quantified, type Quantifier } from '../../words/terms/quantifiers.js';
import type { TermTable } from '../../words/terms/term-table.js';
import { ANY, BOOL, type Width } from '../../words/terms/widths.js';
import { located, OperandError, quote, type Source } from '../source.js';
import { isReserved } from './built-ins.js';
import { countOperands, type Instruction } from './code.js';
import { execute, pop } from './machine.js';
import { asBool, bool, type Value, word } from './values.js';

/** What is needed of some terms that must have one sort. */
interface Needs {
  word: boolean;
  bool: boolean;
  /** Set once it is merged into another, which then speaks for both. */
  merged?: Needs;
}

interface Deferred {
  readonly alias: number;
  readonly at: number;
  make(): number;
}

const LOGIC = new Set(['!', '&&', '||', '=>', '<=>', 'exists', 'forall']);

export class Binders {
  /** Each name's variables, innermost last. */
  readonly #variables = new Map<string, Value[]>();
  readonly #open: Instruction[] = [];
  /** Of each variable, and of each choice between two whose sort is open. */
  readonly #needs = new Map<number, Needs>();
  readonly #deferred: Deferred[] = [];

  /** `asCondition` gives what a value means in a bool's place. */
  constructor(
    private readonly source: Source,
    private readonly table: TermTable,
    private readonly asCondition: (value: Value) => Value = (value) => value,
  ) {}

  /** Like `execute`, for what has to do with a bound name. If it gives nothing, the operands on the stack have their sorts. */
  execute(stack: Value[], instruction: Instruction): Value | undefined {
    const { kind, name } = instruction;
    if (kind === 'bind') return this.#bind(instruction);
    if (this.#open.length === 0) return undefined;
    if (kind === 'name') return this.#variables.get(name)?.at(-1);
    const first = stack.length - countOperands(instruction);
    if (kind === '?:') this.#needBool(stack, first, instruction, true);
    if (kind === '?:' || kind === '==' || kind === '!=') return this.#alike(stack, instruction);
    for (let i = first; i < stack.length; i++) {
      if (LOGIC.has(kind)) this.#needBool(stack, i, instruction, true);
      else this.#needWord(stack[i]);
    }
    return kind === 'exists' || kind === 'forall' ? this.#close(kind, stack, instruction) : undefined;
  }

  #bind(instruction: Instruction): Value {
    const { name, at } = instruction;
    if (isReserved(name)) throw new OperandError(`${quote(name)} is built in; choose another name`);
    const variable = word(boundVariable(this.table, ANY, at));
    this.#needs.set(variable.term, { word: false, bool: false });
    (this.#variables.get(name) ?? this.#variables.set(name, []).get(name))?.push(variable);
    this.#open.push(instruction);
    return variable;
  }

  #close(quantifier: Quantifier, stack: Value[], { count, at }: Instruction): Value {
    const body = asBool(this.asCondition(pop(stack)), `the body of ${quote(quantifier)}`);
    const names = new Set<string>();
    for (const { name, at: place } of this.#open.splice(-count)) {
      if (names.has(name)) throw this.source.error(`this binds the name ${quote(name)} twice`, place);
      names.add(name);
      this.#variables.get(name)?.pop();
    }
    if (this.#open.length === 0) this.#settle();
    const variables = stack.splice(-count).map(({ term }) => term);
    return bool(quantified(this.table, quantifier, variables, body, at));
  }

  /** Undefined for a term whose sort is known. */
  #needsOf(term: number): Needs | undefined {
    let needs = this.#needs.get(term);
    for (; needs?.merged; needs = needs.merged) needs.merged = needs.merged.merged ?? needs.merged;
    return needs?.word ? undefined : needs;
  }

  #needWord({ term }: Value): void {
    const needs = this.#needsOf(term);
    if (needs) needs.word = true;
  }

  #needBool(stack: Value[], place: number, { kind, at }: Instruction, isCondition: boolean): void {
    const value = stack[place];
    const needs = this.#needsOf(value.term);
    if (!needs) return;
    needs.bool = true;
    stack[place] = bool(
      this.#defer(BOOL, at, () => {
        const settled = this.#settled(value);
        return asBool(isCondition ? this.asCondition(settled) : settled, quote(kind));
      }),
    );
  }

  /** The last two operands of a comparison or a choice have one sort. */
  #alike(stack: Value[], instruction: Instruction): Value | undefined {
    const last = stack.length - 1;
    const [left, right] = stack.slice(-2).map(({ term }) => this.#needsOf(term));
    if (!left || !right) {
      const [open, known] = left ? [last - 1, last] : [last, last - 1];
      if (stack[known].sort === 'bool') this.#needBool(stack, open, instruction, false);
      else this.#needWord(stack[open]);
      return undefined;
    }
    if (left !== right) [left.bool, right.merged] = [left.bool || right.bool, left];
    const operands = stack.splice(-countOperands(instruction));
    const isChoice = instruction.kind === '?:';
    const alias = this.#defer(isChoice ? ANY : BOOL, instruction.at, () => {
      const settled = operands.map((operand) => this.#settled(operand));
      if (isChoice) settled[0] = this.asCondition(settled[0]);
      return (execute(this.table, settled, instruction) as Value).term;
    });
    if (isChoice) this.#needs.set(alias, left);
    return isChoice ? word(alias) : bool(alias);
  }

  #defer(width: Width, at: number, make: () => number): number {
    const alias = this.table.named('alias', '', width, at);
    this.#deferred.push({ alias, at, make });
    return alias;
  }

  #settled(value: Value): Value {
    return this.table.widthOf(value.term) === BOOL ? bool(value.term) : value;
  }

  #settle(): void {
    const { terms } = this.table;
    for (const term of this.#needs.keys()) if (this.#needsOf(term)?.bool) terms[term].width = BOOL;
    this.#needs.clear();
    for (const deferred of this.#deferred.splice(0)) {
      try {
        terms[deferred.alias].a = deferred.make();
      } catch (error) {
        throw located(error, this.source, deferred.at);
      }
    }
  }
}
