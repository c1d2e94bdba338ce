// Runs postfix code on a stack of values. What names mean is left to the caller.
import type { TermTable } from '../../words/terms/term-table.js';
import { OperandError, quote } from '../source.js';
import { BUILT_INS } from './built-ins.js';
import type { Instruction } from './code.js';
import { applyBinary, applyChoice, applyUnary, computed } from './operators.js';
import { type Value, word } from './values.js';

export function pop(stack: Value[]): Value {
  return stack.pop() as Value;
}

export function checkArity({ name, count }: Instruction, arity: number): void {
  if (count !== arity)
    throw new OperandError(
      `${quote(name)} takes ${arity} argument${arity === 1 ? '' : 's'}, but has ${count} here`,
    );
}

function callBuiltIn(table: TermTable, stack: Value[], call: Instruction): Value | undefined {
  const builtIn = BUILT_INS.get(call.name);
  if (!builtIn || call.member) return undefined;
  checkArity(call, builtIn.arity);
  return computed(table, builtIn.apply(table, stack.splice(stack.length - call.count), call.at));
}

/** Pops the operands of an instruction in a word expression and gives its value, unless it is a name or a cell. */
export function execute(table: TermTable, stack: Value[], instruction: Instruction): Value | undefined {
  const { kind } = instruction;
  switch (kind) {
    case 'name':
      return undefined;
    case 'number':
      return word(table.constant(instruction.value));
    case '~':
    case 'negate':
    case 'plus':
    case '!':
      return applyUnary(table, kind, pop(stack));
    case 'call':
      return callBuiltIn(table, stack, instruction);
    case '?:': {
      const [condition, then, otherwise] = stack.splice(stack.length - 3);
      return applyChoice(table, condition, then, otherwise);
    }
    case 'bit':
    case 'position':
      throw new OperandError(
        `a single bit can be read in a bit rule only; here, write \`msb(${instruction.name})\` or \`lsb(${instruction.name})\`, or use a mask`,
      );
    default: {
      const right = pop(stack);
      return applyBinary(table, kind, pop(stack), right, instruction.at);
    }
  }
}

export const UNSIGNED_NOTICE =
  '`<` and `>=` are unsigned, so `x < 0` is always false; for a signed comparison write `slt(x, 0)` or `sge(x, 0)`';

/** Whether the instruction is about to ask if a word is below zero, which none is. */
export function asksIfNegative(table: TermTable, stack: readonly Value[], { kind }: Instruction): boolean {
  if (kind !== '<' && kind !== '>=' && kind !== '>' && kind !== '<=') return false;
  const [left, right] = stack.slice(-2);
  const zero = kind === '<' || kind === '>=' ? right : left;
  return left.sort === 'word' && right.sort === 'word' && table.valueOf(zero.term) === 0n;
}

/** The same as `execute` within a bit rule, where 1 is a bit at every position. It leaves the reading of bits to the caller. */
export function executeOnBits(table: TermTable, stack: Value[], instruction: Instruction): Value | undefined {
  const { kind, name, value } = instruction;
  if (kind === 'bit' || kind === 'position') return undefined;
  if (kind === '~' || kind === '&' || kind === '^' || kind === '|') return execute(table, stack, instruction);
  if (kind === 'number' && value <= 1n) return word(table.constant(-value));
  if (kind === 'name') throw new OperandError(`a bit rule reads single bits; write \`${name}[i]\``);
  if (kind !== '?:')
    throw new OperandError(
      'a bit rule may use only 0, 1, `~ & ^ | ?:` and bits such as `g[i-1]`; put other work in a `let`, and read its bits',
    );
  const [condition, then, otherwise] = stack.splice(stack.length - 3);
  return word(table.make('mux', condition.term, then.term, otherwise.term));
}
