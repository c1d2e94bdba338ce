// Constant expressions and constant functions (IEEE 1800, 11.2.1 and 13.4.3).
import { OpenSizeError } from '../../../families/sizes.js';
import { quote } from '../../source.js';
import type { Expression, Variable } from '../design/design.js';
import { type Digits, integerOf } from '../digits.js';
import { type Place, VerilogError } from '../place.js';
import type { Timed } from './evaluator.js';
import { Interpreter, located } from './interpreter.js';
import { knownOf, type Value } from './values.js';
import { Words } from './words.js';

/** It reads a signal. */
export class NotConstantError extends VerilogError {}

class NoTerms extends Words {
  unknown(): never {
    throw new Error('the tables decide every `x` of a constant');
  }

  testForX(): never {
    return this.unknown();
  }
}

class ConstantRun extends Interpreter {
  readonly isConstant = true;

  protected signal({ name }: Variable, at: Place): never {
    throw new NotConstantError(`${quote(name.replace(/^.*\./, ''))} is not a constant`, at);
  }

  protected timed({ kind, at }: Timed): never {
    throw new NotConstantError(`\`$${kind}\` is not a constant`, at);
  }

  protected assigned(value: Value): Value {
    return value;
  }

  /** A constant function's system tasks are ignored (13.4.3), and its assertions are then no part of the design. */
  protected check(): void {
    return;
  }
}

/** It stays empty, so one serves all the constants of a design. */
const WORDS = new WeakMap<() => void, Words>();

export function constantOf(expression: Expression, poll: () => void): Digits {
  if (expression.kind === 'constant') return expression.digits;
  let words = WORDS.get(poll);
  if (!words) WORDS.set(poll, (words = new NoTerms(poll)));
  const run = new ConstantRun(words);
  const { width, ones, x, z } = knownOf(located(expression.at, () => run.evaluate(expression))) as Digits;
  return { width, ones, x, z };
}

/** The k of a loop's step `i + k`, in 32 bits or more. Undefined for any other step. */
export function strideOf(
  step: Expression,
  isCounter: (node: Expression) => boolean,
  poll: () => void,
): number | undefined {
  const bare = (node: Expression): Expression =>
    node.kind === 'convert' && typeof node.type.width === 'number' && node.type.width >= 32
      ? bare(node.operand)
      : node;
  const sum = bare(step);
  if (sum.kind !== 'binary' || (sum.operator !== 'add' && sum.operator !== 'subtract')) return undefined;
  const amount = isCounter(bare(sum.left))
    ? sum.right
    : sum.operator === 'add' && isCounter(bare(sum.right)) && sum.left;
  try {
    const value = amount && integerOf(constantOf(amount, poll), true);
    return typeof value === 'bigint' ? Number(sum.operator === 'add' ? value : -value) : undefined;
  } catch (error) {
    if (error instanceof NotConstantError || error instanceof OpenSizeError) return undefined;
    throw error;
  }
}
