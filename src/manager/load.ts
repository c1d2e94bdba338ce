// The definitions of a .lif text as functions of a meta-space. The prover's translation gives each
// word's bit over registers. A register holds a function's previous instance, which is what a
// meta-variable in a step means, and its basis is the value below position 1.
import { DenseIntMap } from '../basics/dense-map.js';
import type { Declared } from '../core/meta-space.js';
import { type LifFile, readLif } from '../formats/lif/file.js';
import type { Definition } from '../formats/lif/statements.js';
import { readText } from '../formats/text.js';
import { type Bdd, constant, FALSE, type Kernel, not, TRUE } from '../kernel/kernel.js';
import { type Cone, coneOf } from '../words/terms/cone.js';
import { dependenciesOf, spread } from '../words/terms/dependency.js';
import { isProduct, looksAhead, NO_TERM, onWholeWords, operandsOf, type Term } from '../words/terms/terms.js';
import { COMMON } from '../words/terms/widths.js';
import { Atoms } from '../words/translation/atoms.js';
import type { Registers } from '../words/translation/registers.js';
import { translate } from '../words/translation/translate.js';
import { openEarlierFunctions } from './earlier-functions.js';
import type { Tables } from './tables.js';

function ownRefusal(terms: readonly Term[], term: Term): string | undefined {
  if (term.operation === 'beyond') return term.name;
  if (term.operation === 'input' && term.width !== COMMON) return 'it reads a word with a width of its own';
  if (onWholeWords(term)) return `it holds ${onWholeWords(term)}`;
  if (looksAhead(term) || term.operation === 'signedMin')
    return 'its bits depend on higher bits, or on the width';
  return isProduct(terms, term) ? 'it holds a product of two variables' : undefined;
}

/** For each term that is not a linearly inductive function, the reason. */
function refusals(terms: readonly Term[]): Map<number, string> {
  if (!terms.some((term) => ownRefusal(terms, term))) return new Map();
  const dependencies = dependenciesOf(terms, terms.keys());
  return spread(terms, dependencies, (start, end) => {
    let reason: string | undefined;
    for (let i = start; i < end; i++) reason ??= ownRefusal(terms, terms[dependencies.order[i]]);
    return reason;
  });
}

function combination(kernel: Kernel, { operation, value }: Term, [a, b, c]: readonly Bdd[]): Bdd | undefined {
  if (operation === 'constant') return value === 0n || value === -1n ? constant(value !== 0n) : undefined;
  if (operation === 'and' || operation === 'or' || operation === 'xor') return kernel[operation](a, b);
  if (operation === 'mux') return kernel.ite(a, b, c);
  return operation === 'not' ? not(a) : undefined;
}

/** The Meta-BDD of each root. A rule has a meta-variable, and so has a `let` that is not a Boolean combination of named words. */
function assignMetas(
  tables: Tables,
  file: LifFile,
  names: readonly string[],
  cone: Cone,
): { metas: Bdd[]; fresh: Map<number, Declared> } {
  const fresh = new Map<number, Declared>();
  const ofTerm = new DenseIntMap<number, Bdd>();
  const declare = (i: number): Bdd => {
    const declared = tables.space.metaVariable(names[i]);
    fresh.set(i, declared);
    if (!ofTerm.has(cone.roots[i])) ofTerm.set(cone.roots[i], declared.literal);
    return declared.literal;
  };
  for (const input of cone.inputs) {
    const meta = tables.named.get(cone.terms[input].name);
    if (meta !== undefined) ofTerm.set(input, meta);
  }
  const rules = names.map((name, i) =>
    file.definitions.get(name)?.kind === 'rule' ? declare(i) : undefined,
  );
  const lets = new DenseIntMap<number, number>();
  cone.roots.forEach((root, i) => lets.set(root, i));
  cone.terms.forEach((term, index) => {
    if (ofTerm.has(index)) return;
    const isNamed = (operand: number): boolean => operand === NO_TERM || ofTerm.has(operand);
    const meta =
      isNamed(term.a) && isNamed(term.b) && isNamed(term.c)
        ? combination(
            tables.space.kernel,
            term,
            operandsOf(term).map((operand) => ofTerm.get(operand) as Bdd),
          )
        : undefined;
    if (meta !== undefined) ofTerm.set(index, meta);
    else if (lets.has(index)) declare(lets.get(index) as number);
  });
  return { metas: cone.roots.map((root, i) => rules[i] ?? (ofTerm.get(root) as Bdd)), fresh };
}

function defineWords(tables: Tables, file: LifFile, names: readonly string[]): Bdd[] {
  const { space } = tables;
  const { kernel } = space;
  const { terms, leaves } = openEarlierFunctions(tables, file);
  const cone = coneOf(
    terms,
    names.map((name) => file.valueOf(name)?.term as number),
  );
  const { metas, fresh } = assignMetas(tables, file, names, cone);
  const atoms = new Atoms(kernel, space.order);
  const metaOfBit = new DenseIntMap<Bdd, Bdd>();
  for (const bit of [FALSE, TRUE]) metaOfBit.set(bit, bit);
  function adopt(f: Bdd): Bdd {
    for (const variable of kernel.support([f])) atoms.adopt(variable);
    return f;
  }
  function resolve(name: string, registers: Registers): Bdd {
    const meta = tables.named.get(name);
    if (meta === undefined) return adopt(leaves.get(name) as Bdd);
    const [basis, step] = [adopt(kernel.basisOf(meta)), adopt(kernel.stepOf(meta))];
    const bit = basis === step ? step : kernel.ite(registers.first(), basis, step);
    metaOfBit.set(bit, meta);
    return bit;
  }
  const { roots: bits, atoms: read } = atoms.spellOut(
    translate(atoms, cone.terms, cone.roots, { resolve }).bits,
  );

  const pending = [...fresh].map(([i, declared]) => ({ declared, bit: bits[i] }));
  for (const { declared, bit } of pending) if (!metaOfBit.has(bit)) metaOfBit.set(bit, declared.literal);
  const registers = read.flatMap(({ variable, basis, step }) =>
    basis === undefined ? [] : { variable, basis, step },
  );
  for (const { step } of registers) {
    if (metaOfBit.has(step)) continue;
    const declared = space.metaVariable();
    metaOfBit.set(step, declared.literal);
    pending.push({ declared, bit: step });
  }
  const pendingBits = pending.map(({ bit }) => bit);
  const variables = registers.map(({ variable }) => variable);
  const bases = kernel.compose(
    pendingBits,
    variables,
    registers.map(({ basis }) => basis),
  );
  const steps = kernel.compose(
    pendingBits,
    variables,
    registers.map(({ step }) => metaOfBit.get(step) as Bdd),
  );
  pending.forEach(({ declared }, i) => space.define(declared, bases[i], steps[i]));
  return metas;
}

/** Returns the names of the text's inputs and functions. It adds nothing if the text has an error. */
export function load(tables: Tables, text: string): string[] {
  const mentioned = ((tables.named.size > 0 && text.match(/[\p{L}\p{N}\p{M}_]+/gu)) || []).filter((name) =>
    tables.named.has(name),
  );
  const file = readLif(readText(text), tables.engine, [...tables.space.inputs.keys(), ...mentioned]);
  if (file.errors.length > 0) {
    const lines = file.errors.map(
      ({ message, excerpt }) => `${excerpt?.line}:${excerpt?.column}: ${message}`,
    );
    throw new AggregateError(file.errors, lines.join('\n'));
  }
  const own = [...file.definitions.values()].filter(({ kind, at }) => kind !== 'cell' && at >= 0);
  for (const { kind, name } of own)
    if (kind !== 'input' || !tables.space.inputs.has(name)) tables.checkNew(name);

  const reasons = refusals(file.table.terms);
  const isInput = (definition: Definition): boolean =>
    definition.kind === 'input' && file.table.widthOf(file.valueOf(definition.name)?.term ?? 0) === COMMON;
  const inputs = own.filter(isInput).map(({ name }) => tables.input(name).name);
  const words: string[] = [];
  for (const { name } of own.filter((definition) => !isInput(definition))) {
    const { sort, term } = file.valueOf(name) ?? { term: 0 };
    const reason = sort === 'word' || sort === 'bool' ? reasons.get(term) : 'it is an integer';
    if (reason) tables.refused.set(name, reason);
    else words.push(name);
  }
  defineWords(tables, file, words).forEach((meta, i) => tables.named.set(words[i], meta));
  return [...inputs, ...words];
}
