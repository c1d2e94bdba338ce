// Expressions of a design with an open parameter.
import { resized } from '../../../families/chains.js';
import type { Bit } from '../../../families/family.js';
import { type Row, single } from '../../../families/rows.js';
import { ROUND, type Size, substituted, times } from '../../../families/sizes.js';
import type { Assignment, Call, Expression, Match, Variable } from '../design/design.js';
import type { Digits } from '../digits.js';
import type { Timed } from '../execute/evaluator.js';
import { runsOf } from '../execute/values.js';
import { linearAt, type Place } from '../place.js';
import { binary, converted, onesUpTo, type Operand, unary } from './operators.js';
import { Paths, type Slot } from './paths.js';
import { concatenated, type Reference, reversed, selected } from './selects.js';
import { type Datum, isRow, type Values } from './values.js';

type Kind<Name> = Extract<Expression, { kind: Name }>;

const [MOST_COPIES, MOST_COUNTED] = [256, 16];

/** The `$countones` that it is, perhaps widened. */
function countIn(node: Expression): Expression | undefined {
  if (node.kind === 'convert')
    return typeof node.type.width === 'number' && node.type.width >= 32 ? countIn(node.operand) : undefined;
  return node.kind === 'unary' && node.operator === 'countOnes' ? node.operand : undefined;
}

export abstract class Evaluator {
  readonly paths: Paths;
  /** Whether a size with a name in it has been evaluated. Whoever asks clears it first. */
  hasMetSize = false;
  #target: (() => Datum) | undefined;

  /** `round` is the value of the generate loop's counter, if only one is meant. */
  constructor(
    readonly values: Values,
    private readonly round: Size | undefined,
  ) {
    this.paths = new Paths(values);
  }

  abstract slotOf(variable: Variable, isNonBlocking?: boolean): Slot;
  protected abstract call(call: Call): Datum;
  protected abstract timed(node: Timed): Datum;

  sized(size: Size): Size {
    return this.round === undefined ? size : substituted(size, ROUND, this.round);
  }

  row(node: Expression): Row {
    return this.values.rowOf(this.evaluate(node), this.sized(node.type.width), node.at);
  }

  bit(node: Expression): Bit {
    return this.values.bitAt(this.row(node)[0]);
  }

  operand(node: Expression): Operand {
    return { datum: this.evaluate(node), width: this.sized(node.type.width), signed: node.type.signed };
  }

  reference(node: Expression, isNonBlocking = false): Reference {
    const { values, paths } = this;
    const width = this.sized(node.type.width);
    switch (node.kind) {
      case 'variable': {
        const slot = this.slotOf(node.variable, isNonBlocking);
        return {
          read: () => values.rowOf(paths.get(slot), width, node.at),
          write: (row) => paths.set(slot, row),
        };
      }
      case 'select': {
        const { direction, at, type } = node;
        const [offset, stride] = [node.offset, node.stride].map((size) => this.sized(size));
        const part = { direction, offset, stride, width, at, isFourState: type.isFourState };
        const [of, index] = [this.reference(node.of, isNonBlocking), node.index && this.operand(node.index)];
        const { read, write } = selected(values, of, part, index);
        const isFixed = (): boolean =>
          !!index && isRow(index.datum) && index.datum.some(({ bit }) => values.mayBeFixed(bit));
        return { read, write: (row) => ((paths.hasDeadArm ||= isFixed()), write(row)) };
      }
      case 'concatenation': {
        const parts = node.parts.map(
          (part) => [this.reference(part, isNonBlocking), this.sized(part.type.width)] as const,
        );
        return concatenated(values, parts.reverse());
      }
      case 'reverse': {
        const [of, size] = [this.reference(node.operand, isNonBlocking), this.sized(node.slice)];
        return {
          read: () => reversed(values, of.read(), size, node.at),
          write: (row) => of.write(reversed(values, row, size, node.at, true)),
        };
      }
      default: {
        const row = this.row(node);
        return { read: () => row, write: () => undefined };
      }
    }
  }

  /** A whole variable may hold a size. */
  #assign({ target, value, isNonBlocking, isPostfix, at }: Assignment): Datum {
    const { paths } = this;
    const slot = target.kind === 'variable' ? this.slotOf(target.variable, isNonBlocking) : undefined;
    const reference = this.reference(target, isNonBlocking);
    const outer = this.#target;
    const held = (this.#target = (): Datum => (slot ? paths.get(slot) : reference.read()));
    const old = isPostfix ? held() : undefined;
    const datum = this.evaluate(value);
    this.#target = outer;
    if (slot) paths.noteWhole(slot);
    if (slot && target.type.signed === value.type.signed) paths.set(slot, datum);
    else reference.write(this.values.rowOf(datum, this.sized(value.type.width), at));
    return old ?? datum;
  }

  #constant({ width, ones, x, z }: Digits, at: Place): Row {
    const { values } = this;
    return runsOf(x | z).reduce(
      (row, part) => values.splice(row, part.from, values.unknown(part.width, at)),
      values.constant(ones, width),
    );
  }

  /** 0 where the text has a wildcard. Undefined if it has none. */
  #cares(node: Expression, hasX: boolean): Row | undefined {
    const { values } = this;
    const width = this.sized(node.type.width);
    if (node.kind === 'constant') {
      const wild = node.digits.z | (hasX ? node.digits.x : 0n);
      return wild === 0n ? undefined : values.constant(~wild, node.digits.width);
    }
    if (node.kind === 'fill')
      return node.digit === 'z' || (hasX && node.digit === 'x') ? values.filled(0, width) : undefined;
    if (node.kind === 'convert' && node.type.isFourState) {
      const own = this.#cares(node.operand, hasX);
      const wild = own?.map((piece) => ({ ...piece, bit: piece.bit ^ 1 }));
      return (
        wild &&
        resized(values, wild, width, node.extendsSign).map((piece) => ({ ...piece, bit: piece.bit ^ 1 }))
      );
    }
    if (node.kind !== 'concatenation') return undefined;
    const parts = node.parts.map((part) => this.#cares(part, hasX));
    if (!parts.some(Boolean)) return undefined;
    return values.join(
      parts.map((own, i) => own ?? values.filled(1, this.sized(node.parts[i].type.width))).reverse(),
    );
  }

  /** A wildcard that comes through a variable is an unknown bit, which may match or not. */
  matches(match: Match | 'less', left: Expression, known: Operand, right: Expression): Bit {
    const hasWildcards = match === 'wildcard' || match === 'casez' || match === 'casex';
    const cares = hasWildcards ? this.#cares(right, match !== 'casez') : undefined;
    const node = { kind: 'binary', operator: match, left, right, type: left.type, at: right.at } as const;
    return this.values.bitAt((binary(this.values, node, known, this.operand(right), 1, cares) as Row)[0]);
  }

  /** A count of ones is not linear, but its comparison with a small constant is. */
  #counted(node: Kind<'binary'>): Datum | undefined {
    const { values } = this;
    const isLeft = countIn(node.left) !== undefined;
    const [count, other] = isLeft ? [node.left, node.right] : [node.right, node.left];
    const counted = countIn(count);
    if (!counted || !['less', 'equal', 'identical'].includes(node.operator)) return undefined;
    const bound = this.operand(other);
    const most = values.sizeOf(bound.datum, bound.signed);
    const isSmall = typeof most === 'number' && most < MOST_COUNTED;
    const own = isSmall
      ? { ...bound, datum: onesUpTo(values, this.row(counted), Math.max(most + 1, 1), bound.width) }
      : this.operand(count);
    return binary(values, node, isLeft ? own : bound, isLeft ? bound : own, 1);
  }

  #choice(condition: Bit, then: () => Datum, otherwise: () => Datum, width: Size, at: Place): Datum {
    if (condition <= 1) return condition === 1 ? then() : otherwise();
    const rows: Row[] = [];
    const arm = (work: () => Datum) => (): void => void rows.push(this.values.rowOf(work(), width, at));
    this.paths.fork(condition, arm(then), arm(otherwise));
    return rows.length === 2 ? this.values.choose(condition, rows[0], rows[1]) : this.values.filled(0, width);
  }

  #binary(node: Kind<'binary'>, width: Size): Datum {
    const { operator, left, right, at } = node;
    if (operator === 'andThen' || operator === 'orElse') {
      const decisive = Number(operator === 'orElse');
      return this.#choice(
        this.bit(left) ^ decisive,
        () => this.evaluate(right),
        () => single(decisive),
        1,
        at,
      );
    }
    if (operator === 'wildcard' || operator === 'casez' || operator === 'casex')
      return single(this.matches(operator, left, this.operand(left), right));
    return this.#counted(node) ?? binary(this.values, node, this.operand(left), this.operand(right), width);
  }

  #replication({ count: written, operand, at }: Kind<'replication'>): Row {
    const { values } = this;
    const [row, count] = [this.row(operand), this.sized(written)];
    const bit =
      row.length === 1 && row[0].width === 1
        ? values.bitAt(row[0])
        : row.length === 1 && row[0].bit <= 1
          ? row[0].bit
          : undefined;
    if (bit !== undefined) return values.filled(bit, times(count, row[0].width));
    if (typeof count === 'number' && count <= MOST_COPIES)
      return values.join(new Array<Row>(count).fill(row));
    const width = times(count, this.sized(operand.type.width));
    return values.periodic(row, width) ?? values.beyond('the replication', width, at, [row]);
  }

  #evaluate(node: Expression): Datum {
    const { values } = this;
    const [width, { at }] = [this.sized(node.type.width), node];
    switch (node.kind) {
      case 'constant':
        return this.#constant(node.digits, at);
      case 'fill':
        return node.digit === '0' || node.digit === '1'
          ? values.filled(Number(node.digit), width)
          : values.unknown(width, at);
      case 'size':
        return values.ofSize(this.sized(node.size), width);
      case 'variable':
        return this.paths.get(this.slotOf(node.variable));
      case 'select':
      case 'reverse':
      case 'concatenation':
        return this.reference(node).read();
      case 'convert':
        return converted(values, node, this.operand(node.operand), width);
      case 'unary':
        return unary(values, node, this.operand(node.operand), width);
      case 'binary':
        return this.#binary(node, width);
      case 'conditional':
        return this.#choice(
          this.bit(node.condition),
          () => this.evaluate(node.then),
          () => this.evaluate(node.else),
          width,
          at,
        );
      case 'replication':
        return this.#replication(node);
      case 'assignment':
        return this.#assign(node);
      case 'target':
        return (this.#target as () => Datum)();
      case 'call':
        return this.call(node);
      default:
        return this.timed(node);
    }
  }

  evaluate(node: Expression): Datum {
    return linearAt(node.at, () => {
      const datum = this.#evaluate(node);
      this.hasMetSize ||= !isRow(datum);
      return isRow(datum) ? this.values.apart(datum, node.at) : datum;
    });
  }
}
