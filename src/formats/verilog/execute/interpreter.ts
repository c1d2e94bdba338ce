// The one interpreter, of constants and of signals alike. This half has the statements and the calls.
import { isStackOverflow, LimitError, LIMITS, pastLimit } from '../../../basics/limits.js';
import { fixed } from '../../../families/sizes.js';
import type {
  Call,
  Check,
  Expression,
  Label,
  Loop,
  Statement,
  Subroutine,
  Variable,
} from '../design/design.js';
import { integerOf } from '../digits.js';
import { type Place, UnmodelledError, VerilogError } from '../place.js';
import { runCase, runIf } from './choices.js';
import { Evaluator } from './evaluator.js';
import { newLocal } from './locals.js';
import type { Machine } from './machine.js';
import { isSignal, readsSignal } from './reads.js';
import type { Reference } from './references.js';
import { knownOf, number, unknownIn, type Value } from './values.js';
import { type Bit, FALSE, TRUE } from './words.js';

const STEPS_PER_ROUND = 6;
const STEPS_PER_CALL = 16;

/** Gives a place to a limit that `work` passes. Calls multiply the nesting that the parser allows, so the stack is one. */
export function located<Result>(at: Place, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitError) throw new VerilogError(error.message, at);
    if (isStackOverflow(error) && !(error instanceof VerilogError))
      throw new VerilogError('the calls and statements here nest too deeply', at);
    throw error;
  }
}

export abstract class Interpreter extends Evaluator implements Machine {
  abstract readonly isConstant: boolean;
  /** The named blocks, subroutines and rounds, such as `for[2]`, that are under way. */
  protected readonly scopes: string[] = [];
  /** Those of the loops that are under way. */
  protected readonly counters: Variable[] = [];
  /** Of the innermost call. */
  #locals: Map<Variable, Reference> | undefined;
  #result: Variable | undefined;
  protected readonly calls: Subroutine[] = [];

  /** A variable that no block or call under way has declared. */
  protected abstract signal(variable: Variable, at: Place): Reference;
  protected abstract check(check: Check): void;

  protected declare(variable: Variable): Reference {
    const isLeftOver = variable.storage === 'scratch' && !this.isConstant;
    const local = newLocal(this.words, this.paths, variable, isLeftOver);
    (this.#locals ??= new Map()).set(variable, local);
    if (variable.declared && this.isConstant) this.write(local, this.evaluate(variable.declared));
    return local;
  }

  protected variable(variable: Variable, at: Place): Reference {
    return this.#locals?.get(variable) ?? this.signal(variable, at);
  }

  /** An `x` is false in a constant (12.4). In hardware it is either. */
  truthOf(bit: Value): Bit {
    return this.isConstant && unknownIn(bit) ? FALSE : this.words.termOf(bit);
  }

  isFixed(expression: Expression): boolean {
    return this.isConstant || !readsSignal(expression, this.counters);
  }

  #within(scope: string | undefined, body: () => void): void {
    if (scope === undefined) return body();
    this.scopes.push(scope);
    try {
      body();
    } finally {
      this.scopes.pop();
    }
  }

  protected call({ subroutine, inputs, outputs, type, at }: Call): Value {
    // Nothing need end a recursion that no path reaches.
    if (this.paths.condition === FALSE && this.calls.includes(subroutine))
      return number(0n, fixed(type.width));
    if (this.calls.length === LIMITS.verilogCalls.most) throw new VerilogError(pastLimit('verilogCalls'), at);
    const { formals, result, name } = subroutine;
    const given = inputs.map((input) => input && this.evaluate(input));
    const body = subroutine.body();
    this.spend(STEPS_PER_CALL, at);
    const caller = [this.#locals, this.#result, this.repeating] as const;
    let values: Value[], returned: Value;
    [this.#locals, this.#result, this.repeating] = [undefined, result, this.repeating ?? at];
    this.calls.push(subroutine);
    try {
      formals.forEach((formal, i) => {
        const [local, value] = [this.declare(formal), given[i]];
        if (value) this.write(local, value);
      });
      const own = result && this.declare(result);
      if (!this.paths.call(() => this.#within(name, () => this.run(body))))
        throw new UnmodelledError('a `disable` of a block outside its task', at);
      values = outputs.map(({ value }) => this.evaluate(value));
      returned = own ? own.read(0, own.width) : [];
    } finally {
      this.calls.pop();
      [this.#locals, this.#result, this.repeating] = caller;
    }
    outputs.forEach(({ target }, i) => this.write(this.reference(target), values[i]));
    return returned;
  }

  #roundOf({ counter, at }: Loop): string | undefined {
    if (!counter || this.isConstant) return undefined;
    const local = this.variable(counter, at);
    const known = knownOf(local.read(0, local.width));
    return known && `for[${integerOf(known, counter.type.signed) ?? 'x'}]`;
  }

  /** The paths on which its condition is false leave for `end`. */
  #rounds(loop: Loop, end: Label): void {
    const { words, paths } = this;
    let open = 0;
    for (let isTested = !loop.testsLast; paths.isLive; isTested = true) {
      this.spend(STEPS_PER_ROUND, loop.at);
      const holds = isTested ? this.truthOf(this.evaluate(loop.condition)) : TRUE;
      if (holds === FALSE) return;
      const before = paths.condition;
      if (holds !== TRUE)
        paths.merge(paths.waiting, [
          paths.arm(words.not(holds), () => paths.isLive && paths.leave(end)),
          paths.arm(holds, () => undefined),
        ]);
      this.#within(this.#roundOf(loop), () => this.run(loop.body));
      if (paths.isLive) for (const step of loop.steps) this.evaluate(step);
      if ((paths.condition === before && before !== FALSE) || ++open <= LIMITS.verilogRounds.most) continue;
      if (before === FALSE) return;
      throw new VerilogError(pastLimit('verilogRounds'), loop.at);
    }
  }

  #loop(loop: Loop): void {
    const [outer, count] = [this.repeating, this.counters.length];
    const end: Label = { name: undefined };
    this.repeating = loop.at;
    if (loop.counter) this.counters.push(loop.counter);
    try {
      if (this.isConstant) this.#rounds(loop, end);
      else this.paths.block(end, () => this.#rounds(loop, end));
    } finally {
      this.counters.length = count;
      this.repeating = outer;
    }
  }

  #labelled(label: Label, statements: readonly Statement[]): void {
    if (label.name !== undefined) this.scopes.push(label.name);
    try {
      this.paths.block(label, () => {
        for (const each of statements) this.run(each);
      });
    } finally {
      if (label.name !== undefined) this.scopes.pop();
    }
  }

  run(statement: Statement): void {
    if (!this.paths.isLive) return;
    if (this.repeating) this.spend(1, this.repeating);
    switch (statement.kind) {
      case 'block': {
        const { label, statements } = statement;
        if (label) return this.#labelled(label, statements);
        for (const each of statements) this.run(each);
        return;
      }
      case 'leave':
        return this.paths.leave(statement.label);
      case 'declare': {
        const { variable } = statement;
        if ((this.isConstant || !isSignal(variable)) && variable !== this.#result) this.declare(variable);
        return;
      }
      case 'expression':
        return void this.evaluate(statement.expression);
      case 'if':
        return runIf(this, statement.branches, statement.else);
      case 'case':
        return runCase(this, statement);
      case 'loop':
        return this.#loop(statement);
      case 'check':
        return this.check(statement);
    }
  }
}
