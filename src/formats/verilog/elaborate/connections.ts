// Ports and gates, as continuous assignments (IEEE 1800, 23.3.3 and 28.4).
import { describeSize, fixed, isSame, times } from '../../../families/sizes.js';
import { quote } from '../../source.js';
import type { Expression, Process } from '../design/design.js';
import { LOGIC, type Type } from '../design/types.js';
import type * as syntax from '../parse/syntax.js';
import { placeOf, UnmodelledError, VerilogError } from '../place.js';
import { fitted, netTarget, targetOf } from './assignments.js';
import { expressionOf, operandOf, valueFor } from './expressions.js';
import { headerOf, type Port } from './header.js';
import { arrayOfInstances } from './instances.js';
import { binary, not, slice } from './nodes.js';
import type { Instance, Scope, Share } from './scope.js';
import { assignedTo, type Operand, settled } from './sizing.js';
import { continuous } from './variables.js';

/** Each of an array of instances gets the whole, or its own part (23.3.3.5). */
export function shareOf<Value extends Operand>(
  whole: Value,
  type: Type,
  share: Share | undefined,
): Value | Expression {
  if (!share || isSame(whole.type.width, type.width)) return whole;
  if (isSame(whole.type.width, times(share.count, type.width)))
    return slice(settled(whole), times(share.position, type.width), type);
  if (whole.kind === 'open' && whole.form === 'leaf') return whole;
  const [one, all] = [type.width, times(share.count, type.width)].map(describeSize);
  throw new VerilogError(`an array of instances needs ${one} or ${all} bits here`, whole.at);
}

/** A number with no size fits any port. */
function checkWidth(scope: Scope, port: Port, inner: Type, outer: Operand): void {
  if (isSame(inner.width, outer.type.width) || !['variable', 'select', 'concatenation'].includes(outer.kind))
    return;
  const [own, given] = [inner.width, outer.type.width].map(describeSize);
  const place = placeOf(outer.at);
  scope.context.notify(
    `the port ${quote(scope.path + (port.name ?? ''))} has a width of ${own}, and its connection at ${place} of ${given}`,
    `port ${port.name} ${place}`,
  );
}

export function connect(scope: Scope, { unit, outer, connections, share }: Instance): Process[] {
  const processes: Process[] = [];
  if (!outer) return processes;
  headerOf(unit).ports.forEach((port, i) => {
    const { direction, inner } = port;
    const given = connections[i]?.value;
    if (!inner || (direction !== 'output' && (direction !== 'input' || unit.kind === 'checker'))) return;
    const entity = inner.kind === 'name' ? scope.names.get(inner.name)?.entity : undefined;
    if (entity && (entity.kind !== 'value' || entity.value.kind !== 'variable')) return;
    if (given && direction === 'output') {
      const value = expressionOf(scope, inner);
      const target = netTarget(outer, shareOf(targetOf(outer, given), value.type, share));
      checkWidth(scope, port, value.type, target);
      processes.push(continuous(target, fitted(scope, value, given, target), given.at));
    } else if (given) {
      const target = netTarget(scope, targetOf(scope, inner));
      const isShaped = !share || given.kind === 'pattern';
      const value = shareOf(operandOf(outer, given, isShaped ? target.type : undefined), target.type, share);
      checkWidth(scope, port, target.type, value);
      processes.push(continuous(target, assignedTo(value, target.type, scope.context.stretch), given.at));
    } else if (port.default && !connections[i]) {
      const target = targetOf(scope, inner);
      processes.push(continuous(target, valueFor(scope, port.default, target.type), port.at));
    }
  });
  return processes;
}

const GATES = new Map<string, readonly ['and' | 'or' | 'xor' | undefined, boolean]>([
  ['and', ['and', false]],
  ['nand', ['and', true]],
  ['or', ['or', false]],
  ['nor', ['or', true]],
  ['xor', ['xor', false]],
  ['xnor', ['xor', true]],
  ['buf', [undefined, false]],
  ['not', [undefined, true]],
]);

/** A `buf` or a `not` has one input, its last, and the others one output. */
export function outputsOf({ module, connections }: syntax.Instance): number {
  return GATES.get(module)?.[0] ? 1 : connections.length - 1;
}

export function gate(scope: Scope, node: syntax.Instance): Process[] {
  const { module, connections, at } = node;
  const meaning = GATES.get(module);
  if (!meaning) throw new UnmodelledError(`${quote(module)}, which needs tri-state or strengths`, at);
  const [operator, isInverted] = meaning;
  const terminals = connections.flatMap(({ name, value }) => (name === undefined && value ? value : []));
  if (terminals.length < Math.max(2, connections.length))
    throw new VerilogError('a gate needs an output and an input, and takes them by position', at);
  const outputs = terminals.slice(0, outputsOf(node)).map((each) => targetOf(scope, each));
  const inputs = terminals.slice(outputs.length).map((each) => operandOf(scope, each));
  const processes: Process[] = [];
  arrayOfInstances(scope, node, (_, share) => {
    scope.context.count(node);
    const whole = inputs
      .map((input) => assignedTo(shareOf(input, LOGIC, share), LOGIC, scope.context.stretch))
      .reduce((a, b) => binary(operator ?? 'and', a, b));
    const value = isInverted ? not(whole) : whole;
    for (const output of outputs) {
      const target = netTarget(scope, shareOf(output, LOGIC, share));
      if (fixed(target.type.width) !== 1)
        throw new VerilogError('the output of a gate is one bit', target.at);
      processes.push(continuous(target, value, at));
    }
    return { kind: 'value', value };
  });
  return processes;
}
