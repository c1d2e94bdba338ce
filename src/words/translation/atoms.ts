// The variables of a translation. A word's bit at the current position is a BDD over atoms: inputs,
// registers that carry something up from the position below, and stand-ins that are spelt out only
// if the claim still reads them once it is in normal form.
import { closure } from '../../basics/graph.js';
import type { Definition, System } from '../../core/system.js';
import type { VariableOrder } from '../../core/variable-order.js';
import { type Bdd, FALSE, type Kernel, not, TRUE, type Variable } from '../../kernel/kernel.js';

export interface Atom {
  readonly variable: Variable;
  readonly literal: Bdd;
  /** Set on a register: its value at position 1, and at the next position. */
  basis: Bdd | undefined;
  step: Bdd;
  /** Set on a stand-in: the functions that it is made from, and how. They hold older atoms only. */
  parts: readonly Bdd[];
  spell: ((parts: readonly Bdd[]) => Bdd) | undefined;
  /**
   * A guess comes with what makes it right: a condition at every position, and one at the top.
   * Whatever the inputs, exactly one way of guessing meets them all. So assuming them at the
   * outermost level is sound wherever the guess is used, under a negation too.
   */
  always: Bdd;
  atTop: Bdd;
}

const NO_PARTS: readonly Bdd[] = [];

export class Atoms {
  readonly #byVariable: Atom[] = [];

  constructor(
    readonly kernel: Kernel,
    readonly order: VariableOrder,
  ) {}

  /** An input, until it is given a basis or a spelling. */
  create(height: number): Atom {
    return this.adopt(this.kernel.newVariable(height));
  }

  /** Takes a variable that the kernel has already as an input. */
  adopt(variable: Variable): Atom {
    const literal = this.kernel.literal(variable);
    const atom: Atom = {
      variable,
      literal,
      basis: undefined,
      step: FALSE,
      parts: NO_PARTS,
      spell: undefined,
      always: TRUE,
      atTop: TRUE,
    };
    this.#byVariable[variable] = atom;
    return atom;
  }

  /** It gets no `Atom` until a walk meets it, which none does if the claim cancels. */
  input(): Variable {
    return this.kernel.newVariable(this.order.input());
  }

  #atomOf(variable: Variable): Atom {
    return this.#byVariable[variable] ?? this.adopt(variable);
  }

  /** With no basis, the register may start at either value. */
  register(basis: Bdd | undefined, step: Bdd = FALSE, height = this.order.state()): Atom {
    const atom = this.create(height);
    atom.basis = basis ?? atom.literal;
    atom.step = step;
    return atom;
  }

  /** The atoms that `roots` depend on at any position, oldest first. Those that are not `wanted` end the walk. */
  #coneOf(roots: readonly Bdd[], wanted?: (atom: Atom) => boolean): Atom[] {
    const cone = new Set<Atom>();
    for (let functions = roots; functions.length > 0;) {
      const next: Bdd[] = [];
      for (const variable of this.kernel.support(functions)) {
        const atom = this.#atomOf(variable);
        if (cone.has(atom) || wanted?.(atom) === false) continue;
        cone.add(atom);
        for (const f of [atom.step, atom.always, atom.atTop, ...atom.parts]) if (f > TRUE) next.push(f);
      }
      functions = next;
    }
    return [...cone].sort((a, b) => a.variable - b.variable);
  }

  /** The atoms under `root` that are among `variables`, or depend on them. */
  #dependingOn(variables: readonly Variable[], root: Bdd): Atom[] {
    const oldest = variables.reduce((a, b) => (a < b ? a : b));
    const readers = new Map<Variable, Variable[]>(
      this.kernel.support([root]).map((variable) => [variable, []]),
    );
    for (const variable of readers.keys()) {
      const { step, always, atTop, parts } = this.#atomOf(variable);
      if (variable < oldest || (Math.max(step, always, atTop) <= TRUE && parts.length === 0)) continue;
      for (const read of this.kernel.support([step, always, atTop, ...parts]))
        if (!readers.get(read)?.push(variable)) readers.set(read, [variable]);
    }
    const read = variables.filter((variable) => readers.has(variable));
    const dependent = closure(read, (variable) => readers.get(variable) as Variable[]);
    return [...dependent].sort((a, b) => a - b).map((variable) => this.#atomOf(variable));
  }

  /** `root` with no stand-in that depends on `variables`, and then the atoms that do. */
  spellOutOver(variables: readonly Variable[], root: Bdd): { root: Bdd; dependent: Atom[] } {
    const dependent = this.#dependingOn(variables, root);
    if (!dependent.some(({ spell }) => spell)) return { root, dependent };
    const wanted = new Set(dependent);
    return this.spellOutOver(variables, this.spellOut([root], (atom) => wanted.has(atom)).roots[0]);
  }

  /** Removes every stand-in from `roots` and from all that they depend on, as far as the atoms are `wanted`. */
  spellOut(
    roots: readonly Bdd[],
    wanted?: (atom: Atom) => boolean,
  ): { roots: readonly Bdd[]; atoms: Atom[] } {
    const { kernel } = this;
    const cone = this.#coneOf(roots, wanted);
    const spellings = new Map<Variable, Bdd>();
    const spelt = (functions: readonly Bdd[]): readonly Bdd[] => {
      if (spellings.size === 0) return functions;
      const standIns = kernel.support(functions).filter((variable) => spellings.has(variable));
      if (standIns.length === 0) return functions;
      return kernel.compose(
        functions,
        standIns,
        standIns.map((variable) => spellings.get(variable) as Bdd),
      );
    };
    for (const atom of cone) if (atom.spell) spellings.set(atom.variable, atom.spell(spelt(atom.parts)));
    if (spellings.size === 0) return { roots, atoms: cone };

    const rest = cone.filter((atom) => !atom.spell);
    const functions = spelt([...rest.flatMap((atom) => [atom.step, atom.always, atom.atTop]), ...roots]);
    rest.forEach((atom, i) => ([atom.step, atom.always, atom.atTop] = functions.slice(3 * i, 3 * i + 3)));
    const speltRoots = functions.slice(3 * rest.length);
    return { roots: speltRoots, atoms: this.#coneOf(speltRoots, wanted) };
  }

  /** The system that fails at the widths at whose top position `holds` can be 0. */
  systemFor(holds: Bdd): System {
    const { kernel } = this;
    const { roots, atoms } = this.spellOut([holds]);
    const definitions: Definition[] = [];
    const inputs: Variable[] = [];
    let constraint = TRUE;
    let guessedRight = TRUE;
    for (const atom of atoms) {
      const { variable, basis, step } = atom;
      if (basis === undefined) inputs.push(variable);
      else definitions.push({ variable, basis, step });
      constraint = kernel.and(constraint, atom.always);
      guessedRight = kernel.and(guessedRight, atom.atTop);
    }
    return { definitions, inputs, constraint, failure: kernel.and(not(roots[0]), guessedRight) };
  }
}
