// A short expression much as the user wrote it, for a message.
import type { Property } from '../parse/syntax.js';

const inner = (node: Property): string => (node.kind === 'binary' ? `(${spelling(node)})` : spelling(node));

export function spelling(node: Property): string {
  switch (node.kind) {
    case 'name':
      return node.package === undefined ? node.name : `${node.package}::${node.name}`;
    case 'member':
      return `${spelling(node.of)}.${node.name}`;
    case 'number':
      return String(node.digits.ones);
    case 'index':
      return `${spelling(node.of)}[${spelling(node.index)}]`;
    case 'unary':
      return node.operator + inner(node.operand);
    case 'binary':
      return inner(node.left) + node.operator + inner(node.right);
    case 'call':
    case 'system': {
      const given = node.arguments.map(({ value }) => (value ? spelling(value) : ''));
      return `${node.kind === 'call' ? spelling(node.callee) : node.name}(${given.join(', ')})`;
    }
    default:
      return '…';
  }
}
