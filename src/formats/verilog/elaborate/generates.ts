// Generate constructs (IEEE 1800, clause 27).
import { fixed, isSame, named, ROUND, type Size } from '../../../families/sizes.js';
import { quote } from '../../source.js';
import type { Expression } from '../design/design.js';
import { INTEGER } from '../design/types.js';
import { strideOf } from '../execute/constant.js';
import type * as syntax from '../parse/syntax.js';
import { VerilogError } from '../place.js';
import { isOpen, isTrue, naming, sizeIn } from './constants.js';
import { conditionOf, valueFor } from './expressions.js';
import { number } from './nodes.js';
import { Declared, type Entity, type Scope, type Setting } from './scope.js';
import { isAmong, setsOf } from './sets.js';
import { spelling } from './spelling.js';
import { isMatching, typeOfEither } from './types.js';

export type Construct = Extract<
  syntax.Item,
  { kind: 'generateIf' | 'generateCase' | 'generateFor' | 'generateBlock' }
>;
type Conditional = Extract<Construct, { kind: 'generateIf' | 'generateCase' }>;

export function isConstruct(item: syntax.Item): item is Construct {
  return (
    item.kind === 'generateIf' ||
    item.kind === 'generateCase' ||
    item.kind === 'generateFor' ||
    item.kind === 'generateBlock'
  );
}

/** Such a block is no scope, and its own blocks belong to the outer construct (27.5). */
function directlyNested({ isBare, items }: syntax.GenerateBlock): Conditional | undefined {
  const [item] = items;
  return isBare && items.length === 1 && (item.kind === 'generateIf' || item.kind === 'generateCase')
    ? item
    : undefined;
}

/** All that it may choose from. */
export function blocksOf(construct: Construct): syntax.GenerateBlock[] {
  if (construct.kind === 'generateBlock') return [construct];
  if (construct.kind === 'generateFor') return [construct.body];
  const blocks: syntax.GenerateBlock[] = [];
  for (let node, open = [construct]; (node = open.pop());)
    for (const block of node.kind === 'generateIf'
      ? [node.then, node.else]
      : node.items.map(({ body }) => body)) {
      const nested = block && directlyNested(block);
      if (nested) open.push(nested);
      else if (block) blocks.push(block);
    }
  return blocks;
}

function caseItem(
  scope: Scope,
  { selector: node, items }: Extract<Construct, { kind: 'generateCase' }>,
): syntax.GenerateBlock | undefined {
  const lists = items.map(({ values }) => values);
  let index: number;
  if (node.kind === 'type') {
    const type = typeOfEither(scope, node);
    index = lists.findIndex((list) => list.some(({ low }) => isMatching(type, typeOfEither(scope, low))));
  } else {
    const { selector, sets } = setsOf(scope, node, lists, false);
    index = sets.findIndex((set) =>
      set.some((value) => isTrue(scope, isAmong(selector, [value], 'identical'))),
    );
  }
  return (items[index] ?? items.find(({ values }) => values.length === 0))?.body;
}

function holds(scope: Scope, node: syntax.Expression): boolean {
  return naming(scope, node, 'condition', () => isTrue(scope, conditionOf(scope, node)));
}

function chosen(scope: Scope, construct: Conditional): syntax.GenerateBlock | undefined {
  for (let node = construct; ;) {
    const block =
      node.kind === 'generateCase'
        ? caseItem(scope, node)
        : holds(scope, node.condition)
          ? node.then
          : node.else;
    const nested = block && directlyNested(block);
    if (!nested) return block;
    node = nested;
  }
}

function scopeFor(outer: Scope, block: syntax.GenerateBlock, name: string, own?: Partial<Setting>): Scope {
  const scope = outer.inner({ path: `${outer.path}${name}.`, blocks: [...outer.blocks, name], ...own });
  scope.items = block.items;
  return scope;
}

function rounds(outer: Scope, node: Extract<Construct, { kind: 'generateFor' }>, name: string): Entity {
  const { counter, at, step, body } = node;
  if (spelling(step.target) !== counter)
    throw new VerilogError(`the step of this loop must assign ${quote(counter)}`, step.at);
  const { operator, target, value } = step;
  const next: syntax.Expression = operator
    ? { kind: 'binary', at: step.at, operator, left: target, right: value }
    : value;
  const valueOf = (scope: Scope, text: syntax.Expression): Size =>
    naming(scope, text, 'counter', () => sizeIn(scope, valueFor(scope, text, INTEGER)));
  const withCounter = (scope: Scope, index: Size): Scope => {
    scope.names.set(counter, new Declared(counter, at, { kind: 'value', value: number(index, at, INTEGER) }));
    return scope;
  };
  const [head, indices, origin] = [outer.inner(), new Set<number>(), valueOf(outer, node.start)];
  const conditionAt = (index: Size): Expression => conditionOf(withCounter(head, index), node.condition);
  const goesOn = (index: Size): boolean =>
    naming(head, node.condition, 'bound', () => isTrue(head, conditionAt(index)));
  if (outer.round === undefined && isOpen(head, conditionAt(origin))) {
    const own = valueFor(withCounter(head, named(ROUND)), next, INTEGER);
    const stride = strideOf(
      own,
      (each) => each.kind === 'size' && isSame(each.size, named(ROUND)),
      outer.context.poll,
    );
    const copy = (round: Size): Scope =>
      withCounter(scopeFor(outer, body, `${name}[*]`, { round, pending: [] }), round);
    if (stride)
      return {
        kind: 'rounds',
        origin,
        step: stride,
        goesOn,
        at: (round) => ({ kind: 'scope', scope: outer.context.populate(copy(round)) }),
      };
  }
  for (let index = fixed(origin); goesOn(index); index = fixed(valueOf(head, next))) {
    if (indices.has(index))
      throw new VerilogError(`this loop comes to ${counter} = ${index} twice, so it never ends`, at);
    outer.context.count(body);
    indices.add(index);
  }
  const elements = new Map<number, Entity>();
  for (const index of indices) {
    const scope = withCounter(scopeFor(outer, body, `${name}[${index}]`), index);
    elements.set(index, { kind: 'scope', scope: outer.context.populate(scope) });
  }
  return { kind: 'scopes', elements };
}

const NO_BLOCK: Entity = { kind: 'scopes', elements: new Map() };

/** `unnamed` is the name of a block that has none, such as `genblk2` (27.6). */
export function generated(outer: Scope, construct: Construct, unnamed: string): Entity {
  if (construct.kind === 'generateFor') return rounds(outer, construct, construct.body.name ?? unnamed);
  const block = construct.kind === 'generateBlock' ? construct : chosen(outer, construct);
  if (!block) return NO_BLOCK;
  outer.context.count(block);
  return { kind: 'scope', scope: outer.context.populate(scopeFor(outer, block, block.name ?? unnamed)) };
}
