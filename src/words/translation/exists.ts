// `exists` over a linear body. The atoms that depend on the bound words make a machine, and all others are its inputs.
// Its subsets become new registers, which read those inputs alone.
import { bitLength } from '../../basics/integers.js';
import {
  cubeOf,
  firstToEnd,
  type Subsets,
  subsetsBackward,
  subsetsFrom,
  type SubsetSearch,
  withLeaves,
} from '../../core/projection.js';
import { type Bdd, constant, FALSE, type Kernel, not, TRUE, type Variable } from '../../kernel/kernel.js';
import type { Atom, Atoms } from './atoms.js';
import type { ShortCounter } from './position.js';

interface Register {
  readonly variable: Variable;
  readonly basis: Bdd;
  readonly step: Bdd;
  /** For its next value. */
  readonly primed: Variable;
}

/** A copy on variables of its own, which has the inputs on top, as a LIBDD needs. */
interface Machine {
  /** From the lowest up. */
  readonly registers: readonly Register[];
  /** The conjunction of its own variables: bound bits, guesses and registers. */
  readonly hidden: Bdd;
  readonly constraint: Bdd;
  /** The body holds if this is the top position. */
  readonly accepts: Bdd;
  /** Functions of its inputs, as functions of the atoms that those stand for. */
  original(functions: readonly Bdd[]): Bdd[];
}

function machineOf(
  { kernel, order }: Atoms,
  holds: Bdd,
  own: readonly Atom[],
  { zeros, bits }: ShortCounter,
): Machine {
  const highestFirst = (variables: Variable[]): Variable[] =>
    variables.sort((a, b) => kernel.height(b) - kernel.height(a));
  const atoms = new Map(own.map((atom) => [atom.variable, atom]));
  const given = [holds];
  for (const { step, always, atTop } of own) given.push(step, always, atTop);
  const parts =
    zeros.length > 0
      ? kernel.compose(
          given,
          zeros,
          zeros.map(() => FALSE),
        )
      : given;
  const inputs = highestFirst(kernel.support(parts).filter((variable) => !atoms.has(variable)));
  const inner = highestFirst([...atoms.keys()]);
  const aside = (): Variable => kernel.newVariable(order.aside());
  const tops = inputs.map(aside);
  const originals = inputs.map((variable) => bits.get(variable) ?? kernel.literal(variable));
  const copies = new Map(inner.map((variable) => [variable, { primed: aside(), variable: aside() }]));
  const copyOf = (variable: Variable): { primed: Variable; variable: Variable } =>
    copies.get(variable) as Register;
  const literals = inner.map((variable) => kernel.literal(copyOf(variable).variable));
  const copied = kernel.compose(parts, [...inputs, ...inner], [...tops.map(kernel.literal), ...literals]);
  const registers: Register[] = [];
  let [accepts, constraint] = [copied[0], TRUE];
  own.forEach(({ variable: atom, literal, basis }, i) => {
    const [step, always, atTop] = copied.slice(1 + 3 * i, 4 + 3 * i);
    constraint = kernel.and(constraint, always);
    accepts = kernel.and(accepts, atTop);
    if (basis === undefined) return;
    const { variable, primed } = copyOf(atom);
    registers.push({ variable, primed, basis: basis === literal ? kernel.literal(variable) : basis, step });
  });
  for (const { variable, basis, step } of registers) kernel.define(variable, basis, step);
  return {
    registers: registers.sort((a, b) => kernel.height(a.variable) - kernel.height(b.variable)),
    hidden: cubeOf(kernel, literals.toReversed()),
    constraint,
    accepts: kernel.and(accepts, constraint),
    original: (functions) => kernel.compose(functions, tops, originals),
  };
}

/** From the basis up: a set holds the values that some bound bits lead to. Its label says whether they can then accept. */
function forward(kernel: Kernel, { registers, hidden, constraint, accepts }: Machine): SubsetSearch {
  const equal = (variable: Variable, f: Bdd): Bdd => not(kernel.xor(kernel.literal(variable), f));
  let [relation, initial, done] = [constraint, TRUE, 0];
  let search: SubsetSearch | undefined;
  const primed = registers.map((register) => register.primed);
  const literals = registers.map(({ variable }) => kernel.literal(variable));
  return () => {
    for (; done < registers.length; done++) {
      const { variable, basis, step } = registers[done];
      initial = kernel.and(initial, equal(variable, basis));
      relation = kernel.and(relation, equal(primed[done], step));
    }
    return (search ??= subsetsFrom(
      kernel,
      [initial],
      (set) => kernel.andExists(set, accepts, hidden),
      (set) => kernel.compose([kernel.andExists(set, relation, hidden)], primed, literals)[0],
    ))();
  };
}

/** The machine is in one set at a time, so its registers hold that set's place, in binary. */
function ofForward(atoms: Atoms, machine: Machine, subsets: Subsets): Bdd {
  const { kernel } = atoms;
  const { sets, labels, libdds } = subsets;
  const code = Array.from({ length: bitLength(BigInt(sets.length - 1)) }, () => atoms.register(FALSE));
  function byPlace(ofMachine: readonly Bdd[]): Bdd {
    let cases = machine.original(ofMachine);
    for (const { literal } of code) {
      const pairs: Bdd[] = [];
      for (let i = 0; i < cases.length; i += 2)
        pairs.push(kernel.ite(literal, cases[i + 1] ?? cases[i], cases[i]));
      cases = pairs;
    }
    return cases[0];
  }
  const leaves = libdds.map((libdd) => kernel.leaves(libdd));
  const places = leaves.map((row) => row.map(subsets.placeOf));
  code.forEach((register, j) => {
    const bitOf = (place: number): Bdd => constant(((place >> j) & 1) === 1);
    register.step = byPlace(libdds.map((libdd, i) => kernel.relabel(libdd, leaves[i], places[i].map(bitOf))));
  });
  return byPlace(labels);
}

/** Each set is a register: whether some bound bits below this position lead into it. */
function ofBackward(atoms: Atoms, machine: Machine, subsets: Subsets, top: Bdd): Bdd {
  const { kernel, order } = atoms;
  const registers = subsets.labels.slice(2).map((basis) => atoms.register(basis, FALSE, order.leaf()));
  const literals = [FALSE, TRUE, ...registers.map(({ literal }) => literal)];
  const [bit, ...steps] = machine.original(
    [top, ...subsets.libdds.slice(2)].map((libdd) => withLeaves(kernel, libdd, subsets, literals)),
  );
  registers.forEach((register, i) => (register.step = steps[i]));
  return bit;
}

/** The bit of "some values of the words `bound` make the bool `body` true". */
export function existsBit(atoms: Atoms, bound: readonly Variable[], body: Bdd, counter: ShortCounter): Bdd {
  const { kernel } = atoms;
  const { root, dependent } = atoms.spellOutOver(bound, body);
  if (dependent.length === 0) return root;
  const machine = machineOf(atoms, root, dependent, counter);
  const { registers, hidden, constraint, accepts } = machine;
  const state = cubeOf(
    kernel,
    registers.map(({ variable }) => kernel.literal(variable)),
  );
  const bits = kernel.andExists(hidden, TRUE, state);
  const top = kernel.andExists(accepts, TRUE, bits);
  const backward = subsetsBackward(kernel, kernel.leaves(top), bits, constraint, hidden);
  const [place, subsets] = firstToEnd(kernel, [backward, forward(kernel, machine)]);
  return place === 0 ? ofBackward(atoms, machine, subsets, top) : ofForward(atoms, machine, subsets);
}
