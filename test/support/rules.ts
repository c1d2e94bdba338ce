// Random .lif files of mutually recursive rules and `let`s, with a meaning of their own, as in claims.ts.
import fc from 'fast-check';
import { expressions, INPUTS, textOf, valueOf } from './claims.js';

const NAMES = ['a', 'b', 'c', 'd'];
/** What a cycle may pass through. */
const CAUSAL = ['not', 'neg', 'and', 'or', 'xor', 'add', 'sub', 'mul', 'shl'];

const GATES = {
  not: [(a) => `~${a}`, (a) => a ^ 1],
  and: [(a, b) => `(${a} & ${b})`, (a, b) => a & b],
  or: [(a, b) => `(${a} | ${b})`, (a, b) => a | b],
  xor: [(a, b) => `(${a} ^ ${b})`, (a, b) => a ^ b],
  mux: [(a, b, c) => `(${a} ? ${b} : ${c})`, (a, b, c) => (a ? b : c)],
};

function bits(reads, depth) {
  const leaf = fc.oneof({ weight: 8, arbitrary: reads }, { weight: 1, arbitrary: fc.nat(1) });
  if (depth === 0) return leaf;
  const below = bits(reads, depth - 1);
  const gates = Object.entries(GATES).map(([name, [text]]) =>
    fc.tuple(fc.constant(name), ...Array(text.length).fill(below)),
  );
  return fc.oneof(leaf, ...gates);
}

function fold(tree, side, read) {
  if (!Array.isArray(tree)) return tree;
  if (tree[0] === 'read') return read(tree[1], tree[2]);
  return GATES[tree[0]][side](...tree.slice(1).map((operand) => fold(operand, side, read)));
}

/** At its own position a definition reads only earlier ones, so every cycle has a delay. */
function definition(index, style) {
  const earlier = [...INPUTS, ...NAMES.slice(0, index)];
  const now = fc.constantFrom(...earlier).map((name) => ['read', name, 0]);
  const before = fc.tuple(
    fc.constant('read'),
    fc.constantFrom(...NAMES, ...INPUTS),
    fc.constantFrom(1, 1, 1, 2, 3, 4),
  );
  const step = bits(fc.oneof(now, before), 2);
  const word = expressions(2, CAUSAL, earlier).words;
  const kinds = [
    fc.record({ step, basis: bits(now, 1) }),
    fc.record({ step, below: fc.nat(1) }),
    fc.record({ step, basis: bits(now, 1), below: fc.nat(1) }),
    fc.record({ word: style === 'look-ahead' && index === 0 ? expressions(2).words : word }),
  ];
  if (style === 'compose')
    kinds.push(fc.record({ of: word, input: fc.constantFrom(...INPUTS), by: fc.oneof(word, fc.nat(1)) }));
  return fc.oneof(...kinds);
}

function statementsOf({ step, basis, below, word, of, input, by }, name) {
  if (word) return [`let ${name} = ${textOf(word)}`];
  if (of)
    return [
      `let ${name} = ${Array.isArray(by) ? 'compose' : 'restrict'}(${textOf(of)}, ${input}, ${textOf(by)})`,
    ];
  return [
    `${name}[i] = ${fold(step, 0, (read, lag) => `${read}[i${lag ? -lag : ''}]`)}`,
    ...(basis === undefined ? [] : [`${name}[1] = ${fold(basis, 0, (read) => `${read}[1]`)}`]),
    ...(below === undefined ? [] : [`${name}[0] = ${below}`]),
  ];
}

/** In the style `cell` the definitions are the members of a cell, which is given two expressions. */
export const ruleFiles = (styles = ['plain', 'compose', 'look-ahead', 'cell']) =>
  fc.oneof(
    ...styles.map((style) =>
      fc.record({
        definitions: fc.tuple(...NAMES.map((_, index) => definition(index, style))),
        order: fc.shuffledSubarray([...NAMES.keys()], { minLength: NAMES.length }),
        operands: style === 'cell' ? fc.tuple(...INPUTS.map(() => expressions(1).words)) : fc.constant(null),
      }),
    ),
  );

export const ruleNames = fc.constantFrom(...NAMES);
export const ruleClaims = expressions(2, undefined, NAMES).bools;

export function textOfFile({ definitions, order, operands }) {
  const statements = order.flatMap((index) => statementsOf(definitions[index], NAMES[index]));
  if (!operands) return ['input x, y', ...statements, ''].join('\n');
  const uses = NAMES.map((name) => `let ${name} = unit(${operands.map(textOf).join(', ')}).${name}`);
  return ['input x, y', 'cell unit(x, y) {', ...statements, '}', ...uses, ''].join('\n');
}

/** The value of each name at one width. */
export function valuesOfFile({ definitions, operands }, width, given) {
  const known = new Map();
  const bitOf = (word, position) => (word >> (position - 1)) & 1;

  /** Right on the positions up to `top`. */
  const wordsUpTo = (top, inputs) =>
    new Proxy(inputs, { get: (_, name) => inputs[name] ?? low(NAMES.indexOf(name), top, inputs) });

  function bitAt(index, position, inputs) {
    const { step, basis, word, of, input, by } = definitions[index];
    const bit = (tree, at) => bitOf(valueOf(tree, width, wordsUpTo(position, at)), position);
    if (word) return bit(word, inputs);
    if (of) {
      const flip = bitOf(inputs[input], position) ^ (Array.isArray(by) ? bit(by, inputs) : by);
      return bit(of, { ...inputs, [input]: inputs[input] ^ (flip << (position - 1)) });
    }
    return fold(position === 1 ? (basis ?? step) : step, 1, (name, lag) =>
      position > lag
        ? bitOf(wordsUpTo(position - lag, inputs)[name], position - lag)
        : (definitions[NAMES.indexOf(name)]?.below ?? 0),
    );
  }

  function low(index, top, inputs) {
    if (top === 0) return 0;
    const key = [index, top, inputs.x, inputs.y].join();
    if (!known.has(key))
      known.set(key, low(index, top - 1, inputs) | (bitAt(index, top, inputs) << (top - 1)));
    return known.get(key);
  }

  const [x, y] = operands?.map((operand) => valueOf(operand, width, given)) ?? [given.x, given.y];
  return Object.fromEntries(NAMES.map((name, index) => [name, low(index, width, { x, y })]));
}
