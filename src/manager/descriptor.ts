// Canonical function descriptors (section 5) and what can be done with them (sections 7 and 9).
import { countInstance } from '../core/count.js';
import { type Canonical, reachable } from '../core/descriptor-table.js';
import { copyBdd, copyLibdd, type Diagram, formulaOf } from '../core/diagram.js';
import { evaluateInstance, instanceAsBdd, instanceAsLbdd, type Lbdd } from '../core/instances.js';
import type { Input, MetaSpace } from '../core/meta-space.js';
import { solutionsOf } from '../core/solutions.js';
import { type Bdd, constant, FALSE, type Kernel, not, TRUE, type Variable } from '../kernel/kernel.js';
import type { Tables } from './tables.js';
import { leastWitness, type Witness } from './witness.js';
import type { Workspace } from './workspace.js';

/** A descriptor if all the operands are descriptors, else a step. */
type Combined<Operands> = [Operands] extends [Descriptor]
  ? Descriptor
  : Step extends Operands
    ? Operand extends Operands
      ? Operand
      : Step
    : Operand;

/** The Boolean operations of section 7.1, which descriptors and steps share. */
export abstract class Operand {
  /** @internal */
  constructor(/** @internal */ readonly workspace: Workspace) {}

  /** @internal As part of a step: a function of this instance's inputs and of functions' previous instances. */
  abstract asStep(): Bdd;

  #combine<Others extends Operand>(
    others: readonly Others[],
    operation: (kernel: Kernel, ...bdds: Bdd[]) => Bdd,
  ): Combined<this | Others> {
    const operands = [this, ...others];
    const combine = ({ space, canonicals }: Tables): Operand => {
      const metas = operands.flatMap((operand) =>
        operand instanceof Descriptor ? operand.canonical.meta : [],
      );
      if (metas.length === operands.length)
        return descriptorOf(this.workspace, canonicals.of(operation(space.kernel, ...metas)));
      return new Step(
        this.workspace,
        operation(space.kernel, ...operands.map((operand) => operand.asStep())),
      );
    };
    return this.workspace.run(combine, ...others.map(ownerOf)) as Combined<this | Others>;
  }

  not(): Combined<this> {
    return this.#combine<this>([], (_, f) => not(f));
  }

  and<Other extends Operand>(other: Other): Combined<this | Other> {
    return this.#combine([other], (kernel, f, g) => kernel.and(f, g));
  }

  or<Other extends Operand>(other: Other): Combined<this | Other> {
    return this.#combine([other], (kernel, f, g) => kernel.or(f, g));
  }

  xor<Other extends Operand>(other: Other): Combined<this | Other> {
    return this.#combine([other], (kernel, f, g) => kernel.xor(f, g));
  }

  nand<Other extends Operand>(other: Other): Combined<this | Other> {
    return this.#combine([other], (kernel, f, g) => not(kernel.and(f, g)));
  }

  nor<Other extends Operand>(other: Other): Combined<this | Other> {
    return this.#combine([other], (kernel, f, g) => not(kernel.or(f, g)));
  }

  implies<Other extends Operand>(other: Other): Combined<this | Other> {
    return this.#combine([other], (kernel, f, g) => kernel.or(not(f), g));
  }

  iff<Other extends Operand>(other: Other): Combined<this | Other> {
    return this.#combine([other], (kernel, f, g) => not(kernel.xor(f, g)));
  }

  /** `then` where this holds, else `otherwise`. */
  ite<Then extends Operand, Else extends Operand>(then: Then, otherwise: Else): Combined<this | Then | Else> {
    return this.#combine<Then | Else>([then, otherwise], (kernel, f, g, h) => kernel.ite(f, g, h));
  }
}

/** @internal Undefined for whatever else a caller without types may pass. */
export function ownerOf(operand: unknown): Workspace | undefined {
  return (operand as { workspace?: Workspace } | undefined)?.workspace;
}

/** The right side of a recursive definition, while `Manager.define` runs. */
export class Step extends Operand {
  readonly #call: object | undefined;
  readonly #bdd: Bdd;

  /** @internal */
  constructor(workspace: Workspace, bdd: Bdd) {
    super(workspace);
    this.#call = workspace.call;
    this.#bdd = bdd;
  }

  /** @internal */
  asStep(): Bdd {
    if (this.#call !== this.workspace.call)
      throw new Error('a step can be used only within the call of `define` that made it');
    return this.#bdd;
  }
}

function checkInstance(instance: number): number {
  if (!Number.isSafeInteger(instance) || instance < 1)
    throw new RangeError('an instance is a whole number from 1 up');
  return instance;
}

/** A linearly inductive function. Within one manager, equal functions are the same object. */
export class Descriptor extends Operand {
  readonly #canonical: Canonical;

  /** @internal */
  constructor(workspace: Workspace, canonical: Canonical) {
    super(workspace);
    this.#canonical = canonical;
  }

  /** @internal */
  get canonical(): Canonical {
    return this.#canonical;
  }

  /** @internal */
  asStep(): Bdd {
    return this.#canonical.libdd;
  }

  /** The first name that this function was given, else its Meta-BDD in words. */
  get name(): string {
    return this.workspace.run(
      ({ space, names }) => names.get(this.#canonical) ?? formulaOf(space, this.#canonical.meta),
    );
  }

  /** The Basis BDD: the 1-instance. */
  get basis(): Diagram {
    return this.workspace.run(({ space }) => copyBdd(space, this.#canonical.basis));
  }

  /** The LIBDD: every later instance. A leaf stands for the previous instance of its descriptor. */
  get libdd(): Diagram<Descriptor> {
    return this.workspace.run(({ space, canonicals }) =>
      copyLibdd(space, this.#canonical.libdd, (meta) => descriptorOf(this.workspace, canonicals.of(meta))),
    );
  }

  /** The leaves of the LIBDD, each once, 0-edges first. */
  get leaves(): Descriptor[] {
    return this.workspace.run(() => this.#canonical.leaves.map((leaf) => descriptorOf(this.workspace, leaf)));
  }

  /** One of the combinations of user-specified functions that are this function. */
  get metaBdd(): Diagram {
    return this.workspace.run(({ space }) => copyBdd(space, this.#canonical.meta));
  }

  /** The names of the inputs that some instance depends on, in the order of their declaration. */
  get support(): string[] {
    return this.workspace.run(({ space }) => {
      const read = new Set(
        space.kernel.support(reachable([this.#canonical]).flatMap(({ basis, libdd }) => [basis, libdd])),
      );
      return [...space.inputs.values()].filter(({ variable }) => read.has(variable)).map(({ name }) => name);
    });
  }

  #derive(make: (tables: Tables) => Bdd, ...others: readonly Descriptor[]): Descriptor {
    return this.workspace.run(
      (tables) => descriptorOf(this.workspace, tables.canonicals.of(make(tables))),
      ...others.map(ownerOf),
    );
  }

  #asInput({ space, canonicals }: Tables): Variable {
    for (const { meta, variable } of space.inputs.values())
      if (canonicals.of(meta) === this.#canonical) return variable;
    throw new TypeError(`\`${this.name}\` is not an input`);
  }

  /** The function whose i-instance is this one's (i-1)-instance, and `first` at i = 1. */
  delay(first = false): Descriptor {
    return this.#derive(({ space }) =>
      space.define(space.metaVariable(), constant(first), this.#canonical.meta),
    );
  }

  /** Section 7.2: each instance with its own bit of `input` fixed. The lower bits stay as they are. */
  restrict(input: Descriptor, value: boolean | 0 | 1): Descriptor {
    return this.#derive(
      (tables) =>
        tables.space.compose(this.#canonical.meta, input.#asInput(tables), constant(Boolean(value))),
      input,
    );
  }

  /** Section 7.2: each instance with that of `f` for its own bit of `input`. The lower bits stay as they are. */
  compose(input: Descriptor, f: Descriptor): Descriptor {
    return this.#derive(
      (tables) => tables.space.compose(this.#canonical.meta, input.#asInput(tables), f.#canonical.meta),
      input,
      f,
    );
  }

  /** `f` for `input` at every layer, as when one circuit feeds another. */
  substitute(input: Descriptor, f: Descriptor): Descriptor {
    return this.#derive(
      (tables) => tables.space.substitute(this.#canonical.meta, input.#asInput(tables), f.#canonical.meta),
      input,
      f,
    );
  }

  /** The function whose i-instance is 1 where some i-bit values of `inputs` make this one's so. It no longer reads them. */
  exists(...inputs: readonly Descriptor[]): Descriptor {
    return this.#quantify(inputs, (f) => f);
  }

  /** The same for all such values. */
  forall(...inputs: readonly Descriptor[]): Descriptor {
    return this.#quantify(inputs, not);
  }

  #quantify(inputs: readonly Descriptor[], signed: (f: Bdd) => Bdd): Descriptor {
    const make = (tables: Tables): Bdd =>
      signed(
        tables.space.exists(
          signed(this.#canonical.meta),
          inputs.map((input) => input.#asInput(tables)),
        ),
      );
    return this.#derive(make, ...inputs);
  }

  /** Whether every instance is 1 for all inputs (section 9). */
  isTautology(): boolean {
    return this.workspace.run(() => this.#canonical.meta === TRUE);
  }

  /** Whether some instance is 1 for some inputs. */
  isSatisfiable(): boolean {
    return this.workspace.run(() => this.#canonical.meta !== FALSE);
  }

  /** The same as `===`, but an error for a descriptor of another manager. */
  equals(other: Descriptor): boolean {
    return this.workspace.run(() => this === other, ownerOf(other));
  }

  /** The least instance that can be 0, with such inputs. */
  counterexample(): Witness | undefined {
    return this.workspace.run((tables) =>
      leastWitness(tables, this.#canonical, tables.canonicals.of(TRUE), this.support),
    );
  }

  /** The least instance that can be 1, with such inputs. */
  satisfy(): Witness | undefined {
    return this.workspace.run((tables) =>
      leastWitness(tables, this.#canonical, tables.canonicals.of(FALSE), this.support),
    );
  }

  /** The least instance at which the two differ, with such inputs. */
  difference(other: Descriptor): Witness | undefined {
    return this.workspace.run(
      (tables) =>
        leastWitness(tables, this.#canonical, other.#canonical, [...this.support, ...other.support]),
      ownerOf(other),
    );
  }

  /** An instance as a reduced, ordered LBDD (section 4). */
  lbdd(instance: number): Lbdd {
    return this.workspace.run(({ space }) => instanceAsLbdd(space, this.#canonical, checkInstance(instance)));
  }

  /** An instance as an ordinary BDD, with the higher levels on top (section 4.2). */
  bdd(instance: number): Diagram {
    return this.workspace.run(({ space }) => instanceAsBdd(space, this.#canonical, checkInstance(instance)));
  }

  /** The value of an instance. Each input is a word, whose lowest bit is its 1-instance. */
  evaluate(instance: number, inputs: Readonly<Record<string, bigint | number>>): boolean {
    const missing = this.support.find((name) => !Object.hasOwn(inputs, name));
    if (missing !== undefined) throw new RangeError(`the input \`${missing}\` has no value`);
    return this.workspace.run(({ space }) =>
      evaluateInstance(space, this.#canonical, checkInstance(instance), (name) => BigInt(inputs[name])),
    );
  }

  /** Runs `work` on the inputs of `over`, or on all, in the order of their declaration. */
  #over<Answer>(
    over: readonly Descriptor[] | undefined,
    work: (space: MetaSpace, inputs: readonly Input[]) => Answer,
  ): Answer {
    const run = (tables: Tables): Answer => {
      const chosen = over && new Set(over.map((input) => input.#asInput(tables)));
      const inputs = [...tables.space.inputs.values()].filter(
        ({ variable }) => chosen?.has(variable) ?? true,
      );
      const names = new Set(inputs.map(({ name }) => name));
      const missing = this.support.find((name) => !names.has(name));
      if (missing !== undefined)
        throw new RangeError(`the function reads \`${missing}\`, so that must be among the inputs too`);
      return work(tables.space, inputs);
    };
    return this.workspace.run(run, ...(over ?? []).map(ownerOf));
  }

  /** How many values of the inputs, as words of `instance` bits, make that instance 1. By default, over all the manager's inputs. */
  count(instance: number, over?: readonly Descriptor[]): bigint {
    return this.#over(over, (space, { length }) =>
      countInstance(space, this.#canonical, checkInstance(instance), length),
    );
  }

  /**
   * The values that `count` counts, each found only when it is asked for. They come in the order of their top bits.
   *
   * @example const [first, second] = less.solutions(64); // { x: 0n, y: 1n }, { x: 0n, y: 2n }
   */
  solutions(instance: number, over?: readonly Descriptor[]): Generator<Record<string, bigint>, void> {
    return this.#over(over, (space, inputs) =>
      solutionsOf(space, this.#canonical, checkInstance(instance), inputs),
    );
  }

  override toString(): string {
    return this.name;
  }
}

/** @internal */
export function descriptorOf(workspace: Workspace, canonical: Canonical): Descriptor {
  return workspace.run(({ descriptors }) => {
    if (!descriptors.has(canonical)) descriptors.set(canonical, new Descriptor(workspace, canonical));
    return descriptors.get(canonical) as Descriptor;
  });
}
