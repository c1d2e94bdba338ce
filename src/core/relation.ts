// The transition relation for the forward search, in parts, with each variable quantified as soon
// as no later part reads it.
import { type Bdd, type Kernel, not, TRUE, type Variable } from '../kernel/kernel.js';
import { type Definition, lowestFirst, type System } from './system.js';

/** A part takes in further conjuncts while it has fewer nodes than this. */
const PART_SIZE = 2000;

export class Relation {
  readonly #primed = new Map<Variable, Variable>();
  #ready = false;

  constructor(
    private readonly kernel: Kernel,
    private readonly system: System,
  ) {}

  /** Hands the relation to the kernel. After a spent turn it starts again. */
  prepare(): void {
    if (this.#ready) return;
    const { kernel, system } = this;
    const definitions = [...system.definitions].sort(
      (a, b) => kernel.height(a.variable) - kernel.height(b.variable),
    );
    let initial = TRUE;
    for (const { variable, basis } of definitions) {
      initial = kernel.and(not(kernel.xor(kernel.literal(variable), basis)), initial);
    }
    const conjuncts = definitions.map((definition) => this.#conjunct(definition));
    const parts = [system.constraint, ...this.#cluster(conjuncts).reverse()];
    kernel.setRelation(initial, parts, this.#schedule(parts));
    this.#ready = true;
  }

  #conjunct({ variable, step }: Definition): Bdd {
    const { kernel } = this;
    let primed = this.#primed.get(variable);
    if (primed === undefined) {
      primed = kernel.newVariable(kernel.height(variable) + 1);
      kernel.prime(variable, primed);
      this.#primed.set(variable, primed);
    }
    return not(kernel.xor(kernel.literal(primed), step));
  }

  #cluster(conjuncts: readonly Bdd[]): Bdd[] {
    const { kernel } = this;
    const parts: Bdd[] = [];
    let part = TRUE;
    for (const conjunct of conjuncts) {
      const joined =
        kernel.size(conjunct) + kernel.size(part) < PART_SIZE ? kernel.and(part, conjunct) : undefined;
      if (joined !== undefined && kernel.size(joined) < PART_SIZE) {
        part = joined;
      } else {
        parts.push(part);
        part = conjunct;
      }
    }
    return [...parts, part];
  }

  /** For each part, the conjunction of the variables that no later part reads. */
  #schedule(relations: readonly Bdd[]): Bdd[] {
    const { kernel, system } = this;
    const lastReader = new Map<Variable, number>();
    relations.forEach((relation, index) => {
      for (const variable of kernel.support([relation])) lastReader.set(variable, index);
    });
    const cubes = relations.map(() => TRUE);
    for (const variable of lowestFirst(kernel, system)) {
      const index = lastReader.get(variable) ?? 0;
      cubes[index] = kernel.and(kernel.literal(variable), cubes[index]);
    }
    return cubes;
  }
}
