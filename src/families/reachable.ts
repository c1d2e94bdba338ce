// The states that a family reaches at one value, as a BDD in layers (section 4). The last letter is layer 0, at the
// bottom of the order, so what is left of a set after some letters has the same variables at every value.
import { type Bdd, constant, FALSE, type Kernel, not, TRUE, type Variable } from '../kernel/kernel.js';
import type { Bit, Word } from './family.js';
import type { Machine } from './machine.js';
import type { Register } from './registers.js';
import { POSITION, substituted, valueAt } from './sizes.js';
import type { State } from './state.js';

/** Heights for the variables of one layer: first those of the registers and their next values, and then free bits. */
const LAYER = 2 ** 16;

export class Layers {
  readonly loose: Variable[];
  /** Above all layers, for the letter at hand. */
  readonly letter: Variable[];
  readonly #layers: Variable[][] = [];
  readonly #primed = new Map<Variable, Variable>();
  readonly #taken: number[] = [];

  /** There are never more than `most` letters. */
  constructor(
    readonly kernel: Kernel,
    readonly state: State,
    private readonly most: number,
  ) {
    this.letter = state.wide.map(() => this.free(most));
    this.loose = state.loose.map(() => this.#pair(most + 1));
  }

  /** With no layer it is above them all. */
  free(layer = this.most + 1): Variable {
    const taken = (this.#taken[layer] = (this.#taken[layer] ?? 0) + 1);
    return this.kernel.newVariable(2 * (layer * LAYER + taken));
  }

  #pair(layer: number): Variable {
    const [primed, variable] = [this.free(layer), this.free(layer)];
    this.#primed.set(variable, primed);
    return variable;
  }

  layer(index: number): Variable[] {
    return (this.#layers[index] ??= this.state.wide.map(() => this.#pair(index)));
  }

  primed(variable: Variable): Variable {
    return this.#primed.get(variable) as Variable;
  }

  cubeOf(variables: readonly Variable[]): Bdd {
    return variables.reduce((cube, variable) => this.kernel.and(cube, this.kernel.literal(variable)), TRUE);
  }

  /** The set, with the letter's variables for those of its top layer. */
  atLetter(set: Bdd, remaining: number): Bdd {
    const { kernel } = this;
    return kernel.compose(
      [set],
      this.layer(remaining - 1),
      this.letter.map((variable) => kernel.literal(variable)),
    )[0];
  }
}

class Instance {
  readonly free: Variable[] = [];
  readonly bits: { readonly register: Register; readonly index: number; readonly variable: Variable }[] = [];
  readonly #known = new Map<Word, Map<number, Bdd>>();
  readonly #low: number;
  readonly #length: number;

  constructor(
    private readonly machine: Machine,
    private readonly layers: Layers,
    private readonly value: number,
  ) {
    const { loose, wide, low, length } = layers.state;
    [this.#low, this.#length] = [valueAt(low, value), valueAt(length, value)];
    loose.forEach(({ register, index }, i) =>
      this.bits.push({ register, index: valueAt(index, value), variable: layers.loose[i] }),
    );
    for (let letter = 0; letter < this.#length; letter++)
      wide.forEach((register, i) =>
        this.bits.push({
          register,
          index: this.#low + letter,
          variable: layers.layer(this.#length - 1 - letter)[i],
        }),
      );
    for (const { register, index, variable } of this.bits)
      this.#knownOf(register.stored).set(index, layers.kernel.literal(variable));
  }

  #knownOf(word: Word): Map<number, Bdd> {
    if (!this.#known.has(word)) this.#known.set(word, new Map());
    return this.#known.get(word) as Map<number, Bdd>;
  }

  /** A free bit lies beside the registers' bits of its index. The first is as likely to be a control as data. */
  at(word: Word, index: number): Bdd {
    const { layers, value } = this;
    let bdd = this.#knownOf(word).get(index);
    if (bdd !== undefined) return bdd;
    const equation = word.equations.find(
      ({ low, high, isLoose }) => !isLoose && valueAt(low, value) <= index && index <= valueAt(high, value),
    );
    if (equation) bdd = this.of(equation.bit, index);
    else {
      const letter = Math.min(index - this.#low, this.#length - 1);
      this.free.push(layers.free(letter > 0 ? this.#length - 1 - letter : undefined));
      bdd = layers.kernel.literal(this.free[this.free.length - 1]);
    }
    this.#knownOf(word).set(index, bdd);
    return bdd;
  }

  of(bit: Bit, position = 0, done = new Map<number, Bdd>()): Bdd {
    if (bit <= 1) return constant(bit === 1);
    const [{ family }, node] = [this.machine.rows, bit >> 1];
    let bdd = done.get(node);
    if (bdd === undefined) {
      const atom = family.atomAt(node);
      const [a, b] = family.gates.operandsOf(node).map((operand) => this.of(operand, position, done));
      bdd = atom
        ? this.at(atom.word, valueAt(substituted(atom.index, POSITION, position), this.value))
        : this.layers.kernel.and(a, b);
      done.set(node, bdd);
    }
    return bit & 1 ? not(bdd) : bdd;
  }
}

export function reachable(machine: Machine, layers: Layers, value: number): Bdd {
  const { kernel } = layers;
  const instance = new Instance(machine, layers, value);
  const bits = instance.bits.toReversed();
  const relationOf = (part: 'next' | 'start', copy: (variable: Variable) => Variable): Bdd =>
    bits.reduce(
      (all, { register, index, variable }) =>
        kernel.and(all, not(kernel.xor(kernel.literal(copy(variable)), instance.at(register[part], index)))),
      TRUE,
    );
  const [start, step] = [
    relationOf('start', (variable) => variable),
    relationOf('next', (variable) => layers.primed(variable)),
  ];
  const allowed = instance.of(machine.goesOn);
  const [free, now] = [layers.cubeOf(instance.free), bits.map(({ variable }) => variable)];
  const [relation, cube] = [kernel.andExists(step, allowed, free), layers.cubeOf(now)];
  const [primed, literals] = [
    now.map((variable) => layers.primed(variable)),
    now.map((variable) => kernel.literal(variable)),
  ];
  let reached = kernel.andExists(start, TRUE, free);
  for (let frontier = reached; frontier !== FALSE; reached = kernel.or(reached, frontier))
    frontier = kernel.and(
      kernel.compose([kernel.andExists(frontier, relation, cube)], primed, literals)[0],
      not(reached),
    );
  return reached;
}
