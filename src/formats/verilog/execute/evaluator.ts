// The interpreter's half for expressions.
import { LIMITS, pastLimit } from '../../../basics/limits.js';
import { fixed } from '../../../families/sizes.js';
import type { Assignment, Call, Expression, Variable } from '../design/design.js';
import { type Place, VerilogError } from '../place.js';
import { binary, conditional, reverse, unary } from './operators.js';
import { Paths } from './paths.js';
import { concatenated, type Reference, selected } from './references.js';
import { all, hasUnknown, inTwoStates, join, number, slice, unknownIn, type Value } from './values.js';
import { type Bit, FALSE, TRUE, type Words } from './words.js';

type Kind<Name extends Expression['kind']> = Extract<Expression, { kind: Name }>;

/** What only a design that runs in time can give. */
export type Timed =
  Kind<'past' | 'sampled'> | Extract<Expression, { kind: 'anyseq' | 'anyconst' | 'initstate' }>;

const POLL_EVERY = 4096;
/** An operation on this many bits is one more step. */
const BITS_PER_STEP = 2048;

function stepsOf(node: Kind<'binary' | 'unary' | 'convert'>): number {
  const operand = node.kind === 'binary' ? node.left : node.operand;
  const steps = 1 + Math.floor(Math.max(fixed(node.type.width), fixed(operand.type.width)) / BITS_PER_STEP);
  if (node.kind !== 'binary') return steps;
  if (node.operator === 'power') return steps ** 2 * fixed(node.right.type.width);
  return node.operator === 'multiply' || node.operator === 'divide' || node.operator === 'remainder'
    ? steps ** 2
    : steps;
}

export abstract class Evaluator {
  readonly paths: Paths;
  /** The loop or the call to blame for too many steps. */
  protected repeating: Place | undefined;
  #steps = 0;
  #nextPoll = POLL_EVERY;
  /** That of the innermost assignment. */
  #target: Reference | undefined;

  constructor(readonly words: Words) {
    this.paths = new Paths(words);
  }

  protected abstract variable(variable: Variable, at: Place): Reference;
  protected abstract call(call: Call): Value;
  protected abstract timed(expression: Timed): Value;

  /** What `target` is to get for `value`, which is the assignment's or that of a branch of its `?:`. */
  protected abstract assigned(value: Value, target: Reference, assignment: Assignment): Value;

  protected spend(steps: number, at: Place): void {
    if ((this.#steps += steps) < this.#nextPoll) return;
    if (this.#steps > LIMITS.verilogSteps.most)
      throw new VerilogError(pastLimit('verilogSteps'), this.repeating ?? at);
    this.#nextPoll = this.#steps + POLL_EVERY;
    this.words.poll();
  }

  protected reference(node: Expression): Reference {
    const width = fixed(node.type.width);
    this.spend(1, node.at);
    if (node.kind === 'variable') return this.variable(node.variable, node.at);
    if (node.kind === 'select') {
      const of = this.reference(node.of);
      const index = node.index ? this.evaluate(node.index) : [];
      return selected(this.words, node, of, index, (steps) => this.spend(steps, node.at));
    }
    if (node.kind === 'concatenation')
      return concatenated(node.parts.map((part) => this.reference(part)).reverse());
    if (node.kind === 'reverse') {
      const [operand, size] = [this.reference(node.operand), fixed(node.slice)];
      return {
        width,
        read: (from, count) => slice(reverse(operand.read(0, width), size), from, count),
        write: (write) => operand.write({ ...write, value: reverse(write.value, size, true) }),
      };
    }
    const value = this.evaluate(node);
    return {
      width,
      read: (from, count) => slice(value, from, count),
      write() {
        throw new VerilogError('this cannot be assigned', node.at);
      },
    };
  }

  protected write(target: Reference, value: Value, isNonBlocking = false): void {
    target.write({ from: 0, value, when: TRUE, mask: undefined, isNonBlocking });
  }

  #assign(node: Assignment): Value {
    const outer = this.#target;
    const target = (this.#target = this.reference(node.target));
    const old = node.isPostfix ? target.read(0, target.width) : undefined;
    const value = this.#chosen(node.value, (each) => this.assigned(each, target, node));
    this.#target = outer;
    this.write(target, value, node.isNonBlocking);
    return old ?? value;
  }

  /** A chain of `?:` of any length. `leaf` gets each value that it may give. */
  #chosen(node: Expression, leaf = (value: Value): Value => value): Value {
    const { words, paths } = this;
    const earlier: (readonly [condition: Value, value: Value])[] = [];
    let none = TRUE;
    while (node.kind === 'conditional') {
      const { condition: test, then } = node;
      const condition = paths.when(none, () => this.evaluate(test));
      const isUnknown = unknownIn(condition) !== undefined;
      const holds: Bit = isUnknown ? TRUE : words.termOf(condition);
      if (holds === TRUE && !isUnknown) {
        node = then;
        continue;
      }
      if (holds !== FALSE)
        earlier.push([condition, paths.when(words.and(none, holds), () => this.#chosen(then, leaf))]);
      if (!isUnknown) none = words.and(none, words.not(holds));
      node = node.else;
    }
    const last = node;
    return earlier.reduceRight(
      (otherwise, [condition, value]) => conditional(words, condition, value, otherwise),
      leaf(paths.when(none, () => this.evaluate(last))),
    );
  }

  #binary(node: Kind<'binary'>, left: Value): Value {
    const { words } = this;
    let isNeeded = TRUE;
    if ((node.operator === 'andThen' || node.operator === 'orElse') && !unknownIn(left)) {
      isNeeded = node.operator === 'andThen' ? words.termOf(left) : words.not(words.termOf(left));
      if (isNeeded === FALSE) return left;
    }
    const right =
      isNeeded === TRUE
        ? this.evaluate(node.right)
        : this.paths.when(isNeeded, () => this.evaluate(node.right));
    return binary(words, node, left, right);
  }

  #operand(node: Exclude<Expression, Kind<'binary' | 'unary' | 'convert'>>): Value {
    const { type, at } = node;
    const width = fixed(type.width);
    switch (node.kind) {
      case 'constant': {
        const { digits } = node;
        if (!hasUnknown(digits)) return width === 0 ? [] : [digits];
        return [{ ...digits, cause: { what: digits.x === 0n ? 'a `z`' : 'an `x`', at } }];
      }
      case 'fill':
        return all(
          node.digit,
          width,
          /[xz]/.test(node.digit) ? { what: node.digit === 'z' ? 'a `z`' : 'an `x`', at } : undefined,
        );
      case 'size':
        return number(BigInt(fixed(node.size)), width);
      case 'variable':
      case 'select':
      case 'reverse':
        return this.reference(node).read(0, width);
      case 'conditional':
        return this.#chosen(node);
      case 'concatenation':
        return join(node.parts.map((part) => this.evaluate(part)).reverse());
      case 'replication': {
        const [operand, count] = [this.evaluate(node.operand), fixed(node.count)];
        if (operand.length > 1 || 'term' in (operand[0] ?? {})) this.spend(count * operand.length, at);
        return this.words.repeat(operand, count);
      }
      case 'assignment':
        return this.#assign(node);
      case 'target':
        return (this.#target as Reference).read(0, width);
      case 'call':
        return this.call(node);
      default:
        return this.timed(node);
    }
  }

  /** A long sum leans to the left, so that side takes no stack. */
  evaluate(expression: Expression): Value {
    const above: Kind<'binary' | 'unary' | 'convert'>[] = [];
    let first = expression;
    while (first.kind === 'binary' || first.kind === 'unary' || first.kind === 'convert') {
      above.push(first);
      first = first.kind === 'binary' ? first.left : first.operand;
    }
    let value = this.#operand(first);
    this.spend(1, first.at);
    for (let node; (node = above.pop());) {
      const width = fixed(node.type.width);
      this.spend(stepsOf(node), node.at);
      if (node.kind === 'binary') value = this.#binary(node, value);
      else if (node.kind === 'unary') value = unary(this.words, node, value);
      else
        value = this.words.resize(
          node.type.isFourState ? value : inTwoStates(value),
          width,
          node.extendsSign,
        );
    }
    return value;
  }
}
