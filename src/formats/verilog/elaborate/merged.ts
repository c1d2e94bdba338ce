// A port or a formal that is declared twice: with its direction, and again as a net or a variable (IEEE 1800, 23.2.2.1).
import { isSame } from '../../../families/sizes.js';
import { quote } from '../../source.js';
import type { Type } from '../design/types.js';
import type * as syntax from '../parse/syntax.js';
import { VerilogError } from '../place.js';
import type { Scope } from './scope.js';
import { hasKeyword } from './types.js';
import { declaredTypeOf } from './variables.js';

export interface Part {
  readonly node: syntax.Variables;
  readonly declarator: syntax.Declarator;
}

export function partsOf(nodes: readonly { kind: string }[]): Part[] {
  return nodes
    .filter((node): node is syntax.Variables => node.kind === 'variables')
    .flatMap((node) => node.declarators.map((declarator) => ({ node, declarator })));
}

/** Whether a second declaration may say what kind of thing it is. */
export const isIncomplete = ({ node }: Part): boolean => !node.net && hasKeyword(node.type, undefined);

/** Either may make it signed. Yosys also lets the second leave out the range. */
export function mergedType(scope: Scope, first: Part, second: Part | undefined): Type {
  const type = declaredTypeOf(scope, first.node, first.declarator);
  if (!second) return type;
  const other = declaredTypeOf(scope, second.node, second.declarator);
  const isBare = ({ kind, width }: Type): boolean => kind === 'vector' && width === 1;
  if (!isBare(type) && !isBare(other) && other.isPacked && !isSame(type.width, other.width))
    throw new VerilogError(
      `${quote(first.declarator.name)} is declared with two widths`,
      second.declarator.at,
    );
  const taken = isBare(other) ? { ...type, isFourState: other.isFourState } : other;
  return taken.isPacked && !taken.signed && (type.signed || other.signed)
    ? { ...taken, signed: true }
    : taken;
}

/** Without the names that were merged into ports. */
export function without(node: syntax.Variables, merged: ReadonlySet<syntax.Declarator>): syntax.Variables {
  if (!node.declarators.some((each) => merged.has(each))) return node;
  return { ...node, declarators: node.declarators.filter((each) => !merged.has(each)) };
}
