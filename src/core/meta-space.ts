// The meta-space (section 6.1): inputs, and a meta-variable for each function that the user defined.
// A tentative descriptor is a Meta-BDD over those. There is no meta-variable for a mere combination.
import { DenseMap } from '../basics/dense-map.js';
import { components } from '../basics/graph.js';
import { type Bdd, FALSE, type Kernel, TRUE, type Variable } from '../kernel/kernel.js';
import { cubeOf, subsetsBackward, withLeaves } from './projection.js';
import type { Definition, System } from './system.js';
import { LayeredOrder } from './variable-order.js';

export interface Declared {
  readonly variable: Variable;
  readonly height: number;
  readonly literal: Bdd;
  readonly name: string;
}

export interface Input extends Declared {
  /** The Meta-BDD of the function whose i-instance is this input's. */
  readonly meta: Bdd;
}

export class MetaSpace {
  readonly order = new LayeredOrder();
  readonly inputs = new Map<string, Input>();
  readonly #declared = new DenseMap<Variable, Declared>();
  readonly #definitions = new DenseMap<Variable, Definition>();
  #definitionCount = 0;
  /** No name of the form t#N that was given has a greater N. */
  #lastNumber = 0;

  constructor(readonly kernel: Kernel) {}

  #declare(name: string | undefined, height: number): Declared {
    const variable = this.kernel.newVariable(height);
    if (name?.startsWith('t#')) this.#lastNumber = Math.max(this.#lastNumber, Number(name.slice(2)) || 0);
    const declared = {
      variable,
      height,
      literal: this.kernel.literal(variable),
      name: name ?? `t#${this.#lastNumber + variable}`,
    };
    this.#declared.set(variable, declared);
    return declared;
  }

  declared(variable: Variable): Declared {
    return this.#declared.get(variable) as Declared;
  }

  input(name: string): Input {
    let input = this.inputs.get(name);
    if (!input) {
      const declared = this.#declare(name, this.order.input());
      const meta = this.define(this.metaVariable(name), declared.literal, declared.literal);
      this.inputs.set(name, (input = { ...declared, meta }));
    }
    return input;
  }

  /** It must be defined before a Meta-BDD that holds it is used. */
  metaVariable(name?: string): Declared {
    return this.#declare(name, this.order.state());
  }

  /** In `step` a meta-variable stands for its function's previous instance. Returns the new function's Meta-BDD. */
  define({ variable, literal }: Declared, basis: Bdd, step: Bdd): Bdd {
    this.kernel.define(variable, basis, step);
    this.#definitions.set(variable, { variable, basis, step });
    this.#definitionCount++;
    return literal;
  }

  /** In the order of their meta-variables. */
  definitions(): Definition[] {
    return this.#definitions.values();
  }

  countDefinitions(): number {
    return this.#definitionCount;
  }

  /** All that `meta` depends on, at any instance. */
  coneOf(meta: Bdd): Pick<System, 'definitions' | 'inputs'> {
    const reads = (variable: Variable): Variable[] => {
      const definition = this.#definitions.get(variable);
      return definition ? this.kernel.support([definition.basis, definition.step]) : [];
    };
    const variables = components(this.kernel.support([meta]), reads).flat();
    return {
      definitions: variables.flatMap((variable) => this.#definitions.get(variable) ?? []),
      inputs: variables.filter((variable) => !this.#definitions.has(variable)),
    };
  }

  /** Composition at the top layer (section 7.2). With a constant for `replacement` it is restriction. */
  compose(meta: Bdd, input: Variable, replacement: Bdd): Bdd {
    const { kernel } = this;
    const [basis] = kernel.compose([kernel.basisOf(meta)], [input], [kernel.basisOf(replacement)]);
    const [step] = kernel.compose([kernel.stepOf(meta)], [input], [kernel.stepOf(replacement)]);
    return this.define(this.metaVariable(), basis, step);
  }

  /** Composition at every layer: a copy of all that `meta` depends on, which reads `replacement` for `input`. */
  substitute(meta: Bdd, input: Variable, replacement: Bdd): Bdd {
    const { kernel } = this;
    const { definitions } = this.coneOf(meta);
    const copies = definitions.map(() => this.metaVariable());
    const originals = definitions.map(({ variable }) => variable);
    const literals = copies.map(({ literal }) => literal);
    const bases = kernel.compose(
      definitions.map(({ basis }) => basis),
      [input],
      [kernel.basisOf(replacement)],
    );
    const steps = kernel.compose(
      definitions.map(({ step }) => step),
      [...originals, input],
      [...literals, kernel.stepOf(replacement)],
    );
    copies.forEach((copy, i) => this.define(copy, bases[i], steps[i]));
    return kernel.compose([meta], originals, literals)[0];
  }

  /** Quantification at every layer: the function whose i-instance is 1 where some i bits of each input make that of `meta` so. */
  exists(meta: Bdd, inputs: readonly Variable[]): Bdd {
    const { kernel } = this;
    const subsets = subsetsBackward(kernel, [meta], cubeOf(kernel, inputs.map(kernel.literal)))();
    const declared = subsets.sets.slice(2).map(() => this.metaVariable());
    const literals = [FALSE, TRUE, ...declared.map(({ literal }) => literal)];
    const steps = subsets.libdds.map((libdd) => withLeaves(kernel, libdd, subsets, literals));
    declared.forEach((each, i) => this.define(each, subsets.labels[i + 2], steps[i + 2]));
    return literals[subsets.placeOf(meta)];
  }
}
