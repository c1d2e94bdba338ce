// The answers to `get-model` and `get-value`, as section 4.2.6 of the standard has them.
import { LimitError } from '../../basics/limits.js';
import { evaluate } from '../../words/evaluation/evaluate.js';
import { coneOf } from '../../words/terms/cone.js';
import { SizeRange } from '../../words/terms/sizes.js';
import { BeyondError, type Term } from '../../words/terms/terms.js';
import { bitsOf, valueOfSum } from '../../words/terms/widths.js';
import type { Model } from '../task.js';
import type { SExpression } from './s-expression.js';
import type { Value } from './values.js';

const RESERVED = new RegExp(
  '^(?:[!_]|as|BINARY|DECIMAL|exists|HEXADECIMAL|forall|lambda|let|match|NUMERAL|par|STRING|assert|echo|exit|pop|push' +
    '|check-sat(?:-assuming)?|reset(?:-assertions)?|set-(?:info|logic|option)|de(?:clare|fine)-(?:const|funs?(?:-rec)?|sort|datatypes?)' +
    '|get-(?:assertions|assignment|info|model|option|proof|unsat-(?:assumptions|core)|value))$',
);

function symbol(name: string): string {
  return /^[A-Za-z~!@$%^&*_+=<>.?/-][\w~!@$%^&*+=<>.?/-]*$/.test(name) && !RESERVED.test(name)
    ? name
    : `|${name}|`;
}

/** On one line, and without its comments. */
export function written(expression: SExpression): string {
  let result = '';
  const left: (SExpression | string)[] = [expression];
  for (let next = left.pop(); next !== undefined; next = left.pop()) {
    if (next !== ')' && result !== '' && !result.endsWith('(')) result += ' ';
    if (typeof next === 'string') result += next;
    else if (next.kind !== 'list') result += next.quoted ? `|${next.text}|` : next.text;
    else {
      result += '(';
      left.push(')');
      for (let i = next.items.length - 1; i >= 0; i--) left.push(next.items[i]);
    }
  }
  return result;
}

export function errorResponse(message: string): string {
  return `(error "${message.replaceAll('"', '""')}")`;
}

function literal({ sort, width = 1, sum, spelt }: Value, value: bigint, { sizes }: Model): string {
  if (sort === 'Bool') return String(value !== 0n);
  const bits = Math.max(1, bitsOf(width, sizes));
  const integer = sum ? valueOfSum(sum, sizes) : spelt?.signed ? BigInt.asIntN(bits, value) : value;
  if (sort === 'Int') return String(integer).replace(/^-(.*)/, '(- $1)');
  return bits % 4 === 0
    ? `#x${value.toString(16).padStart(bits / 4, '0')}`
    : `#b${value.toString(2).padStart(bits, '0')}`;
}

export interface Declaration {
  readonly name: string;
  readonly sort: Value;
}

/** A constant that the assertions do not read is 0, here and in `valuesResponse`. */
export function modelResponse(declarations: readonly Declaration[], model: Model): string[] {
  const definitions = declarations.map(({ name, sort }) => {
    if (sort.sort === 'outside') return `  ; ${symbol(name).replace(/\s/g, ' ')} may have any value`;
    const named = sort.sort === 'BitVec' ? `(_ BitVec ${bitsOf(sort.width ?? 1, model.sizes)})` : sort.sort;
    return `  (define-fun ${symbol(name)} () ${named} ${literal(sort, model.inputs.get(name) ?? 0n, model)})`;
  });
  return ['(', ...definitions, ')'];
}

export function valuesResponse(
  terms: readonly Term[],
  asked: readonly (readonly [string, Value])[],
  model: Model,
): string {
  const cone = coneOf(
    terms,
    asked.map(([, { term, spelt }]) => spelt?.word ?? term),
  );
  try {
    if (!new SizeRange(cone.terms).allows(model.sizes))
      return errorResponse('a term is ill-sorted at the widths of this model');
    const values = evaluate(cone.terms, model.sizes, model.inputs);
    return `(${asked.map(([text, value], i) => `(${text} ${literal({ ...value, width: cone.terms[cone.roots[i]].width }, values[cone.roots[i]], model)})`).join('\n ')})`;
  } catch (error) {
    if (error instanceof BeyondError || error instanceof LimitError) return errorResponse(error.message);
    throw error;
  }
}
