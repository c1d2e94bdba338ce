// The trees of claims.ts with three more nodes: ['exists', names, body], ['forall', names, body] and ['flag', name],
// which reads a bound bool. Their meaning is found by trying every value, with none of the product's code.
import { LINEAR_OPERATIONS, OPERATIONS } from './claims.js';

export const DUAL = { exists: 'forall', forall: 'exists' };

export const isQuantifier = ([kind]) => kind in DUAL;
const isVariable = ([kind]) => kind === 'input' || kind === 'flag';
export const isBoolName = (name) => /^[pq]/.test(name);
export const variable = (name) => [isBoolName(name) ? 'flag' : 'input', name];

const isTree = (operand) => Array.isArray(operand);
const childrenOf = (tree) => (isQuantifier(tree) ? [tree[2]] : tree.slice(1).filter(isTree));
export const nodesOf = (tree) => [tree, ...childrenOf(tree).flatMap(nodesOf)];

export function mapChildren(tree, change) {
  if (isQuantifier(tree)) return [tree[0], tree[1], change(tree[2])];
  return tree.map((operand) => (isTree(operand) ? change(operand) : operand));
}

export function freeNames(tree) {
  if (isVariable(tree)) return [tree[1]];
  const names = [...new Set(childrenOf(tree).flatMap(freeNames))];
  return isQuantifier(tree) ? names.filter((name) => !tree[1].includes(name)) : names;
}

/** No quantifier of `tree` may bind a name that `value` reads. */
export function substituted(tree, name, value) {
  if (isVariable(tree)) return tree[1] === name ? value : tree;
  if (isQuantifier(tree) && tree[1].includes(name)) return tree;
  return mapChildren(tree, (child) => substituted(child, name, value));
}

export const isLinear = (tree) =>
  nodesOf(tree).every(
    (node) => isQuantifier(node) || isVariable(node) || LINEAR_OPERATIONS.includes(node[0]),
  );

/** An amount of literals alone is a true integer, where the tree means a word. */
export const shiftsByWords = (tree) =>
  nodesOf(tree).every(([kind, , amount]) => OPERATIONS[kind]?.[1] !== 'wv' || freeNames(amount).length > 0);

/** A quantifier has no brackets where it is the claim or a whole body. */
export function quantifiedText(tree, isWhole = true) {
  if (!isTree(tree)) return tree;
  if (isVariable(tree)) return tree[1];
  if (!isQuantifier(tree))
    return OPERATIONS[tree[0]][2](...tree.slice(1).map((operand) => quantifiedText(operand, false)));
  const text = `${tree[0]} ${tree[1].join(', ')}: ${quantifiedText(tree[2])}`;
  return isWhole ? text : `(${text})`;
}

/** The most bound words that are in scope at one place. */
export function boundWords(tree) {
  const own = isQuantifier(tree) ? tree[1].filter((name) => !isBoolName(name)).length : 0;
  return own + Math.max(0, ...childrenOf(tree).map(boundWords));
}

/** The greatest width for brute force: 4, or more for a claim with few words. */
export const reachOf = (tree) =>
  Math.max(4, Math.min(7, Math.floor(15 / (freeNames(tree).length + boundWords(tree)))));

/** A function that gives the value of `tree`. `cells` has a `{ value }` for each name in scope. */
function compiled(tree, width, cells) {
  if (!isTree(tree)) return () => tree;
  if (isVariable(tree)) {
    const cell = cells[tree[1]];
    return tree[0] === 'flag' ? () => cell.value === 1 : () => cell.value;
  }
  if (isQuantifier(tree)) {
    const [kind, [name, ...others], rest] = tree;
    if (name === undefined) return compiled(rest, width, cells);
    const [cell, wanted] = [{ value: 0 }, kind === 'exists'];
    const body = compiled([kind, others, rest], width, { ...cells, [name]: cell });
    const end = isBoolName(name) ? 2 : 1 << width;
    return () => {
      for (cell.value = 0; cell.value < end; cell.value++) if (body() === wanted) return wanted;
      return !wanted;
    };
  }
  const [sort, , , meaning] = OPERATIONS[tree[0]];
  const [a, b, c] = tree.slice(1).map((operand) => compiled(operand, width, cells));
  const mask = (1 << width) - 1;
  if (sort === 'w') return () => meaning(width, a?.(), b?.(), c?.()) & mask;
  return () => meaning(width, a(), b?.(), c?.());
}

/** A free name that `values` lacks is 0. */
export function truthOf(tree, width, values) {
  const cells = freeNames(tree).map((name) => [name, { value: Number(values[name] ?? 0) }]);
  return compiled(tree, width, Object.fromEntries(cells))();
}

export const alwaysHolds = (tree, width) => truthOf(['forall', freeNames(tree), tree], width, {});

/** Undefined if it holds at each width up to `most`. */
export function leastFailingWidth(tree, most) {
  for (let width = 1; width <= most; width++) if (!alwaysHolds(tree, width)) return width;
  return undefined;
}

const sortOf = (tree) => OPERATIONS[tree[0]]?.[0] ?? 'b';

/** Trees that are one step smaller, and read no other names. */
function* smaller(tree) {
  const names = freeNames(tree);
  for (const node of nodesOf(tree).slice(1))
    if (sortOf(node) === sortOf(tree) && freeNames(node).every((name) => names.includes(name))) yield node;
  if (isQuantifier(tree)) {
    const read = tree[1].filter((name) => freeNames(tree[2]).includes(name));
    if (read.length > 0 && read.length < tree[1].length) yield [tree[0], read, tree[2]];
    for (const body of smaller(tree[2])) yield [tree[0], tree[1], body];
    return;
  }
  for (const [i, operand] of tree.entries())
    if (isTree(operand)) for (const other of smaller(operand)) yield tree.with(i, other);
}

export function shrunk(tree, stillFails) {
  for (const other of smaller(tree))
    if (shiftsByWords(other) && stillFails(other)) return shrunk(other, stillFails);
  return tree;
}
