import { copyBdd, copyLibdd, type Diagram, formulaOf } from '../core/diagram.js';
import type { Bdd } from '../kernel/kernel.js';
import { type Descriptor, descriptorOf } from './descriptor.js';
import type { Workspace } from './workspace.js';

/**
 * A function as its definition has it (section 6.1): one object for each Meta-BDD. Two of them can
 * be the same function.
 */
export class TentativeDescriptor {
  /** @internal */
  constructor(
    /** @internal */ readonly workspace: Workspace,
    /** @internal */ readonly meta: Bdd,
  ) {}

  /** The function's name, or its Meta-BDD in words, such as `f | g`. */
  get name(): string {
    return this.workspace.run(({ space, named }) => {
      const formula = formulaOf(space, this.meta);
      return named.get(formula) === this.meta
        ? formula
        : ([...named].find(([, meta]) => meta === this.meta)?.[0] ?? formula);
    });
  }

  /** The Meta-BDD in words, whether or not it has a name. */
  get formula(): string {
    return this.workspace.run(({ space }) => formulaOf(space, this.meta));
  }

  get metaBdd(): Diagram {
    return this.workspace.run(({ space }) => copyBdd(space, this.meta));
  }

  get basis(): Diagram {
    return this.workspace.run(({ space }) => copyBdd(space, space.kernel.basisOf(this.meta)));
  }

  get libdd(): Diagram<TentativeDescriptor> {
    return this.workspace.run(({ space }) =>
      copyLibdd(space, space.kernel.stepOf(this.meta), (leaf) => tentativeOf(this.workspace, leaf)),
    );
  }

  /** The leaves of the LIBDD, each once, 0-edges first. */
  get leaves(): TentativeDescriptor[] {
    return this.workspace.run(({ space: { kernel } }) =>
      kernel.leaves(kernel.stepOf(this.meta)).map((leaf) => tentativeOf(this.workspace, leaf)),
    );
  }

  /** The canonical descriptor of the same function. */
  get canonical(): Descriptor {
    return this.workspace.run(({ canonicals }) => descriptorOf(this.workspace, canonicals.of(this.meta)));
  }

  toString(): string {
    return this.name;
  }
}

/** @internal */
export function tentativeOf(workspace: Workspace, meta: Bdd): TentativeDescriptor {
  return workspace.run(({ tentatives }) => {
    if (!tentatives.has(meta)) tentatives.set(meta, new TentativeDescriptor(workspace, meta));
    return tentatives.get(meta) as TentativeDescriptor;
  });
}
